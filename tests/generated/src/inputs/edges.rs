//! Inputs that take every edge of an automaton, those to the dead state included.

use std::collections::VecDeque;

use lexgen_automata::Automaton;
use lexgen_automata::dfa::StateId;

use super::push_point;
use crate::grammar::Grammar;
use crate::subject::Input;

/// What comes before a lexeme, for each start state of a mode.
const BEHIND: [&str; 5] = ["", "\n", "\r", "a", "-"];

/// For each state, a shortest input that reaches it, then that with each kind of character added.
/// Where the edge leads on, the text goes on too, to the nearest accept.
pub fn edges(grammar: &Grammar, automaton: &Automaton) -> Vec<Input> {
    let (dfa, points) = (&automaton.dfa, points(automaton));
    let endings = endings(grammar, automaton, &points);
    let mut pending = VecDeque::new();
    for (mode, entry) in dfa.entries[..grammar.modes].iter().enumerate() {
        for (&state, behind) in entry.iter().zip(BEHIND) {
            pending.push_back((state, Input { text: behind.into(), mode, start: behind.len() }));
        }
    }
    let mut inputs = Vec::new();
    let mut seen = vec![false; dfa.accept.len()];
    while let Some((state, path)) = pending.pop_front() {
        if std::mem::replace(&mut seen[state.index()], true) {
            continue;
        }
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
            if target != StateId::DEAD {
                pending.push_back((target, input.clone()));
            }
            input.text.extend(endings[target.index()].iter().flatten());
            inputs.push(input);
        }
        inputs.push(path);
    }
    inputs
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
