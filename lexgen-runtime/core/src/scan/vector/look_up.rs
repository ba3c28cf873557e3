//! Does what `Front::look_up` does, for 16 pieces at once, with AVX-512.
//!
//! There is no branch on how many pieces a block has, which the loop over them would mispredict. Every
//! table is read by permuting it. With gather instructions, or a plain load for each piece, this was no
//! quicker than that loop.

#![allow(unsafe_code)]
#![allow(clippy::incompatible_msrv)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::avx512::register;
use super::{LISTED, List, ListTables, MOST_KEYS, NOT_LISTED};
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
    tables: &ListTables,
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

        let firsts: __m512i = _mm512_permutexvar_epi8(starts, bytes);
        let followers: __m512i = _mm512_permutexvar_epi8(ends, bytes);
        let mut found: __m512i = pick_bytes(&tables.code_by_first, firsts);
        let mut risks: __m512i = pick_bytes(&tables.risks_by_first, firsts);
        let count: usize = LISTED.min(end_bits.count_ones() as usize);
        let flags: __m512i = pick_bytes(&tables.starts_a_key, firsts);
        let may_be_keys: u64 = _mm512_test_epi8_mask(flags, flags) & ((1 << count) - 1);
        if tables.keys != 0 && (tables.hashes_all || may_be_keys != 0) {
            let (are_keys, indices) = find_keys(tables, bytes, starts, ends);
            let used: usize = tables.keys.next_multiple_of(128).min(MOST_KEYS);
            let key_codes: __m512i = pick_bytes(&tables.code_by_key[..used], indices);
            let key_risks: __m512i = pick_bytes(&tables.risks_by_key[..used], indices);
            found = _mm512_mask_blend_epi8(are_keys.into(), found, key_codes);
            risks = _mm512_mask_blend_epi8(are_keys.into(), risks, key_risks);
        }
        // A byte past ASCII has picked some other byte's entry. Its top bit counts as a risk that holds.
        let past_ascii: __m512i =
            _mm512_and_si512(_mm512_or_si512(firsts, followers), register([0x80; 64]));
        let risks: __m512i =
            _mm512_and_si512(risks, pick_bytes(&tables.risks_by_follower, followers));
        let risks: __m128i = _mm512_castsi512_si128(_mm512_or_si512(risks, past_ascii));
        let found: __m128i = _mm512_castsi512_si128(found);
        let codes: __m128i = _mm_set1_epi8(codes.min(NOT_LISTED.into()) as i8);
        let are_plain: u16 = _mm_cmplt_epu8_mask(found, codes) & _mm_testn_epi8_mask(risks, risks);

        let (starts, ends) = (_mm512_castsi512_si128(starts), _mm512_castsi512_si128(ends));
        let base: __m512i = _mm512_set1_epi32(base as i32);
        let spans: [__m512i; 2] = [
            _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm_unpacklo_epi8(starts, ends)), base),
            _mm512_add_epi32(_mm512_cvtepu8_epi32(_mm_unpackhi_epi8(starts, ends)), base),
        ];
        let plain: usize = (!u32::from(are_plain) | 1 << count).trailing_zeros() as usize;
        List {
            count,
            // `pdep` moves bit `n` to the place of the start that has `n` others before it.
            after_all: _pdep_u64(1 << count, start_bits).trailing_zeros() as usize,
            plain,
            after_plain: _pdep_u64(1 << plain, start_bits).trailing_zeros() as usize,
            codes: transmute::<__m512i, [u32; LISTED]>(widen(_mm_maskz_mov_epi8(are_plain, found))),
            spans: transmute::<[__m512i; 2], [[u32; 2]; LISTED]>(spans),
        }
    }
}

/// Turns 16 bytes into `u32`s, of which the optimiser then knows nothing. If it knew that they were
/// bytes, it would make tokens from those past 127 by a table, where a cast will do.
#[target_feature(enable = "avx512f")]
#[inline]
unsafe fn widen(bytes: __m128i) -> __m512i {
    let mut words: __m512i = _mm512_cvtepu8_epi32(bytes);
    // SAFETY: it is empty.
    unsafe {
        asm!("/* {} */", inout(zmm_reg) words, options(pure, nomem, nostack, preserves_flags))
    };
    words
}

/// Which pieces are keys of the hash, and in byte `n` the index of the key that piece `n` is.
#[inline(always)]
unsafe fn find_keys(
    tables: &ListTables,
    bytes: __m512i,
    starts: __m512i,
    ends: __m512i,
) -> (u16, __m512i) {
    // SAFETY: as in `list`.
    unsafe {
        let lens: __m512i = _mm512_min_epu8(_mm512_sub_epi8(ends, starts), register([15; 64]));
        let keys: [__m512i; 2] = [
            eight_keys(tables, bytes, starts, lens, 0),
            eight_keys(tables, bytes, starts, lens, 8),
        ];
        let indices: __m512i = key_indices(tables, slots(tables, keys));
        let used: usize = tables.keys.next_multiple_of(32).min(MOST_KEYS);
        let mut differences: __m512i = _mm512_setzero_si512();
        for half in 0..2 {
            let mut own: __m512i = halves(keys, half);
            if tables.folds {
                own = _mm512_or_si512(own, pick_words(&tables.case_halves[half][..used], indices));
            }
            let wanted: __m512i = pick_words(&tables.key_halves[half][..used], indices);
            differences = _mm512_or_si512(differences, _mm512_xor_si512(own, wanted));
        }
        let are_keys: u16 = _mm512_testn_epi32_mask(differences, differences);
        (are_keys, _mm512_castsi128_si512(_mm512_cvtepi32_epi8(indices)))
    }
}

