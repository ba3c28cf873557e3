//! What a callback may do to the cursor, and what follows from that once it has returned.

use super::{Cause, Cursor, Flags, Signal};
use crate::scan::code;

/// How a cursor stood before a callback.
#[derive(Clone, Copy)]
pub struct BeforeCallback {
    start: usize,
    matched_at: usize,
    end: usize,
    signal: u8,
    in_callback: bool,
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn is_in_callback(&self) -> bool {
        self.in_callback
    }

    #[inline(always)]
    pub(crate) fn enter_callback(&mut self) -> BeforeCallback {
        BeforeCallback {
            start: self.start,
            matched_at: self.cold.matched_at,
            end: self.end,
            signal: self.signal.bits(),
            in_callback: core::mem::replace(&mut self.in_callback, true),
        }
    }

    /// Returns whether the callback raised a signal, which must then be followed.
    ///
    /// It compares the signals with those from before, instead of testing for some. So where the
    /// optimiser sees that a callback raises none, nothing is left of this pair of methods.
    #[inline(always)]
    pub(crate) fn leave_callback(&mut self, before: BeforeCallback) -> bool {
        self.in_callback = before.in_callback;
        self.signal.bits() != before.signal
    }

    /// [`code::PROCEED`] if the result of the callback of `rule` stands, or else what to do.
    /// `is_unchanged` says that the same rule would win again at the same offset.
    #[inline(always)]
    pub(crate) fn follow_signals(
        &mut self,
        BeforeCallback { start, matched_at, end, .. }: BeforeCallback,
        rule: u16,
        is_unchanged: bool,
    ) -> u32 {
        // Passed one by one, the offsets need not be stored before the callback.
        self.follow_signals_out_of_line(start, matched_at, end, rule, is_unchanged)
    }

    #[cold]
    #[inline(never)]
    fn follow_signals_out_of_line(
        &mut self,
        start: usize,
        matched_at: usize,
        end: usize,
        rule: u16,
        is_unchanged: bool,
    ) -> u32 {
        let from: usize = start.max(matched_at);
        let raised: u8 = self.signal.lower(Signal::INTERRUPTS | Signal::GAVE_BACK);
        if raised & Signal::INTERRUPTS != 0 {
            return self.put_back(start, from, raised);
        }
        if raised & Signal::GAVE_BACK != 0 && self.end <= from && from < end {
            let code: u32 = if is_unchanged { self.stall_unchanged() } else { self.stall() };
            if code != code::PROCEED {
                self.forget_kept();
                self.set_span(start, end);
                return code::STALLED;
            }
        }
        if !self.is_keeping() {
            return code::PROCEED;
        }
        if start == from {
            self.cold.kept_rule = rule;
        }
        code::AGAIN
    }

    /// Likewise for `on_token`, which comes too late for its token to be read again.
    #[cold]
    pub(crate) fn follow_signals_of_on_token(
        &mut self,
        before: BeforeCallback,
        is_unchanged: bool,
    ) -> u32 {
        if self.signal.any(Signal::WANTS_MORE) {
            self.stop(Cause::RequestMore);
        }
        let code: u32 = self.follow_signals(before, u16::MAX, is_unchanged);
        self.blame_on_token();
        code
    }

    /// Undoes the match at `from`, which the text from `start` was kept for.
    fn put_back(&mut self, start: usize, from: usize, raised: u8) -> u32 {
        self.forget_kept();
        self.cold.matched_at = self.cold.matched_at.min(from);
        // Without a request for more, the callback ran the lexer to the edge and took that for the end.
        let can_be_repeated: bool = raised & Signal::WANTS_MORE != 0 && !self.is_stopped();
        if !can_be_repeated && self.flags.any(Flags::STREAMING | Flags::INNER) {
            self.stop(Cause::Next);
        }
        self.wait_keeping(start, from)
    }

    /// Gives back the text after `end`, as `unbump` does.
    #[inline]
    pub(crate) fn unbump_to(&mut self, end: usize) {
        self.give_back(end);
        self.cold.matched_at = self.cold.matched_at.min(end);
        if self.in_callback {
            self.signal.raise(Signal::GAVE_BACK);
        }
    }

    /// Makes this saved cursor fit to replace `current`, perhaps from inside a callback.
    #[inline]
    pub(crate) fn take_place_of(&mut self, current: &Self) {
        self.in_callback = current.in_callback;
        self.signal.lower(Signal::GAVE_BACK);
        if current.is_stopped() {
            self.stopped.set(current.stopped.get());
            self.signal.raise(Signal::STOPPED);
        }
    }

    /// The cursor of the lexer that `with` runs from this one's end.
    #[inline]
    pub(crate) fn inner(&self) -> Self {
        let mut inner: Self = self.clone();
        inner.start = inner.end;
        inner.forget_automaton();
        inner.signal = Signal::quiet();
        inner.flags.set(Flags::INNER, true);
        inner
    }

    /// Takes over the signals of such a cursor, and returns whether its result stands.
    #[inline]
    pub(crate) fn follow_inner(&mut self, inner: &Self) -> bool {
        if inner.signal.any(Signal::SAW_ALL) {
            self.signal.raise(Signal::SAW_ALL);
        }
        if !inner.signal.any(Signal::INTERRUPTS) {
            return true;
        }
        if inner.is_stopped() && self.in_callback {
            self.stopped.set(inner.stopped.get());
            self.signal.raise(Signal::STOPPED);
        }
        self.request_more();
        false
    }

    /// Adds what such a cursor consumed of the same text to the last token.
    #[inline]
    pub(crate) fn join_inner(&mut self, inner: &Self) {
        self.learn_examined(inner);
        self.move_end(inner.end.max(self.end));
    }
}
