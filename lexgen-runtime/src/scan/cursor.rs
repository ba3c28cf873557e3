//! Where a lexer is in its text, and what it knows about the text's end.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::block::Block;
use super::window::Window;
use crate::error::{LexError, RuleName};
use crate::source::{BYTE_ORDER_MARK, Span};

/// What a scan returns, besides the small numbers that the derive gives to its rules.
pub mod code {
    /// The state code leaves this token to the driver.
    pub const DRIVER: u32 = u32::MAX;
    /// The next token depends on text that has not arrived.
    pub const WAIT: u32 = u32::MAX - 1;
    /// The input is used up.
    pub const END: u32 = u32::MAX - 2;
    /// No rule matches; `Cursor::error` says why.
    pub const ERROR: u32 = u32::MAX - 3;
    /// A callback turned the lexeme down.
    pub const REJECTED: u32 = u32::MAX - 4;
    /// Nothing was read, but the cursor has a new block to read from.
    pub(in crate::scan) const REFILLED: u32 = u32::MAX - 5;
}

/// The longest rewind that state code makes by itself. It bounds the bytes read twice for each
/// token; longer rewinds go to the driver, which remembers them.
pub(super) const SHORT_REWIND: usize = 32;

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

/// A match in progress in the driver.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub from: usize,
    pub first_state: u32,
    pub state: u32,
    pub pos: usize,
    /// The latest accept: its rule's code and where it ended.
    pub accept: Option<(u32, usize)>,
}

/// Text that `more` rules have kept for the next token.
#[derive(Clone, Copy)]
struct Kept {
    start: usize,
    end: usize,
    rule: RuleName,
}

/// Where a token began, so that it can be put back if its callback wants more input.
#[derive(Clone, Copy)]
pub struct Mark {
    start: usize,
    kept: Option<Kept>,
}

/// What a callback has done that concerns a stream. Atomic only because `remainder` takes `&self`
/// and a `Cell` would cost the lexer its `Sync`.
struct Signal(AtomicU8);

const QUIET: u8 = 0;
/// The driver reached the edge. That is routine, unless a callback is running the lexer.
const STARVED: u8 = 1;
const READ_AHEAD: u8 = 2;
const WANTS_MORE: u8 = 3;

impl Signal {
    #[inline]
    fn get(&self) -> u8 {
        self.0.load(Relaxed)
    }

    #[inline]
    fn raise(&self, level: u8) {
        self.0.store(self.get().max(level), Relaxed);
    }

    fn take(&mut self) -> u8 {
        core::mem::replace(self.0.get_mut(), QUIET)
    }
}

impl Clone for Signal {
    #[inline]
    fn clone(&self) -> Self {
        Self(AtomicU8::new(self.get()))
    }
}

/// The part of a lexer that does not depend on its token type. Offsets index the text in hand,
/// which on a stream is the buffer. Nothing here is trusted for memory safety.
// The order keeps `start` away from `end`. Side by side they would be read as one vector, which
// stalls behind the two stores that wrote them.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor<'s> {
    pub(crate) start: usize,
    /// What state code may read: the text, or nothing while the driver has work to finish. An empty
    /// window fails the first bounds check, so diverting to the driver costs no test of its own.
    window: Window<'s>,
    pub(crate) end: usize,
    pub(super) block: Block,
    /// Where `truncate` cut the last token's slice.
    pub(crate) slice_end: usize,
    /// The offset of the text in the whole input.
    pub(crate) base: u64,
    /// The offset where `\A` holds.
    pub(super) origin: usize,
    pub(crate) edge: Edge,
    /// Whether the window ends where the input does.
    pub(super) complete: bool,
    pub(crate) streaming: bool,
    ended: bool,
    /// Only blanks are left before the edge, and the driver reads them all, so that state code does
    /// not scan them again for each skip.
    draining: bool,
    signal: Signal,
    pub(super) unterminated: Option<RuleName>,
    kept: Option<Kept>,
    /// The `more` text that the last token began with.
    joined: Option<Kept>,
    pub(super) paused: Option<Attempt>,
    /// The doomed states describe offset `start`, and none of them lives past `end`.
    pub(super) doomed: Span,
    /// Work beyond one pass over the text, which the tests of linear time count.
    pub(crate) steps: u64,
}

