//! Lexing input that arrives in pieces.

mod buffer;
mod error;
mod lending;
mod lexeme;
mod loan;
mod push;
#[cfg(feature = "std")]
mod reader;

pub use error::StreamError;
pub use lending::{Lending, Lends, StreamsAs};
#[cfg(feature = "std")]
pub use lending::{Pushable, StreamParam};
pub use lexeme::Lexeme;
pub use push::PushLexer;
#[cfg(feature = "std")]
pub use reader::Stream;
