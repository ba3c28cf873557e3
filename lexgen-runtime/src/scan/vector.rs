//! A few operations on 16 or 8 bytes at once.

/// Lanes of bytes. A comparison gives a mask, in which only the top bit of each lane counts.
pub trait Vector: Copy {
    const LANES: usize;

    /// The bytes from `pos`, if `text` has a whole vector of them.
    fn load(text: &[u8], pos: usize) -> Option<Self>;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Needs `low <= high`, and fewer than all 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane of a mask that is `set`, if any.
    fn first(self, set: bool) -> Option<usize>;
}

/// Eight lanes in a machine word, for targets without a vector path of their own.
#[derive(Clone, Copy)]
pub struct Portable(u64);

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

impl Portable {
    /// Lanes that are at least `bound`.
    #[inline(always)]
    fn at_least(self, bound: u8) -> u64 {
        // With the top bit forced on, subtracting seven bits never borrows from the next lane.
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
    fn equals(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ Self::splat(byte).0).at_least(1))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let above = if high == u8::MAX { 0 } else { self.at_least(high + 1) };
        Self(self.at_least(low) & !above)
    }

    #[inline(always)]
    fn first(self, set: bool) -> Option<usize> {
        let lanes = if set { self.0 } else { !self.0 } & TOP_BITS;
        (lanes != 0).then_some(lanes.trailing_zeros() as usize / 8)
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_portable))))]
pub use Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_portable)))]
pub use sse2::Sse2 as Native;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_portable)))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128,
    };

    #[derive(Clone, Copy)]
    pub struct Sse2(__m128i);

    impl super::Vector for Sse2 {
        const LANES: usize = 16;

        #[inline(always)]
        fn load(text: &[u8], pos: usize) -> Option<Self> {
            // Signed, so that one comparison serves: a slice is never longer than `isize::MAX`.
            if pos > isize::MAX as usize || pos as isize > text.len() as isize - 16 {
                return None;
            }
            // SAFETY: `pos + 16 <= text.len()` was just checked, and the load may be unaligned.
            Some(Self(unsafe { _mm_loadu_si128(text.as_ptr().add(pos).cast()) }))
        }

        #[inline(always)]
        fn splat(byte: u8) -> Self {
            // SAFETY: both types are 16 bytes, and any bits are a valid vector.
            Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>([byte; 16]) })
        }

        #[inline(always)]
        fn or(self, other: Self) -> Self {
            // SAFETY: this module is compiled only for targets with SSE2.
            Self(unsafe { _mm_or_si128(self.0, other.0) })
        }

        #[inline(always)]
        fn equals(self, byte: u8) -> Self {
            // SAFETY: this module is compiled only for targets with SSE2.
            Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
        }

        #[inline(always)]
        fn within(self, low: u8, high: u8) -> Self {
            // SSE2 compares signed bytes only, so slide the range down to start at -128.
            let slide = 0x80u8.wrapping_sub(low);
            let limit = Self::splat(high.wrapping_add(slide).wrapping_add(1)).0;
            // SAFETY: this module is compiled only for targets with SSE2.
            Self(unsafe { _mm_cmpgt_epi8(limit, _mm_add_epi8(self.0, Self::splat(slide).0)) })
        }

        #[inline(always)]
        fn first(self, set: bool) -> Option<usize> {
            // SAFETY: this module is compiled only for targets with SSE2.
            let lanes = unsafe { _mm_movemask_epi8(self.0) } as u32;
            let lanes = if set { lanes } else { lanes ^ 0xFFFF };
            if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize) }
        }
    }
}
