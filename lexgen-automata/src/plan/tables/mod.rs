//! The automaton as arrays. The runtime's `Tables` reads them, and documents each.

mod classes;
mod compress;
mod failures;

pub use classes::ClassTables;
pub use compress::FourArrays;
pub use failures::{REJECTED, UNTERMINATED};

use crate::compile::Automaton;
use crate::construct::deferred::{DeferredRule, Pass};
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::support::hash::Map;
use crate::support::sort;

/// The runtime's code of this name, which stands for every deferred rule.
pub const LAZY_END: u32 = (1 << 30) - 5;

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
    /// For each state, 0 or one more than the index in `conditions` of its gate.
    pub gates: Vec<u32>,
    /// For each state, the code of an error that ends there.
    pub failures: Vec<u32>,
    /// The rules that an error can name.
    pub named: Vec<RuleId>,
    /// The condition under which each is named. It is empty if the lexer has no conditions.
    pub name_gates: Vec<u32>,
    /// How many states, from state 1, the runtime must be able to mark as doomed.
    pub doomable: usize,
    /// The number of `when` conditions.
    pub whens: usize,
    /// `failures`, by the automaton's own numbers of the states, as the next two are.
    pub failure_of: Vec<u32>,
    /// Whether a scan can be in the state after its last accept, and so have to rewind.
    pub rewinding: Vec<bool>,
    /// The conditions of which one must hold for a rule to match from the state; none if a rule
    /// without a condition can. The list itself is empty if the lexer has no conditions.
    pub gate_lists: Vec<Vec<u32>>,
}

impl Tables {
    /// Lays out an automaton. `code` gives the number that the runtime reports for a rule.
    pub fn new(grammar: &Grammar, automaton: &Automaton, code: &dyn Fn(RuleId) -> u32) -> Self {
        let rewinding = rewinding_states(automaton, grammar.modes.len());
        let (order, doomable) = doomable_first(&automaton.dfa, &rewinding);
        let dfa = renumbered(&automaton.dfa, &order);
        let code = |rule: RuleId| match automaton.deferred.get(rule) {
            Some(_) => LAZY_END,
            None if rule.0 < grammar.rules.len() => code(rule),
            None => 0,
        };
        let (accept, conditions) = accepts(grammar, &dfa, &code);
        let mut whens: usize = 0;
        for rule in &grammar.rules {
            whens = whens.max(optional(rule.when) as usize);
        }
        let (failure_of, blames) =
            failures::failures(grammar, &automaton.alphabet, &automaton.dfa, whens);
        let mut tables = Self {
            classes: ClassTables::new(&automaton.alphabet),
            transitions: FourArrays::new(&dfa),
            starts: Vec::new(),
            accept,
            conditions,
            gates: Vec::new(),
            failures: Vec::new(),
            named: Vec::new(),
            name_gates: Vec::new(),
            doomable,
            whens,
            failure_of,
            rewinding,
            gate_lists: Vec::new(),
        };
        for start in dfa.entries.as_flattened() {
            tables.starts.push(start.0);
        }
        for state in &order {
            tables.failures.push(tables.failure_of[state.index()]);
        }
        for blame in &blames {
            tables.named.push(blame.rule);
            tables.name_gates.extend((whens > 0).then_some(blame.gate));
        }
        if whens > 0 {
            tables.gate_lists = gate_lists(grammar, &automaton.dfa);
            tables.add_gates(&order);
        }
        tables
    }

    /// Lays out each distinct gate once, in `conditions`.
    fn add_gates(&mut self, order: &[StateId]) {
        let mut places: Map<&[u32], usize> = Map::default();
        for state in order {
            let list: &[u32] = &self.gate_lists[state.index()];
            let end: usize = self.conditions.len();
            let place: usize = *places.get_or_insert(list, end);
            if place == end {
                for id in list {
                    self.conditions.push(id + 1);
                }
                self.conditions.push(0);
            }
            self.gates.push(if list.is_empty() { 0 } else { place as u32 + 1 });
        }
    }
}

/// The states in the runtime's order: the dead one, the doomable ones, and the rest. Also how many
/// are doomable.
fn doomable_first(dfa: &Dfa, rewinding: &[bool]) -> (Vec<StateId>, usize) {
    let is_doomable: Vec<bool> = doomable_states(dfa, rewinding);
    let (mut order, mut rest) = (vec![StateId::DEAD], Vec::new());
    for state in dfa.states() {
        if is_doomable[state.index()] { order.push(state) } else { rest.push(state) }
    }
    let doomable: usize = order.len() - 1;
    order.append(&mut rest);
    (order, doomable)
}

