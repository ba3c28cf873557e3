//! Where a lexer is in its text: the part of a `Lexer` that does not depend on the token type.
//!
//! The fields are private to this folder. Each file owns some, and names the ways they can change.
//!
//! | File | Owns |
//! |---|---|
//! | this one | The last token's span |
//! | `next` | The tokens ahead that have been found already |
//! | `callback` | Whether a callback is running, and what to do about what it did |
//! | `kept` | The text that `more` keeps for the next token |
//! | `stall` | The count of steps that consumed nothing |
//! | `examined` | How far scans have read, and where states are doomed |
//! | `stream` | What lies before and after the text in hand |
//! | `lines` | The last line and column that were counted |
//! | `mark` | Nothing: a byte-order mark is told from the text itself |

mod callback;
mod examined;
mod kept;
mod lines;
mod mark;
mod next;
mod signal;
mod stall;
mod stream;

pub use self::callback::BeforeCallback;
pub(super) use self::examined::{REACH_BESIDE_DOOMED, SHORT_REWIND};
pub(crate) use self::kept::Kept;
#[cfg(feature = "alloc")]
pub(crate) use self::mark::BYTE_ORDER_MARK;
pub(crate) use self::mark::mark_len;
pub(crate) use self::next::Next;
use self::signal::{Flags, Signal};
pub(crate) use self::stall::Stalls;
#[cfg(feature = "alloc")]
pub(crate) use self::stream::Stopped;
pub(crate) use self::stream::{Cause, Edge};
use super::block::Block;
use crate::location::{Compact, CompactTracker};
use crate::shared::SharedByte;
use crate::source::Span;

/// Offsets index the text in hand, which on a stream is the buffer. Nothing here is trusted for
/// memory safety.
///
/// A token on the fast path touches the fields before `cold`, and no others.
// The order keeps apart the fields that are used in pairs. Side by side they would be read as one
// vector, which stalls behind the two stores that wrote them.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor {
    /// Where the last token starts, with any text that was kept for it.
    start: usize,
    signal: Signal,
    /// The [`Cause`] for which a stream cannot go on, or 0.
    stopped: SharedByte,
    flags: Flags,
    in_callback: bool,
    next: Next,
    /// Where the last token ends, and so where the next scan starts.
    end: usize,
    block: Block,
    cold: Cold,
}

/// What a lexer remembers for its rarer work. The narrow types keep a `Lexer` within two cache lines.
#[derive(Clone, Copy)]
struct Cold {
    /// The offset of the text in the whole input.
    base: u64,
    /// Where the latest match began, if it followed kept text or consumed nothing. For any other
    /// match this is left behind, at or before `start`.
    matched_at: usize,
    /// An offset past all that was read far ahead of a token. See `examined`.
    horizon: u32,
    /// The column of the input's first character.
    first_column: u32,
    /// The last token's start whose location was counted.
    tracker: CompactTracker,
    /// The offset at which the doomed states are doomed.
    doomed_at: Compact,
    /// The steps at `matched_at` that consumed nothing.
    stalls: u16,
    /// The first rule of the kept text, counted from `Tables::first_action`.
    kept_rule: u16,
}

/// Where a lexer stood between two tokens.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    start: usize,
    end: usize,
    flags: Flags,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(edge: Edge) -> Self {
        Self {
            start: 0,
            signal: Signal::quiet(),
            stopped: SharedByte::new(0),
            flags: Flags(edge as u8),
            in_callback: false,
            next: Next::NO_BLOCK,
            end: 0,
            block: Block::EMPTY,
            cold: Cold {
                base: 0,
                matched_at: 0,
                horizon: 0,
                first_column: 1,
                tracker: CompactTracker::START,
                doomed_at: Compact::ZERO,
                stalls: 0,
                kept_rule: 0,
            },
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

    /// Starts a token.
    #[inline(always)]
    pub(crate) fn set_start(&mut self, start: usize) {
        self.start = start;
    }

    /// Ends a token for a scan, which sees to the block itself. Elsewhere, [`move_end`](Self::move_end) does.
    #[inline(always)]
    pub(crate) fn set_end(&mut self, end: usize) {
        self.end = end;
    }

    /// Makes `start..end` the last token.
    #[inline]
    pub(crate) fn set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.move_end(end);
    }

    /// Puts back the text after `end`, which has been looked at and will be read again.
    #[inline]
    pub(crate) fn give_back(&mut self, end: usize) {
        self.note_examined_so_far();
        self.move_end(end);
    }

    /// Drops all that was learnt with one automaton.
    #[inline]
    pub(crate) fn forget_automaton(&mut self) {
        self.forget_doomed();
        self.forget_kept();
        self.do_without_block();
    }

    /// Goes to `offset`, as a lexer that has read nothing there.
    pub(crate) fn restart(&mut self, offset: usize) {
        if offset < self.end {
            self.note_examined_so_far();
        }
        (self.start, self.end) = (offset, offset);
        self.set_stalls(Stalls::NONE);
        self.forget_automaton();
        self.flags.set(Flags::ENDED, false);
    }

    #[inline(always)]
    pub(crate) fn place(&self) -> Place {
        Place { start: self.start, end: self.end, flags: self.flags }
    }

    /// Goes back, to read again what came after `place`.
    pub(crate) fn return_to(&mut self, place: Place) {
        self.restart(place.end);
        (self.start, self.cold.matched_at) = (place.start, place.start);
        self.flags.set(Flags::ENDED, place.flags.any(Flags::ENDED));
    }

    /// True the first time that the input is found to be used up.
    #[inline]
    pub(crate) fn reach_end(&mut self) -> bool {
        let is_first: bool = self.is_final() && !self.flags.any(Flags::ENDED);
        if is_first {
            self.flags.set(Flags::ENDED, true);
        }
        is_first
    }

    /// What precedes `pos`, numbered as the automaton numbers the start states of an entry.
    #[inline]
    pub fn behind(&self, text: &[u8], pos: usize) -> usize {
        match text.get(pos.wrapping_sub(1)) {
            None => 0,
            _ if self.is_just_after_mark(text, pos) => 0,
            Some(b'\n') => 1,
            Some(b'\r') => 2,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => 3,
            _ => 4,
        }
    }
}
