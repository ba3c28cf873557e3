//! Where a lexer is in its text, and what it knows about the text's end.

mod block;
mod cold;
mod signal;

pub(crate) use self::block::Next;
pub(crate) use self::cold::Cold;
pub(crate) use self::signal::Signal;
use super::code;
use crate::source::{BYTE_ORDER_MARK, Span, is_continuation};

/// The longest rewind that is not remembered. It bounds the bytes read twice for each token.
pub(super) const SHORT_REWIND: usize = 32;

/// How much state code may read while some states are doomed. A longer scan goes to the driver,
/// which knows them.
pub(super) const REACH_BESIDE_DOOMED: usize = 256;

/// What lies after the text's last byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edge {
    /// Nothing.
    Final,
    /// Text that has not arrived.
    Open,
    /// Invalid UTF-8, which acts as a character that no rule matches.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    Invalid,
}

/// Facts about a lexer, a bit each.
#[derive(Clone, Copy)]
pub(crate) struct Flags(u8);

impl Flags {
    /// The text is a stream's buffer.
    pub const STREAMING: u8 = 1;
    /// The lexer runs inside another's `with`.
    pub const INNER: u8 = 2;
    /// The end of the input has been acted on.
    pub const ENDED: u8 = 4;
    /// The text starts with a byte-order mark that was passed over.
    pub const AFTER_MARK: u8 = 8;
    /// Some states are doomed.
    pub const DOOMED: u8 = 16;
    /// The kept text is that of a `fallback`, whose end has not arrived.
    pub const IN_FALLBACK: u8 = 32;

    #[inline(always)]
    pub fn any(self, bits: u8) -> bool {
        self.0 & bits != 0
    }

    #[inline(always)]
    pub fn set(&mut self, bits: u8, value: bool) {
        self.0 = if value { self.0 | bits } else { self.0 & !bits };
    }
}

