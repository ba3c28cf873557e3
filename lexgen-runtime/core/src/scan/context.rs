//! Questions about a lexeme that one pass of the automaton cannot answer.

use core::cell::Cell;

use super::cursor::{Cursor, Edge};
use super::tables::{Accept, Candidate, DEAD, Tables};
use crate::source::chars_back;

/// Says whether the `when` condition with some number holds.
pub type When<'a> = &'a dyn Fn(u32) -> bool;

/// The answer depends on text that has not arrived.
pub(crate) struct Undecided;

/// An automaton and the text it runs on.
pub(crate) struct Reader<'a> {
    pub(super) tables: &'a Tables,
    pub(super) text: &'a [u8],
    pub(super) cursor: &'a Cursor,
    pub(super) when: When<'a>,
    furthest: Cell<usize>,
    met_false_condition: Cell<bool>,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn new(tables: &'a Tables, text: &'a [u8], cursor: &'a Cursor, when: When<'a>) -> Self {
        let (furthest, met_false_condition) = Default::default();
        Self { tables, text, cursor, when, furthest, met_false_condition }
    }

    /// Notes that the character at `pos` was looked at.
    #[inline]
    pub(super) fn reach(&self, pos: usize) {
        self.furthest.set(self.furthest.get().max(pos));
    }

    #[inline]
    pub(super) fn furthest(&self) -> usize {
        self.furthest.get()
    }

    fn holds(&self, condition: u32) -> bool {
        let holds = (self.when)(condition);
        self.met_false_condition.set(self.met_false_condition.get() || !holds);
        holds
    }

    /// The conditions, if one was found to be false.
    pub(super) fn failed_conditions(&self) -> Option<When<'a>> {
        self.met_false_condition.get().then_some(self.when)
    }

    /// Whether a rule that is in force can still match from `state`.
    pub(super) fn is_open(&self, state: u32) -> bool {
        !self.tables.is_gated(state) || self.tables.gate(state).any(|id| self.holds(id))
    }

    #[inline]
    pub fn start(&self, entry: usize, pos: usize) -> u32 {
        let entry: usize = self.tables.entry_at(entry, self.cursor, self.text, pos);
        self.tables.start(entry, self.cursor.behind(self.text, pos))
    }

    /// The table column for what follows `pos`.
    fn column(&self, pos: usize) -> Result<u32, Undecided> {
        match (self.tables.classes.at(self.text, pos), self.cursor.edge()) {
            (Some((class, _)), _) => Ok(class),
            (None, Edge::Final) => Ok(self.tables.columns),
            (None, Edge::Invalid) => Ok(self.tables.classes.of_point(0xFFFD)),
            (None, Edge::Open) => Err(Undecided),
        }
    }

    /// The best rule in `row` whose conditions hold at `pos`.
    pub(super) fn resolve(&self, row: usize, pos: usize) -> Result<Option<u32>, Undecided> {
        // A row that is the same for every column need not wait for the next character.
        let column = if self.tables.needs_column(row) { self.column(pos)? } else { 0 };
        for Candidate { code, guard, when } in self.tables.candidates(row, column) {
            match guard {
                _ if when.is_some_and(|id| !self.holds(id)) => {}
                Some(entry) if self.matches_at(entry, pos)? => {}
                _ => return Ok(Some(code)),
            }
        }
        Ok(None)
    }

    /// Whether a context pattern ends in `state` at `pos`, whatever guards it has.
    #[inline(always)]
    fn accepts(&self, state: u32, pos: usize) -> Result<bool, Undecided> {
        Ok(match self.tables.accept(state) {
            Accept::No => false,
            Accept::Always(_) => true,
            Accept::Depends { row } => {
                self.tables.candidates(row, self.column(pos)?).next().is_some()
            }
        })
    }

    /// Whether the context pattern `entry` matches some text that starts at `pos`.
    #[inline(always)]
    fn matches_at(&self, entry: usize, mut pos: usize) -> Result<bool, Undecided> {
        let mut state = self.start(entry, pos);
        while state != DEAD {
            self.reach(pos);
            if self.accepts(state, pos)? {
                return Ok(true);
            }
            let Some((class, len)) = self.tables.classes.at(self.text, pos) else {
                return self.column(pos).map(|_| false);
            };
            state = self.tables.next(state, class);
            pos += len;
        }
        Ok(false)
    }

    /// The state that the text from `pos` to `end` leads to from `state`.
    fn run(&self, mut state: u32, mut pos: usize, end: usize) -> u32 {
        let text: &[u8] = self.text.get(..end).unwrap_or(self.text);
        while state != DEAD {
            let (stop, next, len) = self.tables.leave(state, text, pos);
            if len == 0 {
                break;
            }
            (state, pos) = (next, stop + len);
        }
        state
    }

    /// The longest head of `start..end` that `head` matches while `head + 1` matches the rest.
    ///
    /// A run of the tail's automaton starts wherever a head ends. Runs that meet in one state have
    /// the same future, so only the one that started last is kept.
    /// `threads` needs one element more than the tail has states. No tail is longer than
    /// `longest_tail` characters.
    pub fn longest_head(
        &self,
        head: usize,
        longest_tail: Option<usize>,
        threads: &mut [Thread],
    ) -> Result<usize, Undecided> {
        let (start, end) = (self.cursor.match_start(), self.cursor.end());
        let utf8: bool = self.tables.classes.utf8;
        let mut pos: usize =
            longest_tail.map_or(start, |len| chars_back(self.text, end, len, utf8).max(start));
        let mut state: u32 = self.run(self.start(head, start), start, pos);
        let mut live = 0;
        loop {
            let ends = match self.tables.accept(state) {
                Accept::Depends { row } => self.resolve(row, pos)?.is_some(),
                accept => matches!(accept, Accept::Always(_)),
            };
            if ends && live < threads.len() {
                // Latest first.
                threads.copy_within(..live, 1);
                threads[0] = (self.start(head + 1, pos), pos);
                live += 1;
            }
            let next = self.tables.classes.at(self.text, pos).filter(|_| pos < end);
            let Some((class, len)) = next else { break };
            state = self.tables.next(state, class);
            pos += len;
            for index in 0..core::mem::take(&mut live) {
                let stepped = self.tables.next(threads[index].0, class);
                if stepped != DEAD && threads[..live].iter().all(|other| other.0 != stepped) {
                    threads[live] = (stepped, threads[index].1);
                    live += 1;
                }
            }
        }
        for &(state, head_end) in &threads[..live] {
            if self.accepts(state, end)? {
                return Ok(head_end);
            }
        }
        Ok(end)
    }
}

/// A state of the tail's automaton, and the offset where that run began.
pub type Thread = (u32, usize);

/// For state code: whether the `not_followed_by` pattern `entry` matches at `pos`, unless only the
/// driver can tell.
#[inline(always)]
pub fn guard(
    tables: &Tables,
    text: &[u8],
    cursor: &mut Cursor,
    entry: usize,
    pos: usize,
) -> Option<bool> {
    let reader = Reader::new(tables, text, cursor, &|_| true);
    let (matches, furthest) = (reader.matches_at(entry, pos).ok(), reader.furthest());
    // The scan may yet rewind from `pos`, so the two distances add up.
    if furthest > pos {
        cursor.note_examined(furthest);
    }
    matches.filter(|_| furthest < text.len() || cursor.ends_scans::<true>())
}
