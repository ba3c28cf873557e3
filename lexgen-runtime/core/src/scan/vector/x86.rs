//! SSE2, which every x86-64 processor has, and AVX2, for which the caller must check.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use super::{ROW_BITS, Shuffle, ShuffleTask, Task, Vector};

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
                // Only signed bytes can be compared, so slide the range up to end at 127. For the
                // digits that adds 0x46: `0` to `9` become 118 to 127, `/` 117, and `:` wraps to -128.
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

/// Private, and used only by [`with_shuffle`].
#[derive(Clone, Copy)]
struct Avx2(__m256i);

vector!(
    Avx2(__m256i; 32),
    _mm256_or_si256, _mm256_and_si256, _mm256_andnot_si256, _mm256_add_epi8, _mm256_cmpeq_epi8,
    _mm256_cmpgt_epi8, _mm256_movemask_epi8
);

impl Shuffle for Avx2 {
    #[inline(always)]
    fn flip_top_bit(self) -> Self {
        // SAFETY: the processor has the instruction, as the type's comment says.
        Self(unsafe { _mm256_xor_si256(self.0, Self::splat(0x80).0) })
    }

    #[inline(always)]
    fn among(self, rows: [u8; 16]) -> Self {
        // SAFETY: the processor has the instructions, as the type's comment says; and any 16 bytes
        // are a valid register.
        unsafe {
            let [rows, bits]: [__m128i; 2] = core::mem::transmute([rows, ROW_BITS]);
            let high = Self(_mm256_srli_epi16::<4>(self.0)).and(Self::splat(7));
            let bit = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(bits), high.0);
            // `a`, 0x61, picks the bit `1 << 6` and `rows[1]`. A byte past ASCII picks 0 for its row.
            let row = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(rows), self.0);
            Self(_mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit))
        }
    }
}

/// Whether `with_shuffle` can use vectors.
pub const HAS_SHUFFLE: bool = cfg!(feature = "std") || IS_ASSUMED;

/// Whether the build is for processors that all have AVX2, BMI1 and BMI2.
const IS_ASSUMED: bool =
    cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"));

/// Whether this processor has them: 0 until that is known, then 1 for no and 2 for yes.
static IS_WIDE: AtomicU8 = AtomicU8::new(0);

#[inline(always)]
fn is_known_wide() -> bool {
    IS_ASSUMED || IS_WIDE.load(Relaxed) == 2
}

/// False once the processor is known not to have them.
#[inline(always)]
pub fn may_have_shuffle() -> bool {
    IS_ASSUMED || IS_WIDE.load(Relaxed) != 1
}

#[inline]
fn is_wide() -> bool {
    if IS_WIDE.load(Relaxed) == 0 {
        IS_WIDE.store(1 + u8::from(detect()), Relaxed);
    }
    is_known_wide()
}

/// This asks the processor itself, since `is_x86_feature_detected!` adds 2 KB to a program.
#[cold]
fn detect() -> bool {
    /// In ECX of leaf 1: the processor has AVX, and the system has turned `xgetbv` on.
    const AVX_AND_XGETBV: u32 = 1 << 28 | 1 << 27;
    /// In XCR0: the system saves both halves of the wide registers.
    const SAVED: u64 = 0b110;
    /// In EBX of leaf 7.
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    // A kernel or firmware may not save the wide registers, whatever the processor has. Miri and
    // enclaves have no `cpuid`.
    if cfg!(any(not(feature = "std"), miri, target_env = "sgx")) {
        return false;
    }
    // SAFETY: every x86-64 processor has `cpuid`, and each test shows that the next one can be made.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & AVX_AND_XGETBV == AVX_AND_XGETBV
            && _xgetbv(0) & SAVED == SAVED
            && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
    }
}

/// Runs `task` compiled for the widest vectors that the processor has.
#[inline(always)]
pub fn with_widest<T: Task>(task: T) -> T::Output {
    #[target_feature(enable = "avx2")]
    unsafe fn wide<T: Task>(task: T) -> T::Output {
        task.run()
    }
    // SAFETY: the processor was just found to have AVX2.
    if is_wide() { unsafe { wide(task) } } else { task.run() }
}

/// Runs `task`, with AVX2 if the processor has it.
#[inline(always)]
pub fn with_shuffle<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    #[inline(never)]
    unsafe fn wide<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
        task.run::<Avx2>(state, text)
    }

    #[cold]
    #[inline(never)]
    fn unknown<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
        // SAFETY: the processor was just found to have the features.
        if is_wide() { unsafe { wide(task, state, text) } } else { task.otherwise(state, text) }
    }
    // SAFETY: likewise.
    if is_known_wide() { unsafe { wide(task, state, text) } } else { unknown(task, state, text) }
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
