//! The cursor's place in the count of lines.

use super::{Cursor, Edge, Signal};
use crate::location::{CompactTracker, Lines, Tracker};

impl Cursor {
    #[inline(always)]
    pub(crate) fn lines<'a>(&self, text: &'a [u8], utf8: bool) -> Lines<'a> {
        Lines { text, utf8, from_start: self.holds_start(), is_open: self.edge() == Edge::Open }
    }

    /// The last token's start whose location was counted.
    #[inline]
    pub(crate) fn tracker(&self) -> CompactTracker {
        self.cold.tracker
    }

    #[inline]
    pub(crate) fn set_tracker(&mut self, tracker: CompactTracker) {
        self.cold.tracker = tracker;
    }

    /// The column of the input's first character.
    #[inline]
    pub(crate) fn first_column(&self) -> usize {
        usize::try_from(self.cold.first_column).unwrap_or(usize::MAX)
    }

    /// Counts again from the input's first character, which has this location.
    pub(crate) fn set_first_location(&mut self, line: usize, column: usize) {
        self.cold.first_column = u32::try_from(column).unwrap_or(u32::MAX);
        self.cold.tracker = Tracker::first(line, self.first_column()).compact();
    }

    /// Asks for the lines up to here to be counted before the next token.
    #[inline]
    pub(crate) fn note_lagging(&self) {
        self.signal.raise(Signal::LAGGING);
    }

    /// Whether that was asked for.
    #[inline]
    pub(crate) fn take_lagging(&mut self) -> bool {
        self.signal.lower(Signal::LAGGING) != 0
    }
}
