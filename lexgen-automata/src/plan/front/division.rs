//! The sets of bytes that cut a text into pieces, and the shapes that those pieces can have.

use super::ByteSet;

/// The runtime's `Quote`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Quote {
    pub opener: u8,
    pub closer: u8,
    pub takes_closer: bool,
}

/// The runtime's `Division`, which says what each set does.
///
/// No piece but a single byte holds a NUL. A byte has one role at most, except that a digit may be in
/// `word`, a mark may be any of link, point, sigil and sign at once, and a byte of an operator may also
/// be a link, a point or a closer. A sigil is no link if `marked` is set, and no point or sign if
/// `after_sigil` has a digit. `after_sigil` is within `marked`, which is within `word`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Division {
    pub blank: ByteSet,
    pub word: ByteSet,
    pub wide: ByteSet,
    /// The classes of all the characters past ASCII that words hold, if `wide` is only some of them.
    pub letters: Vec<usize>,
    pub link: ByteSet,
    pub sigil: ByteSet,
    pub after_sigil: ByteSet,
    pub marked: ByteSet,
    pub digit: ByteSet,
    pub zero: ByteSet,
    pub point: ByteSet,
    pub sign: ByteSet,
    pub gaps: [ByteSet; 2],
    pub head: ByteSet,
    pub tail: ByteSet,
    pub quotes: Vec<Quote>,
    pub stop: ByteSet,
}

/// How far into a piece some bytes are. These are the states of a small automaton that accepts every
/// piece which the runtime can cut, other than an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Word,
    /// A word after a sigil that is no link. It takes no links.
    MarkedWord,
    AfterLink,
    /// After a sigil or a sign.
    AfterMark,
    AfterZero,
    Integer,
    AfterPoint,
    Fraction,
    Gap,
    AfterOpener,
    InQuote,
    /// Nothing more can join the piece.
    Complete,
}

impl Division {
    /// Whether the characters of `letters` can come next in this phase.
    pub(super) fn takes_letters(&self, phase: Phase) -> bool {
        phase == Phase::Word || phase == Phase::MarkedWord && self.marked.is_empty()
    }

    /// The bytes of runs, and blanks.
    pub(super) fn in_runs(&self) -> ByteSet {
        self.blank.with(self.word).with(self.digit).with(self.gaps[0]).with(self.gaps[1])
    }

    /// The ASCII bytes that are in no run and start no quote.
    pub(super) fn punctuation(&self) -> ByteSet {
        let mut taken: ByteSet = self.in_runs().with(ByteSet::of(0));
        for quote in &self.quotes {
            taken = taken.with(ByteSet::of(quote.opener));
        }
        ByteSet::ALL.ascii_only().without(taken)
    }

    fn quote(&self, opener: u8) -> Option<Quote> {
        self.quotes.iter().copied().find(|quote| quote.opener == opener)
    }

    /// The phase after a piece's first byte.
    pub(super) fn first_phase(&self, first: u8) -> Phase {
        match first {
            _ if self.zero.has(first) => Phase::AfterZero,
            _ if self.digit.has(first) => Phase::Integer,
            _ if self.word.has(first) || self.wide.has(first) => Phase::Word,
            0xC2..=0xEF if !self.letters.is_empty() => Phase::Word,
            _ if self.gaps[0].has(first) || self.gaps[1].has(first) => Phase::Gap,
            _ if self.sigil.has(first) || self.sign.has(first) => Phase::AfterMark,
            _ if self.quote(first).is_some() => Phase::AfterOpener,
            _ => Phase::Complete,
        }
    }

    /// The bytes that can come next in a piece that starts with `first`, and the phase after each.
    pub(super) fn steps(&self, first: u8, phase: Phase) -> Vec<(ByteSet, Phase)> {
        let letters: ByteSet = self.word.without(self.digit);
        let if_first_is =
            |marks: ByteSet, next: ByteSet| if marks.has(first) { next } else { ByteSet::EMPTY };
        match (phase, self.quote(first)) {
            (Phase::Word, _) => {
                vec![(self.word.with(self.wide), phase), (self.link, Phase::AfterLink)]
            }
            (Phase::MarkedWord, _) if !self.marked.is_empty() => vec![(self.marked, phase)],
            (Phase::MarkedWord, _) => vec![(self.word.with(self.wide), phase)],
            (Phase::AfterLink, _) => vec![(letters, Phase::Word)],
            (Phase::AfterMark, _) => vec![
                (
                    if_first_is(
                        self.sigil,
                        if self.marked.is_empty() { letters } else { self.after_sigil },
                    ),
                    if self.link.has(first) { Phase::Word } else { Phase::MarkedWord },
                ),
                (if_first_is(self.sign, self.digit.without(self.zero)), Phase::Integer),
                (if_first_is(self.sign, self.zero), Phase::AfterZero),
            ],
            (Phase::AfterZero, _) => vec![(self.point, Phase::AfterPoint)],
            (Phase::Integer, _) => vec![(self.digit, phase), (self.point, Phase::AfterPoint)],
            (Phase::AfterPoint | Phase::Fraction, _) => vec![(self.digit, Phase::Fraction)],
            (Phase::Gap, _) => vec![(self.gaps[usize::from(self.gaps[1].has(first))], phase)],
            (Phase::AfterOpener | Phase::InQuote, Some(quote)) => {
                let closer: ByteSet = ByteSet::of(quote.closer);
                vec![
                    (ByteSet::ALL.without(self.stop).without(closer), Phase::InQuote),
                    (if quote.takes_closer { closer } else { ByteSet::EMPTY }, Phase::Complete),
                ]
            }
            _ => Vec::new(),
        }
    }

    /// Whether a piece that starts with `first` can end in this phase.
    pub(super) fn can_end(&self, first: u8, phase: Phase) -> bool {
        match phase {
            Phase::AfterLink | Phase::AfterPoint => false,
            Phase::InQuote => self.quote(first).is_some_and(|quote| !quote.takes_closer),
            _ => true,
        }
    }

    /// The bytes that never follow such a piece, because they are sure to be part of it.
    pub(super) fn always_joined(&self, first: u8, phase: Phase) -> ByteSet {
        let steps: Vec<(ByteSet, Phase)> = self.steps(first, phase);
        match phase {
            // What follows a zero is cut into single digits.
            Phase::Integer if !self.zero.is_empty() => ByteSet::EMPTY,
            Phase::Word | Phase::MarkedWord | Phase::Integer | Phase::Fraction | Phase::Gap => {
                steps[0].0
            }
            Phase::AfterMark => steps[0].0.with(steps[1].0).with(steps[2].0),
            _ => ByteSet::EMPTY,
        }
    }

    /// The same for a piece whose text is known.
    pub(super) fn always_joined_to(&self, text: &[u8]) -> ByteSet {
        let (first, last) = (text[0], text[text.len() - 1]);
        if self.head.has(first) {
            return if self.head.has(last) { self.tail } else { ByteSet::EMPTY };
        }
        let mut phase: Phase = self.first_phase(first);
        for &byte in &text[1..] {
            match self.steps(first, phase).iter().find(|step| step.0.has(byte)) {
                Some(step) => phase = step.1,
                None => return ByteSet::EMPTY,
            }
        }
        self.always_joined(first, phase)
    }
}
