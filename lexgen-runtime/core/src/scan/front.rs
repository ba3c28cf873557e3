//! Reads the simplest lexemes (words, numbers and operators) with no branch on which it is.
//!
//! State code mispredicts about one branch for each lexeme of dense source code. Here 64 bytes are
//! divided at once, and a piece then costs a few table look-ups. Each is looked up one token early,
//! so that a parser's branch on the token does not wait for the hash.
//!
//! `lexgen_automata` derives the sets and the tables from the automaton.

use super::code;
use super::cursor::{Cursor, Next};
use super::dispatch::{Dispatch, Enter, Scan};
use super::divide::Division;
use super::vector::{Shuffle, ShuffleTask, select, with_shuffle};
use crate::hint::rarely;

/// A block's 64 bytes, and enough after them to read eight from the start of any piece.
const REACH: usize = 72;

/// In the entry of a first byte: the hash has some piece that starts with it. No mask lets it by.
const HAS_EXACT: u32 = 1 << 27;

/// Keeps a table's entries from straddling cache lines.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// How some modes read their simplest lexemes.
///
/// An entry is a code in its low half and risks in its high half. A piece's entry is that of its
/// exact text if the hash has it, or else that of its first byte. It is then masked by what the next
/// byte allows, and the piece is simple if no risk is left:
///
/// ```text
///                      risks  code
/// entry of `12`         0010  Integer      a number can go on with `.`
/// mask of `;`           0001  all ones     0000 Integer: simple
/// mask of `.`           0011  all ones     0010 Integer: hard
/// ```
pub struct Front {
    pub number: u32,
    /// In one piece, so that one register reaches them all. In order, little-endian:
    ///
    /// | Table | Holds | By |
    /// |---|---|---|
    /// | 256 `u32` | an entry | first byte |
    /// | 256 `u32` | a mask for entries | the byte after the piece |
    /// | 64 `u64` | the bits of the first eight bytes that make the key | length, less one |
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

impl Front {
    #[inline(always)]
    fn read<const N: usize>(&self, table: usize, index: usize) -> [u8; N] {
        let bytes = self.tables.get(table.wrapping_add(index.wrapping_mul(N))..);
        bytes.and_then(<[u8]>::first_chunk).map_or([0; N], |bytes| *bytes)
    }

    /// The entry of the piece of `len + 1` bytes that starts `word`, or `otherwise`.
    #[inline(always)]
    fn exact(&self, word: u64, len: usize, otherwise: u32) -> u32 {
        const KEYS: usize = 2560;
        let slots = 1 << self.slot_bits;
        let (entries, cases) = (KEYS + 8 * slots, KEYS + 12 * slots);
        let mut key = word & u64::from_le_bytes(self.read(2048, len % 64));
        let fold = if self.folds { super::keyword::CASE_BITS } else { 0 };
        let hash = (key | fold).wrapping_mul(self.multiplier);
        let mut slot = (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize;
        if self.bucket_bits != 0 {
            let displacements = if self.folds { cases + 8 * slots } else { cases };
            let displacement = u16::from_le_bytes(self.read(displacements, slot >> self.slot_bits));
            slot = (slot ^ usize::from(displacement)) % slots;
        }
        if self.folds {
            key |= u64::from_le_bytes(self.read(cases, slot));
        }
        let entry = u32::from_le_bytes(self.read(entries, slot));
        select(u64::from_le_bytes(self.read(KEYS, slot)), key, entry, otherwise)
    }

    /// Looks up the block's first piece.
    #[inline(always)]
    fn look_up(&self, cursor: &mut Cursor, text: &[u8]) {
        if !cursor.has_piece() {
            return cursor.set_next(Next::EMPTY);
        }
        // With different outcomes these stay two branches, which costs less than combining them.
        let Some(rest) = text.get(cursor.end()..) else {
            rarely();
            return cursor.drop_block();
        };
        let Some(bytes) = rest.first_chunk::<REACH>() else {
            rarely();
            return cursor.do_without_block();
        };
        let (first, last) = cursor.piece();
        let mut entry = u32::from_le_bytes(self.read(0, usize::from(bytes[first])));
        // A small hash costs less than mispredicting which pieces need it. A large one does not.
        let is_hashed = self.slot_bits != 0 && (self.bucket_bits == 0 || entry & HAS_EXACT != 0);
        if let (Some(&word), true) = (bytes[first..].first_chunk(), is_hashed) {
            entry = self.exact(u64::from_le_bytes(word), last.wrapping_sub(first), entry);
        }
        entry &= u32::from_le_bytes(self.read(1024, usize::from(bytes[last + 1])));
        cursor.set_next(Next::new(entry, self.number));
    }

    /// Reads the next lexeme and returns its code, if it is known to be simple.
    #[inline(always)]
    pub fn take(&self, cursor: &mut Cursor, text: &[u8]) -> Option<u32> {
        let code = cursor.next().simple(self.number)?;
        cursor.take_piece();
        self.look_up(cursor, text);
        Some(code)
    }

    /// Reads the next lexeme, sets the cursor's span, and returns the code. Each way of doing so with a
    /// block is a function of its own, so that none saves registers for another.
    #[inline(always)]
    pub fn scan<'w, E: Enter, const N: usize, const B: usize>(
        &self,
        (cursor, text, when): Scan<'_, E::When<'w>>,
        ways: impl Ways<E::When<'w>>,
        dispatch: &Dispatch<E, N, B>,
    ) -> u32 {
        let has_reach = |cursor: &Cursor| text.len().wrapping_sub(cursor.end()) >= REACH;
        if cursor.next() == Next::DIRECT {
            cursor.set_next(if has_reach(cursor) { Next::EMPTY } else { Next::DIRECT });
        } else if !cursor.next().is_stale() {
            let simple = if self.number == 0 { None } else { self.take(cursor, text) };
            return simple.unwrap_or_else(|| ways.hard(cursor, text, when));
        } else if has_reach(cursor) {
            if cursor.needs_attention() {
                return code::ATTEND;
            }
            return with_shuffle(Refill(ways, when), cursor, text);
        } else {
            cursor.do_without_block();
        }
        if cursor.needs_attention() {
            rarely();
            return code::ATTEND;
        }
        dispatch.scan::<true>((cursor, text, when))
    }

