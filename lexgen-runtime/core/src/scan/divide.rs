//! Cuts 64 bytes of text into pieces, by arithmetic on one bit for each byte.
//!
//! Every byte that is not blank starts a piece, unless it continues the one before:
//!
//! ```text
//! text                              ab 12cd>=$x 1.5
//! words & words << 1                010011100000000   a word goes on
//! digits + their first bits         000001000000000   the carry stops after a number: it does not
//! tails & heads << 1                000000001000000   an operator goes on
//! letters & sigils << 1             000000000010000   a word joins the mark in front of it
//! points, and points << 1           000000000000011   a fraction joins its number
//! continues                         010010101010011
//! starts = !blanks & !continues     100101010100100
//! ends = !blanks << 1 & !continues  0010010101010001
//! ```
//!
//! No cut depends on where the lexer is: each piece is a lexeme if one starts there and the front's
//! tables agree. So after a lexeme that state code has read, the rest of the block is still of use.

use core::mem::MaybeUninit;

use super::block::{Block, Masks};
use super::set::{Letters, Set, Test, equal, gather};
use super::vector::Shuffle;
use crate::hint::rarely;

/// The end of a text is copied this many bytes at a time, so a shorter text has no blocks.
const SHORTEST_DIVIDED: usize = 16;

/// A string that opens in the second half of a block, and is not closed there, gets a new block.
const SECOND_HALF: u64 = 1 << 32;

/// A piece that runs from one byte to another, as a string or a line comment does.
#[derive(Clone, Copy)]
pub struct Quote {
    pub opener: u8,
    pub closer: u8,
    /// False if the piece ends before its closer, as a comment does before a line's end.
    pub takes_closer: bool,
}

/// Finds the openers.
impl Test for &[Quote] {
    #[inline(always)]
    fn mask<V: Shuffle>(self, lanes: V) -> V {
        let mut found: V = V::splat(0);
        for quote in self {
            found = found.or(lanes.equals(quote.opener));
        }
        found
    }
}

/// The sets that cut a text into pieces. An empty one costs nothing.
pub struct Division {
    /// These belong to no piece.
    pub blank: Set,
    /// A run of these is a piece.
    pub word: Set,
    /// Bytes past ASCII that words hold too: each first byte whose characters all belong, and all
    /// later bytes.
    pub wide: Set,
    /// The other characters that words hold. The first byte of any that they do not is a hard piece.
    pub letters: Option<Letters>,
    /// Joins a word to a letter after it, as in `a:b`, unless the word has a sigil that is no link. A letter
    /// is a byte of `word` that is no digit.
    pub link: Set,
    /// Joins a letter after it: `$name`.
    pub sigil: Set,
    /// If not empty, the bytes of `word` that a sigil joins in place of the letters...
    pub after_sigil: Set,
    /// ...and the only ones that its word goes on with.
    pub marked: Set,
    /// Within `word`, or apart from it. A run of these that starts a word is a number, which is a piece
    /// of its own.
    pub digit: Set,
    /// Each digit of a number that starts with one of these is a piece alone.
    pub zero: Set,
    /// Joins a number to one run of digits after it: `1.5`.
    pub point: Set,
    /// Joins a number after it: `-1`.
    pub sign: Set,
    /// A run of either is a piece too: they are blanks or line ends that a rule must see.
    pub gaps: [Set; 2],
    /// A byte of `tail` joins a byte of `head` before it.
    pub head: Set,
    pub tail: Set,
    pub quotes: &'static [Quote],
    /// If one of these comes before a quote's closer, its opener is a piece alone and ends the block.
    pub stop: Set,
}

/// The bits just after those runs of ones in `runs` which begin at `starts`.
#[inline(always)]
fn after(runs: u64, starts: u64) -> u64 {
    runs.wrapping_add(starts) & !runs
}

/// The bits of those runs.
#[inline(always)]
fn along(runs: u64, starts: u64) -> u64 {
    !runs.wrapping_add(starts) & runs
}

/// The bits of `runs` that are not the first of theirs.
#[inline(always)]
fn later(runs: u64) -> u64 {
    runs & runs << 1
}

impl Division {
    /// The block at `base`.
    #[inline(always)]
    pub(super) fn block_at<V: Shuffle>(&self, text: &[u8], base: usize) -> Block {
        match bytes_at::<V, 64>(text, base, &mut Padding::uninit()) {
            Some((bytes, len)) => self.block::<V>(base, bytes, len),
            None => Block::empty_at(base),
        }
    }

    /// The block of `bytes`, which are at `base`, and of which `len` are text.
    #[inline(always)]
    pub(super) fn block<V: Shuffle>(&self, base: usize, bytes: &[u8; 64], len: usize) -> Block {
        // The last byte only shows whether the piece before it goes on. After a point or a link, that
        // takes two.
        let most: usize = if self.point.is_empty() && self.link.is_empty() { 63 } else { 62 };
        let limit: u64 = 1 << len.min(most);
        let continues: u64 = self.within_words::<V>(bytes)
            | later(self.gaps[0].bits::<V>(bytes))
            | later(self.gaps[1].bits::<V>(bytes))
            | self.tail.bits::<V>(bytes) & self.head.bits::<V>(bytes) << 1;
        let mut masks: Masks = Masks { solid: !self.blank.bits::<V>(bytes), continues, limit };
        self.join_quotes::<V>(bytes, &mut masks);
        Block::new(base, masks)
    }

