//! Lays a front out as the bytes that the runtime's `Front` reads, which documents them.

use super::{ByteSet, Front, Simple};
use crate::construct::alphabet::Alphabet;
use crate::construct::perfect_hash::{CASE_BITS, Placement};
use crate::plan::runs::WideRun;
use crate::support::hash::Map;

/// The entry of a piece that is never simple: its risk is in the mask of every byte.
const NEVER: u32 = 1 << 16;
/// How many other risks an entry has room for.
const RISKS: usize = 10;
/// The runtime's constant of this name.
const STARTS_A_KEY: u32 = 1 << 27;

/// The fields of the runtime's `Front`.
#[allow(missing_docs)]
pub struct FrontTables {
    pub bytes: Vec<u8>,
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub multiplier: u64,
    pub folds: bool,
}

/// One slot of the hash.
#[derive(Clone, Copy, PartialEq)]
struct Slot {
    key: u64,
    case_bits: u64,
    entry: u32,
}

/// The bits of its first eight bytes that make the key of a piece of `len` bytes.
///
/// A longer piece must not have the key of its own first eight bytes: `continued` is not `continue`. So
/// its seventh byte is cleared. No shorter piece has such a key, since none holds a NUL.
fn key_mask(len: usize) -> u64 {
    match len {
        ..8 => (1 << (8 * len)) - 1,
        8 => u64::MAX,
        _ => !(0xFF << 48),
    }
}

/// Gives each distinct set of followers a bit.
struct Risks {
    sets: Vec<ByteSet>,
    masks: [u32; 256],
}

impl Risks {
    fn entry(&mut self, simple: Option<Simple>) -> u32 {
        let Some(Simple { code, followers, .. }) = simple.filter(|simple| simple.code < NEVER)
        else {
            return NEVER;
        };
        if followers.is_empty() {
            return code;
        }
        let known = self.sets.iter().position(|&set| set == followers);
        // Sets that have to share a bit only send more lexemes to the state code. The first few
        // are those of words, and keep theirs.
        let number = known.unwrap_or(self.sets.len());
        let risk = NEVER << (1 + if number < RISKS { number } else { 4 + number % (RISKS - 4) });
        if known.is_none() {
            self.sets.push(followers);
            for byte in followers.bytes() {
                self.masks[usize::from(byte)] |= risk;
            }
        }
        risk | code
    }
}

impl FrontTables {
    /// `None` if no hash is found.
    pub fn new(front: &Front) -> Option<Self> {
        let mut risks = Risks { sets: Vec::new(), masks: [NEVER | (NEVER - 1); 256] };
        let mut by_first = [NEVER; 256];
        for byte in (b'a'..=b'z').chain(b'0'..=b'9').chain(0..=u8::MAX).map(usize::from) {
            by_first[byte] = risks.entry(front.by_first[byte]);
        }
        let folds = front.exact.iter().any(|(literal, _)| literal.folds);
        let fold = if folds { CASE_BITS } else { 0 };
        let (mut slots, mut places): (Vec<Slot>, Map<u64, usize>) = Default::default();
        for (index, (literal, simple)) in front.exact.iter().enumerate() {
            let (mut key, mut case_bits, mask) = (0, 0, key_mask(literal.bytes.len()));
            for &byte in literal.bytes.iter().take(8).rev() {
                let case = if literal.folds && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
                (key, case_bits) =
                    (key << 8 | u64::from(byte | case), case_bits << 8 | u64::from(case));
            }
            for first in [literal.bytes[0] ^ (case_bits as u8), literal.bytes[0]] {
                by_first[usize::from(first)] |= STARTS_A_KEY;
            }
            let entry = risks.entry(*simple);
            let slot = Slot { key: key & mask, case_bits: case_bits & mask, entry };
            let place = *places.get_or_insert_with(slot.key | fold, || slots.len());
            if place == slots.len() {
                slots.push(slot);
            } else if index < front.required && slots[place] != slot {
                // Two texts differ only in case, or past the key. Their one slot must catch both, and
                // leave them to the state code.
                slots[place] = Slot { key: slot.key | fold, case_bits: fold, entry: NEVER };
            }
        }
        let placement =
            Placement::of_words(&Vec::from_iter(slots.iter().map(|slot| slot.key | fold)))?;
        // Only a lone NUL has the key 0.
        let empty = Slot { key: 0, case_bits: 0, entry: NEVER };
        let placed: Vec<Slot> =
            placement.slots.iter().map(|at| at.map_or(empty, |at| slots[at])).collect();

        let mut bytes: Vec<u8> = Vec::new();
        by_first
            .iter()
            .chain(&risks.masks)
            .for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        (0..64).for_each(|len| bytes.extend_from_slice(&key_mask(len).to_le_bytes()));
        placed.iter().for_each(|slot| bytes.extend_from_slice(&slot.key.to_le_bytes()));
        placed.iter().for_each(|slot| bytes.extend_from_slice(&slot.entry.to_le_bytes()));
        for slot in placed.iter().filter(|_| folds) {
            bytes.extend_from_slice(&slot.case_bits.to_le_bytes());
        }
        let Placement { multipliers, bucket_bits, slot_bits, displacements, .. } = placement;
        displacements.iter().for_each(|&by| bytes.extend_from_slice(&(by as u16).to_le_bytes()));
        Some(Self { bytes, slot_bits, bucket_bits, multiplier: multipliers[0], folds })
    }
}

/// The `pages` and `rows` of the runtime's `Letters`, for the characters of `classes`. With too many
/// distinct pages they hold no character, and the words that have one go to the state code.
pub fn letter_tables(alphabet: &Alphabet, classes: &[usize]) -> (Vec<u8>, Vec<u8>) {
    let Some(WideRun { blocks, bits }) = WideRun::new(alphabet, classes) else {
        return (vec![0; 1024], Vec::new());
    };
    let mut rows: Vec<u8> = Vec::new();
    for page in bits {
        // The last byte of a character is 0x80 plus its place in the page.
        rows.extend(ByteSet { ascii: 0, high: u128::from(page) }.rows()[1]);
    }
    (blocks, rows)
}
