//! Builds the DFA directly from followpos: a state is a set of positions.

use std::rc::Rc;

use crate::construct::dfa::{Accept, Candidate, Dfa, StateId, Worklist};
use crate::construct::positions::{Leaf, Position, Positions};
use crate::pattern::look::Neighbor;
use crate::support::budget::Exceeded;
use crate::support::hash::Map;
use crate::support::sort;

/// What tells one state from another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    /// The positions that can come next, sorted.
    pub positions: Rc<[Position]>,
    /// The kind of the last character, if one of the positions is an assertion.
    pub behind: Option<Neighbor>,
}

/// The result of the construction.
pub struct Subsets {
    /// The automaton, whose states accept every rule that matches, or why it was abandoned.
    pub dfa: Result<Dfa, Exceeded>,
    /// The key of each state that was met; state 1 is first.
    pub keys: Vec<Key>,
}

/// Builds an automaton with an entry for each firstpos set in `entries`.
pub fn construct(positions: &mut Positions, entries: &[Vec<Position>]) -> Subsets {
    let mut worklist = Worklist::new(positions.alphabet.len());
    let marks = vec![0; positions.leaves.len()];
    let is_assertion = positions.leaves.iter().map(Leaf::is_assertion).collect();
    let result = Builder { positions, is_assertion, marks, mark: 0 }.run(&mut worklist, entries);
    let keys = std::mem::take(&mut worklist.keys);
    Subsets { dfa: result.map(|()| worklist.into_dfa()), keys }
}

struct Builder<'a, 'b> {
    positions: &'a mut Positions<'b>,
    is_assertion: Vec<bool>,
    /// A position belongs to the set being gathered if its mark is the current one.
    marks: Vec<u32>,
    mark: u32,
}

type States = Worklist<Key>;

impl Builder<'_, '_> {
    fn run(&mut self, states: &mut States, entries: &[Vec<Position>]) -> Result<(), Exceeded> {
        for firstpos in entries {
            let mut set = firstpos.clone();
            set.sort_unstable();
            set.dedup();
            states.add_entry(|states, behind| self.state(states, &set, Neighbor::ALL[behind]))?;
        }
        while let Some(Key { positions: set, behind }) = states.pending() {
            let (row, accept) = match behind {
                None => (self.plain_row(states, &set)?, Accept::Always(self.candidates(&set))),
                Some(behind) => self.asserting_row(states, &set, behind)?,
            };
            states.complete(&row, accept);
        }
        Ok(())
    }

    fn state(
        &mut self,
        states: &mut States,
        set: &[Position],
        behind: Neighbor,
    ) -> Result<StateId, Exceeded> {
        if set.is_empty() {
            return Ok(StateId::DEAD);
        }
        let key = Key { positions: set.into(), behind: self.asserts(set).then_some(behind) };
        self.positions.budget.spend(16 + 4 * set.len())?;
        states.state(key, self.positions.budget)
    }

    fn asserts(&self, set: &[Position]) -> bool {
        let is_assertion = self.is_assertion.as_slice();
        set.iter().any(|&position| is_assertion[position as usize])
    }

    fn plain_row(
        &mut self,
        states: &mut States,
        set: &[Position],
    ) -> Result<Vec<StateId>, Exceeded> {
        let alphabet = self.positions.alphabet;
        let mut by_class: Vec<Vec<Position>> = vec![Vec::new(); alphabet.len()];
        for &position in set {
            if let Leaf::Classes(classes) = &self.positions.leaves[position as usize] {
                self.positions.budget.spend(classes.len())?;
                for &class in classes.iter() {
                    by_class[class].push(position);
                }
            }
        }
        // Most classes are matched by the same positions as some other, often the one before.
        let mut known: Map<&[Position], StateId> = Map::default();
        let mut row = vec![StateId::DEAD; by_class.len()];
        let mut previous: Option<(&[Position], StateId)> = None;
        for (class, matched) in by_class.iter().enumerate() {
            if matched.is_empty() {
                continue;
            }
            let repeated =
                previous.filter(|&(before, _)| before == matched).map(|(_, state)| state);
            if let Some(state) = repeated.or_else(|| known.get(&matched.as_slice()).copied()) {
                row[class] = state;
                continue;
            }
            let target = self.follow(matched)?;
            row[class] = self.state(states, &target, alphabet.neighbor(class))?;
            // Otherwise the state depends on the class as well.
            if !self.asserts(&target) {
                known.insert(matched, row[class]);
                previous = Some((matched, row[class]));
            }
        }
        Ok(row)
    }

