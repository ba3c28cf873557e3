//! The locations of a lexer's tokens.
//!
//! Each is counted from the one before, which makes the total linear. Starts are counted from the
//! cursor's tracker. A token's start stays put while `more` or `bump` make the token grow, so a lexer
//! whose callbacks might ask has a second tracker for its end, in its `Memory`.

use super::Lexer;
use crate::location::{CompactTracker, Lines, Location, Tracker};
use crate::memory::Storage;
use crate::scan::{Cause, Cursor};
use crate::shared::Hook;
use crate::source::sealed::Text;
use crate::token::Lexgen;

/// How far a lexer that is being cloned may be past the last line it counted. Each clone that is
/// asked for its location counts that stretch again.
const LONGEST_LAG: usize = 2048;

/// [`catch_up`], once a location has taken longer than that to count.
///
/// A clone cannot move its original's tracker, so it asks the original to catch up before its next
/// token. If that called the function by name, every program would link the counting of lines, and
/// every parser that clones its lexer would pay for locations that it never asks for.
static CATCH_UP: Hook<fn(&mut Locator<'_>)> = Hook::new();

/// A lexer, as far as locations go. It is not generic, so that the user's crate does not compile it.
struct Locator<'a> {
    cursor: &'a mut Cursor,
    for_ends: Option<&'a mut CompactTracker>,
    lines: Lines<'a>,
    /// The bytes that were counted.
    steps: usize,
}

