//! Stops a lexer that keeps consuming nothing at one offset.
//!
//! Empty matches, and matches that a callback gives back whole, are fine while modes or extras change
//! between them. No test can tell whether that will ever end, so they are counted.

use super::{Cursor, Flags};
use crate::scan::code;

/// The count at which the lexer gives up.
const LIMIT: u16 = u16::MAX;

/// The stalls at the cursor's end, for a lexer that is to resume there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stalls {
    count: u16,
    is_stuck: bool,
}

impl Stalls {
    pub const NONE: Self = Self { count: 0, is_stuck: false };
}

impl Cursor {
    pub(crate) fn stalls(&self) -> Stalls {
        match self.cold.matched_at == self.end {
            true => Stalls { count: self.cold.stalls, is_stuck: self.flags.any(Flags::STUCK) },
            false => Stalls::NONE,
        }
    }

    pub(crate) fn set_stalls(&mut self, Stalls { count, is_stuck }: Stalls) {
        (self.cold.matched_at, self.cold.stalls) = (self.end, count);
        self.flags.set(Flags::STUCK, is_stuck);
    }

    /// Records that the latest match began at `offset`. Stalls at any other no longer count.
    #[inline]
    pub(super) fn set_match_start(&mut self, offset: usize) {
        if self.cold.matched_at != offset {
            (self.cold.matched_at, self.cold.stalls) = (offset, 0);
            self.flags.set(Flags::STUCK, false);
        }
    }

    /// Counts a step that consumed nothing. Gives [`code::PROCEED`] until the limit, at which it gives
    /// [`code::STALLED`], and [`code::END`] if the lexer is still there after that.
    pub(crate) fn stall(&mut self) -> u32 {
        self.add_stalls(1)
    }

    /// Likewise for a step that changed nothing, and so is bound to repeat. One is allowed, because a
    /// parser may change the mode when it sees the empty token.
    pub(super) fn stall_unchanged(&mut self) -> u32 {
        self.add_stalls(LIMIT.div_ceil(2))
    }

    fn add_stalls(&mut self, count: u16) -> u32 {
        self.set_match_start(self.end);
        if self.flags.any(Flags::STUCK) {
            return code::END;
        }
        self.cold.stalls = self.cold.stalls.saturating_add(count);
        if self.cold.stalls < LIMIT {
            return code::PROCEED;
        }
        self.flags.set(Flags::STUCK, true);
        code::STALLED
    }

    /// Takes no more empty matches at the cursor's end.
    pub(crate) fn give_up_here(&mut self) {
        self.set_stalls(Stalls { count: 0, is_stuck: true });
    }
}
