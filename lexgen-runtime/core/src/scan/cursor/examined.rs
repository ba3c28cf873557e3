//! How far scans have read past their tokens, and what state code does when it has to go back.

use super::{Cursor, Flags, Signal};
use crate::location::Compact;
use crate::scan::code;
use crate::source::is_continuation;

/// The longest rewind that is not remembered. It bounds the bytes read twice for each token.
pub(in crate::scan) const SHORT_REWIND: usize = 32;

/// How much state code may read while some states are doomed. A longer scan goes to the driver,
/// which knows them.
pub(in crate::scan) const REACH_BESIDE_DOOMED: usize = 256;

const LONGEST_CHARACTER: usize = 4;

/// The unit in which the horizon is kept, so that it fits 32 bits.
const HORIZON_UNIT: u64 = 64;

impl Cursor {
    /// Records that a scan looked at the character at `pos`.
    #[inline]
    pub(crate) fn note_examined(&mut self, pos: usize) {
        let after: u64 = self.in_input(pos).saturating_add(LONGEST_CHARACTER as u64);
        let units: u32 = u32::try_from(after / HORIZON_UNIT + 1).unwrap_or(u32::MAX);
        self.cold.horizon = self.cold.horizon.max(units);
    }

    /// Records what [`examined`](Self::examined) takes for granted, before the end moves back.
    #[inline]
    pub(super) fn note_examined_so_far(&mut self) {
        self.note_examined(self.end.saturating_add(SHORT_REWIND));
    }

    /// An offset in the whole input that is past all that was noted.
    #[inline]
    fn horizon(&self) -> u64 {
        let units: u32 = self.cold.horizon;
        if units == u32::MAX { u64::MAX } else { u64::from(units) * HORIZON_UNIT }
    }

    /// The tokens so far depend only on the text before this offset in the whole input.
    pub(crate) fn examined(&self, len: usize) -> u64 {
        let beyond: u64 = self.in_input(len) + 1;
        if self.signal.any(Signal::SAW_ALL) {
            return beyond;
        }
        let near: u64 = self.in_input(self.end + SHORT_REWIND + LONGEST_CHARACTER);
        near.max(self.horizon()).min(beyond)
    }

    /// Takes over from another cursor how much of the same text has been looked at.
    #[inline]
    pub(super) fn learn_examined(&mut self, other: &Self) {
        self.cold.horizon = self.cold.horizon.max(other.cold.horizon);
        if other.signal.any(Signal::SAW_ALL) {
            self.signal.raise(Signal::SAW_ALL);
        }
    }

    /// Makes this saved cursor stand in for `later`, which has gone on in the same text.
    pub(crate) fn learn_from_later(&mut self, later: &mut Self) {
        later.note_examined_so_far();
        self.learn_examined(later);
        self.cold.tracker = later.cold.tracker;
        self.cold.first_column = later.cold.first_column;
    }

    /// Whether some states are doomed. The lexer's `Memory` says which.
    #[inline(always)]
    pub(in crate::scan) fn has_doomed(&self) -> bool {
        self.flags.any(Flags::DOOMED)
    }

    /// The offset at which they are, if some are.
    #[inline]
    pub(in crate::scan) fn doomed_at(&self) -> Option<usize> {
        self.has_doomed().then(|| self.cold.doomed_at.get())
    }

    #[inline]
    pub(in crate::scan) fn set_doomed_at(&mut self, offset: Option<usize>) {
        self.flags.set(Flags::DOOMED, offset.is_some());
        self.cold.doomed_at = Compact::new(offset.unwrap_or(0));
    }

    #[inline]
    pub(super) fn forget_doomed(&mut self) {
        self.flags.set(Flags::DOOMED, false);
    }

    /// What state code may read of `text` for a lexeme that starts at `pos`.
    #[inline(always)]
    pub(in crate::scan) fn readable<'s>(&mut self, text: &'s [u8], pos: usize) -> &'s [u8] {
        if self.has_doomed() { self.readable_beside_doomed(text, pos) } else { text }
    }

    #[cold]
    #[inline(never)]
    fn readable_beside_doomed<'s>(&mut self, text: &'s [u8], pos: usize) -> &'s [u8] {
        if self.in_input(pos) >= self.horizon() {
            // No scan got this far, so no doomed state does.
            self.forget_doomed();
            return text;
        }
        let mut cut: usize = pos.saturating_add(REACH_BESIDE_DOOMED);
        let latest: usize = cut.saturating_add(LONGEST_CHARACTER - 1);
        while cut < latest && text.get(cut).is_some_and(|&byte| is_continuation(byte)) {
            cut += 1;
        }
        text.get(..cut).unwrap_or(text)
    }

    /// Whether a scan that reaches the end of what it may read is over. Invalid bytes end it as the
    /// end of the input does, unless a rule `LOOKS_AHEAD` and could tell the two apart.
    #[inline(always)]
    pub(in crate::scan) fn ends_scans<const LOOKS_AHEAD: bool>(&self) -> bool {
        let invalid: u8 = if LOOKS_AHEAD { Flags::INVALID_EDGE } else { 0 };
        !self.flags.any(Flags::OPEN_EDGE | Flags::DOOMED | invalid)
    }

    /// The result of state code that would give `code` at the end of its text, `pos`.
    #[cold]
    #[inline(never)]
    pub fn at_end<const LOOKS_AHEAD: bool>(&self, code: u32, pos: usize) -> (u32, usize) {
        (if self.ends_scans::<LOOKS_AHEAD>() { code } else { code::DRIVER }, pos)
    }

    /// The result of state code that stopped at `pos`, given the code and end of its last accept,
    /// and the code of the error if there was none.
    #[inline(always)]
    pub fn rewind(&mut self, pos: usize, (code, end): (u32, usize), failure: u32) -> (u32, usize) {
        if code < code::UNSETTLED && pos.wrapping_sub(end) <= SHORT_REWIND {
            return (code, end);
        }
        self.rewind_otherwise(pos, code, end, failure)
    }

    /// [`rewind`](Self::rewind), where `pos` is the end of the text.
    #[cold]
    #[inline(never)]
    pub fn rewind_at_end<const LOOKS_AHEAD: bool>(
        &mut self,
        pos: usize,
        last: (u32, usize),
        failure: u32,
    ) -> (u32, usize) {
        match self.ends_scans::<LOOKS_AHEAD>() {
            true => self.rewind(pos, last, failure),
            false => (code::DRIVER, pos),
        }
    }

    /// All but a short rewind. A large lexer rewinds in hundreds of places, so this is kept out of them.
    #[cold]
    #[inline(never)]
    fn rewind_otherwise(
        &mut self,
        pos: usize,
        code: u32,
        end: usize,
        failure: u32,
    ) -> (u32, usize) {
        if code == code::NO_ACCEPT {
            return (failure, pos);
        }
        // The driver stops at a state that is doomed already, and has nothing new to record.
        if code >= code::UNSETTLED || self.has_doomed() {
            return (code::DRIVER, pos);
        }
        self.note_examined(pos);
        (code::LONG_REWIND + code, end)
    }
}