impl Locator<'_> {
    fn start(&mut self) -> Location {
        let start: usize = self.cursor.start();
        let mut tracker: Tracker =
            nearest(self.cursor.tracker(), self.for_ends.as_deref(), start).expand();
        let first: Tracker = Tracker::first(1, self.cursor.first_column());
        let location: Location = self.count(&mut tracker, start, first);
        self.cursor.set_tracker(tracker.compact());
        location
    }

    fn end(&mut self) -> Location {
        self.start();
        let at_start: CompactTracker = self.cursor.tracker();
        let mut tracker: Tracker = nearest(at_start, self.for_ends.as_deref(), usize::MAX).expand();
        let location: Location = self.count(&mut tracker, self.cursor.end(), at_start.expand());
        if let Some(for_ends) = &mut self.for_ends {
            **for_ends = tracker.compact();
        }
        location
    }

    /// Moves `tracker` to `offset`, which is not before `earlier`.
    #[inline]
    fn count(&mut self, tracker: &mut Tracker, offset: usize, earlier: Tracker) -> Location {
        let distance: usize = offset.abs_diff(tracker.offset);
        if distance > LONGEST_LAG {
            CATCH_UP.set(&(catch_up as fn(&mut Locator<'_>)));
        }
        self.steps += distance;
        if offset < tracker.offset {
            tracker.retreat(self.lines, offset, earlier);
        }
        tracker.locate(self.lines, offset)
    }
}

fn catch_up(locator: &mut Locator<'_>) {
    locator.end();
}

/// The tracker `for_ends` if it is further on than `for_starts`, but not past `limit`.
#[inline]
fn nearest(
    for_starts: CompactTracker,
    for_ends: Option<&CompactTracker>,
    limit: usize,
) -> CompactTracker {
    match for_ends {
        Some(&it) if for_starts.offset() < it.offset() && it.offset() <= limit => it,
        _ => for_starts,
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Sets the location of the text's first character, as for a snippet of a larger file. Later
    /// lines start at column 1, and spans do not change. A line past 2<sup>48</sup> - 1, or a column past
    /// `u32::MAX`, is taken as that limit.
    ///
    /// ```
    /// use lexgen_runtime::Lexgen;
    ///
    /// #[derive(Lexgen)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// let mut lexer = Token::lexer("ab").located_at(40, 7);
    /// lexer.nth(1);
    /// assert_eq!((lexer.location().to_string(), lexer.span()), ("40:8".into(), 1..2));
    /// ```
    #[must_use]
    pub fn located_at(mut self, line: usize, column: usize) -> Self {
        if !self.cursor.holds_start() {
            self.cursor.note_reading_everything(Cause::LocatedAt);
        }
        self.set_first_location(line, column);
        self
    }

    /// The line and column where the last token starts. Asking for every token's takes linear
    /// time in total, and never asking costs nothing.
    pub fn location(&mut self) -> Location {
        if self.lines().is_undecided_at(self.cursor.start()) {
            self.cursor.note_needing_next_byte(Cause::Location);
        }
        self.locate(|locator| locator.start())
    }

    /// The line and column just after the last token.
    ///
    /// After a CR that depends on the next byte, so a callback on a stream must first make sure
    /// that its [`lookahead`](Self::lookahead) is not empty.
    pub fn end_location(&mut self) -> Location {
        if self.lines().is_undecided_at(self.cursor.end()) {
            self.cursor.note_needing_next_byte(Cause::EndLocation);
        }
        self.locate(|locator| locator.end())
    }

    #[inline]
    fn locate<R>(&mut self, count: impl FnOnce(&mut Locator<'_>) -> R) -> R {
        let lines: Lines<'s> = self.lines();
        let for_ends: Option<&mut CompactTracker> = self.memory.end_tracker_mut();
        let mut locator = Locator { cursor: &mut self.cursor, for_ends, lines, steps: 0 };
        let result: R = count(&mut locator);
        let steps: usize = locator.steps;
        self.memory.count_steps(steps);
        result
    }

    #[inline]
    pub(crate) fn lines(&self) -> Lines<'s> {
        self.cursor.lines(self.text(), T::Source::UTF8)
    }

    pub(crate) fn set_first_location(&mut self, line: usize, column: usize) {
        self.cursor.set_first_location(line, column);
        if let Some(for_ends) = self.memory.end_tracker_mut() {
            *for_ends = CompactTracker::START;
        }
    }

    /// The tracker from which to count the tokens after the last.
    #[inline]
    pub(super) fn latest_tracker(&self) -> CompactTracker {
        nearest(self.cursor.tracker(), self.memory.end_tracker(), self.cursor.end())
    }

    /// Keeps the count of the lexer that `with` ran, so that the next one need not repeat it.
    #[inline]
    pub(super) fn learn_lines(&mut self, inner: CompactTracker) {
        match self.memory.end_tracker_mut() {
            Some(for_ends) => *for_ends = inner,
            // Counting back to this token's start may need the start of its line.
            None if self.cursor.holds_start() => self.cursor.set_tracker(inner),
            None => {}
        }
    }

    /// Before a clone is made. See [`CATCH_UP`].
    #[inline]
    pub(super) fn note_lag(&self) {
        if CATCH_UP.get().is_some()
            && self.cursor.end() > self.latest_tracker().offset().saturating_add(LONGEST_LAG)
        {
            self.cursor.note_lagging();
        }
    }

    /// Before a scan that [needs attention](Cursor::needs_attention).
    #[inline]
    pub(crate) fn catch_up_lines(&mut self) {
        if self.cursor.take_lagging() {
            let Some(catch_up) = CATCH_UP.get() else { return };
            self.locate(catch_up);
        }
    }
}

/// What a stream does to its lexer's trackers.
#[cfg(feature = "alloc")]
impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Undoes the counting of a callback that went ahead and was put back. `earlier` is a tracker
    /// that is not past the next token's start.
    pub(crate) fn withdraw_trackers(&mut self, earlier: Tracker) {
        // Counting backwards could need the start of a line, which may be gone.
        if self.cursor.tracker().offset() > self.cursor.held_from() {
            self.cursor.set_tracker(earlier.compact());
        }
        if self.memory.end_tracker().is_some_and(|it| it.offset() > self.cursor.end()) {
            self.locate(|locator| locator.end());
        }
    }

    /// Moves each tracker through `shifted`, when the front of the text is dropped.
    pub(crate) fn shift_trackers(&mut self, shifted: &dyn Fn(Tracker) -> Tracker) {
        self.cursor.set_tracker(shifted(self.cursor.tracker().expand()).compact());
        if let Some(for_ends) = self.memory.end_tracker_mut() {
            *for_ends = shifted(for_ends.expand()).compact();
        }
    }
}