/// The keys of the pieces from number `first`.
#[inline(always)]
unsafe fn eight_keys(
    tables: &ListTables,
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
        let [short, long]: [__m512i; 2] = transmute(tables.key_bits);
        let bits = _mm512_permutex2var_epi64(short, _mm512_permutexvar_epi8(pieces, lens), long);
        _mm512_and_si512(_mm512_permutexvar_epi8(offsets, bytes), bits)
    }
}

/// The slots of 16 keys, as `u32`s.
#[inline(always)]
unsafe fn slots(tables: &ListTables, [first, second]: [__m512i; 2]) -> __m512i {
    let ListTables { slot_bits, bucket_bits, multiplier, folds, .. } = *tables;
    // SAFETY: as in `list`.
    unsafe {
        let fold: __m512i = _mm512_set1_epi64(if folds { CASE_BITS as i64 } else { 0 });
        let multiplier: __m512i = _mm512_set1_epi64(multiplier as i64);
        let products: [__m512i; 2] = [
            _mm512_mullo_epi64(_mm512_or_si512(first, fold), multiplier),
            _mm512_mullo_epi64(_mm512_or_si512(second, fold), multiplier),
        ];
        let hashes: __m512i =
            _mm512_srlv_epi32(halves(products, 1), each(32 - slot_bits - bucket_bits));
        if bucket_bits == 0 {
            return hashes;
        }
        let buckets: __m512i = _mm512_srlv_epi32(hashes, each(slot_bits));
        let mut displacements: __m512i = each(0);
        // As in `pick_words`, with pages of 64. The high half of each lane is cleared at the end.
        for (page, values) in tables.displacements.chunks_exact(64).enumerate() {
            if 64 * page < 1 << bucket_bits {
                let [low, high]: [__m512i; 2] = two_registers(values);
                let picked: __m512i = _mm512_permutex2var_epi16(low, buckets, high);
                let reach: u16 = _mm512_cmpge_epu32_mask(buckets, each(64 * page as u32));
                displacements = _mm512_mask_blend_epi32(reach, displacements, picked);
            }
        }
        _mm512_and_si512(_mm512_xor_si512(hashes, displacements), each((1 << slot_bits) - 1))
    }
}

/// The index of the key in each slot, which is the number of keys in the slots before it. An empty slot
/// gives some other key, which no piece that hashes there can equal.
#[inline(always)]
unsafe fn key_indices(tables: &ListTables, slots: __m512i) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let words: __m512i = _mm512_srli_epi32::<5>(slots);
        // This moves the slot's own bit, and those above it, out of its word. A shift by 32 gives 0.
        let shifts: __m512i = _mm512_sub_epi32(each(32), _mm512_and_si512(slots, each(31)));
        let below: __m512i = _mm512_sllv_epi32(pick_words(&tables.has_key, words), shifts);
        _mm512_add_epi32(pick_words(&tables.keys_before, words), _mm512_popcnt_epi32(below))
    }
}

/// The low (0) or the high (1) `half` of each of 16 `u64`s.
#[inline(always)]
unsafe fn halves([first, second]: [__m512i; 2], half: usize) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
        _mm512_permutex2var_epi32(first, _mm512_add_epi32(even, each(half as u32)), second)
    }
}

/// The `u32`s at 16 indices. A permutation picks from a page of 32. Each page replaces what the one
/// before gave, for the indices that reach it.
#[inline(always)]
unsafe fn pick_words(table: &[u32], indices: __m512i) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let mut found: __m512i = each(0);
        for (page, words) in table.chunks_exact(32).enumerate() {
            let [low, high]: [__m512i; 2] = two_registers(words);
            let picked: __m512i = _mm512_permutex2var_epi32(low, indices, high);
            let reach: u16 = _mm512_cmpge_epu32_mask(indices, each(32 * page as u32));
            found = _mm512_mask_blend_epi32(reach, found, picked);
        }
        found
    }
}

/// Likewise for bytes, in pages of 128. With one page, an index's top bit does not count.
#[inline(always)]
unsafe fn pick_bytes(table: &[u8], indices: __m512i) -> __m512i {
    // SAFETY: as in `list`.
    unsafe {
        let mut found: __m512i = each(0);
        for (page, bytes) in table.chunks_exact(128).enumerate() {
            let [low, high]: [__m512i; 2] = two_registers(bytes);
            let picked: __m512i = _mm512_permutex2var_epi8(low, indices, high);
            let reach: u64 = _mm512_cmpge_epu8_mask(indices, register([(128 * page) as u8; 64]));
            found = _mm512_mask_blend_epi8(reach, found, picked);
        }
        found
    }
}

/// # Safety
///
/// `page` must be 128 bytes of integers.
#[inline(always)]
unsafe fn two_registers<T>(page: &[T]) -> [__m512i; 2] {
    // SAFETY: so the read is within it, and any bits are valid in a register.
    unsafe { page.as_ptr().cast::<[__m512i; 2]>().read_unaligned() }
}

/// A register with `value` in each of 16 lanes.
#[inline(always)]
fn each(value: u32) -> __m512i {
    // SAFETY: the two types have one size, and any bits are a valid register.
    unsafe { transmute([value; 16]) }
}
