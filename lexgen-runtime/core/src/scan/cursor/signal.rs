//! What a lexer's user has done that the next step must know of.

use super::{Cursor, Edge, Flags};
use crate::shared::SharedByte;

/// A set of bits that can be raised through `&self`, as `remainder` and `clone` must.
pub(crate) struct Signal(SharedByte);

impl Signal {
    /// A scan reached the edge. That is routine, unless a callback is running the lexer.
    pub const STARVED: u8 = 1;
    /// A callback read text that the stream does not hold.
    pub const READ_AHEAD: u8 = 2;
    /// A callback asked for a span that `usize` cannot hold.
    pub const OVERFLOWED: u8 = 4;
    /// A callback asked to be called again.
    pub const WANTS_MORE: u8 = 8;
    /// The last token's text is to start the next.
    pub const KEPT: u8 = 16;
    /// `unbump` was called.
    pub const GAVE_BACK: u8 = 32;
    /// A clone was made far past the last line that was counted.
    pub const LAGGING: u8 = 64;
    /// A callback was given all the text up to the edge. This one is never lowered.
    pub const SAW_ALL: u8 = 128;

    /// Those that stop a stream for good.
    pub const FATAL: u8 = Self::READ_AHEAD | Self::OVERFLOWED;
    /// Those that void a callback's result.
    pub const INTERRUPTS: u8 = Self::FATAL | Self::STARVED | Self::WANTS_MORE;

    #[inline]
    pub fn quiet() -> Self {
        Self(SharedByte::new(0))
    }

    #[inline(always)]
    pub fn bits(&self) -> u8 {
        self.0.get()
    }

    #[inline(always)]
    pub fn any(&self, bits: u8) -> bool {
        self.bits() & bits != 0
    }

    #[inline(always)]
    pub fn raise(&self, bits: u8) {
        self.0.set(self.bits() | bits);
    }

    /// Returns those of `bits` that were raised.
    #[inline(always)]
    pub fn lower(&mut self, bits: u8) -> u8 {
        let all: &mut u8 = self.0.get_mut();
        core::mem::replace(all, *all & !bits) & bits
    }
}

impl Clone for Signal {
    #[inline]
    fn clone(&self) -> Self {
        Self(SharedByte::new(self.bits()))
    }
}

impl Cursor {
    /// Whether the next scan has something to do first.
    #[inline(always)]
    pub fn needs_attention(&mut self) -> bool {
        *self.signal.0.get_mut() & (Signal::KEPT | Signal::LAGGING) != 0
    }

    /// Records that the text after the token was handed out.
    #[inline]
    pub(crate) fn note_looking_ahead(&self) {
        if self.in_callback {
            self.signal.raise(Signal::SAW_ALL);
        }
    }

    /// Records a read of text that a stream may not have. Returns whether it was one.
    #[inline]
    pub(crate) fn note_reading_ahead(&self) -> bool {
        let lacking = self.edge != Edge::Final && self.flags.any(Flags::STREAMING);
        if lacking {
            self.signal.raise(Signal::READ_AHEAD);
        }
        lacking
    }

    /// Records that all the text was handed out.
    #[inline]
    pub(crate) fn note_reading_everything(&self) {
        // Only a callback ever holds a stream's lexer.
        if self.in_callback {
            self.note_looking_ahead();
            if !self.note_reading_ahead() && self.cold.base != 0 {
                self.signal.raise(Signal::READ_AHEAD);
            }
        }
    }

    #[inline]
    pub(crate) fn request_more(&mut self) -> bool {
        if self.edge == Edge::Open {
            self.signal.raise(Signal::WANTS_MORE);
        }
        self.edge == Edge::Open
    }

    /// Keeps the last token's text as the start of the next.
    #[inline]
    pub(crate) fn keep(&mut self) {
        self.signal.raise(Signal::KEPT);
        self.make_stale();
    }
}
