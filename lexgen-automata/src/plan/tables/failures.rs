//! Which error a scan has met, by the state that it stopped in.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::support::hash::Map;
use crate::support::sort;

/// The runtime's code of this name, less its `FAILED`.
pub const REJECTED: u32 = 1;
/// The first of the runtime's codes for an unterminated rule, less its `FAILED`. Each rule in
/// `Tables::named` has two. The second is for a scan that stopped inside the lexeme's first character.
pub const UNTERMINATED: u32 = 4;

/// A rule that an error can name, and its cell in the runtime's `name_gates`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Blame {
    pub rule: RuleId,
    pub gate: u32,
}

impl Blame {
    /// Applies while the rule's `when` holds. If `rejects`, the error is then a rejection.
    fn new(grammar: &Grammar, rule: RuleId, rejects: bool) -> Self {
        let gate = grammar.when(rule).map_or(0, |id| (id as u32 + 1) * 2 + u32::from(rejects));
        Self { rule, gate }
    }
}

/// By state: the code of an error that ends there. Also the rules that those codes name.
pub(super) fn failures(
    grammar: &Grammar,
    alphabet: &Alphabet,
    dfa: &Dfa,
    whens: usize,
) -> (Vec<u32>, Vec<Blame>) {
    let (predecessors, in_character) = (dfa.predecessors(), in_character(grammar, alphabet, dfa));
    let always = nearest_rules(grammar, dfa, &predecessors, None);
    let mut by_when: Vec<Vec<Option<RuleId>>> = Vec::new();
    for when in 0..whens {
        by_when.push(nearest_rules(grammar, dfa, &predecessors, Some(when)));
    }
    let mut cells: Vec<u32> = vec![0; dfa.accept.len()];
    let (mut named, mut numbers) = (Vec::new(), Map::default());
    for state in dfa.states() {
        if dfa.accept(state).certain().is_some() {
            continue;
        }
        let mut unfinished: Vec<RuleId> = always[state.index()].as_slice().to_vec();
        if unfinished.is_empty() {
            for nearest in &by_when {
                unfinished.extend_from_slice(nearest[state.index()].as_slice());
            }
            sort::by_key(&mut unfinished, |&rule| grammar.rank(rule));
        }
        let Some(blames) = blames(grammar, dfa.accept(state), unfinished) else {
            cells[state.index()] = REJECTED;
            continue;
        };
        let number = *numbers.get_or_insert_with(blames.clone(), || {
            named.extend_from_slice(&blames);
            (named.len() - blames.len()) as u32
        });
        cells[state.index()] = UNTERMINATED + 2 * number + u32::from(in_character[state.index()]);
    }
    (cells, named)
}

/// What an error in a state can be put down to, in the order to try. `unfinished` has the rules that
/// could still match from it. `None` if the error is a rejection whatever the conditions are.
fn blames(grammar: &Grammar, accept: &Accept, mut unfinished: Vec<RuleId>) -> Option<Vec<Blame>> {
    let mut blames: Vec<Blame> = Vec::new();
    // These rules have a complete lexeme, so if one is in force, only the text after it is wrong.
    let complete = if accept.depends_on_text() { accept.candidates() } else { Vec::new() };
    for candidate in complete {
        let rejected = Blame::new(grammar, candidate.rule, true);
        if rejected.gate == 0 {
            return None;
        }
        if blames.iter().all(|other| other.gate != rejected.gate) {
            blames.push(rejected);
        }
    }
    // No scan gets here unless one of these is in force, so the last needs no test.
    let last: RuleId = unfinished.pop().filter(|rule| rule.0 < grammar.rules.len())?;
    for rule in unfinished {
        blames.push(Blame::new(grammar, rule, false));
    }
    blames.push(Blame { rule: last, gate: 0 });
    Some(blames)
}

/// For each state, the nearest rule that it can still match, of those with the condition `when`.
fn nearest_rules(
    grammar: &Grammar,
    dfa: &Dfa,
    predecessors: &[Vec<StateId>],
    when: Option<usize>,
) -> Vec<Option<RuleId>> {
    let mut nearest: Vec<Option<RuleId>> = vec![None; dfa.accept.len()];
    let mut queue: Vec<StateId> = Vec::new();
    for state in dfa.states() {
        let best: &mut Option<RuleId> = &mut nearest[state.index()];
        for Candidate { rule, .. } in dfa.accept(state).candidates() {
            let is_better = best.is_none_or(|best| grammar.rank(rule) < grammar.rank(best));
            if is_better && grammar.when(rule) == when {
                *best = Some(rule);
            }
        }
        if best.is_some() {
            queue.push(state);
        }
    }
    sort::by_key(&mut queue, |state| nearest[state.index()].map(|rule| grammar.rank(rule)));
    let mut index = 0;
    while let Some(&state) = queue.get(index) {
        index += 1;
        for &source in &predecessors[state.index()] {
            if nearest[source.index()].is_none() {
                nearest[source.index()] = nearest[state.index()];
                queue.push(source);
            }
        }
    }
    nearest
}

/// For each state of an automaton over bytes, whether it can be inside a lexeme's first character:
/// every way on from its first byte spells the rest of a UTF-8 sequence.
fn in_character(grammar: &Grammar, alphabet: &Alphabet, dfa: &Dfa) -> Vec<bool> {
    let mut inside = vec![false; dfa.accept.len()];
    if grammar.utf8 {
        return inside;
    }
    let classes = alphabet.byte_classes();
    let mut starts: Vec<StateId> = dfa.entries[..grammar.modes.len()].as_flattened().to_vec();
    sort::distinct(&mut starts);
    for (leads, rest) in [(0xC2..0xE0, 1), (0xE0..0xF0, 2), (0xF0..0xF5, 3)] {
        let mut firsts: Vec<StateId> = Vec::new();
        for &start in &starts {
            for &class in &classes[leads.clone()] {
                firsts.push(dfa.row(start)[class]);
            }
        }
        sort::distinct(&mut firsts);
        for first in firsts {
            let states: Vec<StateId> = states_near(dfa, first, rest);
            if states.iter().all(|&state| only_continues(dfa, state, &classes)) {
                for state in states {
                    inside[state.index()] = true;
                }
            }
        }
    }
    inside
}

/// The states that are fewer than `steps` from `first`.
fn states_near(dfa: &Dfa, first: StateId, steps: usize) -> Vec<StateId> {
    let mut states: Vec<StateId> = vec![first];
    for _ in 1..steps {
        for state in states.clone() {
            states.append(&mut dfa.successors(state));
        }
        sort::distinct(&mut states);
    }
    states
}

/// Whether a state accepts nothing, and reads nothing but continuation bytes. `classes` is by byte.
fn only_continues(dfa: &Dfa, state: StateId, classes: &[usize]) -> bool {
    let row: &[StateId] = dfa.row(state);
    dfa.accept(state).is_none()
        && (0..classes.len()).all(|byte| matches!(byte, 0x80..0xC0) || row[classes[byte]].0 == 0)
}