impl<'s> Cursor<'s> {
    #[inline]
    pub(crate) fn new(text: &'s [u8], edge: Edge) -> Self {
        Self {
            window: Window::new(text),
            block: Block::EMPTY,
            start: 0,
            end: 0,
            slice_end: usize::MAX,
            base: 0,
            origin: 0,
            edge,
            complete: edge == Edge::Final,
            streaming: false,
            ended: false,
            draining: false,
            signal: Signal(AtomicU8::new(QUIET)),
            unterminated: None,
            kept: None,
            joined: None,
            paused: None,
            doomed: 0..0,
            steps: 0,
        }
    }

    #[inline(always)]
    pub fn window(&self) -> Window<'s> {
        self.window
    }

    /// The window's text.
    #[inline(always)]
    pub fn text(&self) -> &'s [u8] {
        self.window.text()
    }

    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub(super) fn commit(&mut self, start: usize, end: usize) {
        self.start = start;
        self.move_end(end);
    }

    /// Outside the front, this is the only way that the end may move: the block would be stale.
    #[inline(always)]
    pub(crate) fn move_end(&mut self, end: usize) {
        self.end = end;
        self.block.clear();
    }

    #[inline(always)]
    pub(crate) fn leave_mode(&mut self) {
        self.block.clear();
    }

    /// Puts back the text after `end`, which will be read again.
    #[inline]
    pub(crate) fn give_back(&mut self, end: usize) {
        self.steps = self.steps.wrapping_add(self.end.wrapping_sub(end) as u64);
        self.move_end(end);
    }

    /// The result of state code that would accept `code` at the window's end, `pos`.
    #[inline(always)]
    pub fn at_end(&self, code: u32, pos: usize) -> (u32, usize) {
        (if self.complete { code } else { code::DRIVER }, pos)
    }

    /// Ends a scan that found nothing but blanks up to the window's end, `pos`.
    #[inline]
    pub(super) fn blank_to_end(&mut self, pos: usize) -> u32 {
        if self.complete {
            self.commit(pos, pos);
            return code::END;
        }
        // The last skip may go on, and only the driver can tell where it began.
        self.draining |= pos > self.end;
        self.steps = self.steps.wrapping_add(pos.wrapping_sub(self.end) as u64);
        self.start = self.end;
        code::DRIVER
    }

    /// The result of state code that failed at `pos`, given the code and end of its last accept.
    #[inline(always)]
    pub fn rewind(&mut self, pos: usize, (code, end): (u32, usize)) -> (u32, usize) {
        let distance = pos.wrapping_sub(end);
        if code == code::DRIVER
            || distance > SHORT_REWIND
            || pos >= self.text().len() && !self.complete
        {
            return (code::DRIVER, pos);
        }
        self.steps = self.steps.wrapping_add(distance as u64);
        (code, end)
    }

    /// What precedes `pos`, numbered as the automaton numbers the start states of an entry.
    #[inline]
    pub fn behind(&self, text: &[u8], pos: usize) -> usize {
        match text.get(pos.wrapping_sub(1)) {
            _ if pos == self.origin => 0,
            Some(b'\n') => 1,
            Some(b'\r') => 2,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => 3,
            _ => 4,
        }
    }

    /// Why the driver returned [`code::ERROR`].
    pub fn error(&self) -> LexError {
        self.unterminated.map_or(LexError::Unexpected, |rule| LexError::Unterminated { rule })
    }

    /// Lets state code see `text`, unless the driver has work to finish.
    #[inline]
    pub(crate) fn show(&mut self, text: &'s [u8]) {
        let free = self.paused.is_none() && self.doomed.end == 0 && !self.draining;
        self.window = Window::new(if free { text } else { &[] });
        self.block.clear();
        self.complete = free && self.edge == Edge::Final;
    }

    /// Puts the text from `from` back, to be read when more has arrived.
    pub(super) fn wait(&mut self, from: usize) -> u32 {
        self.commit(from, from);
        self.draining = false;
        if self.streaming {
            self.signal.raise(STARVED);
        }
        code::WAIT
    }

    #[inline]
    pub(crate) fn forget_automaton(&mut self, text: &'s [u8]) {
        self.paused = None;
        self.draining = false;
        self.doomed = 0..0;
        self.slice_end = usize::MAX;
        self.kept = None;
        self.show(text);
    }

    pub(crate) fn restart(&mut self, text: &'s [u8], offset: usize) {
        self.forget_automaton(text);
        self.commit(offset, offset);
        self.ended = false;
        if offset >= BYTE_ORDER_MARK.len() && self.base == 0 && text.starts_with(BYTE_ORDER_MARK) {
            self.origin = BYTE_ORDER_MARK.len();
        }
    }
}

