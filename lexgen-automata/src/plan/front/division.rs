//! Chooses the sets of bytes that cut a text into pieces.

use super::pieces::Pieces;
use crate::construct::dfa::StateId;
use crate::plan::runs::Run;

/// How many sets of looping bytes are tried as words, digits and gaps.
const LOOPS_TRIED: usize = 8;

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    /// A bit for each ASCII byte.
    pub ascii: u128,
    /// A bit for each of the others.
    pub high: u128,
}

impl ByteSet {
    /// The bytes that go on a UTF-8 character.
    const CONTINUATIONS: Self = Self { ascii: 0, high: u64::MAX as u128 };

    pub(super) fn of(byte: u8) -> Self {
        let bit: u128 = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    /// The largest set within `members` that holds all bytes past ASCII or none.
    pub(super) fn within(members: &[bool; 256]) -> Self {
        let ascii = (0..128).filter(|&byte| members[byte]).fold(0, |bits, byte| bits | 1 << byte);
        Self { ascii, high: if members[128..].contains(&false) { 0 } else { u128::MAX } }
    }

    /// Whether `byte` belongs.
    pub fn has(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    /// Whether no byte does.
    pub fn is_empty(self) -> bool {
        self.ascii == 0 && self.high == 0
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    fn is_apart_from(self, other: Self) -> bool {
        self.without(other) == self
    }

    pub(super) fn ascii_members(self) -> impl Iterator<Item = u8> {
        (0..128).filter(move |&byte| self.has(byte))
    }

    /// The runtime's `Set::rows`.
    pub fn rows(self) -> [[u8; 16]; 2] {
        let mut rows = [[0; 16]; 2];
        for byte in (0..=u8::MAX).filter(|&byte| self.has(byte)) {
            rows[usize::from(byte / 128)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7);
        }
        rows
    }
}

/// The runtime's `Division`, which says what each set does. No piece but a single byte holds a NUL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Division {
    pub blank: ByteSet,
    pub word: ByteSet,
    pub wide: ByteSet,
    pub narrow: ByteSet,
    pub digit: ByteSet,
    pub gap: ByteSet,
    pub head: ByteSet,
    pub tail: ByteSet,
}

impl Division {
    /// The sets of runs for a mode, if it has words that start with letters. Without those the
    /// input is likely to be data, whose branches predict well.
    pub(super) fn of_runs(pieces: &mut Pieces, starts: &[StateId], blank: &Run) -> Option<Self> {
        let blank = ByteSet::within(&blank.members);
        let mut loops: Vec<ByteSet> = Vec::new();
        let near: Vec<(StateId, ByteSet)> = pieces.loops_near(starts);
        for &(_, set) in &near {
            if set.is_apart_from(blank) && !loops.contains(&set) && loops.len() < LOOPS_TRIED {
                loops.push(set);
            }
        }
        // How many letters, and how many bytes in all, start a run that is simple.
        let mut worth = |division: &Self| {
            let runs = division.word.with(division.digit).with(division.gap).ascii_members();
            let simple: Vec<u8> =
                runs.filter(|&byte| pieces.of_run(starts, byte, division).0.is_some()).collect();
            (simple.iter().filter(|byte| byte.is_ascii_alphabetic()).count(), simple.len())
        };
        // A run that takes in spaces is free text, which is too long to gain from a block.
        let words = loops.iter().filter(|set| !set.has(b' ')).map(|&word| Self {
            blank,
            word,
            ..Self::default()
        });
        let plain = words.max_by_key(&mut worth).filter(|best| worth(best).0 > 0)?;
        // The last of equals is kept, so another set is used only if it adds something.
        let digits = loops.iter().filter(|set| {
            set.high == 0
                && !set.has(b' ')
                && (set.without(plain.word).is_empty() || set.is_apart_from(plain.word))
        });
        let best =
            digits.map(|&digit| Self { digit, ..plain }).chain([plain]).max_by_key(&mut worth)?;
        let gaps = loops
            .iter()
            .filter(|set| set.has(b' ') && set.is_apart_from(best.word.with(best.digit)));
        let best = gaps.map(|&gap| Self { gap, ..best }).chain([best]).max_by_key(worth)?;
        let leads = near.iter().filter(|it| it.1 == best.word).map(|it| pieces.looping_leads(it.0));
        let leads: ByteSet = leads.max_by_key(|leads| leads.high.count_ones())?;
        Some(best.widened(pieces, starts, leads))
    }

    /// Lets words hold the longer characters that start with `leads`, but for those words that this
    /// would make hard.
    fn widened(self, pieces: &mut Pieces, starts: &[StateId], leads: ByteSet) -> Self {
        if leads.is_empty() || self.word.with(self.blank).with(self.gap).high != 0 {
            return self;
        }
        let mut wider = Self { wide: leads.with(ByteSet::CONTINUATIONS), ..self };
        for first in self.word.without(self.digit).ascii_members() {
            if pieces.of_run(starts, first, &wider).0.is_none() {
                wider.narrow = wider.narrow.with(ByteSet::of(first));
            }
        }
        wider
    }

    /// The bytes that go on a run which starts with `first`, if that starts one.
    pub fn run_of(&self, first: u8) -> Option<ByteSet> {
        let word: ByteSet =
            if self.narrow.has(first) { self.word } else { self.word.with(self.wide) };
        [self.digit, word, self.gap].into_iter().find(|set| set.has(first))
    }

    /// The bytes that cannot follow the piece `text`, because they would be part of it.
    pub(super) fn would_extend(&self, text: &[u8]) -> ByteSet {
        let glued = self.head.has(text[text.len() - 1]).then_some(self.tail);
        self.run_of(text[0]).or(glued).unwrap_or_default()
    }
}
