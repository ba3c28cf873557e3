//! The automaton as arrays. The runtime's `Tables` reads them, and documents each.

mod classes;
mod compress;

pub use classes::ClassTables;
pub use compress::FourArrays;

use crate::compile::Automaton;
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::hash::Map;
use crate::sort;

/// Everything the runtime's driver needs.
#[derive(Clone, Debug)]
pub struct Tables {
    /// Characters to classes.
    pub classes: ClassTables,
    /// The transitions.
    pub transitions: FourArrays,
    /// The start states of each entry.
    pub starts: Vec<u32>,
    /// What each state accepts.
    pub accept: Vec<u32>,
    /// The accepts that depend on what follows.
    pub conditions: Vec<u32>,
    /// For each state, 0 or one more than an index into `named`.
    pub in_progress: Vec<u32>,
    /// The rules that an error can name.
    pub named: Vec<RuleId>,
    /// How many states, from state 1, the runtime must be able to mark as doomed.
    pub doomable: usize,
}

impl Tables {
    /// Lays out an automaton. `code` gives the number that the runtime reports for a rule.
    pub fn new(grammar: &Grammar, automaton: &Automaton, code: &dyn Fn(RuleId) -> u32) -> Self {
        let doomable = doomable_states(&automaton.dfa, grammar.modes.len());
        let dfa = renumbered(&automaton.dfa, &doomable);
        let code = |rule: RuleId| if rule.0 < grammar.rules.len() { code(rule) } else { 0 };
        let (accept, conditions) = accepts(&dfa, &code);
        let (in_progress, named) = rules_in_progress(grammar, &dfa);
        Self {
            classes: ClassTables::new(&automaton.alphabet),
            transitions: FourArrays::new(&dfa),
            starts: dfa.entries.iter().flatten().map(|state| state.0).collect(),
            accept,
            conditions,
            in_progress,
            named,
            doomable: doomable.iter().filter(|&&doomable| doomable).count(),
        }
    }
}

/// For each state, whether a scan can be in it after its last accept, and so have to rewind.
pub fn rewinding_states(dfa: &Dfa, modes: usize) -> Vec<bool> {
    let in_modes = dfa.reachable(dfa.entries[..modes].iter().flatten().copied());
    let accepting = dfa.states().filter(|&s| in_modes[s.index()] && !dfa.accept(s).is_none());
    let mut rewinding = dfa.reachable(accepting.flat_map(|state| dfa.successors(state)));
    for state in dfa.states() {
        rewinding[state.index()] &= dfa.accept(state).certain().is_none();
    }
    rewinding
}

/// The rewinding states, if a cycle among them lets a rewind be of any length; otherwise none.
fn doomable_states(dfa: &Dfa, modes: usize) -> Vec<bool> {
    let rewinding = rewinding_states(dfa, modes);
    if dfa.after_cycle(&rewinding).contains(&true) {
        rewinding
    } else {
        vec![false; rewinding.len()]
    }
}

/// The same automaton with the states marked in `first` numbered before the others.
fn renumbered(dfa: &Dfa, first: &[bool]) -> Dfa {
    let (early, late): (Vec<StateId>, Vec<StateId>) = dfa.states().partition(|s| first[s.index()]);
    let order = [vec![StateId::DEAD], early, late].concat();
    let mut numbers = vec![StateId::DEAD; order.len()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = StateId(number as u32);
    }
    let numbers = numbers.as_slice();
    Dfa {
        classes: dfa.classes,
        next: order
            .iter()
            .flat_map(|&s| dfa.row(s))
            .map(|target| numbers[target.index()])
            .collect(),
        accept: order.iter().map(|&state| dfa.accept(state).clone()).collect(),
        entries: dfa
            .entries
            .iter()
            .map(|entry| entry.map(|start| numbers[start.index()]))
            .collect(),
    }
}

fn accepts(dfa: &Dfa, code: &dyn Fn(RuleId) -> u32) -> (Vec<u32>, Vec<u32>) {
    let mut conditions: Vec<u32> = Vec::new();
    let mut lists: Map<&[Candidate], u32> = Map::default();
    let mut rows: Map<&Accept, u32> = Map::default();
    let mut cells = Vec::new();
    for accept in &dfa.accept {
        cells.push(match accept.certain() {
            Some(rule) => code(rule) * 2 + 1,
            None if accept.is_none() => 0,
            None => *rows.get_or_insert_with(accept, || {
                let row = conditions.len();
                conditions.resize(row + dfa.classes + 1, 0);
                for column in 0..=dfa.classes {
                    let list = accept.before(column);
                    conditions[row + column] = *lists.get_or_insert_with(list, || {
                        let start = conditions.len() as u32;
                        for &Candidate { rule, guarded, guard } in list {
                            let guard = if guarded { guard as u32 + 1 } else { 0 };
                            conditions.extend([code(rule) + 1, guard]);
                        }
                        conditions.push(0);
                        start
                    });
                }
                (row as u32 + 1) * 2
            }),
        });
    }
    (cells, conditions)
}

/// For each state where a scan can fail, the nearest rule that it could still have matched.
fn rules_in_progress(grammar: &Grammar, dfa: &Dfa) -> (Vec<u32>, Vec<RuleId>) {
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); dfa.accept.len()];
    let mut cells = vec![0; dfa.accept.len()];
    let mut nearest: Vec<Option<RuleId>> = vec![None; dfa.accept.len()];
    for state in dfa.states() {
        for target in dfa.successors(state) {
            predecessors[target.index()].push(state);
            cells[state.index()] = 1;
        }
        let candidates = dfa.accept(state).lists().iter().flatten();
        nearest[state.index()] = candidates.map(|c| c.rule).min_by_key(|&rule| grammar.rank(rule));
    }
    let mut queue: Vec<StateId> = dfa.states().filter(|s| nearest[s.index()].is_some()).collect();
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

    let mut named = Vec::new();
    let mut numbers = Map::default();
    for state in dfa.states() {
        let rule = nearest[state.index()].filter(|rule| rule.0 < grammar.rules.len());
        if let (Some(rule), None, 1) = (rule, dfa.accept(state).certain(), cells[state.index()]) {
            cells[state.index()] = *numbers.get_or_insert_with(rule, || {
                named.push(rule);
                named.len() as u32
            });
        }
    }
    (cells, named)
}
