//! Sample lexemes of one mode, which between them take each edge near its start.

use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::sample::{Samples, examples};
use crate::grammar::{Grammar, RuleId};

/// The edges of states further from the start are left out, which keeps a large lexer quick.
const FURTHEST: usize = 8;

pub struct Lexeme {
    pub rule: RuleId,
    pub text: Vec<u32>,
    /// The states after each of its characters. A hashed keyword has none.
    pub states: Vec<StateId>,
}

impl Lexeme {
    /// Whether it goes round a loop of the automaton.
    pub fn loops(&self) -> bool {
        (1..self.states.len()).any(|index| self.states[..index].contains(&self.states[index]))
    }

    /// Whether it starts with ASCII letters, of which one could be repeated without end.
    pub fn starts_like_a_name(&self, automaton: &Automaton) -> bool {
        for (&point, &state) in self.text.iter().zip(&self.states) {
            if !u8::try_from(point).is_ok_and(|byte| byte.is_ascii_alphabetic()) {
                break;
            }
            if automaton.dfa.row(state)[automaton.alphabet.class_of(point)] == state {
                return true;
            }
        }
        false
    }
}

/// The lexemes of a declared mode. Each rule that can win there has at least one.
pub fn lexemes(grammar: &Grammar, automaton: &Automaton, mode: usize) -> Vec<Lexeme> {
    let (dfa, starts): (&Dfa, Vec<StateId>) = (&automaton.dfa, automaton.starts(mode));
    let (samples, points) =
        (Samples::from_starts(dfa, &automaton.alphabet, &starts), examples(&automaton.alphabet));
    let onward: Vec<Option<usize>> = classes_toward_an_accept(dfa);
    let mut found: Vec<Lexeme> = Vec::new();
    for &state in &samples.order {
        add(&mut found, dfa, state, &samples.text(state), &samples.path(state));
    }
    for &state in &samples.order {
        let (before, path): (Vec<u32>, Vec<StateId>) = (samples.text(state), samples.path(state));
        for first_class in (0..dfa.classes).filter(|_| before.len() <= FURTHEST) {
            let (mut text, mut states) = (before.clone(), path.clone());
            let (mut last, mut next): (StateId, Option<usize>) = (state, Some(first_class));
            while let Some(class) = next {
                last = dfa.row(last)[class];
                text.push(points[class]);
                states.push(last);
                next = onward[last.index()];
            }
            add(&mut found, dfa, last, &text, &states);
        }
    }
    for set in &automaton.keywords {
        if found.iter().any(|lexeme| lexeme.rule == set.host) {
            for keyword in set.all() {
                let text =
                    keyword.literal.characters(grammar.utf8).iter().map(|it| it[0]).collect();
                // First, since what stays in the automaton of such a rule is only its rare spellings.
                found.insert(0, Lexeme { rule: keyword.rule, text, states: Vec::new() });
            }
        }
    }
    found
}

/// Adds `text` for each rule that can win in the state `end`.
fn add(found: &mut Vec<Lexeme>, dfa: &Dfa, end: StateId, text: &[u32], states: &[StateId]) {
    let first: usize = found.len();
    for candidate in dfa.accept(end).lists().iter().flatten() {
        if found[first..].iter().all(|lexeme| lexeme.rule != candidate.rule) {
            found.push(Lexeme {
                rule: candidate.rule,
                text: text.to_vec(),
                states: states.to_vec(),
            });
        }
    }
}

/// For each state that does not accept: the first class of a shortest way to one that does.
fn classes_toward_an_accept(dfa: &Dfa) -> Vec<Option<usize>> {
    let predecessors: Vec<Vec<StateId>> = dfa.predecessors();
    let mut onward: Vec<Option<usize>> = vec![None; dfa.accept.len()];
    let mut queue: Vec<StateId> =
        dfa.states().filter(|&state| !dfa.accept(state).is_none()).collect();
    let mut index: usize = 0;
    while let Some(&target) = queue.get(index) {
        index += 1;
        for &state in &predecessors[target.index()] {
            if dfa.accept(state).is_none() && onward[state.index()].is_none() {
                onward[state.index()] = dfa.row(state).iter().position(|&it| it == target);
                queue.push(state);
            }
        }
    }
    onward
}
