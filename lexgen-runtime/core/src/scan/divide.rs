//! Cuts 64 bytes of text into pieces, by arithmetic on one bit for each byte.
//!
//! Every byte that is not blank starts a piece, unless it continues the one before:
//!
//! ```text
//! text                              ab 12cd>=-x
//! words & words << 1                01001110000   a word goes on
//! digits + their first bits         00000100000   the carry stops after a number: it does not
//! tails & heads << 1                00000000100   an operator goes on
//! continues                         01001010100
//! firsts = !blanks & !continues     10010101011
//! lasts = !blanks & !continues >> 1 01001010111
//! ```

use super::vector::Shuffle;
use crate::hint::rarely;

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct Set {
    /// For ASCII and for the rest, by a byte's low four bits: a bit for each value of its next three
    /// that makes a member. So `b'a'`, which is 0x61, is bit 6 of `rows[0][1]`.
    pub rows: [[u8; 16]; 2],
}

impl Set {
    const HIGH: Self = Self { rows: [[0; 16], [u8::MAX; 16]] };

    #[inline(always)]
    fn is_empty(&self) -> bool {
        u128::from_ne_bytes(self.rows[0]) | u128::from_ne_bytes(self.rows[1]) == 0
    }

    #[inline(always)]
    fn bits<V: Shuffle>(&self, bytes: &[u8; 64]) -> u64 {
        let ([low, high], mut bits, mut at) = (self.rows, 0, 0);
        while at < 64 && !self.is_empty() {
            let Some(lanes) = V::load(bytes, at) else { break };
            let ascii: V =
                if u128::from_ne_bytes(low) == 0 { V::splat(0) } else { lanes.among(low) };
            let members: V = match u128::from_ne_bytes(high) {
                0 => ascii,
                u128::MAX => ascii.or(lanes.within(0x80, 0xFF)),
                _ => ascii.or(lanes.flip_top_bit().among(high)),
            };
            bits |= members.bits() << at;
            at += V::LANES;
        }
        bits
    }
}

/// The sets that cut a text into pieces. An empty one costs nothing.
pub struct Division {
    /// These belong to no piece.
    pub blank: Set,
    /// A run of these is a piece.
    pub word: Set,
    /// Bytes past ASCII that words hold too: each first byte whose characters all belong, and all
    /// later bytes. The first byte of any other character is a piece alone, and a hard one.
    pub wide: Set,
    /// A word that starts with one of these holds none of `wide`, as a number with a suffix may not.
    pub narrow: Set,
    /// Within `word`, or apart from it. A run of these that starts a word is a piece of its own.
    pub digit: Set,
    /// A run of these is a piece too: they are blanks that a rule must see.
    pub gap: Set,
    /// A byte of `tail` joins a byte of `head` before it.
    pub head: Set,
    pub tail: Set,
}

impl Division {
    /// The masks of first and of last bytes.
    #[inline(always)]
    pub(super) fn divide<V: Shuffle>(&self, bytes: &[u8; 64]) -> (u64, u64) {
        let Self { blank, word, wide, narrow, digit, gap, head, tail } = self;
        let (words, digits, gaps) =
            (word.bits::<V>(bytes), digit.bits::<V>(bytes), gap.bits::<V>(bytes));
        // The bytes that come just after those runs which begin at `starts`.
        let after = |runs: u64, starts: u64| runs.wrapping_add(starts) & !runs;
        let joined = |words: u64| {
            let continues = words & (words << 1) | digits & (digits << 1);
            continues & !after(digits, digits & !continues)
        };
        let mut continues = joined(words);
        if !wide.is_empty() && Set::HIGH.bits::<V>(bytes) != 0 {
            rarely();
            continues = joined(words | wide.bits::<V>(bytes));
            continues &= !after(words, narrow.bits::<V>(bytes) & !continues);
        }
        continues |= gaps & (gaps << 1) | tail.bits::<V>(bytes) & (head.bits::<V>(bytes) << 1);
        let solid = !blank.bits::<V>(bytes);
        // A piece that reaches the last byte may go on, so it gets no end.
        (solid & !continues, solid & !(continues >> 1) & (u64::MAX >> 1))
    }
}

#[cfg(test)]
mod tests {
    use super::super::vector::{ShuffleTask, with_shuffle};
    use super::*;

    /// Counts the blocks that it has compared.
    struct Compare;

    impl ShuffleTask<u32> for Compare {
        fn run<V: Shuffle>(self, count: &mut u32, text: &[u8]) -> u32 {
            let bytes = text.first_chunk().unwrap();
            assert_eq!(DIVISION.divide::<V>(bytes), naive(bytes), "{}", bytes.escape_ascii());
            *count + 1
        }

        fn otherwise(self, count: &mut u32, _: &[u8]) -> u32 {
            *count
        }
    }

    const fn set(members: &[u8]) -> Set {
        let (mut rows, mut at) = ([[0; 16]; 2], 0);
        while at < members.len() {
            let byte = members[at] as usize;
            rows[byte / 128][byte & 15] |= 1 << (byte >> 4 & 7);
            at += 1;
        }
        Set { rows }
    }

    const DIVISION: Division = Division {
        blank: set(b" "),
        word: set(b"aZ09"),
        wide: set(b"\xE1"),
        narrow: set(b"Z"),
        digit: set(b"09"),
        gap: set(b"\t"),
        head: set(b"<="),
        tail: set(b"=>"),
    };

    /// The masks, a byte at a time.
    fn naive(bytes: &[u8; 64]) -> (u64, u64) {
        let is_word = |byte: u8| b"aZ09\xE1".contains(&byte);
        let (mut firsts, mut lasts, mut at) = (0, 0, 0);
        while at < 64 {
            let goes_on = |pair: &&[u8]| match bytes[at] {
                b'0' | b'9' => pair[1].is_ascii_digit(),
                b'\t' => pair[1] == b'\t',
                b'Z' => pair[1].is_ascii() && is_word(pair[1]),
                first if is_word(first) => is_word(pair[1]),
                _ => b"<=".contains(&pair[0]) && b"=>".contains(&pair[1]),
            };
            let last = at + bytes[at..].windows(2).take_while(goes_on).count();
            if bytes[at] != b' ' {
                firsts |= 1 << at;
                lasts |= u64::from(last < 63) << last;
            }
            at = last + 1;
        }
        (firsts, lasts)
    }

    #[test]
    fn vectors_find_the_pieces_that_a_loop_does() {
        let (mut seed, mut count) = (1u32, 0);
        for _ in 0..2000 {
            let bytes: [u8; 64] = core::array::from_fn(|_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                b"aZ09  \t\t<=>+\xE1\xA0\0q"[(seed >> 28) as usize]
            });
            count = with_shuffle(Compare, &mut count, &bytes);
        }
        assert!(
            count == 2000
                || !cfg!(any(target_arch = "aarch64", target_feature = "avx2"))
                || cfg!(lexgen_portable)
        );
    }
}
