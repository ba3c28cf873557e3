//! The worker's side of the benchmark. A worker is one file: a token enum and a call of
//! [`in_memory!`], [`streamed!`] or [`whole!`], so the measuring loops are compiled beside the
//! lexer, as a user's are. `native/worker.c` does the same for re2c and flex.

mod in_memory;
mod serve;
mod streamed;
mod whole;

pub use serve::{Sink, serve};
pub use streamed::{Drip, Flood};
pub use whole::{Arrays, collect, digest};

/// The kind reported for text that no rule matches. Other kinds are the variants' discriminants.
pub const ERROR: u32 = u32::MAX;

/// Adds to an order-sensitive checksum, at two cycles a step.
#[inline(always)]
pub fn fold(sum: u64, value: u64) -> u64 {
    sum.rotate_left(5) ^ value
}

/// The kind of a `Result<Token, _>`.
#[macro_export]
macro_rules! kind {
    ($result:expr) => {
        match $result {
            Ok(token) => token as u32,
            Err(_) => $crate::ERROR,
        }
    };
}
