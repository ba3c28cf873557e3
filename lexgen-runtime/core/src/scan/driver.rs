//! The table driver: reads one lexeme, whatever the circumstances.

use super::code;
use super::context::{Reader, Undecided, When};
use super::cursor::{Cursor, Edge, REACH_BESIDE_DOOMED, SHORT_REWIND};
use super::doomed::{Doomed, Sets};
use super::tables::{Accept, DEAD, Tables};

/// A match in progress.
#[derive(Clone, Copy)]
pub(crate) struct Attempt {
    state: u32,
    pub pos: usize,
    /// The latest accept: its rule's code and where it ended.
    accept: Option<(u32, usize)>,
}

impl Attempt {
    pub fn new(state: u32, pos: usize) -> Self {
        Self { state, pos, accept: None }
    }

    /// Reads on, and says whether the lexeme still depends on text that has not arrived. If so, a
    /// later call goes on from where this one had to stop.
    #[cfg(feature = "alloc")]
    pub fn is_undecided<const CONDITIONS: bool>(&mut self, reader: &Reader<'_>) -> bool {
        // Only the place matters here, and an accept's offset would go stale.
        self.accept = None;
        let sets: Sets<'_> = [&mut [], &mut [], &mut []];
        let mut doomed = Doomed::resume(reader.tables, reader.text, sets, None, (0, reader.when));
        advance::<CONDITIONS>(reader, self, &mut doomed).map(|paused| *self = paused).is_some()
    }
}

/// A lexer, as the driver sees it.
pub(crate) struct Driver<'a> {
    pub cursor: &'a mut Cursor,
    pub text: &'a [u8],
    pub tables: &'a Tables,
    pub mode: usize,
    pub when: When<'a>,
    pub sets: Sets<'a>,
    /// The work that was done, for the tests of linear time.
    pub steps: usize,
}

impl Driver<'_> {
    /// Finishes a scan that gave the unsettled `code`. It is not generic, so that the user's crate
    /// does not compile it.
    #[inline(never)]
    pub fn settle(&mut self, code: u32) -> u32 {
        self.settle_with::<true>(code)
    }

    /// The same in less code, for automata whose accepts never depend on anything.
    #[inline(never)]
    pub fn settle_unconditional(&mut self, code: u32) -> u32 {
        self.settle_with::<false>(code)
    }

    /// Counts the steps that state code made past the lexeme that it has just rewound to.
    pub fn count_rewind(&mut self) {
        let mut pos: usize = self.cursor.start();
        let entry: usize = self.tables.entry_at(self.mode, self.cursor, self.text, pos);
        let mut state: u32 = self.tables.start(entry, self.cursor.behind(self.text, pos));
        while let (Some((class, len)), true) =
            (self.tables.classes.at(self.text, pos), state != DEAD)
        {
            (state, pos) = (self.tables.next(state, class), pos + len);
        }
        self.steps += pos.saturating_sub(self.cursor.end());
    }

    fn settle_with<const CONDITIONS: bool>(&mut self, code: u32) -> u32 {
        let (start, end) = (self.cursor.start(), self.cursor.end());
        // State code does not say which conditions its failure rested on.
        if code != code::DRIVER && self.tables.whens == 0 {
            self.with_doomed(start, |reader, doomed, first_state| {
                if reader.tables.doomable != 0 {
                    doomed.record(first_state, end, None);
                }
            });
            return code.wrapping_sub(code::LONG_REWIND);
        }
        self.steps += end.saturating_sub(start + REACH_BESIDE_DOOMED);
        self.cursor.move_end(start);
        self.read::<CONDITIONS>()
    }

    /// Runs `scan` from `from`, and keeps what it learns.
    #[inline(always)]
    fn with_doomed<R>(
        &mut self,
        from: usize,
        scan: impl FnOnce(&Reader<'_>, &mut Doomed<'_>, u32) -> R,
    ) -> R {
        let Self {
            ref mut cursor,
            text,
            tables,
            mode,
            when,
            sets: [ref mut a, ref mut b, ref mut c],
            ref mut steps,
        } = *self;
        let mut doomed = Doomed::resume(tables, text, [a, b, c], cursor.doomed_at(), (from, when));
        let reader = Reader::new(tables, text, cursor, when);
        let result = scan(&reader, &mut doomed, reader.start(mode, from));
        let furthest = reader.furthest();
        cursor.note_examined(furthest);
        cursor.set_doomed_at(doomed.at());
        *steps += doomed.steps;
        result
    }

    /// Reads the lexeme at the cursor's end, sets the cursor's span, and returns the code.
    fn read<const CONDITIONS: bool>(&mut self) -> u32 {
        let from: usize = self.cursor.end();
        let (attempt, waits) = self.attempt::<CONDITIONS>(from, None);
        let (code, end) = match (attempt.accept, self.tables.deferred) {
            _ if waits => (code::DRIVER, from),
            (Some((code::LAZY_END, end)), Some(deferred)) if CONDITIONS => {
                deferred.lexeme(self, from, end)
            }
            (Some(accept), _) => accept,
            (None, _) => self.no_match(from, &attempt),
        };
        if code == code::DRIVER {
            return self.cursor.wait(from);
        }
        self.cursor.set_span(from, end);
        code
    }

    /// Scans from `from`, with `accept` to fall back on. Also says whether it needs more text.
    #[inline(always)]
    fn attempt<const CONDITIONS: bool>(
        &mut self,
        from: usize,
        accept: Option<(u32, usize)>,
    ) -> (Attempt, bool) {
        self.with_doomed(from, |reader, doomed, first_state| {
            let mut attempt = Attempt { state: first_state, pos: from, accept };
            let waits: bool = advance::<CONDITIONS>(reader, &mut attempt, doomed).is_some();
            reader.reach(attempt.pos);
            doomed.steps += attempt.pos - from;
            if let (false, Some((_, end)), 1..) = (waits, attempt.accept, reader.tables.doomable) {
                if attempt.pos - end > SHORT_REWIND {
                    doomed.record(first_state, end, reader.failed_conditions());
                }
            }
            (attempt, waits)
        })
    }

    /// The code and the end of the match of `entry` at `from`, where a failure is no error.
    pub(super) fn pass(
        &mut self,
        entry: usize,
        from: usize,
    ) -> Result<Option<(u32, usize)>, Undecided> {
        let mode: usize = core::mem::replace(&mut self.mode, entry);
        // With something to fall back on, the scan stops at doomed states, and records its own.
        let (attempt, waits) = self.attempt::<true>(from, Some((code::NO_ACCEPT, from)));
        self.mode = mode;
        if waits { Err(Undecided) } else { Ok(attempt.accept.filter(|it| it.0 != code::NO_ACCEPT)) }
    }

    /// Where the longest match of the context pattern `entry` ends, after the lexeme `from..end`.
    pub(super) fn end_of_context(
        &mut self,
        entry: usize,
        from: usize,
        end: usize,
    ) -> Result<Option<usize>, Undecided> {
        self.with_doomed(from, |reader, doomed, _| {
            let mut attempt = Attempt::new(reader.start(entry, end), end);
            let waits: bool = advance::<true>(reader, &mut attempt, doomed).is_some();
            reader.reach(attempt.pos);
            doomed.steps += attempt.pos - end;
            if waits { Err(Undecided) } else { Ok(attempt.accept.map(|(_, end)| end)) }
        })
    }

    /// The code and the end of an attempt that no rule accepted. As from state code, [`code::DRIVER`]
    /// means that more text is needed.
    fn no_match(&mut self, from: usize, failed: &Attempt) -> (u32, usize) {
        let Self { ref mut cursor, text, tables, .. } = *self;
        let Some((_, len)) = tables.classes.at(text, from) else {
            return (if cursor.is_final() { code::END } else { code::DRIVER }, from);
        };
        let failure: (u32, usize) = match failed.pos == from {
            true => (code::UNEXPECTED, from + len),
            false => (tables.failure(failed.state), failed.pos),
        };
        if from == 0 { cursor.or_skip_mark(text, failure, code::UNEXPECTED) } else { failure }
    }
}

