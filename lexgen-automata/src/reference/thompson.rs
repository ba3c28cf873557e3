//! Thompson's NFA, its simulation, and the subset construction.

use std::collections::BTreeSet;

use super::explore::{Gap, Machine, explore};
use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::Dfa;
use crate::grammar::RuleId;
use crate::pattern::charset::CharSet;
use crate::pattern::look::{Look, Neighbor};
use crate::pattern::{Node, Pattern};
use crate::support::budget::{Budget, Exceeded};

/// A state of the NFA, with the numbers of the states it leads to.
#[derive(Clone, Debug)]
pub enum State {
    /// Consumes one character of a set.
    Read(CharSet, usize),
    /// Goes on without consuming, if the assertion holds.
    Assert(Look, usize),
    /// Goes on to all of these without consuming.
    Fork(Vec<usize>),
    /// Accepts a rule.
    Match(RuleId),
}

/// The NFA of some rules.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// Every state.
    pub states: Vec<State>,
    /// The number of the first.
    pub start: usize,
}

impl Nfa {
    /// Builds the NFA with one rule for each pattern.
    pub fn new(patterns: &[Pattern]) -> Self {
        let mut nfa = Self { states: Vec::new(), start: 0 };
        let mut starts = Vec::new();
        for (rule, pattern) in patterns.iter().enumerate() {
            let end = nfa.push(State::Match(RuleId(rule)));
            starts.push(nfa.add(pattern, end));
        }
        nfa.start = nfa.push(State::Fork(starts));
        nfa
    }

    fn push(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// Adds states that match `pattern` and go on to `next`. Returns the first.
    fn add(&mut self, pattern: &Pattern, next: usize) -> usize {
        match pattern.node() {
            Node::Set(set) => self.push(State::Read(set.clone(), next)),
            Node::Look(look) => self.push(State::Assert(*look, next)),
            Node::Concat(parts) => parts.iter().rfold(next, |next, part| self.add(part, next)),
            Node::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.add(part, next)).collect();
                self.push(State::Fork(starts))
            }
            Node::Repeat { body, min, max: None, .. } => {
                let fork = self.push(State::Fork(Vec::new()));
                let again = self.add(body, fork);
                self.states[fork] = State::Fork(vec![again, next]);
                let last = if *min == 0 { fork } else { again };
                (1..*min).fold(last, |rest, _| self.add(body, rest))
            }
            Node::Repeat { body, min, max: Some(max), .. } => {
                let optional = (*min..*max).fold(next, |rest, _| {
                    let once = self.add(body, rest);
                    self.push(State::Fork(vec![once, next]))
                });
                (0..*min).fold(optional, |rest, _| self.add(body, rest))
            }
        }
    }

    /// The states that `from` leads to at `gap` without consuming.
    fn closure(&self, from: &BTreeSet<usize>, gap: Gap) -> impl Iterator<Item = &State> {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<usize> = from.iter().copied().collect();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                match &self.states[state] {
                    State::Fork(targets) => pending.extend(targets),
                    State::Assert(look, next) if look.holds(gap.behind, gap.ahead) => {
                        pending.push(*next);
                    }
                    _ => {}
                }
            }
        }
        reached.into_iter().map(|state| &self.states[state])
    }

    /// The first rule that matches the whole of `text`, by simulation. It uses no classes.
    pub fn matches(&self, text: &[u32]) -> Option<RuleId> {
        let (mut set, mut behind) = (self.start(), Neighbor::Edge);
        for &point in text {
            let ahead = Neighbor::of(point);
            (set, behind) = (self.step(&set, Gap { behind, ahead }, point)?, ahead);
        }
        self.winner(&set, Gap { behind, ahead: Neighbor::Edge })
    }

    /// The subset construction.
    pub fn to_dfa(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        explore(self, alphabet, budget)
    }
}

/// A set is kept as it is before its closure, which depends on the next character.
impl Machine for Nfa {
    type State = BTreeSet<usize>;

    fn start(&self) -> Self::State {
        BTreeSet::from([self.start])
    }

    fn step(&self, set: &Self::State, gap: Gap, point: u32) -> Option<Self::State> {
        let targets = self.closure(set, gap).filter_map(|state| match state {
            State::Read(set, next) if set.contains(point) => Some(*next),
            _ => None,
        });
        Some(BTreeSet::from_iter(targets)).filter(|targets| !targets.is_empty())
    }

    fn winner(&self, set: &Self::State, gap: Gap) -> Option<RuleId> {
        let rules = self.closure(set, gap).filter_map(|state| match state {
            State::Match(rule) => Some(*rule),
            _ => None,
        });
        rules.min()
    }

    fn asserts(&self) -> bool {
        self.states.iter().any(|state| matches!(state, State::Assert(..)))
    }

    fn size(&self, _: &Self::State) -> usize {
        self.states.len()
    }
}
