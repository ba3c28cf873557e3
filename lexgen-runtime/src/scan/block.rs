//! Sixty-four bytes of text, divided into pieces by bit masks.
//!
//! A piece is a word, a number, or any other single byte that is not blank.

use super::run::Run;
use super::vector::{Task, Vector, with_widest};

/// A block's 64 bytes, and enough after them to read eight from the start of any piece.
pub(super) type BlockBytes = [u8; 72];

/// The pieces from the cursor's end to the end of a block. It is empty unless it was made for the
/// current mode and has been kept in step with the cursor.
#[derive(Clone, Copy)]
pub(super) struct Block<'s> {
    pub bytes: &'s BlockBytes,
    /// The offset of `bytes` in the text.
    pub base: usize,
    /// A bit for the first byte of each piece, and one for its last.
    starts: u64,
    ends: u64,
}

impl Block<'_> {
    pub const EMPTY: Self = Self { bytes: &[0; 72], base: 0, starts: 0, ends: 0 };

    #[inline(always)]
    pub fn clear(&mut self) {
        self.ends = 0;
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.ends == 0
    }

    /// Removes the first piece, and returns where it starts and ends in `bytes`.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, usize)> {
        let Self { starts, ends, .. } = *self;
        if ends == 0 {
            return None;
        }
        (self.starts, self.ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
        // A piece starts no later than it ends, so the `|` only spares a test for zero.
        Some(((starts | ends).trailing_zeros() as usize, ends.trailing_zeros() as usize + 1))
    }

    /// Catches up with state code, which read a lexeme from the piece just removed, up to `end`.
    #[inline(always)]
    pub fn pass_to(&mut self, end: usize) {
        let last = end.wrapping_sub(self.base).wrapping_sub(1);
        let after = if last < 64 { !1 << last } else { 0 };
        (self.starts, self.ends) = (self.starts & after, self.ends & after);
        // If the lexeme ended inside a piece, an end now comes before the next start.
        if self.ends & (self.starts ^ self.starts.wrapping_sub(1)) >> 1 != 0 {
            self.clear();
        }
    }
}

/// The sets that divide a text into pieces. One with no terms is empty.
pub struct Pieces<const B: usize, const W: usize, const D: usize> {
    pub blank: Run<B>,
    pub word: Run<W>,
    /// Part of `word`. A run of them that starts a word is a number.
    pub digit: Run<D>,
}

impl<'s> Block<'s> {
    /// The block of `bytes`, whose offset is `base`. The sets come from a closure so that they are
    /// constants even in the function that is compiled for wider vectors.
    #[inline(always)]
    pub fn new<const B: usize, const W: usize, const D: usize>(
        bytes: &'s BlockBytes,
        base: usize,
        pieces: impl Fn() -> &'static Pieces<B, W, D>,
    ) -> Self {
        let (starts, ends) = with_widest(Divide { bytes, pieces });
        Self { bytes, base, starts, ends }
    }
}

struct Divide<'s, F> {
    bytes: &'s BlockBytes,
    pieces: F,
}

impl<F, const B: usize, const W: usize, const D: usize> Task for Divide<'_, F>
where
    F: Fn() -> &'static Pieces<B, W, D>,
{
    /// The starts and the ends.
    type Output = (u64, u64);

    #[inline(always)]
    fn run<V: Vector>(self) -> (u64, u64) {
        let Pieces { blank, word, digit } = (self.pieces)();
        let blanks = blank.bits::<V>(self.bytes);
        let (words, digits) = (word.bits::<V>(self.bytes), digit.bits::<V>(self.bytes));
        let mut continues = words & (words << 1);
        // The carry runs along each number, and stops on the byte after it.
        continues &= !(digits.wrapping_add(digits & !continues) & !digits);
        // A word that reaches the last byte may go on, so it gets no end.
        let goes_on = (continues >> 1) | (words & 1 << 63);
        (!blanks & !continues, !blanks & !goes_on)
    }
}