    /// Reads the lexeme that starts with the block's first piece, by state code.
    #[inline(always)]
    pub fn hard<E: Enter, const N: usize, const B: usize>(
        &self,
        (cursor, text, when): Scan<'_, E::When<'_>>,
        dispatch: &Dispatch<E, N, B>,
    ) -> u32 {
        let start = cursor.end().wrapping_add(cursor.piece().0);
        let Some(&first) = text.get(start) else { return code::END };
        let (code, end) = dispatch.enter((cursor, text, when), start, first);
        cursor.move_end(end);
        self.look_up(cursor, text);
        code
    }
}

/// The generated constants and functions of one mode. As items of a type, they are known even in
/// the function that is compiled for wider vectors.
pub trait Ways<W>: Copy {
    const FRONT: &'static Front;
    const DIVISION: &'static Division;

    /// Calls [`Front::hard`].
    fn hard(self, cursor: &mut Cursor, text: &[u8], when: W) -> u32;
    /// Calls [`Front::scan`].
    fn scan(self, cursor: &mut Cursor, text: &[u8], when: W) -> u32;
}

/// Reads the next lexeme after a stale one, dividing a new block if the old one is of no use.
#[derive(Clone, Copy)]
struct Refill<M, W>(M, W);

impl<M: Ways<W>, W: Copy> ShuffleTask<Cursor> for Refill<M, W> {
    #[inline(always)]
    fn run<V: Shuffle>(self, cursor: &mut Cursor, text: &[u8]) -> u32 {
        let (Self(ways, when), front) = (self, M::FRONT);
        if !(cursor.has_piece() && cursor.next().is_from(front.number)) {
            let bytes = text.get(cursor.end()..).and_then(<[u8]>::first_chunk);
            cursor.set_block(bytes.map_or((0, 0), |bytes| M::DIVISION.divide::<V>(bytes)));
        }
        front.look_up(cursor, text);
        match front.take(cursor, text) {
            Some(code) => code,
            None if cursor.next().is_stale() => self.otherwise(cursor, text),
            None => ways.hard(cursor, text, when),
        }
    }

    #[inline(always)]
    fn otherwise(self, cursor: &mut Cursor, text: &[u8]) -> u32 {
        // In this state `scan` does not come back here.
        cursor.do_without_block();
        self.0.scan(cursor, text, self.1)
    }
}
