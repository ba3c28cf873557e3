//! What lies before and after the text in hand, and the callbacks that a stream cannot follow.

use core::ops::Range;

use super::{Cursor, Flags, Signal};
use crate::scan::code;
use crate::source::Span;

/// What lies after the text's last byte.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Edge {
    /// Nothing.
    Final = 0,
    /// Text that has not arrived.
    Open = Flags::OPEN_EDGE,
    /// Invalid UTF-8, which acts as a character that no rule matches.
    Invalid = Flags::INVALID_EDGE,
}

macro_rules! causes {
    ($($cause:ident $method:literal,)*) => {
        /// The method of `Lexer` with which a callback stopped a stream.
        #[derive(Clone, Copy)]
        pub(crate) enum Cause { $($cause,)* }

        #[cfg(feature = "alloc")]
        const METHODS: &[&str] = &[$($method,)*];
    };
}

causes! {
    Bump "bump",
    Checkpoint "checkpoint",
    Clone "clone",
    EndLocation "end_location",
    LocatedAt "located_at",
    Location "location",
    Next "next",
    Remainder "remainder",
    RequestMore "request_more",
    Resuming "resuming",
    Source "source",
    Span "span",
    StartingAt "starting_at",
}

/// In the cursor's `stopped`: the callback was `on_token`. The other bits are the cause, plus one.
const IN_ON_TOKEN: u8 = 0x80;

/// Why a stream cannot go on.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Stopped {
    pub method: &'static str,
    pub in_on_token: bool,
}

impl Cursor {
    #[inline(always)]
    pub(crate) fn edge(&self) -> Edge {
        match self.is_final() {
            true => Edge::Final,
            false if self.flags.any(Flags::OPEN_EDGE) => Edge::Open,
            false => Edge::Invalid,
        }
    }

    /// Whether the input ends where the text does.
    #[inline(always)]
    pub(crate) fn is_final(&self) -> bool {
        !self.flags.any(Flags::OPEN_EDGE | Flags::INVALID_EDGE)
    }

    /// Whether the input starts where the text does.
    #[inline(always)]
    pub(crate) fn holds_start(&self) -> bool {
        self.cold.base == 0
    }

    #[inline(always)]
    pub(crate) fn is_streaming(&self) -> bool {
        self.flags.any(Flags::STREAMING)
    }

    /// An offset into the text, counted from the start of the input instead.
    #[inline(always)]
    pub(crate) fn in_input(&self, offset: usize) -> u64 {
        self.cold.base.wrapping_add(offset as u64)
    }

    /// The last token's span, counted likewise.
    #[inline(always)]
    pub(crate) fn span_in_input(&self) -> Range<u64> {
        self.in_input(self.start)..self.in_input(self.end)
    }

    /// The same as `usize`s. If they cannot hold it, that stops the stream. With 64 bits they always
    /// can, and this has no branch.
    #[inline(always)]
    pub(crate) fn narrow_span_in_input(&self) -> Span {
        self.narrow(self.span())
    }

    #[inline(always)]
    pub(crate) fn narrow(&self, span: Span) -> Span {
        let (start, end) = (self.in_input(span.start), self.in_input(span.end));
        let (Ok(start), Ok(end)) = (usize::try_from(start), usize::try_from(end)) else {
            self.stop(Cause::Span);
            return span;
        };
        start..end
    }

    /// Puts the text from `from` back, to be read when more has arrived.
    #[inline]
    pub(crate) fn wait(&mut self, from: usize) -> u32 {
        self.set_span(from, from);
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

    /// Asks for the running callback to be called again, and returns whether more text may come.
    #[inline]
    pub(crate) fn request_more(&mut self) -> bool {
        let may_come: bool = self.flags.any(Flags::OPEN_EDGE);
        if may_come && self.in_callback {
            self.signal.raise(Signal::WANTS_MORE);
        }
        may_come
    }

    /// Voids the running callback's result, and stops the stream for good. The first cause counts.
    #[inline]
    pub(super) fn stop(&self, cause: Cause) {
        self.signal.raise(Signal::STOPPED);
        if !self.is_stopped() {
            self.stopped.set(cause as u8 + 1);
        }
    }

    #[inline(always)]
    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.get() != 0
    }