/// Runs the automaton until no rule can go on. If the outcome depends on text that has not
/// arrived, returns the point to resume from.
#[inline(never)]
fn advance<const CONDITIONS: bool>(
    reader: &Reader<'_>,
    attempt: &mut Attempt,
    doomed: &mut Doomed<'_>,
) -> Option<Attempt> {
    let Reader { tables, text, cursor, .. } = *reader;
    let mut undecided = None;
    loop {
        let accept = tables.accept(attempt.state);
        // With no accept yet, the scan must go on, to find where the error ends.
        let is_watched = attempt.accept.is_some() && doomed.watches(attempt.state);
        // A loop can be passed in one go, unless each step has a condition or a doom to check.
        if !is_watched && !matches!(accept, Accept::Depends { .. }) {
            attempt.pos = tables.leave(attempt.state, text, attempt.pos).0;
        }
        let Attempt { state, pos, .. } = *attempt;
        let accepted = match accept {
            Accept::Always(code) => Ok(Some(code)),
            Accept::Depends { row } if CONDITIONS => reader.resolve(row, pos),
            Accept::Depends { .. } | Accept::No => Ok(None),
        };
        match accepted {
            // The first end of a lazy rule is its only one, so it cannot be passed in doubt either.
            Ok(Some(code::LAZY_END)) if CONDITIONS => {
                attempt.accept = Some((code::LAZY_END, pos));
                return None;
            }
            Err(Undecided) if tables.deferred.is_some() => return Some(*attempt),
            // A longer match makes the open question moot.
            Ok(Some(code)) => (attempt.accept, undecided) = (Some((code, pos)), None),
            Ok(None) if is_watched && doomed.contains(state, pos) => return undecided,
            Ok(None) => {}
            Err(Undecided) => undecided = undecided.or(Some(*attempt)),
        }
        let is_open = |next: u32| next != DEAD && (!CONDITIONS || reader.is_open(next));
        let Some((class, len)) = tables.classes.at(text, pos) else {
            let could_go_on = cursor.edge() == Edge::Open
                && (0..tables.columns).any(|class| is_open(tables.next(state, class)));
            return undecided.or(could_go_on.then_some(*attempt));
        };
        let next = tables.next(state, class);
        if !is_open(next) {
            return undecided;
        }
        (attempt.state, attempt.pos) = (next, pos + len);
    }
}
