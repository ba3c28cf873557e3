//! Which error a scan has met, by the state that it stopped in.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Dfa, StateId};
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
pub struct Blame {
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
pub fn failures(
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
    for state in dfa.states().filter(|&state| dfa.accept(state).certain().is_none()) {
        let mut unfinished = Vec::from_iter(always[state.index()]);
        if unfinished.is_empty() {
            unfinished.extend(by_when.iter().filter_map(|nearest| nearest[state.index()]));
            sort::by_key(&mut unfinished, |&rule| grammar.rank(rule));
        }
        let Some(blames) = blames(grammar, dfa.accept(state), unfinished) else {
            cells[state.index()] = REJECTED;
            continue;
        };
        let number = *numbers.get_or_insert_with(blames.clone(), || {
            named.extend(&blames);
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
    for candidate in accept.lists().iter().flatten().filter(|_| accept.depends_on_text()) {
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
    blames.extend(unfinished.into_iter().map(|rule| Blame::new(grammar, rule, false)));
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
