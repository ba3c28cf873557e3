//! Does what `Front::look_up` does, for 16 pieces at once, with AVX-512.
//!
//! There is no branch on how many pieces a block has, which the loop over them would mispredict. The
//! tables that a byte indexes are read by permuting them. The hash's are too large for that, and are read
//! by plain loads, because a gather instruction is slower on AMD's processors and on some of Intel's.

#![allow(unsafe_code)]
#![allow(clippy::incompatible_msrv)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::avx512::register;
use super::{FrontParts, LISTED, List};
use crate::hint::rarely;
use crate::scan::keyword::CASE_BITS;

/// Lane `n` holds `n / divisor % modulus`.
const fn counting(divisor: usize, modulus: usize) -> [u8; 64] {
    let (mut lanes, mut lane) = ([0; 64], 0);
    while lane < 64 {
        lanes[lane] = (lane / divisor % modulus) as u8;
        lane += 1;
    }
    lanes
}

/// Looks up the first pieces of the block of `bytes` at `base`. Entries below `codes` are plain.
///
/// # Safety
///
/// Here and in the other functions: the processor must have the features that `avx512.rs` asks for.
#[inline(always)]
pub unsafe fn list(
    front: &FrontParts,
    bytes: &[u8; 64],
    (base, start_bits, end_bits): (u32, u64, u64),
    codes: u32,
) -> List {
    // SAFETY: the caller has seen to the features, and any bits are valid in a register or a number.
    unsafe {
        // Byte `n` of each is an offset of piece `n`. The form that clears the other lanes would wait for
        // the register's old value, on Zen 4 and 5.
        let (bytes, offsets) = (register(*bytes), register(const { counting(1, 64) }));
        let starts: __m512i = _mm512_mask_compress_epi8(offsets, start_bits, offsets);
        let ends: __m512i = _mm512_mask_compress_epi8(offsets, end_bits, offsets);

        let mut entries: __m512i = by_byte(front.firsts, _mm512_permutexvar_epi8(starts, bytes));
        let masks: __m512i = by_byte(front.masks, _mm512_permutexvar_epi8(ends, bytes));
        if front.slot_bits != 0 {
            let lens: __m512i = _mm512_min_epu8(_mm512_sub_epi8(ends, starts), register([15; 64]));
            let low: __m512i = eight_keys(front, bytes, starts, lens, 0);
            entries = exact(front, [low, eight_keys(front, bytes, starts, lens, 8)], entries);
        }
        let entries: __m512i = _mm512_and_si512(entries, masks);
        let are_plain: u16 = _mm512_cmplt_epu32_mask(entries, _mm512_set1_epi32(codes as i32));

        let (starts, ends) = (_mm512_castsi512_si128(starts), _mm512_castsi512_si128(ends));
        let base: __m512i = _mm512_set1_epi32(base as i32);
        let spans: [__m512i; 2] = [
            _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm_unpacklo_epi8(starts, ends)), base),
            _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm_unpackhi_epi8(starts, ends)), base),
        ];
        let count: usize = LISTED.min(end_bits.count_ones() as usize);
        let plain: usize = (!u32::from(are_plain) | 1 << count).trailing_zeros() as usize;
        List {
            count,
            // `pdep` moves bit `n` to the place of the start that has `n` others before it.
            after_all: _pdep_u64(1 << count, start_bits).trailing_zeros() as usize,
            plain,
            after_plain: _pdep_u64(1 << plain, start_bits).trailing_zeros() as usize,
            codes: transmute::<__m512i, [u32; LISTED]>(_mm512_maskz_mov_epi32(are_plain, entries)),
            spans: transmute::<[__m512i; 2], [[u32; 2]; LISTED]>(spans),
        }
    }
}

/// The `u32`s that the first 16 of `bytes` pick from a table of 256.
#[inline(always)]
unsafe fn by_byte(table: &[u8; 1024], bytes: __m512i) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let [ascii, others]: &[[[u8; 64]; 8]; 2] = transmute(table);
        let bytes: __m128i = _mm512_castsi512_si128(bytes);
        let (indices, past_ascii) = (_mm512_cvtepu8_epi32(bytes), _mm_movemask_epi8(bytes) as u16);
        let found: __m512i = by_seven_bits(ascii, indices);
        if past_ascii == 0 {
            return found;
        }
        rarely();
        _mm512_mask_blend_epi32(past_ascii, found, by_seven_bits(others, indices))
    }
}

/// Likewise from a table of 128. A permutation picks from 32, so the next two bits choose among four.
#[inline(always)]
unsafe fn by_seven_bits(table: &[[u8; 64]; 8], indices: __m512i) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let first = _mm512_permutex2var_epi32(register(table[0]), indices, register(table[1]));
        let second = _mm512_permutex2var_epi32(register(table[2]), indices, register(table[3]));
        let third = _mm512_permutex2var_epi32(register(table[4]), indices, register(table[5]));
        let fourth = _mm512_permutex2var_epi32(register(table[6]), indices, register(table[7]));
        let has_32: u16 = _mm512_test_epi32_mask(indices, _mm512_set1_epi32(32));
        _mm512_mask_blend_epi32(
            _mm512_test_epi32_mask(indices, _mm512_set1_epi32(64)),
            _mm512_mask_blend_epi32(has_32, first, second),
            _mm512_mask_blend_epi32(has_32, third, fourth),
        )
    }
}

