//! Chooses the states that get code. The tables read the lexemes that reach any other.

use super::Subject;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::sample::Samples;
use crate::support::sort;

/// At most `limit` states, in order, and how many others would have needed code.
pub(super) fn states_with_code(subject: Subject, limit: usize) -> (Vec<StateId>, usize) {
    let Subject { grammar, automaton, .. } = subject;
    let dfa = &automaton.dfa;
    let modes = &dfa.entries[..grammar.modes.len()];
    let firsts = || modes.iter().flatten().flat_map(|&start| dfa.successors(start));
    let reached = dfa.reachable(firsts());
    let mut states: Vec<StateId> =
        dfa.states().filter(|&s| reached[s.index()] && !is_leaf(dfa, s)).collect();
    let count = states.len();
    // Only the driver can end a deferred rule.
    states.retain(|&state| automaton.deferred.ending_in(dfa.accept(state)).is_none());
    if states.len() > limit {
        states = commonest(subject, &states, limit);
    }
    if states.len() < count {
        let is_chosen = |state: &StateId| states.binary_search(state).is_ok();
        let mut reached = vec![false; dfa.accept.len()];
        let mut pending: Vec<StateId> = firsts().collect();
        while let Some(state) = pending.pop() {
            if is_chosen(&state) && !std::mem::replace(&mut reached[state.index()], true) {
                pending.extend(dfa.successors(state));
            }
        }
        states.retain(|state| reached[state.index()]);
    }
    let left_out: usize = count - states.len();
    (states, left_out)
}

/// Whether a state accepts and has no transitions, and so needs no code of its own.
pub fn is_leaf(dfa: &Dfa, state: StateId) -> bool {
    dfa.accept(state).certain().is_some() && dfa.row(state).iter().all(|target| target.0 == 0)
}

/// The `limit` of `states` that most text is likely to pass through, in order: those in or after a
/// loop, and then those nearest a start. If the loops alone have too many, it is those of the smaller rules.
fn commonest(subject: Subject, states: &[StateId], limit: usize) -> Vec<StateId> {
    let Subject { grammar, automaton, .. } = subject;
    let endless = automaton.dfa.after_cycle(&vec![true; automaton.dfa.accept.len()]);
    let mut chosen = Samples::new(&automaton.dfa, &automaton.alphabet, grammar.modes.len()).order;
    chosen.retain(|state| states.binary_search(state).is_ok());
    sort::by_key(&mut chosen, |state| !endless[state.index()]);
    match endless[chosen[limit].index()] {
        true => chosen = self_contained(&automaton.dfa, &chosen, limit),
        false => chosen.truncate(limit),
    }
    sort::distinct(&mut chosen);
    chosen
}

/// At most `limit` states that lead to no others but leaves, grown from the first of `seeds`.
fn self_contained(dfa: &Dfa, seeds: &[StateId], limit: usize) -> Vec<StateId> {
    const SEEDS_TRIED: usize = 64;
    let mut chosen: Vec<StateId> = Vec::new();
    let mut is_chosen: Vec<bool> = vec![false; dfa.accept.len()];
    for &seed in seeds.iter().take(SEEDS_TRIED) {
        let (before, mut pending): (usize, Vec<StateId>) = (chosen.len(), vec![seed]);
        while let Some(state) = pending.pop().filter(|_| chosen.len() <= limit) {
            if !is_leaf(dfa, state) && !std::mem::replace(&mut is_chosen[state.index()], true) {
                chosen.push(state);
                pending.extend(dfa.successors(state));
            }
        }
        if chosen.len() > limit {
            chosen.drain(before..).for_each(|state| is_chosen[state.index()] = false);
        }
    }
    chosen
}
