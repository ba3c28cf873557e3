//! WebAssembly's 128-bit vectors.

use core::arch::wasm32::*;

pub use super::portable::{select, with_widest};
use super::{ROW_BITS, Shuffle, ShuffleTask, Vector};

#[derive(Clone, Copy)]
pub struct Native(v128);

impl Native {
    #[inline(always)]
    fn of(bytes: [u8; 16]) -> Self {
        // SAFETY: the two types have one size, and any bits are a valid vector.
        #[allow(unsafe_code)]
        Self(unsafe { core::mem::transmute::<[u8; 16], v128>(bytes) })
    }
}

impl Vector for Native {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(text: &[u8], pos: usize) -> Option<Self> {
        Some(Self::of(*text.get(pos..)?.first_chunk()?))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        Self(v128_andnot(self.0, other.0))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high.wrapping_sub(low))))
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u64::from(u8x16_bitmask(self.0))
    }
}

impl Shuffle for Native {
    #[inline(always)]
    fn flip_top_bit(self) -> Self {
        Self(v128_xor(self.0, Self::splat(0x80).0))
    }

    #[inline(always)]
    fn among(self, rows: [u8; 16]) -> Self {
        let row = u8x16_swizzle(Self::of(rows).0, self.and(Self::splat(15)).0);
        let bit = u8x16_swizzle(Self::of(ROW_BITS).0, u8x16_shr(self.0, 4));
        Self(u8x16_ne(v128_and(row, bit), u8x16_splat(0)))
    }
}

pub const HAS_SHUFFLE: bool = true;

#[inline(always)]
pub fn may_have_shuffle() -> bool {
    HAS_SHUFFLE
}

#[inline(always)]
pub fn with_shuffle<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
    task.run::<Native>(state, text)
}
