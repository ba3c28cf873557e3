//! A few operations on 8, 16 or 32 bytes at once.

// Always compiled, so that the tests can compare it with the others.
#[allow(dead_code)]
mod portable;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_portable)))]
#[path = "x86.rs"]
mod native;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(lexgen_portable)
))]
#[path = "neon.rs"]
mod native;
#[cfg(any(
    lexgen_portable,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ))
))]
mod native {
    pub use super::portable::{Portable as Native, select, with_widest};
}

pub use native::{Native, select, with_widest};
pub use portable::Portable;

/// Unoptimised, every vector operation is a call, and reading a byte at a time is quicker.
pub const USE_VECTORS: bool = !cfg!(debug_assertions);

/// Work that can be done with any kind of vector.
pub trait Task {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

/// Lanes of bytes. A comparison gives a mask, in which only the top bit of each lane counts.
pub trait Vector: Copy {
    const LANES: usize;

    /// The bytes from `pos`, if `text` has a whole vector of them.
    fn load(text: &[u8], pos: usize) -> Option<Self>;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn and_not(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Needs `low <= high`, and fewer than all 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// One bit for each lane of a mask, the first lowest.
    fn bits(self) -> u64;

    /// The first lane of a mask that is `set`, if any.
    #[inline(always)]
    fn first(self, set: bool) -> Option<usize> {
        let lanes = if set { self.bits() } else { self.bits() ^ ((1 << Self::LANES) - 1) } as u32;
        if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize) }
    }
}
