//! Finds every rule that matches at some place, and how far.

use alloc::vec;
use alloc::vec::Vec;

use crate::__private::Cells;
use crate::scan::BYTE_ORDER_MARK;

/// An automaton whose states accept all the rules that match. A column is the class of the next
/// character, or the end of the text. State 0 is dead.
pub struct Rivals {
    pub utf8: bool,
    /// For each of the `intervals` of characters, in order: its first member, and its class.
    pub classes: Cells,
    pub intervals: usize,
    pub end_column: u32,
    /// Five start states for each mode and then for each `not_followed_by`: see `start`.
    pub starts: Cells,
    /// By state: where its runs start.
    pub rows: Cells,
    /// For each run of columns: its last column, the next state, and where its list starts.
    pub runs: Cells,
    /// A list is a count, and then that many rules. After each rule is the entry, plus one, of a
    /// pattern that must not match next, or 0.
    pub lists: Cells,
    /// Rules past those of the grammar are these, without their context, `except` and `and`.
    pub stripped: &'static [usize],
    /// The lazy rules that are accepted at every end where their context holds. After each rule are
    /// its entry, the same without `and` and `except`, and the entry of its `followed_by`.
    pub deferred: &'static [[usize; 4]],
}

/// Where one rule's longest match ends, with any `followed_by` text.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    pub end: Option<usize>,
    /// The same for its pattern alone, if the rule asks for more than that.
    pub stripped_end: Option<usize>,
}

impl Rivals {
    /// The reach of each of a grammar's `rules` from `offset`.
    pub(super) fn reaches(
        &self,
        text: &[u8],
        offset: usize,
        entry: usize,
        rules: usize,
    ) -> Vec<Reach> {
        let mut reaches: Vec<Reach> = vec![Reach::default(); rules];
        self.walk(text, offset, entry, &mut |rule, guard, end| {
            if guard.is_some_and(|entry| self.matches(text, end, entry)) {
                return;
            }
            match rule.checked_sub(rules) {
                None => reaches[rule].end = Some(end),
                Some(copy) => reaches[self.stripped[copy]].stripped_end = Some(end),
            }
        });
        for &[rule, entry, unrestricted, context] in self.deferred {
            let first: Option<usize> = reaches[rule].end.and(self.first_end(text, offset, entry));
            reaches[rule].end = None;
            if let (Some(end), true) = (first, first == self.first_end(text, offset, unrestricted))
            {
                self.walk(text, end, context, &mut |_, _, end| reaches[rule].end = Some(end));
            }
        }
        reaches
    }

    fn first_end(&self, text: &[u8], offset: usize, entry: usize) -> Option<usize> {
        let mut first: Option<usize> = None;
        self.walk(text, offset, entry, &mut |_, guard, end| {
            if first.is_none() && !guard.is_some_and(|guard| self.matches(text, end, guard)) {
                first = Some(end);
            }
        });
        first
    }

    fn matches(&self, text: &[u8], offset: usize, entry: usize) -> bool {
        let mut matches: bool = false;
        self.walk(text, offset, entry, &mut |_, _, _| matches = true);
        matches
    }

    /// Calls `accept` with each rule that matches from `at`, its guard, and its end.
    fn walk(
        &self,
        text: &[u8],
        mut at: usize,
        entry: usize,
        accept: &mut dyn FnMut(usize, Option<usize>, usize),
    ) {
        let mut state: u32 = self.start(entry, &text[..at]);
        while state != 0 {
            let (column, len): (u32, usize) = self.column(&text[at..]);
            let mut run: usize = self.rows.get(state as usize) as usize;
            while self.runs.get(run) < column {
                run += 3;
            }
            let list: usize = self.runs.get(run + 2) as usize;
            for index in 0..self.lists.get(list) as usize {
                let [rule, guard] = [1, 2].map(|field| self.lists.get(list + 2 * index + field));
                accept(rule as usize, (guard as usize).checked_sub(1), at);
            }
            (state, at) = (self.runs.get(run + 1), at + len);
        }
    }

    /// Anchors and word boundaries make the start state depend on the text before.
    fn start(&self, entry: usize, before: &[u8]) -> u32 {
        let neighbor: usize = match before {
            [] | BYTE_ORDER_MARK => 0,
            [.., b'\n'] => 1,
            [.., b'\r'] => 2,
            [.., b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z'] => 3,
            _ => 4,
        };
        self.starts.get(5 * entry + neighbor)
    }

    /// The column for what `rest` starts with, and the length of that.
    fn column(&self, rest: &[u8]) -> (u32, usize) {
        let Some(&byte) = rest.first() else { return (self.end_column, 0) };
        let first_bytes: &[u8] = &rest[..rest.len().min(4)];
        let decoded = first_bytes.utf8_chunks().next().and_then(|it| it.valid().chars().next());
        let (point, len): (u32, usize) = match decoded {
            Some(character) if self.utf8 => (character.into(), character.len_utf8()),
            _ => (byte.into(), 1),
        };
        let (mut low, mut high): (usize, usize) = (0, self.intervals);
        while high - low > 1 {
            let middle: usize = (low + high) / 2;
            if self.classes.get(2 * middle) <= point { low = middle } else { high = middle }
        }
        (self.classes.get(2 * low + 1), len)
    }
}
