//! SSE2, which every x86-64 processor has, and AVX2, for which the caller must check.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::Vector;

/// Implements [`Vector`] for a wrapper of a register type, given its instructions.
macro_rules! vector {
    (
        $name:ident($register:ty; $lanes:literal),
        $or:ident, $and:ident, $and_not:ident, $add:ident, $equal:ident, $greater:ident, $bits:ident
    ) => {
        impl $name {
            #[inline(always)]
            fn of(bytes: [u8; $lanes]) -> Self {
                // SAFETY: the two types have one size, and any bits are a valid register.
                Self(unsafe { core::mem::transmute::<[u8; $lanes], $register>(bytes) })
            }
        }

        // SAFETY of each block: the processor has the instructions, as the type's comment says.
        #[allow(clippy::undocumented_unsafe_blocks)]
        impl Vector for $name {
            const LANES: usize = $lanes;

            #[inline(always)]
            fn load(text: &[u8], pos: usize) -> Option<Self> {
                Some(Self::of(*text.get(pos..)?.first_chunk()?))
            }

            #[inline(always)]
            fn splat(byte: u8) -> Self {
                Self::of([byte; $lanes])
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                Self(unsafe { $or(self.0, other.0) })
            }

            #[inline(always)]
            fn and(self, other: Self) -> Self {
                Self(unsafe { $and(self.0, other.0) })
            }

            #[inline(always)]
            fn and_not(self, other: Self) -> Self {
                Self(unsafe { $and_not(other.0, self.0) })
            }

            #[inline(always)]
            fn equals(self, byte: u8) -> Self {
                Self(unsafe { $equal(self.0, Self::splat(byte).0) })
            }

            #[inline(always)]
            fn within(self, low: u8, high: u8) -> Self {
                // Only signed bytes can be compared, so slide the range up to end at 127.
                let slide = 0x7Fu8.wrapping_sub(high);
                let below = Self::splat(low.wrapping_add(slide).wrapping_sub(1));
                Self(unsafe { $greater($add(self.0, Self::splat(slide).0), below.0) })
            }

            #[inline(always)]
            fn bits(self) -> u64 {
                unsafe { $bits(self.0) as u32 as u64 }
            }
        }
    };
}

/// SSE2. This module is compiled only for targets that have it.
#[derive(Clone, Copy)]
pub struct Native(__m128i);

vector!(
    Native(__m128i; 16),
    _mm_or_si128, _mm_and_si128, _mm_andnot_si128, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8,
    _mm_movemask_epi8
);

/// Private, and used only by [`with_avx2`].
#[derive(Clone, Copy)]
struct Avx2(__m256i);

vector!(
    Avx2(__m256i; 32),
    _mm256_or_si256, _mm256_and_si256, _mm256_andnot_si256, _mm256_add_epi8, _mm256_cmpeq_epi8,
    _mm256_cmpgt_epi8, _mm256_movemask_epi8
);

/// Runs `task` with the widest vectors that the processor has.
#[inline(always)]
pub fn with_widest<T: super::Task>(task: T) -> T::Output {
    #[cfg(feature = "std")]
    let has_avx2 = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let has_avx2 = cfg!(target_feature = "avx2");
    // SAFETY: the processor was just found to have AVX2.
    if has_avx2 { unsafe { with_avx2(task) } } else { task.run::<Native>() }
}

#[target_feature(enable = "avx2")]
unsafe fn with_avx2<T: super::Task>(task: T) -> T::Output {
    task.run::<Avx2>()
}

/// `if a == b { equal } else { otherwise }`, which the optimiser would compile to a branch.
#[cfg(not(miri))]
#[inline(always)]
pub fn select(a: u64, b: u64, equal: u32, mut otherwise: u32) -> u32 {
    // SAFETY: the instructions touch only these registers and the flags.
    unsafe {
        core::arch::asm!(
            "cmp {0}, {1}",
            "cmove {2:e}, {3:e}",
            in(reg) a,
            in(reg) b,
            inout(reg) otherwise,
            in(reg) equal,
            options(pure, nomem, nostack),
        );
    }
    otherwise
}

#[cfg(miri)]
pub use super::portable::select;
