//! One token of a stream, with its place.

use core::fmt;
use core::ops::Range;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::location::{Lines, Location, Tracker};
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
#[derive(Default)]
pub(super) struct SharedTracker {
    slots: [[AtomicUsize; 4]; 2],
    current: AtomicUsize,
}

impl SharedTracker {
    pub fn new(tracker: Tracker) -> Self {
        let shared = Self::default();
        shared.publish(0, tracker);
        shared
    }

    pub fn get(&self) -> Tracker {
        self.read(self.current.load(Acquire))
    }

    fn read(&self, slot: usize) -> Tracker {
        let [offset, line, column, utf16_column] =
            self.slots[slot].each_ref().map(|cell| cell.load(Relaxed));
        Tracker { offset, location: Location { line, column, utf16_column } }
    }

    fn publish(&self, slot: usize, Tracker { offset, location }: Tracker) {
        let values = [offset, location.line, location.column, location.utf16_column];
        for (cell, value) in self.slots[slot].iter().zip(values) {
            cell.store(value, Relaxed);
        }
        self.current.store(slot, Release);
    }

    fn seek(&self, lines: Lines<'_>, offset: usize) -> Location {
        let slot = self.current.load(Acquire);
        let mut tracker = self.read(slot);
        if tracker.offset != offset {
            tracker.seek(lines, offset);
            self.publish(1 - slot, tracker);
        }
        tracker.location
    }
}
