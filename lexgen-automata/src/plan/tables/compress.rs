//! The four-array form of a transition table: default, base, next and check.

use crate::construct::dfa::{Dfa, StateId};
use crate::support::sort;

/// How many places are tried for a row before it goes at the end. It bounds the time to pack.
const PLACES_TRIED: usize = 256;

/// Rows that overlap in one array, each holding only what differs from its default state's row.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FourArrays {
    /// For each state, the one to ask about the classes it has no cell for. That one has no default.
    pub default: Vec<u32>,
    /// For each state, where its row starts in `next` and `check`.
    pub base: Vec<u32>,
    /// The targets.
    pub next: Vec<u32>,
    /// The state that owns each cell, or 0.
    pub check: Vec<u32>,
}

impl FourArrays {
    /// Compresses the transitions of `dfa`, keeping its state numbers.
    pub fn new(dfa: &Dfa) -> Self {
        let count = dfa.accept.len();
        let favourites: Vec<StateId> =
            (0..count as u32).map(|s| favourite(dfa, StateId(s))).collect();
        let mut arrays = Self { default: vec![0; count], base: vec![0; count], ..Self::default() };
        let mut rows: Vec<(StateId, Vec<usize>)> = Vec::new();
        for state in dfa.states() {
            let mut cells = differences(dfa.row(state), dfa.row(StateId::DEAD));
            // The prefixes of a keyword mostly go where the identifier's looping state goes.
            let like = favourites[state.index()];
            if like != state && favourites[like.index()] == like {
                let fewer = differences(dfa.row(state), dfa.row(like));
                if fewer.len() < cells.len() {
                    (arrays.default[state.index()], cells) = (like.0, fewer);
                }
            }
            rows.push((state, cells));
        }
        sort::by_key(&mut rows, |(_, cells)| std::cmp::Reverse(cells.len()));
        let mut first_free = 0;
        for (state, cells) in rows.iter().filter(|(_, cells)| !cells.is_empty()) {
            first_free = arrays.place(dfa, *state, cells, first_free);
        }
        arrays
    }

    /// Stores a row at the first place from `from` where it fits. Returns where to look next time.
    fn place(&mut self, dfa: &Dfa, state: StateId, cells: &[usize], mut from: usize) -> usize {
        let check = self.check.as_slice();
        let is_free = |slot: usize| slot >= check.len() || check[slot] == 0;
        while !is_free(from) {
            from += 1;
        }
        let lowest = from.saturating_sub(cells[0]);
        let fits = |base: &usize| cells.iter().all(|class| is_free(base + class));
        let base = (lowest..lowest + PLACES_TRIED).find(fits).unwrap_or_else(|| {
            from += PLACES_TRIED / 8;
            check.len().saturating_sub(cells[0])
        });
        let needed = check.len().max(base + cells[cells.len() - 1] + 1);
        self.next.resize(needed, 0);
        self.check.resize(needed, 0);
        self.base[state.index()] = base as u32;
        let row = dfa.row(state);
        for &class in cells {
            (self.next[base + class], self.check[base + class]) = (row[class].0, state.0);
        }
        from
    }

    /// The target of a transition, as the runtime finds it.
    pub fn lookup(&self, state: StateId, class: usize) -> StateId {
        let own = |state: u32| {
            let slot = self.base[state as usize] as usize + class;
            (self.check.get(slot) == Some(&state)).then(|| self.next[slot])
        };
        StateId(own(state.0).or_else(|| own(self.default[state.index()])).unwrap_or(0))
    }

    /// The number of cells in all four arrays.
    pub fn cells(&self) -> usize {
        self.default.len() + self.base.len() + self.next.len() + self.check.len()
    }
}

fn differences(row: &[StateId], other: &[StateId]) -> Vec<usize> {
    (0..row.len()).filter(|&class| row[class].0 != other[class].0).collect()
}

/// The live target that most of a state's classes lead to, if one has a majority; else some target.
fn favourite(dfa: &Dfa, state: StateId) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for &target in dfa.row(state).iter().filter(|target| target.0 != 0) {
        if lead == 0 {
            leader = target;
        }
        lead += if target.0 == leader.0 { 1 } else { -1 };
    }
    leader
}
