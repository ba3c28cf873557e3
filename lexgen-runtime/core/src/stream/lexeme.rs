//! One token of a stream, with its place.

use core::fmt;
use core::ops::Range;

use crate::lexer::Lexer;
use crate::location::{Lines, Location, Tracker};
use crate::shared::SharedWord;
use crate::token::Lexgen;

/// A token read from a stream. It borrows the stream's buffer until the next call.
///
/// Leave `E` and `S` at their defaults: the enum's error and source types.
// They are parameters because rustc cannot prove a future `Send` if it holds a field whose type is
// `<Token<'a> as Lexgen<'a>>::Error`: it forgets that the two lifetimes are one.
pub struct Lexeme<'a, T, E = <T as Lexgen<'a>>::Error, S: ?Sized = <T as Lexgen<'a>>::Source> {
    /// The token, or why the text is not one.
    pub token: Result<T, E>,
    /// Its byte range, counted from the start of the stream.
    pub span: Range<u64>,
    /// Its text, shortened if its rule has `truncate`.
    pub text: &'a S,
    /// Its place in the buffer.
    pub(super) place: Range<usize>,
    pub(super) lines: Lines<'a>,
    pub(super) tracker: &'a SharedTracker,
}

impl<'a, T: Lexgen<'a>> Lexeme<'a, T> {
    /// The token that `lexer` has just read.
    #[inline(always)]
    pub(super) fn new(
        token: Result<T, T::Error>,
        lexer: &Lexer<'a, T>,
        tracker: &'a SharedTracker,
    ) -> Self {
        let (span, place) = (lexer.cursor.span_in_input(), lexer.cursor.span());
        Self { token, span, text: lexer.slice(), place, lines: lexer.lines(), tracker }
    }
}

impl<T, E, S: ?Sized> Lexeme<'_, T, E, S> {
    /// The line and column where the token starts, counted on demand.
    pub fn location(&self) -> Location {
        self.tracker_at_start().locate(self.lines, self.place.start)
    }

    /// The line and column just after the token.
    ///
    /// It is `None` only if the token ends with a CR and the next byte has not arrived, because a
    /// CR ends its line only if no LF follows.
    pub fn end_location(&self) -> Option<Location> {
        let end: usize = self.place.end;
        (!self.lines.is_undecided_at(end)).then(|| self.tracker_at_start().locate(self.lines, end))
    }

    fn tracker_at_start(&self) -> Tracker {
        self.tracker.advance(self.lines, self.lines.last_decided(self.place.start))
    }

    /// The line where the token starts, from 1.
    pub fn line(&self) -> usize {
        self.location().line
    }

    /// The column where the token starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.location().column
    }
}

impl<T: fmt::Debug, E: fmt::Debug, S: fmt::Debug + ?Sized> fmt::Debug for Lexeme<'_, T, E, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span)
            .field("text", &self.text)
            .finish_non_exhaustive()
    }
}

/// A [`Tracker`] that moves through `&self`. A `Cell` would do, but a lexeme could then not be held
/// across an `await` in a spawned task.
///
/// Only one lexeme exists at a time, so concurrent callers all seek the same offset. They write
/// equal values into the slot that nobody is reading, and then publish it.
pub(super) struct SharedTracker {
    slots: [[SharedWord; 4]; 2],
    current: SharedWord,
}

impl SharedTracker {
    pub fn new(tracker: Tracker) -> Self {
        let slots = [[0; 4]; 2].map(|slot| slot.map(SharedWord::new));
        let shared = Self { slots, current: SharedWord::new(0) };
        shared.publish(0, tracker);
        shared
    }

    pub fn get(&self) -> Tracker {
        self.read(self.current.get())
    }

    fn read(&self, slot: usize) -> Tracker {
        let [offset, line, column, pairs] = self.slots[slot].each_ref().map(SharedWord::get);
        Tracker { offset, line, column, pairs }
    }

    fn publish(&self, slot: usize, Tracker { offset, line, column, pairs }: Tracker) {
        for (cell, value) in self.slots[slot].iter().zip([offset, line, column, pairs]) {
            cell.set(value);
        }
        self.current.set(slot);
    }

    fn advance(&self, lines: Lines<'_>, offset: usize) -> Tracker {
        let slot = self.current.get();
        let mut tracker = self.read(slot);
        if tracker.offset < offset {
            tracker.advance(lines, offset);
            self.publish(1 - slot, tracker);
        }
        tracker
    }
}