    /// Records that it was `on_token` that stopped the stream, if anything did.
    pub(super) fn blame_on_token(&mut self) {
        if self.is_stopped() {
            *self.stopped.get_mut() |= IN_ON_TOKEN;
        }
    }

    /// Records that the text after the token was handed out.
    #[inline]
    pub(crate) fn note_looking_ahead(&self) {
        if self.in_callback {
            self.signal.raise(Signal::SAW_ALL);
        }
    }

    /// Records a read past the text in hand. Returns whether that stopped a stream.
    #[inline]
    pub(crate) fn note_reading_ahead(&self, cause: Cause) -> bool {
        // Only a callback ever holds a stream's lexer.
        let lacks_text: bool = self.is_streaming() && !self.is_final();
        if lacks_text {
            self.stop(cause);
        }
        lacks_text
    }

    /// Records that all the text after the token was handed out, which a stream may not have.
    #[inline]
    pub(crate) fn note_reading_the_rest(&self) {
        if self.in_callback {
            self.note_looking_ahead();
            self.note_reading_ahead(Cause::Remainder);
        }
    }

    /// [`note_reading_ahead`](Self::note_reading_ahead), for a callback that may have noticed the edge.
    /// Its result is then void anyway.
    pub(crate) fn note_needing_next_byte(&self, cause: Cause) {
        if !self.signal.any(Signal::INTERRUPTS) {
            self.note_reading_ahead(cause);
        }
    }

    /// Records that all the text was handed out.
    #[inline]
    pub(crate) fn note_reading_everything(&self, cause: Cause) {
        if self.in_callback {
            self.note_looking_ahead();
            if !self.note_reading_ahead(cause) && !self.holds_start() {
                self.stop(cause);
            }
        }
    }
}

/// What a stream does to its lexer between tokens.
#[cfg(feature = "alloc")]
impl Cursor {
    pub(crate) fn begin_streaming(&mut self) {
        self.flags.set(Flags::STREAMING, true);
    }

    pub(crate) fn set_edge(&mut self, edge: Edge) {
        self.flags.set(Flags::OPEN_EDGE | Flags::INVALID_EDGE, false);
        self.flags.set(edge as u8, true);
    }

    /// Clears what the lexer signalled as it ran out of text. Returns why it cannot go on, if so.
    pub(crate) fn take_interruption(&mut self) -> Option<Stopped> {
        self.signal.lower(Signal::INTERRUPTS);
        let stopped: u8 = self.stopped.get();
        let method = METHODS.get(usize::from(stopped & !IN_ON_TOKEN).checked_sub(1)?)?;
        Some(Stopped { method, in_on_token: stopped & IN_ON_TOKEN != 0 })
    }

    /// The first offset that a later token can include.
    #[inline]
    pub(crate) fn held_from(&self) -> usize {
        if self.is_keeping() { self.start } else { self.end }
    }

    /// Moves on to `end`, over invalid bytes.
    pub(crate) fn pass_invalid(&mut self, end: usize) {
        // Kept text goes on over them. What was doomed by them is so no longer.
        self.set_span(if self.is_keeping() { self.start } else { end }, end);
        self.forget_doomed();
    }

    /// Renumbers the offsets of scans after `count` bytes were dropped from the front of the text.
    pub(crate) fn shift(&mut self, count: usize) {
        self.cold.base += count as u64;
        if self.start < count {
            // The last token's text is gone.
            self.start = self.end;
        }
        // So may be the text that would move doomed states forward. Forgetting costs one more pass.
        self.set_doomed_at(self.doomed_at().and_then(|at| at.checked_sub(count)));
        for offset in [&mut self.start, &mut self.end, &mut self.cold.matched_at] {
            *offset = offset.saturating_sub(count);
        }
    }

    /// Pretends that this much has been read and dropped.
    #[cfg(all(test, target_pointer_width = "32"))]
    pub(crate) fn set_base(&mut self, base: u64) {
        self.cold.base = base;
    }
}
