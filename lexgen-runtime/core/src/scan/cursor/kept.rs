//! Kept text: what `more` holds back to start the next token.
//!
//! ```text
//! "abc\n        three matches, of which two were kept
//! ^   ^ ^       start, match_start, end
//! ```

use super::{Cursor, Flags, Signal};
use crate::scan::code;

/// What the next scan has to go on from.
pub(crate) enum Kept {
    Nothing,
    /// The last token's text, to which the next match is joined.
    Text,
    /// Likewise, but it ends with a `fallback` that has to grow first.
    Fallback,
}

impl Cursor {
    /// Where the latest match starts, after any text that was kept before it.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        self.start.max(self.cold.matched_at)
    }

    /// Keeps the last token's text as the start of the next.
    #[inline]
    pub(crate) fn keep(&mut self) {
        self.signal.raise(Signal::KEPT);
        self.make_stale();
    }

    /// Likewise, for the rule with this number.
    #[inline]
    pub(crate) fn keep_for(&mut self, rule: u16) {
        if self.start == self.match_start() {
            self.cold.kept_rule = rule;
        }
        self.keep();
    }

    /// The number of the rule that began the kept text.
    pub(crate) fn kept_rule(&self) -> u16 {
        self.cold.kept_rule
    }

    /// Whether the last token's text is to start the next.
    #[inline(always)]
    pub(crate) fn is_keeping(&self) -> bool {
        self.signal.any(Signal::KEPT)
    }

    /// Hands what is kept to the scan that is about to start.
    #[inline]
    pub(crate) fn take_kept(&mut self) -> Kept {
        // A callback that runs the lexer has moved on from what it gave back.
        match self.signal.lower(Signal::KEPT | Signal::GAVE_BACK) & Signal::KEPT {
            0 => Kept::Nothing,
            _ if self.flags.any(Flags::IN_FALLBACK) => Kept::Fallback,
            _ => Kept::Text,
        }
    }

    /// Puts the kept text `start..end` before the match of a scan that gave `code`.
    #[inline]
    pub(crate) fn join(&mut self, start: usize, end: usize, code: u32) {
        self.set_match_start(end);
        self.start = start;
        if code == code::WAIT {
            self.keep();
        }
    }

    #[inline]
    pub(super) fn forget_kept(&mut self) {
        self.signal.lower(Signal::KEPT);
        self.flags.set(Flags::IN_FALLBACK, false);
    }

    /// Records whether a `fallback`, which is the latest match, waits for its end to arrive.
    #[inline]
    pub(crate) fn set_in_fallback(&mut self, waits: bool) {
        self.flags.set(Flags::IN_FALLBACK, waits);
        if waits {
            self.keep();
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn is_in_fallback(&self) -> bool {
        self.flags.any(Flags::IN_FALLBACK)
    }

    /// Puts back the text of the `fallback` that waits. What was kept before it stays.
    pub(crate) fn leave_fallback(&mut self) {
        let from: usize = self.match_start();
        self.forget_kept();
        self.give_back(from);
        if self.start < from {
            self.keep();
        }
    }
}
