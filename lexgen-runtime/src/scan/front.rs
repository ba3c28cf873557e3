//! Reads the simplest lexemes, words and single bytes between blanks, without a branch that depends
//! on which it is.
//!
//! State code mispredicts about one branch for each lexeme of dense source code. Here 64 bytes are
//! divided at once, and each lexeme then costs two counts of trailing zeros and a few table
//! look-ups. `lexgen_automata::front` derives the sets and tables from the automaton.

use super::block::Pieces;
use super::cursor::{Cursor, code};
use super::dispatch::Dispatch;
use super::keyword::FindKeyword;
use super::vector::{USE_VECTORS, select};

/// The tables for one mode, in one piece so that one register reaches them all. `INDEX` and `KEYS`
/// are 0 unless the keywords are [`FrontKeywords::Hashed`].
pub struct FrontTables<const INDEX: usize, const KEYS: usize> {
    /// By first byte: the code of a piece that is a whole lexeme.
    pub codes: [u16; 256],
    /// By first byte, and by the byte after: a piece is a whole lexeme if these share no bit.
    pub risks: [u16; 256],
    pub followers: [u16; 256],
    /// By length: the bits of a piece's first eight bytes that make its key.
    pub masks: [u64; 64],
    /// By the top bits of a key's hash: a place in `keys` and `key_codes`.
    pub index: [u8; INDEX],
    pub keys: [u64; KEYS],
    pub key_codes: [u16; KEYS],
}

/// How a front tells keywords from other words.
pub enum FrontKeywords {
    None,
    /// Every piece is hashed, which costs less than mispredicting which ones need to be.
    Hashed {
        /// Set in every byte of a key.
        fold: u64,
        multiplier: u64,
    },
    /// There are too many for that. A piece is looked up if `lengths` has, for its first byte, the
    /// bit for its length modulo 16.
    Filtered {
        lengths: &'static [u16; 256],
        find: FindKeyword,
    },
}

type Scan = fn(&mut Cursor<'_>) -> u32;

/// How one mode reads its lexemes.
pub struct Front<const INDEX: usize, const KEYS: usize> {
    pub tables: &'static FrontTables<INDEX, KEYS>,
    pub keywords: FrontKeywords,
}

impl<const INDEX: usize, const KEYS: usize> Front<INDEX, KEYS> {
    /// Reads the next lexeme, sets the cursor's span, and returns the code. `refill` and `scan`
    /// are out-of-line calls of [`refill`] and of `states.scan`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan<const N: usize, const B: usize>(
        &self,
        cursor: &mut Cursor<'_>,
        states: &Dispatch<N, B>,
        [refill, scan]: [Scan; 2],
    ) -> u32 {
        if !USE_VECTORS {
            return scan(cursor);
        }
        let (start, end) = loop {
            if let Some(piece) = cursor.block.pop() {
                break piece;
            }
            if cursor.text().len().wrapping_sub(cursor.end) < SHORTEST_BLOCK {
                return scan(cursor);
            }
            match refill(cursor) {
                code::REFILLED => {}
                code => return code,
            }
        };
        let (bytes, base, tables) = (&cursor.block.bytes, cursor.block.base, self.tables);
        let first = bytes[start] as usize;
        if tables.risks[first] & tables.followers[bytes[end] as usize] != 0 {
            let code = states.enter(cursor, base + start, first as u8);
            // A lexeme that ends inside its first piece leaves the rest of it unaccounted for.
            cursor.block.pass_to(if cursor.end < base + end { base } else { cursor.end });
            return code;
        }
        (cursor.start, cursor.end) = (base + start, base + end);
        let (code, len) = (tables.codes[first] as u32, end.wrapping_sub(start));
        match self.keywords {
            FrontKeywords::Hashed { fold, multiplier } => {
                let Some(&word) = bytes[start..].first_chunk() else { return code };
                let key = (u64::from_le_bytes(word) | fold) & tables.masks[len % 64];
                let hash = key.wrapping_mul(multiplier) >> (64 - INDEX.trailing_zeros());
                let slot = tables.index[hash as usize] as usize;
                select(tables.keys[slot], key, tables.key_codes[slot] as u32, code)
            }
            FrontKeywords::Filtered { lengths, find } if lengths[first] >> (len % 16) & 1 != 0 => {
                find(cursor.text(), base + start, base + end).0
            }
            _ => code,
        }
    }
}

/// Less text than this is not worth dividing.
const SHORTEST_BLOCK: usize = 24;

/// Divides the block at the cursor's end. If it has no whole piece, reads the next lexeme with
/// `scan` instead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn refill<const B: usize, const W: usize, const D: usize>(
    cursor: &mut Cursor<'_>,
    pieces: impl Fn() -> &'static Pieces<B, W, D>,
    scan: Scan,
) -> u32 {
    if !USE_VECTORS {
        return scan(cursor);
    }
    let text = (cursor.text(), cursor.complete);
    cursor.block.fill(text, cursor.end, pieces);
    if cursor.block.is_empty() { scan(cursor) } else { code::REFILLED }
}