/// See [`Tables::gate_lists`].
fn gate_lists(grammar: &Grammar, dfa: &Dfa) -> Vec<Vec<u32>> {
    let predecessors = dfa.predecessors();
    let mut ends: Vec<(Option<usize>, StateId)> = Vec::new();
    for state in dfa.states() {
        for candidate in dfa.accept(state).candidates() {
            ends.push((grammar.when(candidate.rule), state));
        }
    }
    // Those with no condition come first, and the states that lead to them get no list.
    sort::distinct(&mut ends);
    let (mut is_open, mut lists) =
        (vec![false; dfa.accept.len()], vec![Vec::new(); dfa.accept.len()]);
    for (when, end) in ends {
        let (when, mut pending) = (when.map(|id| id as u32), vec![end]);
        while let Some(state) = pending.pop() {
            let list: &mut Vec<u32> = &mut lists[state.index()];
            if !is_open[state.index()] && (when.is_none() || list.last() != when.as_ref()) {
                is_open[state.index()] = when.is_none();
                list.extend(when);
                pending.extend(&predecessors[state.index()]);
            }
        }
    }
    lists
}

/// For each state, whether a scan can be in it after its last accept, and so have to rewind.
fn rewinding_states(automaton: &Automaton, modes: usize) -> Vec<bool> {
    let dfa: &Dfa = &automaton.dfa;
    let in_modes = dfa.reachable(dfa.entries[..modes].as_flattened().to_vec());
    let mut after_accept: Vec<StateId> = Vec::new();
    for state in dfa.states() {
        if in_modes[state.index()] && !dfa.accept(state).is_none() {
            after_accept.append(&mut dfa.successors(state));
        }
    }
    // A pass can fail anywhere without an error, because another has matched.
    for passes in &automaton.deferred.passes {
        for &(Pass::Others(entry) | Pass::Lazy(DeferredRule { entry, .. })) in passes {
            after_accept.extend_from_slice(&dfa.entries[entry]);
        }
    }
    let mut rewinding = dfa.reachable(after_accept);
    for state in dfa.states() {
        rewinding[state.index()] &= dfa.accept(state).certain().is_none();
    }
    rewinding
}

/// The rewinding states that lead to a cycle of them, from which a rewind can be of any length.
fn doomable_states(dfa: &Dfa, rewinding: &[bool]) -> Vec<bool> {
    if !dfa.after_cycle(rewinding).contains(&true) {
        return vec![false; rewinding.len()];
    }
    // Peel off the states that lead to no other. What remains is kept alive by a cycle.
    let (mut remains, predecessors) = (rewinding.to_vec(), dfa.predecessors());
    let mut pending: Vec<StateId> = dfa.states().collect();
    while let Some(state) = pending.pop() {
        if remains[state.index()] && dfa.row(state).iter().all(|target| !remains[target.index()]) {
            remains[state.index()] = false;
            pending.extend(&predecessors[state.index()]);
        }
    }
    remains
}

/// The same automaton with its states in this order.
fn renumbered(dfa: &Dfa, order: &[StateId]) -> Dfa {
    let mut numbers = vec![StateId::DEAD; order.len()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = StateId(number as u32);
    }
    let numbers = numbers.as_slice();
    let (classes, entries) = (dfa.classes, dfa.entries.clone());
    let mut new = Dfa { classes, next: Vec::new(), accept: Vec::new(), entries };
    for &state in order {
        new.next.extend_from_slice(dfa.row(state));
        new.accept.push(dfa.accept(state).clone());
    }
    for states in [new.next.as_mut_slice(), new.entries.as_flattened_mut()] {
        for state in states {
            *state = numbers[state.index()];
        }
    }
    new
}

/// The runtime's `accept` and `conditions`.
fn accepts(grammar: &Grammar, dfa: &Dfa, code: &dyn Fn(RuleId) -> u32) -> (Vec<u32>, Vec<u32>) {
    let mut conditions: Vec<u32> = Vec::new();
    let mut lists: Map<&[Candidate], usize> = Map::default();
    let mut rows: Map<&Accept, usize> = Map::default();
    let mut cells = Vec::new();
    for accept in &dfa.accept {
        cells.push(match accept.certain() {
            Some(rule) => code(rule) * 2 + 1,
            None if accept.is_none() => 0,
            None => *rows.get_or_insert_with(accept, || {
                add_row(grammar, accept, dfa.classes, code, &mut conditions, &mut lists)
            }) as u32,
        });
    }
    (cells, conditions)
}

/// Lays out an accept that depends on something, and returns its cell. `lists` has the place in
/// `conditions` of each list of candidates so far.
fn add_row<'a>(
    grammar: &Grammar,
    accept: &'a Accept,
    classes: usize,
    code: &dyn Fn(RuleId) -> u32,
    conditions: &mut Vec<u32>,
    lists: &mut Map<&'a [Candidate], usize>,
) -> usize {
    let row = conditions.len();
    conditions.push(u32::from(accept.lists().len() > 1));
    conditions.resize(row + classes + 2, 0);
    for column in 0..=classes {
        let list = accept.before(column);
        conditions[row + 1 + column] = *lists.get_or_insert_with(list, || {
            let start = conditions.len();
            for candidate in list {
                let (guard, when) = (candidate.text_guard(), grammar.when(candidate.rule));
                conditions.extend_from_slice(&[
                    code(candidate.rule) + 1,
                    optional(guard),
                    optional(when),
                ]);
            }
            conditions.push(0);
            start
        }) as u32;
    }
    (row + 1) * 2
}

/// 0 for `None`, and otherwise one more than the value.
fn optional(value: Option<usize>) -> u32 {
    value.map_or(0, |value| value as u32 + 1)
}