/// The keys of the pieces from number `first`.
#[inline(always)]
unsafe fn eight_keys(
    front: &FrontParts,
    bytes: __m512i,
    starts: __m512i,
    lens: __m512i,
    first: u8,
) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        // A piece's start goes to all eight bytes of its word, which then count up from it.
        let pieces: __m512i = register(const { counting(8, 8) });
        let pieces: __m512i = _mm512_add_epi8(pieces, register([first; 64]));
        let within: __m512i = register(const { counting(1, 8) });
        let offsets: __m512i = _mm512_add_epi8(_mm512_permutexvar_epi8(pieces, starts), within);
        let [short, long]: [__m512i; 2] = transmute(*front.key_bits);
        let bits = _mm512_permutex2var_epi64(short, _mm512_permutexvar_epi8(pieces, lens), long);
        _mm512_and_si512(_mm512_permutexvar_epi8(offsets, bytes), bits)
    }
}

/// The slots of eight keys. Each is below `1 << slot_bits`.
#[inline(always)]
unsafe fn eight_slots(front: &FrontParts, keys: __m512i) -> __m512i {
    let FrontParts { slot_bits, bucket_bits, multiplier, .. } = *front;
    let fold: u64 = if front.cases.is_some() { CASE_BITS } else { 0 };
    // SAFETY: as in `list`.
    unsafe {
        let hash: __m512i =
            _mm512_mullo_epi64(_mm512_or_si512(keys, eight(fold)), eight(multiplier));
        let hash: __m512i = _mm512_srlv_epi64(hash, eight((64 - slot_bits - bucket_bits).into()));
        let buckets: __m512i = _mm512_srlv_epi64(hash, eight(slot_bits.into()));
        // A permutation picks from a page of 64 displacements. Each page replaces those of the one before,
        // for the buckets that reach it.
        let mut displacements: __m512i = eight(0);
        for (page, bytes) in front.displacements.chunks_exact(128).enumerate() {
            let [low, high]: [__m512i; 2] = transmute(read::<128>(bytes, 0));
            let found: __m512i = _mm512_permutex2var_epi16(low, buckets, high);
            let reach: u8 = _mm512_cmpge_epu64_mask(buckets, eight(64 * page as u64));
            displacements = _mm512_mask_blend_epi64(reach, displacements, found);
        }
        _mm512_and_si512(_mm512_xor_si512(hash, displacements), eight((1 << slot_bits) - 1))
    }
}

/// The entries that the hash has for `keys`, or `otherwise`.
#[inline(always)]
unsafe fn exact(front: &FrontParts, keys: [__m512i; 2], otherwise: __m512i) -> __m512i {
    let (mut found, mut entries, mut cases) = ([0u64; LISTED], [0u32; LISTED], [0u64; LISTED]);
    // SAFETY: as in `list`, and `eight_slots` promises that bound.
    unsafe {
        let slots: [__m512i; 2] = [eight_slots(front, keys[0]), eight_slots(front, keys[1])];
        // This keeps them in memory. A load costs less than taking a lane out of its register.
        let slots: &[u64; LISTED] = transmute(core::hint::black_box(&slots));
        for piece in 0..LISTED {
            let slot: usize = slots[piece] as usize;
            core::hint::assert_unchecked(slot < 1 << front.slot_bits);
            found[piece] = u64::from_le_bytes(read(front.keys, slot));
            entries[piece] = u32::from_le_bytes(read(front.entries, slot));
            cases[piece] = u64::from_le_bytes(read(front.cases.unwrap_or(&[]), slot));
        }
        let [found, cases]: [[__m512i; 2]; 2] = transmute([found, cases]);
        let low: u8 = _mm512_cmpeq_epi64_mask(found[0], _mm512_or_si512(keys[0], cases[0]));
        let high: u8 = _mm512_cmpeq_epi64_mask(found[1], _mm512_or_si512(keys[1], cases[1]));
        let entries: __m512i = transmute(entries);
        _mm512_mask_blend_epi32(_mm512_kunpackb(high.into(), low.into()), otherwise, entries)
    }
}

/// Element `index` of `table`, or zeros.
#[inline(always)]
fn read<const N: usize>(table: &[u8], index: usize) -> [u8; N] {
    let bytes: Option<&[u8]> = table.get(index.wrapping_mul(N)..);
    bytes.and_then(<[u8]>::first_chunk).map_or([0; N], |bytes| *bytes)
}

/// A register with `value` in each of eight lanes.
#[inline(always)]
fn eight(value: u64) -> __m512i {
    // SAFETY: the two types have one size, and any bits are a valid register.
    unsafe { transmute([value; 8]) }
}
