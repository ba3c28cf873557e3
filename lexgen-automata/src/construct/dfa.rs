//! A deterministic automaton over classes, and the worklist that builds one.

use std::hash::Hash;

use crate::grammar::RuleId;
use crate::support::budget::{Budget, Exceeded};
use crate::support::hash::Map;
use crate::support::sort;

/// The number of a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The state from which nothing matches. Every automaton has it.
    pub const DEAD: Self = Self(0);

    /// The number, for indexing.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A start state for each [`Neighbor`](crate::pattern::look::Neighbor) that can precede a match.
pub type Entry = [StateId; 5];

/// A rule that matches in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// Whether it only matches if its guard, such as a `not_followed_by` pattern, does not.
    pub guarded: bool,
    /// The entry of that guard, or `usize::MAX` if it is only the rule's `when`.
    pub guard: usize,
}

impl Candidate {
    /// A rule that matches with no more to check.
    pub fn plain(rule: RuleId) -> Self {
        Self { rule, guarded: false, guard: 0 }
    }

    /// A rule that matches unless the entry `guard` matches what follows.
    pub fn guarded(rule: RuleId, guard: usize) -> Self {
        Self { rule, guarded: true, guard }
    }

    /// The entry of the pattern that must not match what follows, if there is one.
    pub fn text_guard(&self) -> Option<usize> {
        (self.guarded && self.guard != usize::MAX).then_some(self.guard)
    }
}

/// The rules that match in a state. Once ranked, the best is first and only the last is unguarded.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Accept {
    /// The same, whatever comes next.
    Always(Vec<Candidate>),
    /// By the column of what comes next, the end of input included.
    ByNext(Vec<Vec<Candidate>>),
}

impl Accept {
    /// No rule.
    pub const NONE: Self = Self::Always(Vec::new());

    /// One list for each column; [`Always`](Self::Always) if they are all equal.
    pub fn by_next(mut lists: Vec<Vec<Candidate>>) -> Self {
        match lists.iter().all(|list| *list == lists[0]) {
            true => Self::Always(lists.swap_remove(0)),
            false => Self::ByNext(lists),
        }
    }

    /// The list of one unguarded rule if `matched`, or else the empty list.
    pub fn list_if(matched: bool, rule: RuleId) -> Vec<Candidate> {
        if matched { vec![Candidate::plain(rule)] } else { Vec::new() }
    }

    /// The candidates when `column` comes next.
    pub fn before(&self, column: usize) -> &[Candidate] {
        match self {
            Self::Always(list) => list,
            Self::ByNext(lists) => &lists[column],
        }
    }

    /// The one list, or that of each column.
    pub fn lists(&self) -> &[Vec<Candidate>] {
        match self {
            Self::Always(list) => std::slice::from_ref(list),
            Self::ByNext(lists) => lists,
        }
    }

    /// The candidates of every list in turn.
    pub fn candidates(&self) -> Vec<Candidate> {
        self.lists().concat()
    }

    /// Whether no rule ever matches here.
    pub fn is_none(&self) -> bool {
        matches!(self, Self::Always(list) if list.is_empty())
    }

    /// Whether the text that follows has a say.
    pub fn depends_on_text(&self) -> bool {
        !matches!(self, Self::Always(list) if list.iter().all(|c| c.text_guard().is_none()))
    }

    /// The rule that is accepted whatever comes next, if there is one.
    pub fn certain(&self) -> Option<RuleId> {
        match self {
            Self::Always(list) => list.first().filter(|best| !best.guarded).map(|best| best.rule),
            Self::ByNext(_) => None,
        }
    }
}

/// An automaton with any number of entries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// The number of classes.
    pub classes: usize,
    /// A row of `classes` targets for each state.
    pub next: Vec<StateId>,
    /// What each state accepts.
    pub accept: Vec<Accept>,
    /// Where matching can start.
    pub entries: Vec<Entry>,
}

impl Dfa {
    /// The one-entry automaton that accepts rule 0 on any text.
    pub(crate) fn of_every_text(classes: usize) -> Self {
        let next = [vec![StateId::DEAD; classes], vec![StateId(1); classes]].concat();
        let accept = vec![Accept::NONE, Accept::Always(Accept::list_if(true, RuleId(0)))];
        Self { classes, next, accept, entries: vec![[StateId(1); 5]] }
    }

    /// The number of states, not counting the dead one.
    pub fn live_count(&self) -> usize {
        self.accept.len() - 1
    }

