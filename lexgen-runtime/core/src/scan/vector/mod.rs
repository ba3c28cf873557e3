//! A few operations on 8, 16, 32 or 64 bytes at once.

#[cfg(lexgen_avx512)]
mod avx512;
#[cfg(all(feature = "alloc", not(lexgen_avx512)))]
mod avx512 {
    pub use super::with_shuffle as with_avx512;

    pub fn has_avx512() -> bool {
        false
    }
}
#[cfg(feature = "alloc")]
mod list;
#[cfg(lexgen_avx512)]
mod look_up;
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
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(lexgen_portable)))]
#[path = "wasm.rs"]
mod native;
#[cfg(any(
    lexgen_portable,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
mod native {
    pub use super::portable::{
        HAS_SHUFFLE, Portable as Native, may_have_shuffle, select, with_shuffle, with_widest,
    };
}

#[cfg(feature = "alloc")]
pub use avx512::{has_avx512, with_avx512};
#[cfg(feature = "alloc")]
pub use list::{LISTED, List, ListDebt, ListTables, MOST_KEYS, NOT_LISTED};
pub use native::{HAS_SHUFFLE, Native, may_have_shuffle, select, with_shuffle, with_widest};
pub use portable::Portable;

/// Plain code that the optimiser can turn into vectors.
pub trait Task {
    type Output;

    fn run(self) -> Self::Output;
}

/// Work that needs vectors which can look their lanes up in a table.
pub trait ShuffleTask<S> {
    type Output;

    // The state and the text are arguments, and not fields, so that they travel in registers.
    #[allow(dead_code)]
    fn run<V: Shuffle>(self, state: S, text: &[u8]) -> Self::Output;
    /// What to do on a processor that has none.
    #[allow(dead_code)]
    fn otherwise(self, state: S, text: &[u8]) -> Self::Output;
}

/// By a byte's high four bits: its bit in a row of a `Set`.
#[allow(dead_code)]
const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Whether this processor has such vectors.
#[cfg(feature = "alloc")]
pub fn has_shuffle() -> bool {
    struct Probe;

    impl ShuffleTask<()> for Probe {
        type Output = bool;

        fn run<V: Shuffle>(self, (): (), _: &[u8]) -> bool {
            true
        }

        fn otherwise(self, (): (), _: &[u8]) -> bool {
            false
        }
    }
    with_shuffle(Probe, (), &[])
}

pub trait Shuffle: Vector {
    /// The mask of the ASCII bytes that are in the `Set` with these rows.
    fn among(self, rows: [u8; 16]) -> Self;
    fn flip_top_bit(self) -> Self;

    /// The first 64 of `bytes`, with NULs after their end, if one load can read just those.
    #[inline(always)]
    fn padded(_bytes: &[u8]) -> Option<[u8; 64]> {
        None
    }

    /// Whether [`list`](Self::list) gives one.
    #[cfg(feature = "alloc")]
    const LISTS: bool = false;

    /// Looks up the first pieces of `bytes` at once. `block` is their base, starts and ends. The entries
    /// below `codes` are plain.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    #[allow(unused_variables)]
    fn list(
        tables: &ListTables,
        bytes: &[u8; 64],
        block: (u32, u64, u64),
        codes: u32,
    ) -> Option<List> {
        None
    }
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
