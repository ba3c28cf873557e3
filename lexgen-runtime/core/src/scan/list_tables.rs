//! Packs a front's tables small enough for vectors to look pieces up in registers.
//!
//! This runs at compile time, and only for a program that calls `append_to`. The packing may turn a plain
//! piece into one that is not listed, but never the reverse. Such a piece is then looked up alone.

use super::front::{Front, KEY_BITS, KEYS, LEAST_MASK, MASKS, STARTS_A_KEY};
use super::vector::{ListTables, MOST_KEYS, NOT_LISTED};

/// `None` if the front has too many keys.
pub(crate) const fn list_tables(front: &Front) -> Option<ListTables> {
    let Front { slot_bits, bucket_bits, multiplier, folds, .. } = *front;
    if slot_bits > 10 || bucket_bits > 8 {
        return None;
    }
    let hashes_all: bool = front.hashes_all();
    let mut packed: ListTables =
        ListTables { slot_bits, bucket_bits, multiplier, folds, hashes_all, ..ListTables::EMPTY };
    pack_bytes(front, &mut packed);
    if slot_bits == 0 || pack_hash(front, &mut packed) { Some(packed) } else { None }
}

/// The tables that a byte or a length indexes.
const fn pack_bytes(front: &Front, packed: &mut ListTables) {
    let mut byte: usize = 0;
    while byte < 128 {
        let entry: u32 = number(front, 4 * byte, 4) as u32;
        packed.code_by_first[byte] = code_of(entry);
        packed.risks_by_first[byte] = risks_of(entry);
        packed.starts_a_key[byte] = (entry & STARTS_A_KEY != 0) as u8;
        packed.risks_by_follower[byte] = risks_of(number(front, MASKS + 4 * byte, 4) as u32);
        byte += 1;
    }
    // A lone NUL has the key of an empty slot, and those are left out below.
    packed.code_by_first[0] = NOT_LISTED;

    let mut len: usize = 0;
    while len < packed.key_bits.len() {
        packed.key_bits[len] = number(front, KEY_BITS + 8 * len, 8);
        len += 1;
    }
}

/// The hash, without its empty slots. Returns false if the others do not fit.
const fn pack_hash(front: &Front, packed: &mut ListTables) -> bool {
    let mut slot: usize = 0;
    while slot < 1 << front.slot_bits {
        let (key, index) = (number(front, KEYS + 8 * slot, 8), packed.keys);
        if slot % 32 == 0 {
            packed.keys_before[slot / 32] = index as u32;
        }
        if key != 0 {
            if index == MOST_KEYS {
                return false;
            }
            let entry: u32 = number(front, front.entries() + 4 * slot, 4) as u32;
            let case: u64 =
                if front.folds { number(front, front.cases() + 8 * slot, 8) } else { 0 };
            (packed.code_by_key[index], packed.risks_by_key[index]) =
                (code_of(entry), risks_of(entry));
            (packed.key_halves[0][index], packed.key_halves[1][index]) = halves(key);
            (packed.case_halves[0][index], packed.case_halves[1][index]) = halves(case);
            packed.has_key[slot / 32] |= 1 << (slot % 32);
            packed.keys += 1;
        }
        slot += 1;
    }
    let mut bucket: usize = 0;
    while front.bucket_bits != 0 && bucket < 1 << front.bucket_bits {
        packed.displacements[bucket] = number(front, front.displacements() + 2 * bucket, 2) as u16;
        bucket += 1;
    }
    true
}

const fn code_of(entry: u32) -> u8 {
    let code: u32 = entry & LEAST_MASK;
    if code < NOT_LISTED as u32 { code as u8 } else { NOT_LISTED }
}

/// An entry or a mask has ten risks besides `ALWAYS_HARD`. The last two share the bits of the two before.
const fn risks_of(entry: u32) -> u8 {
    let risks: u32 = entry >> 17 & 0x3FF;
    (risks | risks >> 8 << 6) as u8
}

const fn halves(word: u64) -> (u32, u32) {
    (word as u32, (word >> 32) as u32)
}

/// The little-endian number of `len` bytes at `offset` in the front's tables, or 0 past their end.
const fn number(front: &Front, offset: usize, mut len: usize) -> u64 {
    let mut value: u64 = 0;
    while len > 0 && offset + len <= front.tables.len() {
        len -= 1;
        value = value << 8 | front.tables[offset + len] as u64;
    }
    value
}
