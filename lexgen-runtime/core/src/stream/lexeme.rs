//! One token of a stream, with its place.

use core::fmt;
use core::ops::Range;

use crate::lexer::Lexer;
use crate::location::{Lines, Location, Tracker};
use crate::scan::Cursor;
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
    pub(super) start: usize,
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
        let Cursor { start, end, ref cold, .. } = lexer.cursor;
        let span: Range<u64> = cold.base + start as u64..cold.base + end as u64;
        Self { token, span, text: lexer.slice(), start, lines: lexer.lines(), tracker }
    }
}

impl<T, E, S: ?Sized> Lexeme<'_, T, E, S> {
    /// The line and column where the token starts, counted on demand.
    pub fn location(&self) -> Location {
        self.tracker.seek(self.lines, self.start)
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
        Tracker { offset, line, column, pairs: pairs as u32 }
    }

    fn publish(&self, slot: usize, Tracker { offset, line, column, pairs }: Tracker) {
        for (cell, value) in self.slots[slot].iter().zip([offset, line, column, pairs as usize]) {
            cell.set(value);
        }
        self.current.set(slot);
    }

    fn seek(&self, lines: Lines<'_>, offset: usize) -> Location {
        let slot = self.current.get();
        let mut tracker = self.read(slot);
        if tracker.offset != offset {
            tracker.seek(lines, offset);
            self.publish(1 - slot, tracker);
        }
        tracker.location()
    }
}
