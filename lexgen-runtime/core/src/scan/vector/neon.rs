//! NEON, on little-endian 64-bit ARM.

// SAFETY of each block: this module is compiled only for targets that have NEON, and the one load
// is of an array of 16 bytes.
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

use core::arch::aarch64::*;

pub use super::portable::{select, with_widest};
use super::{ROW_BITS, Shuffle, ShuffleTask, Vector};

#[derive(Clone, Copy)]
pub struct Native(uint8x16_t);

impl Native {
    #[inline(always)]
    fn of(bytes: &[u8; 16]) -> Self {
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }
}

impl Vector for Native {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(text: &[u8], pos: usize) -> Option<Self> {
        Some(Self::of(text.get(pos..)?.first_chunk()?))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        Self(unsafe { vbicq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // Below the range wraps round. For the digits, less 0x30: `9` is 9, `:` 10, and `/` 255.
        let span = Self::splat(high.wrapping_sub(low));
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, Self::splat(low).0), span.0) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // Each lane keeps its own bit, and the lanes of each half are added up: lanes 0 and 2
        // give 1 + 4.
        let kept = self.and(Self::of(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]));
        unsafe {
            vaddv_u8(vget_low_u8(kept.0)) as u64 | (vaddv_u8(vget_high_u8(kept.0)) as u64) << 8
        }
    }

    #[inline(always)]
    fn first(self, set: bool) -> Option<usize> {
        // Narrowing by four bits leaves a nibble for each lane, in one instruction. The lanes
        // 00 00 FF 00 give 0x0F00, whose 8 trailing zeros make lane 2.
        let narrowed = unsafe { vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)) };
        let nibbles = unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed)) };
        let nibbles = if set { nibbles } else { !nibbles };
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }
}

impl Shuffle for Native {
    #[inline(always)]
    fn flip_top_bit(self) -> Self {
        Self(unsafe { veorq_u8(self.0, Self::splat(0x80).0) })
    }

    #[inline(always)]
    fn among(self, rows: [u8; 16]) -> Self {
        unsafe {
            let row = vqtbl1q_u8(Self::of(&rows).0, self.and(Self::splat(15)).0);
            Self(vtstq_u8(row, vqtbl1q_u8(Self::of(&ROW_BITS).0, vshrq_n_u8::<4>(self.0))))
        }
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
