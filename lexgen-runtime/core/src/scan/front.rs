//! Reads the simplest lexemes (words, numbers, operators and short strings) with no branch on which
//! it is.
//!
//! State code mispredicts about one branch for each lexeme of dense source code. Here 64 bytes are
//! divided at once, and a piece then costs a few table look-ups. Each is looked up one token early,
//! so that a parser's branch on the token does not wait for the hash.
//!
//! `lexgen_automata` derives the sets and the tables from the automaton.

use super::block::{Block, Piece};
use super::cursor::{Cursor, Next};
use super::divide::Division;
use super::keyword::{CASE_BITS, last_bytes};
use super::vector::select;
use crate::hint::rarely;

/// The risk that the mask of every byte lets by: an entry with it is always hard.
const ALWAYS_HARD: u32 = 1 << 16;

/// What every mask lets by: the code, and that one risk.
pub(super) const LEAST_MASK: u32 = ALWAYS_HARD | (ALWAYS_HARD - 1);

/// Set in a first byte's entry if some keyword or operator starts with that byte. Other pieces can
/// skip the hash.
pub(super) const STARTS_A_KEY: u32 = 1 << 27;

/// Keeps a table's entries from straddling cache lines.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// How some modes read their simplest lexemes.
///
/// An entry is a code in its low half and risks in its high half. A risk stands for some bytes that
/// could make the lexeme longer. A piece's entry is that of its exact text if the hash has it, or else
/// that of its first byte. It is then masked by the next byte's risks, and the piece is simple if none
/// is left:
///
/// ```text
///                      risks  code
/// entry of `12`         0010  Integer      a number can go on with `e`
/// mask of `;`           0001  all ones     0000 Integer: simple
/// mask of `e`           0011  all ones     0010 Integer: hard
/// ```
pub struct Front {
    pub number: u32,
    /// False if only `append_to` uses it.
    pub serves_iterator: bool,
    pub division: Division,
    /// In one piece, so that one register reaches them all. In order, little-endian:
    ///
    /// | Table | Holds | By |
    /// |---|---|---|
    /// | 256 `u32` | an entry | first byte |
    /// | 256 `u32` | a mask for entries | the byte after the piece |
    /// | 64 `u64` | the bits of the first eight bytes that make the key | length |
    /// | `u64` | a key | slot |
    /// | `u32` | its entry | slot |
    /// | `u64`, if `folds` | the case bits to set before comparing | slot |
    /// | `u16`, if `bucket_bits` is not 0 | a displacement | bucket |
    pub tables: &'static [u8],
    /// 0 if there is no hash.
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub multiplier: u64,
    /// Whether the case bit is set in every byte before hashing.
    pub folds: bool,
}

/// Where each of the first tables starts.
pub(super) const MASKS: usize = 1024;
pub(super) const KEY_BITS: usize = 2048;
pub(super) const KEYS: usize = 2560;

impl Front {
    /// This and the next two are where the tables after the keys start.
    #[inline(always)]
    pub(super) const fn entries(&self) -> usize {
        KEYS + (8 << self.slot_bits)
    }

    #[inline(always)]
    pub(super) const fn cases(&self) -> usize {
        self.entries() + (4 << self.slot_bits)
    }

    #[inline(always)]
    pub(super) const fn displacements(&self) -> usize {
        self.cases() + if self.folds { 8 << self.slot_bits } else { 0 }
    }

    /// Whether even the pieces that cannot be keys are hashed. A small hash costs less than mispredicting
    /// which pieces need it. A large one does not, nor does any in a grammar without names, where few do.
    #[inline(always)]
    pub(super) const fn hashes_all(&self) -> bool {
        self.bucket_bits == 0 && self.serves_iterator
    }

    #[inline(always)]
    fn read<const N: usize>(&self, table: usize, index: usize) -> [u8; N] {
        let bytes = self.tables.get(table.wrapping_add(index.wrapping_mul(N))..);
        bytes.and_then(<[u8]>::first_chunk).map_or([0; N], |bytes| *bytes)
    }

    /// The entry of the piece of `len` bytes that starts `word`, or `otherwise`.
    #[inline(always)]
    fn exact(&self, word: u64, len: usize, otherwise: u32) -> u32 {
        let mut key: u64 = word & u64::from_le_bytes(self.read(KEY_BITS, len));
        let fold: u64 = if self.folds { CASE_BITS } else { 0 };
        let hash: u64 = (key | fold).wrapping_mul(self.multiplier);
        let mut slot: usize = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
        if self.bucket_bits != 0 {
            let bucket: usize = slot >> self.slot_bits;
            let displacement: u16 = u16::from_le_bytes(self.read(self.displacements(), bucket));
            slot = (slot ^ usize::from(displacement)) % (1 << self.slot_bits);
        }
        if self.folds {
            key |= u64::from_le_bytes(self.read(self.cases(), slot));
        }
        let entry: u32 = u32::from_le_bytes(self.read(self.entries(), slot));
        select(u64::from_le_bytes(self.read(KEYS, slot)), key, entry, otherwise)
    }

    /// The entry of the piece of `len` bytes that starts `word`.
    #[inline(always)]
    fn entry(&self, word: u64, len: usize) -> u32 {
        let entry: u32 = u32::from_le_bytes(self.read(0, usize::from(word as u8)));
        let is_hashed: bool =
            self.slot_bits != 0 && (self.hashes_all() || entry & STARTS_A_KEY != 0);
        if is_hashed { self.exact(word, len, entry) } else { entry }
    }

    #[inline(always)]
    fn mask(&self, follower: u8) -> u32 {
        u32::from_le_bytes(self.read(MASKS, usize::from(follower)))
    }

    /// The masked entry of a piece.
    #[inline(always)]
    pub(super) fn look_up(&self, Piece { word, len, follower }: Piece) -> u32 {
        self.entry(word, len) & self.mask(follower)
    }

    /// The same for the block's next piece, however near it is to the end of the text. `is_final` says
    /// whether the input ends there too.
    #[inline(always)]
    pub(super) fn look_up_anywhere(&self, block: &Block, text: &[u8], is_final: bool) -> u32 {
        let (start, end) = (block.next_start(), block.next_end());
        let (word, mask): (u64, u32) = if let Some(piece) = block.peek(text) {
            (piece.word, self.mask(piece.follower))
        } else {
            rarely();
            let word: u64 = last_bytes(text, start)[0];
            match text.get(end) {
                Some(&follower) => (word, self.mask(follower)),
                // Nothing follows, so no other risk counts.
                None if is_final => (word, LEAST_MASK),
                None => return ALWAYS_HARD,
            }
        };
        self.entry(word, end.wrapping_sub(start) % 64) & mask
    }

    /// Records what the block's next piece is.
    #[inline(always)]
    pub(super) fn look_ahead(&self, cursor: &mut Cursor, text: &[u8]) {
        let next: Next = match cursor.block().peek(text) {
            Some(piece) => Next::new(self.look_up(piece), self.number),
            None => Next::not_looked_up(self.number),
        };
        cursor.set_next(next);
    }

    /// Reads the next lexeme and returns its code, if it is known to be simple.
    #[inline(always)]
    pub fn take(&self, cursor: &mut Cursor, text: &[u8]) -> Option<u32> {
        let code: u32 = cursor.next().simple(self.number)?;
        cursor.take_piece();
        self.look_ahead(cursor, text);
        Some(code)
    }
}
