//! Inputs that take every edge of an automaton, those to the dead state included.

use std::collections::HashSet;

use lexgen_automata::Automaton;
use lexgen_automata::construct::dfa::StateId;

use super::push_point;
use crate::grammar::Grammar;
use crate::subject::Input;

/// What comes before a lexeme, for each start state of a mode.
const BEHIND: [&str; 5] = ["", "\n", "\r", "a", "-"];

/// For each state, an input that ends there, then that with each kind of character added. Where the
/// edge leads on, the text goes on too, to an accept.
pub fn edges(grammar: &Grammar, automaton: &Automaton) -> Vec<Input> {
    let (dfa, points) = (&automaton.dfa, points(automaton));
    let endings = endings(grammar, automaton, &points);
    let mut inputs = Vec::new();
    for (state, path) in paths(grammar, automaton, &points) {
        let row = dfa.row(state);
        for (index, &(point, class)) in points.iter().enumerate() {
            // Of neighbours that share a target, the first and the last stand for all.
            let target_of = |at: usize| points.get(at).map(|&(_, class)| row[class]);
            let target = row[class];
            let is_inside = [index.wrapping_sub(1), index + 1].map(target_of) == [Some(target); 2];
            let is_by_class = dfa.accept(state).lists().len() > 1;
            if is_inside && !is_by_class && !matches!(point, 0x7F | 0x80) {
                continue;
            }
            let mut input = path.clone();
            push_point(&mut input.text, point, grammar.bytes);
            input.text.extend(endings[target.index()].iter().flatten());
            inputs.push(input);
        }
        inputs.push(path);
    }
    inputs
}

/// For each set of bytes that a state loops on, an input that ends in such a state, and one byte.
pub fn loops(grammar: &Grammar, automaton: &Automaton) -> Vec<(Input, u8)> {
    let classes = automaton.alphabet.byte_classes();
    let mut seen = HashSet::new();
    let looping = |(state, path): (StateId, Input)| {
        let row = automaton.dfa.row(state);
        let members: Vec<bool> = classes.iter().map(|&class| row[class] == state).collect();
        let byte = members.iter().position(|&member| member)?;
        (state != StateId::DEAD && seen.insert(members)).then_some((path, byte as u8))
    };
    paths(grammar, automaton, &points(automaton)).into_iter().filter_map(looping).collect()
}

/// Each state of a mode, with a shortest input that reaches it.
fn paths(
    grammar: &Grammar,
    automaton: &Automaton,
    points: &[(u32, usize)],
) -> Vec<(StateId, Input)> {
    let dfa = &automaton.dfa;
    let mut seen = vec![false; dfa.accept.len()];
    let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut paths = Vec::new();
    for (mode, entry) in dfa.entries[..grammar.modes].iter().enumerate() {
        for (&state, behind) in entry.iter().zip(BEHIND).filter(|(state, _)| is_new(**state)) {
            paths.push((state, Input { text: behind.into(), mode, start: behind.len() }));
        }
    }
    let mut done = 0;
    while let Some((state, path)) = paths.get(done).cloned() {
        done += 1;
        for &(point, class) in points {
            let target = dfa.row(state)[class];
            if target != StateId::DEAD && is_new(target) {
                let mut path = path.clone();
                push_point(&mut path.text, point, grammar.bytes);
                paths.push((target, path));
            }
        }
    }
    paths
}

/// Both ends of each range of a class, with the class. Past the bytes, only a class's first ranges.
fn points(automaton: &Automaton) -> Vec<(u32, usize)> {
    let alphabet = &automaton.alphabet;
    let mut points = vec![0x7F, 0x80];
    if alphabet.is_utf8() {
        points.extend([0x7FF, 0x800, 0xFFFF, 0x1_0000, 0x10_FFFF]);
    }
    let mut wide_ranges = vec![0; alphabet.len()];
    for (low, high, class) in alphabet.intervals() {
        wide_ranges[class] += usize::from(low > 0x7F && alphabet.is_utf8());
        if wide_ranges[class] <= 2 {
            points.extend([low, high].into_iter().filter(|&p| char::from_u32(p).is_some()));
        }
    }
    points.sort_unstable();
    points.dedup();
    points.into_iter().map(|point| (point, alphabet.class_of(point))).collect()
}

/// For each state, a text that leads from it to an accept.
fn endings(
    grammar: &Grammar,
    automaton: &Automaton,
    points: &[(u32, usize)],
) -> Vec<Option<Vec<u8>>> {
    let dfa = &automaton.dfa;
    let mut endings: Vec<Option<Vec<u8>>> =
        dfa.accept.iter().map(|accept| (!accept.is_none()).then(Vec::new)).collect();
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for state in dfa.states().collect::<Vec<_>>().into_iter().rev() {
            if endings[state.index()].is_some() {
                continue;
            }
            endings[state.index()] = points.iter().find_map(|&(point, class)| {
                let rest = endings[dfa.row(state)[class].index()].as_ref()?;
                let mut text = Vec::new();
                push_point(&mut text, point, grammar.bytes);
                text.extend(rest);
                Some(text)
            });
            grew |= endings[state.index()].is_some();
        }
    }
    endings
}
