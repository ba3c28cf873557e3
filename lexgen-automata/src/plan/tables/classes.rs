//! The look-up from a character to its class.

use crate::construct::alphabet::Alphabet;
use crate::support::hash::Map;

/// Up to this many ranges past ASCII, a binary search is quick enough and far smaller.
const SEARCHED_RANGES: usize = 32;

/// Blocks cover the Basic Multilingual Plane. The rest is rare, and is searched.
const BLOCKED_POINTS: u32 = 0x1_0000;

/// The arrays of the runtime's `Classes`.
#[derive(Clone, Debug, Default)]
pub struct ClassTables {
    /// The class of each byte that is a whole character.
    pub bytes: Vec<u32>,
    /// For each 64 code points, which 64 of `leaves` hold their classes.
    pub blocks: Vec<u32>,
    /// The distinct blocks.
    pub leaves: Vec<u32>,
    /// The first code point of each range that the blocks do not cover.
    pub range_starts: Vec<u32>,
    /// The class of each such range.
    pub range_classes: Vec<u32>,
}

impl ClassTables {
    /// Lays out an alphabet.
    pub fn new(alphabet: &Alphabet) -> Self {
        let bytes = alphabet.byte_classes().into_iter().map(|class| class as u32).collect();
        let mut tables = Self { bytes, ..Self::default() };
        if !alphabet.is_utf8() {
            return tables;
        }
        let mut searched_from = 0x80;
        if alphabet.intervals().filter(|interval| interval.1 >= 0x80).count() > SEARCHED_RANGES {
            tables.fill_blocks(alphabet);
            searched_from = BLOCKED_POINTS;
        }
        for (low, _, class) in alphabet.intervals().filter(|interval| interval.1 >= searched_from) {
            tables.range_starts.push(low);
            tables.range_classes.push(class as u32);
        }
        tables
    }

    fn fill_blocks(&mut self, alphabet: &Alphabet) {
        let mut numbers: Map<Vec<u32>, usize> = Map::default();
        let mut block: Vec<u32> = Vec::new();
        for (low, high, class) in alphabet.intervals() {
            if high < 0x80 || low >= BLOCKED_POINTS {
                continue;
            }
            // ASCII is never looked up here, and its many classes would widen the leaves.
            let low = if low <= 0x80 { 0 } else { low };
            let mut left = (high.min(BLOCKED_POINTS - 1) - low + 1) as usize;
            while left > 0 {
                let count = left.min(64 - block.len());
                block.resize(block.len() + count, class as u32);
                left -= count;
                if block.len() == 64 {
                    let number: usize = numbers.number(block.clone());
                    if number * 64 == self.leaves.len() {
                        self.leaves.extend_from_slice(&block);
                    }
                    // One interval can fill hundreds of equal blocks.
                    let repeats = if count == 64 { left / 64 } else { 0 };
                    self.blocks.resize(self.blocks.len() + 1 + repeats, number as u32);
                    left -= repeats * 64;
                    block.clear();
                }
            }
        }
    }
}
