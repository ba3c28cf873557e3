//! Where a lexer is in its text, and what it knows about the text's end.

mod kept;
#[cfg(feature = "alloc")]
mod refill;
mod signal;

use self::kept::Kept;
use self::signal::Signal;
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
            signal: Signal::quiet(),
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

    /// Also drops the block, whose pieces were cut from the old end.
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
