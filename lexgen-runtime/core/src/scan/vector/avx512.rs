//! AVX-512 with VBMI2, which only `append_to` uses. A whole block is one vector.

#![allow(unsafe_code)]
// `build.rs` keeps this file from older compilers.
#![allow(clippy::incompatible_msrv)]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use super::{List, ListTables, ROW_BITS, Shuffle, ShuffleTask, Vector, with_shuffle};

/// Private, and used only by [`with_avx512`], so the processor has the instructions.
///
/// A comparison's mask is widened to a vector, as the traits want. The optimiser takes that out again.
#[derive(Clone, Copy)]
struct Avx512(__m512i);

#[inline(always)]
pub(super) fn register(bytes: [u8; 64]) -> __m512i {
    // SAFETY: the two types have one size, and any bits are a valid register.
    unsafe { transmute(bytes) }
}

// SAFETY of each block: the processor has the instructions, as the type's comment says.
#[allow(clippy::undocumented_unsafe_blocks)]
impl Vector for Avx512 {
    const LANES: usize = 64;

    #[inline(always)]
    fn load(text: &[u8], pos: usize) -> Option<Self> {
        Some(Self(register(*text.get(pos..)?.first_chunk()?)))
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(register([byte; 64]))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm512_or_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn and_not(self, other: Self) -> Self {
        Self(unsafe { _mm512_andnot_si512(other.0, self.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(unsafe { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(self.0, Self::splat(byte).0)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let past_low: __m512i = unsafe { _mm512_sub_epi8(self.0, Self::splat(low).0) };
        let most: __m512i = Self::splat(high.wrapping_sub(low)).0;
        Self(unsafe { _mm512_movm_epi8(_mm512_cmple_epu8_mask(past_low, most)) })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        unsafe { _mm512_movepi8_mask(self.0) }
    }

    #[inline(always)]
    fn first(self, set: bool) -> Option<usize> {
        let lanes: u64 = if set { self.bits() } else { !self.bits() };
        if lanes == 0 { None } else { Some(lanes.trailing_zeros() as usize) }
    }
}

impl Shuffle for Avx512 {
    #[inline(always)]
    fn flip_top_bit(self) -> Self {
        // SAFETY: the processor has the instruction.
        Self(unsafe { _mm512_xor_si512(self.0, Self::splat(0x80).0) })
    }

    #[inline(always)]
    fn among(self, rows: [u8; 16]) -> Self {
        // SAFETY: the processor has the instructions, and any 16 bytes are a valid register.
        unsafe {
            let [rows, bits]: [__m128i; 2] = transmute([rows, ROW_BITS]);
            let high: Self = Self(_mm512_srli_epi16::<4>(self.0)).and(Self::splat(7));
            let bit: __m512i = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(bits), high.0);
            // A byte past ASCII picks 0 for its row.
            let row: __m512i = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(rows), self.0);
            Self(_mm512_movm_epi8(_mm512_test_epi8_mask(row, bit)))
        }
    }

    #[inline(always)]
    fn padded(bytes: &[u8]) -> Option<[u8; 64]> {
        let lanes: u64 = if bytes.len() < 64 { (1 << bytes.len()) - 1 } else { u64::MAX };
        // SAFETY: the processor has the instruction, which reads only these lanes.
        let loaded: __m512i = unsafe { _mm512_maskz_loadu_epi8(lanes, bytes.as_ptr().cast()) };
        // SAFETY: the two types have one size.
        Some(unsafe { transmute::<__m512i, [u8; 64]>(loaded) })
    }

    const LISTS: bool = true;

    #[inline(always)]
    fn list(
        tables: &ListTables,
        bytes: &[u8; 64],
        block: (u32, u64, u64),
        codes: u32,
    ) -> Option<List> {
        // SAFETY: the processor has the features.
        Some(unsafe { super::look_up::list(tables, bytes, block, codes) })
    }
}

/// Defines what depends on the list of features, so that the code and the test for them cannot differ.
macro_rules! with_features {
    ($($feature:tt),*) => {
        /// Whether the build is for processors that all have them.
        const IS_ASSUMED: bool = cfg!(all($(target_feature = $feature),*));

        #[cold]
        fn detect() -> bool {
            #[cfg(feature = "std")]
            return $(std::is_x86_feature_detected!($feature))&&*;
            #[cfg(not(feature = "std"))]
            return false;
        }

        $(#[target_feature(enable = $feature)])*
        #[inline(never)]
        fn run<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
            task.run::<Avx512>(state, text)
        }
    };
}

with_features!(
    "avx512f",
    "avx512bw",
    "avx512dq",
    "avx512vl",
    "avx512vbmi",
    "avx512vbmi2",
    "avx512vpopcntdq",
    "bmi1",
    "bmi2",
    "popcnt"
);

/// Whether this processor has the instructions.
#[inline]
pub fn has_avx512() -> bool {
    /// 0 until that is known, then 1 for no and 2 for yes.
    static ANSWER: AtomicU8 = AtomicU8::new(0);
    if !IS_ASSUMED && ANSWER.load(Relaxed) == 0 {
        ANSWER.store(1 + u8::from(detect()), Relaxed);
    }
    IS_ASSUMED || ANSWER.load(Relaxed) == 2
}

/// [`with_shuffle`], but with AVX-512 if the processor has it.
#[inline(always)]
pub fn with_avx512<S, T: ShuffleTask<S>>(task: T, state: S, text: &[u8]) -> T::Output {
    // SAFETY: the processor was just found to have the features.
    if has_avx512() { unsafe { run(task, state, text) } } else { with_shuffle(task, state, text) }
}
