//! Notices a callback that needed text which a stream does not hold.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::kept::Kept;
use super::{Cursor, Edge, code};

/// Where a token began, so that it can be put back if its callback wants more input.
#[derive(Clone, Copy)]
pub struct Mark {
    start: usize,
    kept: Option<Kept>,
}

/// What a callback has done that concerns a stream. Atomic only because `remainder` takes `&self`
/// and a `Cell` would cost the lexer its `Sync`.
pub(super) struct Signal(AtomicU8);

const QUIET: u8 = 0;
/// The driver reached the edge. That is routine, unless a callback is running the lexer.
const STARVED: u8 = 1;
const READ_AHEAD: u8 = 2;
const WANTS_MORE: u8 = 3;

impl Signal {
    #[inline]
    pub const fn quiet() -> Self {
        Self(AtomicU8::new(QUIET))
    }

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

impl Cursor<'_> {
    /// Puts the text from `from` back, to be read when more has arrived.
    pub(in crate::scan) fn wait(&mut self, from: usize) -> u32 {
        self.commit(from, from);
        self.draining = false;
        if self.streaming {
            self.signal.raise(STARVED);
        }
        code::WAIT
    }

    /// Whether the last scan stopped because a callback read text that is not there.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_read_ahead(&mut self) -> bool {
        self.signal.take() == READ_AHEAD
    }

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
