//! The cursor's two bytes of bits.

use super::Cursor;
use crate::shared::SharedByte;

/// Facts about a lexer that only the lexer changes.
#[derive(Clone, Copy)]
pub(super) struct Flags(pub u8);

impl Flags {
    /// More text may follow the text in hand.
    pub const OPEN_EDGE: u8 = 1;
    /// Invalid UTF-8 follows it.
    pub const INVALID_EDGE: u8 = 2;
    /// The text is a stream's buffer.
    pub const STREAMING: u8 = 4;
    /// The lexer runs inside another's `with`.
    pub const INNER: u8 = 8;
    /// The end of the input has been acted on.
    pub const ENDED: u8 = 16;
    /// Some states are doomed.
    pub const DOOMED: u8 = 32;
    /// The kept text ends with that of a `fallback`, whose end has not arrived.
    pub const IN_FALLBACK: u8 = 64;
    /// No more empty matches are taken at `matched_at`.
    pub const STUCK: u8 = 128;

    #[inline(always)]
    pub fn any(self, bits: u8) -> bool {
        self.0 & bits != 0
    }

    #[inline(always)]
    pub fn set(&mut self, bits: u8, value: bool) {
        self.0 = if value { self.0 | bits } else { self.0 & !bits };
    }
}

/// What a lexer's user has done that the next step must know of. The bits can be raised through
/// `&self`, as `remainder` and `clone` must.
#[derive(Clone)]
pub(super) struct Signal(SharedByte);

impl Signal {
    /// A scan reached the edge. That is routine, unless a callback is running the lexer.
    pub const STARVED: u8 = 1;
    /// A callback did something that a stream cannot follow. The cursor's `stopped` says what.
    pub const STOPPED: u8 = 2;
    /// A callback asked to be called again.
    pub const WANTS_MORE: u8 = 4;
    /// The last token's text is to start the next.
    pub const KEPT: u8 = 8;
    /// A callback called `unbump`.
    pub const GAVE_BACK: u8 = 16;
    /// A clone was made far past the last line that was counted.
    pub const LAGGING: u8 = 32;
    /// A callback was given all the text up to the edge. This one is never lowered.
    pub const SAW_ALL: u8 = 64;

    /// Those that void a callback's result.
    pub const INTERRUPTS: u8 = Self::STARVED | Self::STOPPED | Self::WANTS_MORE;

    #[inline]
    pub fn quiet() -> Self {
        Self(SharedByte::new(0))
    }

    /// Through `&mut`, this is a plain read, which the optimiser may drop.
    #[inline(always)]
    pub fn bits(&mut self) -> u8 {
        *self.0.get_mut()
    }

    #[inline(always)]
    pub fn any(&self, bits: u8) -> bool {
        self.0.get() & bits != 0
    }

    #[inline(always)]
    pub fn raise(&self, bits: u8) {
        self.0.set(self.0.get() | bits);
    }

    /// Returns those of `bits` that were raised.
    #[inline(always)]
    pub fn lower(&mut self, bits: u8) -> u8 {
        let all: &mut u8 = self.0.get_mut();
        core::mem::replace(all, *all & !bits) & bits
    }
}

impl Cursor {
    /// Whether the next scan has something to do first.
    #[inline(always)]
    pub fn needs_attention(&mut self) -> bool {
        self.signal.bits() & (Signal::KEPT | Signal::LAGGING | Signal::GAVE_BACK) != 0
    }
}
