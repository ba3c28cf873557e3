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
pub(super) struct Block {
    /// A copy, so that the end of the text can be padded.
    pub bytes: BlockBytes,
    /// The offset of `bytes` in the text.
    pub base: usize,
    /// A bit for the first byte of each piece, and one for its last.
    starts: u64,
    ends: u64,
}

impl Block {
    pub const EMPTY: Self = Self { bytes: [0; 72], base: 0, starts: 0, ends: 0 };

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

impl Block {
    /// Takes the pieces of `text` from `base`. `complete` says whether the input ends with it.
    ///
    /// The sets come from a closure so that they are constants even in the function that is
    /// compiled for wider vectors.
    #[inline(always)]
    pub fn fill<const B: usize, const W: usize, const D: usize>(
        &mut self,
        (text, complete): (&[u8], bool),
        base: usize,
        pieces: impl Fn() -> &'static Pieces<B, W, D>,
    ) {
        let rest = text.get(base..).unwrap_or(&[]);
        let (bytes, present) = if let Some(bytes) = rest.first_chunk() {
            self.bytes = *bytes;
            (bytes, u64::MAX)
        } else if complete && !rest.is_empty() {
            // Whatever is left in the padding can only send the last piece to the state code.
            self.bytes[..rest.len()].copy_from_slice(rest);
            (&self.bytes, u64::MAX >> 64usize.saturating_sub(rest.len()))
        } else {
            return self.clear();
        };
        (self.starts, self.ends) = with_widest(Divide { bytes, present, pieces });
        self.base = base;
    }
}

struct Divide<'s, F> {
    bytes: &'s BlockBytes,
    /// A bit for each byte that belongs to the text.
    present: u64,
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
        let blanks = blank.bits::<V>(self.bytes) | !self.present;
        let (words, digits) =
            (word.bits::<V>(self.bytes) & self.present, digit.bits::<V>(self.bytes));
        let mut continues = words & (words << 1);
        // The carry runs along each number, and stops on the byte after it.
        continues &= !(digits.wrapping_add(digits & !continues) & !digits);
        // A word that reaches the last byte may go on, so it gets no end.
        let goes_on = (continues >> 1) | (words & 1 << 63);
        (!blanks & !continues, !blanks & !goes_on)
    }
}

#[cfg(test)]
mod tests {
    use super::super::run::tests::run;
    use super::super::vector::{Native, Portable};
    use super::*;

    /// The starts and the ends, a byte at a time.
    fn naive(bytes: &[u8], len: usize) -> (u64, u64) {
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric();
        let (mut starts, mut ends, mut at) = (0, 0, 0);
        while at < len {
            let run =
                |member: fn(&u8) -> bool| bytes[at..len].iter().take_while(|b| member(b)).count();
            let piece = if bytes[at].is_ascii_digit() {
                run(u8::is_ascii_digit)
            } else {
                run(is_word).max(1)
            };
            if bytes[at] != b' ' {
                starts |= 1 << at;
                ends |= u64::from(at + piece < 64 || !is_word(&bytes[at])) << (at + piece - 1);
            }
            at += piece;
        }
        (starts, ends)
    }

    #[test]
    fn every_kind_of_vector_finds_the_same_pieces() {
        let pieces: &Pieces<1, 2, 1> = std::boxed::Box::leak(std::boxed::Box::new(Pieces {
            blank: run([(0, b' ', b' ')], false),
            word: run([(0x20, b'a', b'z'), (0, b'0', b'9')], false),
            digit: run([(0, b'0', b'9')], false),
        }));
        let mut seed = 1u32;
        for len in (1..=64).cycle().take(2000) {
            let bytes: BlockBytes = core::array::from_fn(|_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                b"aZ09 +\xE1/"[(seed >> 29) as usize]
            });
            let divide =
                || Divide { bytes: &bytes, present: u64::MAX >> (64 - len), pieces: || pieces };
            let found =
                [divide().run::<Portable>(), divide().run::<Native>(), with_widest(divide())];
            assert_eq!(found, [naive(&bytes, len); 3], "{}", bytes[..len].escape_ascii());
        }
    }
}
