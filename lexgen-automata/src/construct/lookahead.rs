//! The automaton of a `followed_by` or `not_followed_by` pattern, and how its states compare.

use std::cell::{Cell, RefCell};

use crate::construct::dfa::{Dfa, StateId};
use crate::construct::minimize::minimize;
use crate::support::hash::Map;

/// How soon one state must accept a text, to stand for another that accepts it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Timing {
    SamePlace,
    SamePlaceOrEarlier,
}

pub(super) struct Lookahead {
    /// Minimal, with one entry.
    pub dfa: Dfa,
    /// Whether the character before it has a say.
    pub looks_behind: bool,
    /// Whether no match is the start of a longer one.
    pub ends_at_first_match: bool,
    /// The answers of `is_within` so far.
    known: RefCell<Map<(StateId, StateId, Timing), bool>>,
    /// The steps that it took for them, which have not been paid for yet.
    work: Cell<usize>,
}

impl Lookahead {
    pub(super) fn new(dfa: Dfa) -> Self {
        Self {
            looks_behind: dfa.entries[0] != [dfa.entries[0][0]; 5],
            ends_at_first_match: cut_after_matches(&dfa) == dfa,
            dfa,
            known: RefCell::default(),
            work: Cell::new(0),
        }
    }

    /// The same pattern without the matches that go on from a shorter one.
    pub(super) fn up_to_first_match(&self) -> Self {
        Self::new(minimize(&cut_after_matches(&self.dfa)))
    }

    /// Whether every text that is accepted from `inner` is accepted from `outer` too.
    pub(super) fn is_within(&self, inner: StateId, outer: StateId, timing: Timing) -> bool {
        if inner == outer {
            return true;
        }
        let mut known = self.known.borrow_mut();
        if let Some(&answer) = known.get(&(inner, outer, timing)) {
            return answer;
        }
        // Runs the two side by side, and looks for a text that tells them apart.
        let mut seen: Map<(StateId, StateId), ()> = Map::default();
        let (mut pairs, mut done) = (vec![(inner, outer)], 0);
        while let Some(&(a, b)) = pairs.get(done) {
            done += 1;
            self.work.set(self.work.get() + 4 * self.dfa.classes);
            for column in 0..=self.dfa.classes {
                let [a_accepts, b_accepts] = [a, b].map(|it| self.dfa.accepts_before(it, column));
                if b_accepts && timing == Timing::SamePlaceOrEarlier {
                    continue;
                }
                let (a, b) = (self.dfa.target(a, column), self.dfa.target(b, column));
                let answer: Option<bool> = match (a, b) {
                    _ if a_accepts && !b_accepts => Some(false),
                    _ if a == b || a == StateId::DEAD => Some(true),
                    (_, StateId::DEAD) => Some(false),
                    _ => known.get(&(a, b, timing)).copied(),
                };
                if answer == Some(false) {
                    known.insert((inner, outer, timing), false);
                    return false;
                }
                if answer.is_none() && seen.insert((a, b), ()).is_none() {
                    pairs.push((a, b));
                }
            }
        }
        for (a, b) in pairs {
            known.insert((a, b, timing), true);
        }
        true
    }

    /// The steps taken since this was last asked.
    pub(super) fn take_work(&self) -> usize {
        self.work.take()
    }
}

/// `dfa` without the edges that leave a state which accepts before them.
fn cut_after_matches(dfa: &Dfa) -> Dfa {
    let mut cut = dfa.clone();
    for state in dfa.states().filter(|&state| !dfa.accept(state).is_none()) {
        for class in 0..dfa.classes {
            if dfa.accepts_before(state, class) {
                cut.next[state.index() * dfa.classes + class] = StateId::DEAD;
            }
        }
    }
    cut
}