    /// Every state but the dead one.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (1..self.accept.len() as u32).map(StateId)
    }

    /// The target of `state` for each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.classes..(state.index() + 1) * self.classes]
    }

    /// What `state` accepts.
    pub fn accept(&self, state: StateId) -> &Accept {
        &self.accept[state.index()]
    }

    /// Whether `state` accepts any rule when `column` comes next.
    pub(crate) fn accepts_before(&self, state: StateId, column: usize) -> bool {
        !self.accept(state).before(column).is_empty()
    }

    /// Where `column` leads from `state`. The end of the input leads to the dead state.
    pub(crate) fn target(&self, state: StateId, column: usize) -> StateId {
        self.row(state).get(column).copied().unwrap_or(StateId::DEAD)
    }

    /// The distinct live targets of `state`, in order of their numbers.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::new();
        let mut previous = 0;
        for &target in self.row(state) {
            if target.0 != 0 && target.0 != previous {
                targets.push(target);
                previous = target.0;
            }
        }
        sort::distinct(&mut targets);
        targets
    }

    /// The classes that lead from `state` to `target`.
    pub(crate) fn classes_to(&self, state: StateId, target: StateId) -> Vec<usize> {
        let mut classes: Vec<usize> = Vec::new();
        for (class, next) in self.row(state).iter().enumerate() {
            if next.0 == target.0 {
                classes.push(class);
            }
        }
        classes
    }

    /// For each state, those that have it as a target.
    pub(crate) fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); self.accept.len()];
        for state in self.states() {
            for target in self.successors(state) {
                predecessors[target.index()].push(state);
            }
        }
        predecessors
    }

    /// For each state, whether it is live and reached from `starts` in no steps or more.
    pub fn reachable(&self, starts: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        self.search(starts.into_iter().collect())
    }

    /// [`reachable`](Self::reachable), compiled once for all types of iterator.
    fn search(&self, mut pending: Vec<StateId>) -> Vec<bool> {
        let mut seen = vec![false; self.accept.len()];
        while let Some(state) = pending.pop() {
            if state != StateId::DEAD && !std::mem::replace(&mut seen[state.index()], true) {
                pending.extend(self.successors(state));
            }
        }
        seen
    }

    /// For each state, whether a cycle leads to it, both staying within the states `included`.
    pub fn after_cycle(&self, included: &[bool]) -> Vec<bool> {
        // Peel off states that nothing leads to. What remains is kept alive by a cycle.
        let mut incoming = vec![0usize; included.len()];
        for state in self.states() {
            if included[state.index()] {
                for target in self.successors(state) {
                    incoming[target.index()] += 1;
                }
            }
        }
        let mut sources: Vec<StateId> = Vec::new();
        for state in self.states() {
            if included[state.index()] && incoming[state.index()] == 0 {
                sources.push(state);
            }
        }
        let mut remains = included.to_vec();
        remains[StateId::DEAD.index()] = false;
        while let Some(state) = sources.pop() {
            remains[state.index()] = false;
            for target in self.successors(state) {
                incoming[target.index()] -= 1;
                if included[target.index()] && incoming[target.index()] == 0 {
                    sources.push(target);
                }
            }
        }
        remains
    }
}

/// Builds an automaton whose states are described by keys: number each key as it is met, and give
/// the states their rows in that order.
pub(crate) struct Worklist<K> {
    /// The key of every state met so far; state 1 is first.
    pub keys: Vec<K>,
    numbers: Map<K, StateId>,
    dfa: Dfa,
}

impl<K: Clone + Eq + Hash> Worklist<K> {
    /// A worklist with only the dead state.
    pub(crate) fn new(classes: usize) -> Self {
        let (next, accept) = (vec![StateId::DEAD; classes], vec![Accept::NONE]);
        let dfa = Dfa { classes, next, accept, entries: Vec::new() };
        Self { keys: Vec::new(), numbers: Map::default(), dfa }
    }

    /// The state for `key`, added if it is new.
    pub(crate) fn state(&mut self, key: K, budget: &mut Budget) -> Result<StateId, Exceeded> {
        if let Some(&state) = self.numbers.get(&key) {
            return Ok(state);
        }
        budget.allow_states(self.keys.len() + 1)?;
        budget.spend(self.dfa.classes)?;
        self.keys.push(key.clone());
        let state = StateId(self.keys.len() as u32);
        self.numbers.insert(key, state);
        Ok(state)
    }

    /// Adds an entry, given the start state for each index of a neighbor.
    pub(crate) fn add_entry(
        &mut self,
        mut start: impl FnMut(&mut Self, usize) -> Result<StateId, Exceeded>,
    ) -> Result<(), Exceeded> {
        let mut entry = Entry::default();
        for (behind, state) in entry.iter_mut().enumerate() {
            *state = start(self, behind)?;
        }
        self.dfa.entries.push(entry);
        Ok(())
    }

    /// The key of the first state that has no row yet.
    pub(crate) fn pending(&self) -> Option<K> {
        self.keys.get(self.dfa.live_count()).cloned()
    }

    /// Gives the pending state its row.
    pub(crate) fn complete(&mut self, row: &[StateId], accept: Accept) {
        self.dfa.next.extend_from_slice(row);
        self.dfa.accept.push(accept);
    }

    /// The automaton, once nothing is pending.
    pub(crate) fn into_dfa(self) -> Dfa {
        self.dfa
    }
}
