//! Anchors and word boundaries.

use crate::pattern::charset::CharSet;

/// All that an assertion needs to know about the character on one side of it.
///
/// The runtime numbers an entry's start states in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// The start or the end of the text.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    Return,
    /// An ASCII letter or digit, or `_`.
    Word,
    /// Any other character.
    Other,
}

impl Neighbor {
    /// Every kind, in order.
    pub const ALL: [Self; 5] = [Self::Edge, Self::LineFeed, Self::Return, Self::Word, Self::Other];

    /// The kind of a character.
    pub fn of(point: u32) -> Self {
        match u8::try_from(point) {
            Ok(b'\n') => Self::LineFeed,
            Ok(b'\r') => Self::Return,
            Ok(byte) if byte == b'_' || byte.is_ascii_alphanumeric() => Self::Word,
            _ => Self::Other,
        }
    }

    /// The sets that an alphabet must keep apart for [`Neighbor::of`] to hold for a whole class.
    pub(crate) fn sets() -> [CharSet; 3] {
        let word = vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
        [CharSet::single(0x0A), CharSet::single(0x0D), CharSet::new(word)]
    }
}

/// An assertion that consumes no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`
    TextStart,
    /// `\z`
    TextEnd,
    /// `(?m:^)`
    LineStart,
    /// `(?m:$)`
    LineEnd,
    /// `(?mR:^)`
    CrlfLineStart,
    /// `(?mR:$)`
    CrlfLineEnd,
    /// `(?-u:\b)`
    WordBoundary,
    /// `(?-u:\B)`
    NotWordBoundary,
    /// `(?-u:\b{start})`
    WordStart,
    /// `(?-u:\b{end})`
    WordEnd,
    /// `(?-u:\b{start-half})`
    NoWordBehind,
    /// `(?-u:\b{end-half})`
    NoWordAhead,
}

impl Look {
    /// Whether it holds between two characters.
    pub(crate) fn holds(self, behind: Neighbor, ahead: Neighbor) -> bool {
        use Neighbor::{Edge, LineFeed, Return, Word};
        let inside_crlf = behind == Return && ahead == LineFeed;
        match self {
            Self::TextStart => behind == Edge,
            Self::TextEnd => ahead == Edge,
            Self::LineStart => matches!(behind, Edge | LineFeed),
            Self::LineEnd => matches!(ahead, Edge | LineFeed),
            Self::CrlfLineStart => matches!(behind, Edge | LineFeed | Return) && !inside_crlf,
            Self::CrlfLineEnd => matches!(ahead, Edge | LineFeed | Return) && !inside_crlf,
            Self::WordBoundary => (behind == Word) != (ahead == Word),
            Self::NotWordBoundary => (behind == Word) == (ahead == Word),
            Self::WordStart => behind != Word && ahead == Word,
            Self::WordEnd => behind == Word && ahead != Word,
            Self::NoWordBehind => behind != Word,
            Self::NoWordAhead => ahead != Word,
        }
    }
}
