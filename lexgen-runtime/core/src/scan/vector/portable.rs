//! Vectors for targets that have none of their own here.

use super::{ShuffleTask, Task, Vector};

/// Eight lanes in a machine word.
#[derive(Clone, Copy)]
pub struct Portable(u64);

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

impl Portable {
    /// Lanes that are at least `bound`.
    #[inline(always)]
    fn at_least(self, bound: u8) -> u64 {
        // With the top bit forced on, subtracting seven bits never borrows from the next lane.
        // Against 0x30, the lane 0x35 gives 0xB5 - 0x30 = 0x85 and keeps it; 0x2F gives 0x7F.
        let low_bits_at_least = (self.0 | TOP_BITS) - Self::splat(bound & 0x7F).0;
        if bound < 0x80 { self.0 | low_bits_at_least } else { self.0 & low_bits_at_least }
    }
}

impl Vector for Portable {
    const LANES: usize = 8;

    #[inline(always)]
    fn load(text: &[u8], pos: usize) -> Option<Self> {
        Some(Self(u64::from_le_bytes(*text.get(pos..)?.first_chunk()?)))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u64::from_le_bytes([byte; 8]))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ Self::splat(byte).0).at_least(1))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let above = if high == u8::MAX { 0 } else { self.at_least(high + 1) };
        Self(self.at_least(low) & !above)
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // The product has each lane's top bit in its own place within the top byte: the factor
        // has every seventh bit, so bit 7 moves by 49 to 56, and bit 15 by 42 to 57.
        (self.0 & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    fn first(self, set: bool) -> Option<usize> {
        let lanes = if set { self.0 } else { !self.0 } & TOP_BITS;
        (lanes != 0).then_some(lanes.trailing_zeros() as usize / 8)
    }
}

/// Runs `task` with the only vectors there are.
#[inline(always)]
pub fn with_widest<T: Task>(task: T) -> T::Output {
    task.run()
}

/// Whether `with_shuffle` can succeed.
pub const HAS_SHUFFLE: bool = false;

#[inline(always)]
pub fn may_have_shuffle() -> bool {
    HAS_SHUFFLE
}

#[inline(always)]
pub fn with_shuffle<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
    task.otherwise(state, text)
}

/// `if a == b { equal } else { otherwise }`, for a comparison that is hard to predict.
#[inline(always)]
pub fn select(a: u64, b: u64, equal: u32, otherwise: u32) -> u32 {
    if a == b { equal } else { otherwise }
}
