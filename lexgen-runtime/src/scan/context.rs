//! Questions about the text after a lexeme that one pass of the automaton cannot answer.

use super::cursor::{Cursor, Edge};
use super::tables::{Accept, DEAD, Tables};

/// The answer depends on text that has not arrived.
pub(super) struct Undecided;

/// An automaton and the text it runs on.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub tables: &'a Tables,
    pub text: &'a [u8],
    pub cursor: &'a Cursor<'a>,
}

impl Reader<'_> {
    #[inline]
    pub fn start(self, entry: usize, pos: usize) -> u32 {
        self.tables.start(entry, self.cursor.behind(self.text, pos))
    }

    /// The table column for what follows `pos`.
    fn column(self, pos: usize) -> Result<u32, Undecided> {
        match (self.tables.classes.at(self.text, pos), self.cursor.edge) {
            (Some((class, _)), _) => Ok(class),
            (None, Edge::Final) => Ok(self.tables.columns),
            (None, Edge::Invalid) => Ok(self.tables.classes.of_point(0xFFFD)),
            (None, Edge::Open) => Err(Undecided),
        }
    }

    /// The best rule in `row` whose conditions hold at `pos`.
    pub fn resolve(self, row: usize, pos: usize) -> Result<Option<u32>, Undecided> {
        for (code, guard) in self.tables.candidates(row, self.column(pos)?) {
            match guard {
                Some(entry) if self.matches_at(entry, pos)? => {}
                _ => return Ok(Some(code)),
            }
        }
        Ok(None)
    }

    /// Whether a context pattern ends in `state` at `pos`, whatever guards it has.
    fn accepts(self, state: u32, pos: usize) -> Result<bool, Undecided> {
        Ok(match self.tables.accept(state) {
            Accept::No => false,
            Accept::Always(_) => true,
            Accept::Depends { row } => {
                self.tables.candidates(row, self.column(pos)?).next().is_some()
            }
        })
    }

    /// Whether the context pattern `entry` matches some text that starts at `pos`.
    fn matches_at(self, entry: usize, mut pos: usize) -> Result<bool, Undecided> {
        let mut state = self.start(entry, pos);
        while state != DEAD {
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

    /// The longest head of `start..end` that `head` matches while `head + 1` matches the rest.
    ///
    /// A run of the tail's automaton starts wherever a head ends. Runs that meet in one state have
    /// the same future, so only the one that started last is kept.
    fn longest_head(self, head: usize, threads: &mut [Thread]) -> Result<usize, Undecided> {
        let (mut pos, end) = (self.cursor.start, self.cursor.end);
        let mut state = self.start(head, pos);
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

/// Gives back the `followed_by` text of the match in `cursor`, and returns `code`; or waits for
/// more input. `threads` needs one element more than the tail has states.
pub fn split(
    cursor: &mut Cursor<'_>,
    text: &[u8],
    tables: &Tables,
    head: usize,
    threads: &mut [Thread],
    code: u32,
) -> u32 {
    match (Reader { tables, text, cursor }).longest_head(head, threads) {
        Ok(end) => {
            cursor.give_back(end);
            code
        }
        Err(Undecided) => cursor.wait(cursor.start),
    }
}