/// The part of a lexer that does not depend on its token type. Offsets index the text in hand,
/// which on a stream is the buffer. Nothing here is trusted for memory safety.
///
/// A token on the fast path touches the fields before `cold`, and no others.
// The order keeps apart the fields that are used in pairs. Side by side they would be read as one
// vector, which stalls behind the two stores that wrote them.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor {
    pub(crate) start: usize,
    pub(crate) signal: Signal,
    pub(crate) edge: Edge,
    pub(crate) flags: Flags,
    pub(crate) in_callback: bool,
    next: Next,
    /// The block, counted from `end`: a bit for the first byte of each piece.
    firsts: u64,
    pub(crate) end: usize,
    /// And a bit for the last byte of each.
    lasts: u64,
    pub(crate) cold: Cold,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(edge: Edge) -> Self {
        Self {
            start: 0,
            firsts: 0,
            next: Next::DIRECT,
            signal: Signal::quiet(),
            edge,
            flags: Flags(0),
            in_callback: false,
            end: 0,
            lasts: 0,
            cold: Cold::START,
        }
    }

    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    /// Where the latest match starts, after any text that was kept before it.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        self.start.max(self.cold.joined_at)
    }

    #[inline]
    pub(crate) fn commit(&mut self, start: usize, end: usize) {
        self.start = start;
        self.move_end(end);
    }

    /// Puts back the text after `end`, which has been looked at and will be read again.
    #[inline]
    pub(crate) fn give_back(&mut self, end: usize) {
        self.cold.count_steps(self.end.wrapping_sub(end));
        self.cold.note_examined(self.end.saturating_add(SHORT_REWIND));
        self.move_end(end);
    }

    /// The tokens so far depend only on the text before this offset in the whole input.
    pub(crate) fn examined(&self, len: usize) -> u64 {
        let beyond = self.cold.base + len as u64 + 1;
        if self.signal.any(Signal::SAW_ALL) {
            return beyond;
        }
        let near = self.cold.base + (self.end + SHORT_REWIND + Cold::LONGEST_CHARACTER) as u64;
        near.max(self.cold.horizon()).min(beyond)
    }

    /// What state code may read of `text` for a lexeme that starts at `pos`.
    #[inline(always)]
    pub(super) fn readable<'s>(&mut self, text: &'s [u8], pos: usize) -> &'s [u8] {
        if self.flags.any(Flags::DOOMED) { self.readable_beside_doomed(text, pos) } else { text }
    }

    #[cold]
    #[inline(never)]
    fn readable_beside_doomed<'s>(&mut self, text: &'s [u8], pos: usize) -> &'s [u8] {
        if self.cold.base + pos as u64 >= self.cold.horizon() {
            // No scan got this far, so no doomed state does.
            self.flags.set(Flags::DOOMED, false);
            return text;
        }
        let cut = pos.saturating_add(REACH_BESIDE_DOOMED);
        let ends_character = |at: &usize| text.get(*at).is_some_and(|&byte| !is_continuation(byte));
        let cut =
            (cut..cut.saturating_add(3)).find(ends_character).unwrap_or(cut.saturating_add(3));
        text.get(..cut).unwrap_or(text)
    }

    /// Whether what state code may read ends where the input does.
    #[inline(always)]
    pub(super) fn reads_to_end(&self) -> bool {
        self.edge == Edge::Final && !self.flags.any(Flags::DOOMED)
    }

    /// The result of state code that would give `code` at the end of its text, `pos`.
    #[inline(always)]
    pub fn at_end(&self, code: u32, pos: usize) -> (u32, usize) {
        (if self.reads_to_end() { code } else { code::DRIVER }, pos)
    }

    /// The result of state code that stopped at `pos`, given the code and end of its last accept,
    /// and the code of the error if there was none.
    #[inline(always)]
    pub fn rewind(&mut self, pos: usize, (code, end): (u32, usize), failure: u32) -> (u32, usize) {
        if code < code::UNSETTLED && pos.wrapping_sub(end) <= SHORT_REWIND {
            return (code, end);
        }
        match code {
            code::NO_ACCEPT => (failure, pos),
            code::UNSETTLED.. => (code::DRIVER, pos),
            _ => self.rewind_far(pos, code, end),
        }
    }

    /// [`rewind`](Self::rewind), where `pos` is the end of the text.
    #[inline]
    pub fn rewind_at_end(&mut self, pos: usize, last: (u32, usize), failure: u32) -> (u32, usize) {
        if self.reads_to_end() { self.rewind(pos, last, failure) } else { (code::DRIVER, pos) }
    }

    #[cold]
    #[inline(never)]
    fn rewind_far(&mut self, pos: usize, code: u32, end: usize) -> (u32, usize) {
        if self.flags.any(Flags::DOOMED) {
            // The driver stops at a state that is doomed already, and has nothing new to record.
            return (code::DRIVER, pos);
        }
        self.cold.count_steps(pos.wrapping_sub(end));
        self.cold.note_examined(pos);
        (code::LONG_REWIND + code, end)
    }

    /// What precedes `pos`, numbered as the automaton numbers the start states of an entry.
    #[inline]
    pub fn behind(&self, text: &[u8], pos: usize) -> usize {
        match text.get(pos.wrapping_sub(1)) {
            None => 0,
            _ if pos == BYTE_ORDER_MARK.len() && self.flags.any(Flags::AFTER_MARK) => 0,
            Some(b'\n') => 1,
            Some(b'\r') => 2,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => 3,
            _ => 4,
        }
    }

    /// Puts the text from `from` back, to be read when more has arrived.
    pub(crate) fn wait(&mut self, from: usize) -> u32 {
        self.commit(from, from);
        if self.flags.any(Flags::STREAMING | Flags::INNER) {
            self.signal.raise(Signal::STARVED);
        }
        code::WAIT
    }

    /// Likewise, and keeps the text from `start` up to there.
    pub(crate) fn wait_keeping(&mut self, start: usize, from: usize) -> u32 {
        self.wait(from);
        if start < from {
            self.start = start;
            self.keep();
        }
        code::WAIT
    }

    /// Puts back the text of the `fallback` whose end has not arrived. What was kept before it stays.
    pub(crate) fn leave_fallback(&mut self) {
        let from = self.match_start();
        self.flags.set(Flags::IN_FALLBACK, false);
        self.cold.stalls = 0;
        if from == self.start {
            self.signal.lower(Signal::KEPT);
        }
        self.give_back(from);
    }

    /// Drops all that was learnt with one automaton.
    #[inline]
    pub(crate) fn forget_automaton(&mut self) {
        self.flags.set(Flags::DOOMED | Flags::IN_FALLBACK, false);
        self.signal.lower(Signal::KEPT);
        self.do_without_block();
    }

    pub(crate) fn restart(&mut self, text: &[u8], offset: usize) {
        if offset < self.end {
            self.cold.note_examined(self.end + SHORT_REWIND);
        }
        (self.start, self.end, self.cold.joined_at, self.cold.stalls) = (offset, offset, 0, 0);
        self.forget_automaton();
        self.flags.set(Flags::ENDED, false);
        let mark = BYTE_ORDER_MARK;
        if offset >= mark.len() && self.cold.base == 0 && text.starts_with(mark) {
            self.flags.set(Flags::AFTER_MARK, true);
        }
    }

    /// The first offset that a later token can include.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn held_from(&self) -> usize {
        if self.signal.any(Signal::KEPT) { self.start } else { self.end }
    }

    /// Renumbers every offset after a stream dropped `count` bytes from the front of the text.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        self.cold.base += count as u64;
        self.flags.set(Flags::AFTER_MARK, false);
        if self.cold.doomed_at < count {
            // The text that would move them forward is gone. Forgetting costs one more pass.
            self.flags.set(Flags::DOOMED, false);
        }
        let Cold { joined_at, doomed_at, .. } = &mut self.cold;
        for offset in [&mut self.start, &mut self.end, joined_at, doomed_at] {
            *offset = offset.saturating_sub(count);
        }
    }
}