    /// The bytes that continue a word or a number.
    #[inline(always)]
    fn within_words<V: Shuffle>(&self, bytes: &[u8; 64]) -> u64 {
        let (mut words, digits) = (self.word.bits::<V>(bytes), self.digit.bits::<V>(bytes));
        let letters: u64 = words & !digits;
        if !self.wide.is_empty() && Set::PAST_ASCII.bits::<V>(bytes) != 0 {
            rarely();
            words |= self.wide.bits::<V>(bytes);
            if let Some(letters) = &self.letters {
                words |= letters.leads::<V>(bytes, words);
            }
        }
        let mut continues: u64 = later(words) | later(digits);

        let (links, sigils) = (self.link.bits::<V>(bytes), self.sigil.bits::<V>(bytes));
        let initials: u64 =
            if self.after_sigil.is_empty() { letters } else { self.after_sigil.bits::<V>(bytes) };
        continues |= initials & sigils << 1;
        if !self.marked.is_empty() {
            continues &= !after(self.marked.bits::<V>(bytes), initials & sigils << 1);
        }

        let starts: u64 = digits & !continues;
        continues &= !after(digits, starts);

        let unlinked: u64 = along(digits, starts) | along(words, initials & (sigils & !links) << 1);
        let links: u64 = links & (words & !unlinked) << 1 & letters >> 1;
        continues |= links | links << 1;

        let points: u64 = self.point.bits::<V>(bytes) & after(digits, starts) & digits >> 1;
        // A number has one fraction: in `1.2.3`, the second point ends the first one's.
        let points: u64 = points & !after(digits, points << 1);
        let zeros: u64 = self.zero.bits::<V>(bytes) & starts & !(points << 1);
        continues &= !along(digits, zeros);
        continues | points | starts & (points | self.sign.bits::<V>(bytes)) << 1
    }

    /// Makes one piece of each quote, from the first to the last.
    #[inline(always)]
    fn join_quotes<V: Shuffle>(&self, bytes: &[u8; 64], masks: &mut Masks) {
        if self.quotes.is_empty() {
            return;
        }
        let mut openers: u64 = gather::<V>(bytes, self.quotes) & (masks.limit - 1);
        if openers == 0 {
            return;
        }
        let stops: u64 = self.stop.bits::<V>(bytes);
        while openers != 0 {
            let quote: Quote = self.quote(bytes[openers.trailing_zeros() as usize]);
            let (opener, closers) = (lowest(openers), equal::<V>(bytes, quote.closer));
            let end: u64 = lowest((closers | stops) & above(opener));
            if end & closers == 0 {
                let is_worth_a_block: bool = end == 0 && opener >= SECOND_HALF;
                masks.limit = if is_worth_a_block { opener } else { opener << 1 };
                return;
            }
            let last: u64 = if quote.takes_closer { end } else { end >> 1 };
            let inside: u64 = above(opener) & !above(last);
            masks.solid |= inside;
            masks.continues = (masks.continues | inside) & !(last << 1);
            openers &= above(last);
        }
    }

    #[inline(always)]
    fn quote(&self, opener: u8) -> Quote {
        // With the first as the default, a division that has one quote compares nothing.
        let mut found: Quote = Quote { opener, closer: opener, takes_closer: true };
        for (index, &quote) in self.quotes.iter().enumerate() {
            if index == 0 || quote.opener == opener {
                found = quote;
            }
        }
        found
    }
}

#[inline(always)]
fn lowest(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

/// The bits above a single one.
#[inline(always)]
fn above(bit: u64) -> u64 {
    bit.wrapping_neg() << 1
}

/// Room for a copy of the end of a text: 16 bytes that are not used, and then up to 80.
pub(super) type Padding = MaybeUninit<[u8; 96]>;

/// The `N` bytes at `base`, from 64 to 80, and how many of them are text. The others are NULs, and so may
/// be those after the first 64. `None` at the end of the text, or if it is too short to divide.
#[inline(always)]
pub(super) fn bytes_at<'a, V: Shuffle, const N: usize>(
    text: &'a [u8],
    base: usize,
    padding: &'a mut Padding,
) -> Option<(&'a [u8; N], usize)> {
    let rest: &[u8] = text.get(base..)?;
    if let Some(bytes) = rest.first_chunk() {
        return Some((bytes, N));
    }
    rarely();
    if rest.is_empty() || text.len() < SHORTEST_DIVIDED {
        return None;
    }
    let padded: &mut [u8; 96] = padding.write([0; 96]);
    if let Some(bytes) = V::padded(rest) {
        *padded.first_chunk_mut()? = bytes;
        return Some((padded.first_chunk()?, rest.len()));
    }
    // Copies of one size need no call, and no branch on the length. Those that would pass the end of the
    // text are moved back, by up to 16 bytes before `base`.
    for chunk in 1..=N.div_ceil(16) {
        let chunk_end: usize = rest.len().min(16 * chunk);
        *padded[chunk_end..].first_chunk_mut::<16>()? =
            *text.get(..base + chunk_end)?.last_chunk()?;
    }
    Some((padded[16..].first_chunk()?, rest.len()))
}