/// `more` and the end of input.
impl Cursor<'_> {
    /// Keeps the last lexeme as the start of the next.
    #[inline]
    pub fn keep(&mut self, rule: &'static &'static str) {
        let rule = self.joined.map_or(RuleName(rule), |first| first.rule);
        self.kept = Some(Kept { start: self.start, end: self.end, rule });
    }

    #[inline(always)]
    pub fn is_keeping(&self) -> bool {
        self.kept.is_some()
    }

    /// Extends the lexeme just matched back over the kept text.
    #[inline]
    pub fn join(&mut self) {
        self.joined = self.kept.take();
        if let Some(kept) = self.joined {
            self.start = kept.start;
        }
    }

    /// True the first time the input is found to be used up.
    #[inline]
    pub fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.ended, true)
    }

    /// The first `more` rule of the text that the last lexeme began with.
    pub(crate) fn joined_rule(&self) -> Option<RuleName> {
        self.joined.map(|kept| kept.rule)
    }
}

/// Callbacks that look past their match.
impl Cursor<'_> {
    /// Records a read of text that a stream may not have. Returns whether it was one.
    #[inline]
    pub(crate) fn note_reading_ahead(&self) -> bool {
        let lacking = self.streaming && self.edge != Edge::Final;
        if lacking {
            self.signal.raise(READ_AHEAD);
        }
        lacking
    }

    #[inline]
    pub(crate) fn note_reading_everything(&self) {
        if !self.note_reading_ahead() && self.base != 0 {
            self.signal.raise(READ_AHEAD);
        }
    }

    #[inline]
    pub(crate) fn request_more(&mut self) -> bool {
        if self.edge == Edge::Open {
            self.signal.raise(WANTS_MORE);
        }
        self.edge == Edge::Open
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark { start: self.start, kept: self.joined }
    }

    /// [`mark`](Self::mark) for a lexeme that no kept text was joined to.
    #[inline(always)]
    pub fn mark_unjoined(&self) -> Mark {
        Mark { start: self.start, kept: None }
    }

    /// After a callback: whether its result must be discarded. If so the token is put back.
    #[inline(always)]
    pub fn interrupted(&mut self, mark: Mark) -> bool {
        let interrupted = self.signal.get() != QUIET;
        if interrupted {
            self.put_back(mark);
        }
        interrupted
    }

    #[cold]
    fn put_back(&mut self, mark: Mark) {
        if self.signal.take() != WANTS_MORE {
            self.signal.raise(READ_AHEAD);
        } else if self.streaming {
            // If another callback is running the lexer, it must not take this for the end.
            self.signal.raise(STARVED);
        }
        let from = mark.kept.map_or(mark.start, |kept| kept.end);
        self.commit(from, from);
        self.kept = mark.kept;
    }
}

/// What a stream does between scans.
#[cfg(feature = "alloc")]
impl Cursor<'_> {
    /// Whether the last scan stopped because a callback read text that is not there.
    pub(crate) fn take_read_ahead(&mut self) -> bool {
        self.signal.take() == READ_AHEAD
    }

    /// The first offset that a later token can include.
    pub(crate) fn held_from(&self) -> usize {
        self.kept.map_or(self.end, |kept| kept.start)
    }

    /// Passes over bytes that belong to no token.
    pub(crate) fn pass_to(&mut self, offset: usize) {
        self.commit(offset, offset);
        if let Some(kept) = &mut self.kept {
            kept.end = offset;
        }
    }

    /// Renumbers every offset after `count` bytes were dropped from the front of `text`.
    pub(crate) fn shift(&mut self, count: usize) {
        let shift = |offset: &mut usize| *offset = offset.saturating_sub(count);
        self.base += count as u64;
        self.origin = self.origin.checked_sub(count).unwrap_or(usize::MAX);
        if self.doomed.start < count {
            // The text that would move them forward is gone. Forgetting costs one more pass.
            self.doomed = 0..0;
        }
        [&mut self.start, &mut self.end, &mut self.doomed.start, &mut self.doomed.end]
            .into_iter()
            .for_each(shift);
        if let Some(kept) = &mut self.kept {
            [&mut kept.start, &mut kept.end].into_iter().for_each(shift);
        }
        if let Some(attempt) = &mut self.paused {
            [&mut attempt.from, &mut attempt.pos].into_iter().for_each(shift);
            if let Some((_, end)) = &mut attempt.accept {
                shift(end);
            }
        }
    }
}
