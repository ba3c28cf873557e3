//! Telling keywords from the identifiers that were scanned in their place.
//!
//! `lexgen_automata::construct::perfect_hash` builds these tables and must hash as this does.

use super::tables::Cells;
use super::vector::select;
use crate::hint::rarely;

/// The first 16 bytes of a word, padded with zeros, as two little-endian integers.
type Key = [u64; 2];

/// A generated call of [`Keywords::find`]. It returns the end too, so that state code can jump to it.
pub type FindKeyword = fn(&[u8], usize, usize) -> (u32, usize);

/// The keywords that one rule stands in for.
pub struct Keywords {
    /// Whether any keyword in the slots is longer than 8 bytes.
    pub wide: bool,
    /// Whether any keyword ignores case.
    pub folds: bool,
    /// Whether every keyword starts with an ASCII character.
    pub ascii: bool,
    pub multipliers: [u64; 2],
    /// The hash's top bits choose a bucket, and the bucket's displacement moves its slots.
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Cells,
    /// For each slot: the key's words, as many again of case bits if `folds`, then a word that
    /// holds the length in its low half and the code in its high half.
    pub slots: &'static [u8],
    /// Keywords of more than 16 bytes, sorted by their text with the case bit set in every byte:
    /// the text, whether it ignores case, and the code.
    pub long: &'static [(&'static [u8], bool, u32)],
}

/// Set before hashing, so that `IF`, 49 46, and `if`, 69 66, reach one slot. The slot's own case bits
/// cover only its letters, so the comparison still tells `[`, 5B, from `{`, 7B.
pub(super) const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// For each length, the bits of a key that it fills: 0xFFFF for 2, which leaves `if` of `if (x)`.
const MASKS: &[Key; 17] = &{
    let mut masks = [[0; 2]; 17];
    let mut len = 1;
    while len <= 16 {
        let mask = u128::MAX >> (128 - 8 * len);
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl Keywords {
    /// The code of the keyword at `start..end`, or `otherwise`.
    #[inline(always)]
    pub fn find(&self, text: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        if self.ascii && start < text.len() && text[start] >= 0x80 {
            return otherwise;
        }
        let len = end.wrapping_sub(start);
        if !self.long.is_empty() && len > 16 {
            return find_long(self.long, text.get(start..end).unwrap_or(&[])).unwrap_or(otherwise);
        }
        match text.get(start..).and_then(<[u8]>::first_chunk::<16>) {
            Some(bytes) => self.look_up([word(bytes, 0), word(bytes, 1)], len, otherwise),
            None => {
                rarely();
                self.look_up(last_bytes(text, start), len, otherwise)
            }
        }
    }

    /// `raw` is the lexeme's first bytes and whatever follows it.
    #[inline(always)]
    fn look_up(&self, raw: Key, len: usize, otherwise: u32) -> u32 {
        let mask = MASKS[if len < 16 { len } else { 16 }];
        let key = [raw[0] & mask[0], raw[1] & mask[1]];

        let words = if self.wide { 2 } else { 1 };
        let stride = if self.folds { 2 * words + 1 } else { words + 1 };
        let slot = self.slot(key) * stride;
        let case = |index| if self.folds { word(self.slots, slot + words + index) } else { 0 };
        let tag = word(self.slots, slot + stride - 1);
        let mut difference = (key[0] | case(0)) ^ word(self.slots, slot);
        if self.wide {
            difference |= (key[1] | case(1)) ^ word(self.slots, slot + 1);
        }
        difference |= (tag & 0xFFFF_FFFF) ^ len as u64;
        select(difference, 0, (tag >> 32) as u32, otherwise)
    }

    #[inline(always)]
    fn slot(&self, key: Key) -> usize {
        let fold = if self.folds { CASE_BITS } else { 0 };
        let mut hash = (key[0] | fold).wrapping_mul(self.multipliers[0]);
        if self.wide {
            hash = hash.wrapping_add((key[1] | fold).wrapping_mul(self.multipliers[1]));
        }
        // With 2 bucket bits and 3 slot bits, a hash that starts 10 110 is in bucket 2. If that has
        // the displacement 011, the slot is 110 ^ 011 = 101.
        let top = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        let displacement = self.displacements.get(top >> self.slot_bits) as usize;
        (top ^ displacement) & ((1 << self.slot_bits) - 1)
    }
}

#[inline(always)]
fn word(bytes: &[u8], index: usize) -> u64 {
    // Plain indexing, which is also quick without optimisation.
    let at = index * 8;
    if at >= bytes.len() || bytes.len() - at < 8 {
        return 0;
    }
    let b = bytes;
    u64::from_le_bytes([
        b[at],
        b[at + 1],
        b[at + 2],
        b[at + 3],
        b[at + 4],
        b[at + 5],
        b[at + 6],
        b[at + 7],
    ])
}

/// The key of the fewer than 16 bytes from `start` to the end of `text`.
#[inline(always)]
pub(super) fn last_bytes(text: &[u8], start: usize) -> Key {
    let rest = text.get(start..).unwrap_or(&[]);
    match (rest.first_chunk(), text.last_chunk()) {
        (first, Some(&last)) => {
            // The last eight bytes of the text, less those that come before the word wanted. For the
            // `if` of `x = y if` that is six, and shifting them out leaves `if` and zeros.
            let unwanted = 8 - rest.len() as u32 % 8;
            let tail = u64::from_le_bytes(last).checked_shr(8 * unwanted).unwrap_or(0);
            first.map_or([tail, 0], |&first| [u64::from_le_bytes(first), tail])
        }
        _ => [rest.iter().rfold(0, |key, &byte| (key << 8) | u64::from(byte)), 0],
    }
}

#[inline(never)]
fn find_long(long: &[(&[u8], bool, u32)], word: &[u8]) -> Option<u32> {
    fn folded(text: &[u8]) -> impl Iterator<Item = u8> {
        text.iter().map(|byte| byte | 0x20)
    }
    let index = long.binary_search_by(|(text, ..)| folded(text).cmp(folded(word))).ok()?;
    let (text, ignores_case, code) = long[index];
    (text == word || ignores_case && text.eq_ignore_ascii_case(word)).then_some(code)
}