    fn asserting_row(
        &mut self,
        states: &mut States,
        set: &[Position],
        behind: Neighbor,
    ) -> Result<(Vec<StateId>, Accept), Exceeded> {
        let alphabet = self.positions.alphabet;
        let (mut row, mut lists) = (Vec::new(), Vec::new());
        for column in 0..=alphabet.len() {
            let mut reached = self.pass_assertions(set, behind, column)?;
            lists.push(self.candidates(&reached));
            if column < alphabet.len() {
                reached.retain(|&position| match &self.positions.leaves[position as usize] {
                    Leaf::Classes(classes) => classes.binary_search(&column).is_ok(),
                    _ => false,
                });
                let target = self.follow(&reached)?;
                row.push(self.state(states, &target, alphabet.neighbor(column))?);
            }
        }
        Ok((row, Accept::by_next(lists)))
    }

    /// `set`, and what follows those of its assertions that hold before `column`.
    fn pass_assertions(
        &mut self,
        set: &[Position],
        behind: Neighbor,
        column: usize,
    ) -> Result<Vec<Position>, Exceeded> {
        let Positions { alphabet, budget, leaves, followpos, .. } = &mut *self.positions;
        self.mark += 1;
        let mut reached = Vec::new();
        gather(&mut reached, set, &mut self.marks, self.mark);
        let mut index = 0;
        while let Some(&position) = reached.get(index) {
            index += 1;
            let holds = match &leaves[position as usize] {
                Leaf::Look(look) => look.holds(behind, alphabet.neighbor(column)),
                Leaf::Behind(kind) => *kind == behind,
                Leaf::Ahead(columns) => columns[column],
                Leaf::Classes(_) | Leaf::End(_) => false,
            };
            if holds {
                budget.spend(followpos[position as usize].len())?;
                gather(&mut reached, &followpos[position as usize], &mut self.marks, self.mark);
            }
        }
        budget.spend(4 + 4 * reached.len())?;
        Ok(reached)
    }

    /// The union of followpos over `matched`, sorted.
    fn follow(&mut self, matched: &[Position]) -> Result<Vec<Position>, Exceeded> {
        self.mark += 1;
        let mut union = Vec::new();
        let mut steps = 0;
        for &position in matched {
            let followers = &self.positions.followpos[position as usize];
            steps += 1 + followers.len();
            gather(&mut union, followers, &mut self.marks, self.mark);
        }
        self.positions.budget.spend(steps)?;
        union.sort_unstable();
        Ok(union)
    }

    fn candidates(&self, set: &[Position]) -> Vec<Candidate> {
        let leaves = self.positions.leaves.as_slice();
        let mut candidates = Vec::new();
        for &position in set {
            if let Leaf::End(rule) = leaves[position as usize] {
                let guard = self.positions.guards.get(&position);
                candidates.push(
                    guard.map_or(Candidate::plain(rule), |&guard| Candidate::guarded(rule, guard)),
                );
            }
        }
        sort::by_key(&mut candidates, |candidate| candidate.rule);
        candidates
    }
}

/// Adds to `set` the positions of `more` that do not carry `mark` yet.
fn gather(set: &mut Vec<Position>, more: &[Position], marks: &mut [u32], mark: u32) {
    let mut rest = more;
    while let [position, tail @ ..] = rest {
        if marks[*position as usize] != mark {
            marks[*position as usize] = mark;
            set.push(*position);
        }
        rest = tail;
    }
}
