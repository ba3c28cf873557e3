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

/// A rule that an error can name, and its cell in the runtime's `name_gates`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Blame {
    pub rule: RuleId,
    pub gate: u32,
}

/// By state: the code of an error that ends there. Also the rules that those codes name.
pub fn failures(
    grammar: &Grammar,
    alphabet: &Alphabet,
    dfa: &Dfa,
    whens: usize,
) -> (Vec<u32>, Vec<Blame>) {
    let (predecessors, in_character) = (dfa.predecessors(), in_character(grammar, alphabet, dfa));
    let nearest = |when: Option<usize>| nearest_rules(grammar, dfa, &predecessors, when);
    let (always, by_when) = (nearest(None), Vec::from_iter((0..whens).map(|id| nearest(Some(id)))));
    let blame = |rule: RuleId, rejects: bool| Blame {
        rule,
        gate: grammar.when(rule).map_or(0, |id| (id as u32 + 1) * 2 + u32::from(rejects)),
    };
    let (mut cells, mut named, mut numbers) =
        (vec![0; dfa.accept.len()], Vec::new(), Map::default());
    for state in dfa.states().filter(|&state| dfa.accept(state).certain().is_none()) {
        // Their lexeme is complete, so if one is in force, only what follows is wrong.
        let accept = dfa.accept(state);
        let complete = accept.lists().iter().flatten().filter(|_| accept.depends_on_text());
        let mut blames: Vec<Blame> = Vec::new();
        for rejected in complete.map(|candidate| blame(candidate.rule, true)) {
            if blames.iter().all(|other| other.gate != rejected.gate) {
                blames.push(rejected);
            }
        }
        let mut open = Vec::from_iter(always[state.index()]);
        if open.is_empty() {
            open.extend(by_when.iter().filter_map(|nearest| nearest[state.index()]));
            sort::by_key(&mut open, |&rule| grammar.rank(rule));
        }
        let last = open.pop().filter(|rule| rule.0 < grammar.rules.len());
        let Some(last) = last.filter(|_| blames.iter().all(|blame| blame.gate != 0)) else {
            cells[state.index()] = REJECTED;
            continue;
        };
        // No scan gets here unless one of them is in force, so the last needs no test.
        blames.extend(open.into_iter().map(|rule| blame(rule, false)));
        blames.push(Blame { rule: last, gate: 0 });
        let number = *numbers.get_or_insert_with(blames.clone(), || {
            named.extend(&blames);
            (named.len() - blames.len()) as u32
        });
        cells[state.index()] = UNTERMINATED + 2 * number + u32::from(in_character[state.index()]);
    }
    (cells, named)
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
        let rules = dfa.accept(state).lists().iter().flatten().map(|c| c.rule);
        let rules = rules.filter(|&rule| grammar.when(rule) == when);
        nearest[state.index()] = rules.min_by_key(|&rule| grammar.rank(rule));
        queue.extend(nearest[state.index()].map(|_| state));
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
