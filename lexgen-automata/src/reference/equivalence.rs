//! Whether two automata accept the same rules on every text.

use std::collections::{BTreeSet, VecDeque};

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::sample::examples;
use crate::grammar::RuleId;
use crate::pattern::look::Neighbor;

/// A text on which two automata disagree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterExample {
    /// What comes before the text. Only assertions make it anything but the edge.
    pub behind: Neighbor,
    /// The text.
    pub text: Vec<u32>,
    /// The character after it. Only assertions call for one.
    pub ahead: Option<u32>,
    /// What each automaton accepts.
    pub accepted: [Option<RuleId>; 2],
}

/// A shortest counter-example, or `None` if the first entries of the two are equivalent. Both must
/// be ranked, and over `alphabet`.
pub fn counter_example(left: &Dfa, right: &Dfa, alphabet: &Alphabet) -> Option<CounterExample> {
    let points = examples(alphabet);
    let mut queue: VecDeque<(StateId, StateId, Neighbor, Vec<u32>)> = (0..Neighbor::ALL.len())
        .map(|at| (left.entries[0][at], right.entries[0][at], Neighbor::ALL[at], Vec::new()))
        .collect();
    let mut seen = BTreeSet::new();
    while let Some((p, q, behind, text)) = queue.pop_front() {
        if !seen.insert((p, q)) {
            continue;
        }
        // The last column is the end of input.
        for column in (0..=points.len()).rev() {
            let accepted = [left.accept(p), right.accept(q)]
                .map(|accept| accept.before(column).first().map(|candidate| candidate.rule));
            if accepted[0] != accepted[1] {
                let ahead = points.get(column).copied();
                return Some(CounterExample { behind, text, ahead, accepted });
            }
        }
        for (class, &point) in points.iter().enumerate() {
            let longer = [&text[..], &[point]].concat();
            queue.push_back((left.row(p)[class], right.row(q)[class], behind, longer));
        }
    }
    None
}
