//! Which error a scan has met, by the state that it stopped in.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::support::hash::Map;
use crate::support::sort;

/// The runtime's code of this name, less its `FAILED`.
pub const REJECTED: u32 = 1;
/// Likewise. Twice an index into `Tables::named` is added to it, and 1 inside a character.
pub const UNTERMINATED: u32 = 4;

/// By state: the code of an error that ends there. Also the rules that those codes name.
pub fn failures(grammar: &Grammar, alphabet: &Alphabet, dfa: &Dfa) -> (Vec<u32>, Vec<RuleId>) {
    let (nearest, in_character) =
        (nearest_rules(grammar, dfa), in_character(grammar, alphabet, dfa));
    let (mut cells, mut named, mut numbers) =
        (vec![0; dfa.accept.len()], Vec::new(), Map::default());
    for state in dfa.states().filter(|&state| dfa.accept(state).certain().is_none()) {
        cells[state.index()] = match nearest[state.index()] {
            // The lexeme is complete, and only what follows is wrong.
            _ if dfa.accept(state).depends_on_text() => REJECTED,
            Some(rule) if rule.0 < grammar.rules.len() => {
                let number = *numbers.get_or_insert_with(rule, || {
                    named.push(rule);
                    named.len() as u32 - 1
                });
                UNTERMINATED + 2 * number + u32::from(in_character[state.index()])
            }
            _ => REJECTED,
        };
    }
    (cells, named)
}

/// For each state, the nearest rule that it can still match: one with no `when`, if there is one.
fn nearest_rules(grammar: &Grammar, dfa: &Dfa) -> Vec<Option<RuleId>> {
    let predecessors = dfa.predecessors();
    let mut nearest: Vec<Option<RuleId>> = vec![None; dfa.accept.len()];
    for has_when in [false, true] {
        let mut queue: Vec<StateId> = Vec::new();
        for state in dfa.states() {
            let rules = dfa.accept(state).lists().iter().flatten().map(|c| c.rule);
            let rules = rules.filter(|&rule| grammar.when(rule).is_some() == has_when);
            if let (None, Some(rule)) =
                (nearest[state.index()], rules.min_by_key(|&r| grammar.rank(r)))
            {
                nearest[state.index()] = Some(rule);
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
    let only_continues = |state: &StateId| {
        let others = classes[..0x80].iter().chain(&classes[0xC0..]);
        dfa.accept(*state).is_none() && others.into_iter().all(|&c| dfa.row(*state)[c].0 == 0)
    };
    let mut starts: Vec<StateId> = dfa.entries[..grammar.modes.len()].concat();
    sort::distinct(&mut starts);
    for (leads, rest) in [(0xC2..0xE0, 1), (0xE0..0xF0, 2), (0xF0..0xF5, 3)] {
        let firsts =
            starts.iter().flat_map(|&s| classes[leads.clone()].iter().map(move |&c| dfa.row(s)[c]));
        let mut firsts: Vec<StateId> = firsts.collect();
        sort::distinct(&mut firsts);
        for first in firsts {
            let (mut all, mut level) = (Vec::new(), vec![first]);
            for _ in 0..rest {
                all.extend(&level);
                level = level.iter().flat_map(|&state| dfa.successors(state)).collect();
                sort::distinct(&mut level);
            }
            if all.iter().all(only_continues) {
                all.iter().for_each(|state| inside[state.index()] = true);
            }
        }
    }
    inside
}
