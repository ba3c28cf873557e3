//! Where a scan can read past an accept and have to go back to it, and how far.

use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::sample::{Samples, examples};
use crate::grammar::RuleId;
use crate::support::sort;

/// The rewinds to one rule.
pub struct Rewind {
    /// A shortest text on which the scan has read one character past the rule's match.
    pub sample: Vec<u32>,
    /// The states that can follow the match without accepting.
    pub first_states: Vec<StateId>,
}

/// By rule: the rewinds to it, if there are any.
pub fn by_rule(automaton: &Automaton, samples: &Samples) -> Vec<Option<Rewind>> {
    let (dfa, points) = (&automaton.dfa, examples(&automaton.alphabet));
    let mut rewinds: Vec<Option<Rewind>> = automaton.splits.iter().map(|_| None).collect();
    for &state in &samples.order {
        for (class, &target) in dfa.row(state).iter().enumerate() {
            for candidate in
                dfa.accept(state).before(class).iter().filter(|_| can_fail(dfa, target))
            {
                let RuleId(rule) = candidate.rule;
                let rewind = rewinds[rule].get_or_insert_with(|| Rewind {
                    sample: [samples.text(state), vec![points[class]]].concat(),
                    first_states: Vec::new(),
                });
                rewind.first_states.push(target);
            }
        }
    }
    rewinds
}

impl Rewind {
    /// The most characters that are given back, if there is a bound.
    pub fn distance(&self, dfa: &Dfa) -> Option<usize> {
        let mut seen = vec![false; dfa.accept.len()];
        let (mut distance, mut distinct) = (0, 0);
        let mut frontier = self.first_states.clone();
        while !frontier.is_empty() {
            sort::distinct(&mut frontier);
            for state in std::mem::take(&mut frontier) {
                distinct += usize::from(!std::mem::replace(&mut seen[state.index()], true));
                for (class, &target) in dfa.row(state).iter().enumerate() {
                    if can_fail_before(dfa, state, class) && can_fail(dfa, target) {
                        frontier.push(target);
                    }
                }
            }
            distance += 1;
            // A path with more steps than states has been round a cycle.
            if distance > distinct {
                return None;
            }
        }
        Some(distance)
    }
}

fn can_fail_before(dfa: &Dfa, state: StateId, column: usize) -> bool {
    dfa.accept(state).before(column).iter().all(|candidate| candidate.guarded)
}

fn can_fail(dfa: &Dfa, state: StateId) -> bool {
    let columns = dfa.accept(state).lists().len();
    state != StateId::DEAD && (0..columns).any(|column| can_fail_before(dfa, state, column))
}
