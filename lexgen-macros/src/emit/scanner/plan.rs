//! What each state does with each byte.

use lexgen_automata::Automaton;
use lexgen_automata::dfa::{Candidate, Dfa, StateId};
use lexgen_automata::grammar::Grammar;
use lexgen_automata::runs::{ByteView, Run};
use lexgen_automata::tables::rewinding_states;

use crate::emit::codes::Codes;

/// With this many one-byte endings in a state, a table look-up beats a branch for each.
const ENDINGS_FOR_A_TABLE: usize = 3;

/// What to do about the next character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Consume it and go on in a node.
    Go(usize, Note),
    /// Consume it, which ends the lexeme with this code.
    Finish(u32),
    /// Consume it, which ends the lexeme with the code that the node's table has for the byte.
    FinishByTable,
    /// Leave it; the lexeme ends before it, with this code.
    Accept(u32),
    /// Go back to the last accept.
    Rewind,
    /// Leave the lexeme to the driver.
    Driver,
}

/// What to remember before going on to a state that may fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Note {
    Nothing,
    /// The lexeme could have ended here, with this code.
    Accept(u32),
    /// It may have, in a way that only the driver can tell.
    Unknown,
}

/// A state that has transitions, or whose accept depends on what follows.
pub struct Node {
    pub state: StateId,
    /// The index of the run to skip first.
    pub run: Option<usize>,
    /// Whether looping passes accepts that are not noted.
    pub loops_over_accepts: bool,
    /// The bytes that are whole characters, grouped by move. Those of the run are left out.
    pub bytes: Vec<(Move, Vec<usize>)>,
    /// The classes of the other characters, grouped by move; none if the run takes them all.
    pub wide: Vec<(Move, Vec<usize>)>,
    /// By byte, the codes for [`Move::FinishByTable`].
    pub endings: Vec<u32>,
    /// The code to accept if the input ends here.
    pub at_end: Option<u32>,
    /// What to do if it ends here and there is none.
    pub failure: Move,
}

impl Node {
    pub fn moves(&self) -> impl Iterator<Item = Move> {
        self.bytes.iter().chain(&self.wide).map(|group| group.0)
    }
}

pub struct Plan {
    pub nodes: Vec<Node>,
    pub runs: Vec<Run>,
    /// For each mode, the first move for each kind of character behind, grouped by move.
    pub starts: Vec<Vec<(Move, Vec<usize>)>>,
    pub classes: usize,
}

impl Plan {
    /// `None` if there would be more than `limit` nodes.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        codes: &Codes,
        limit: usize,
    ) -> Option<Self> {
        let dfa = &automaton.dfa;
        let entries = &dfa.entries[..grammar.modes.len()];
        let in_modes = dfa.reachable(entries.iter().flatten().copied());
        let is_leaf = |state: StateId| {
            dfa.accept(state).certain().is_some() && dfa.successors(state).is_empty()
        };
        let states: Vec<StateId> =
            dfa.states().filter(|&s| in_modes[s.index()] && !is_leaf(s)).collect();
        if states.len() > limit {
            return None;
        }
        let mut planner = Planner {
            automaton,
            dfa,
            codes,
            view: ByteView::new(automaton),
            rewinding: rewinding_states(dfa, entries.len()),
            node_of: vec![None; dfa.accept.len()],
            runs: Vec::new(),
        };
        for (node, state) in states.iter().enumerate() {
            planner.node_of[state.index()] = Some(node);
        }
        let nodes = states.iter().map(|&state| planner.node(state)).collect();
        let start = |state: StateId| {
            planner.node_of[state.index()].map_or(Move::Driver, |n| Move::Go(n, Note::Nothing))
        };
        let starts = entries
            .iter()
            .map(|entry| group(entry.iter().map(|&s| start(s)).enumerate()))
            .collect();
        Some(Self { nodes, runs: planner.runs, starts, classes: dfa.classes })
    }

    /// For each node, the target of each place where it jumps.
    pub fn jumps(&self) -> Vec<Vec<usize>> {
        self.nodes.iter().map(|node| targets(node.moves())).collect()
    }

    /// Likewise for the choice of a start state.
    pub fn root_jumps(&self) -> Vec<usize> {
        targets(self.starts.iter().flatten().map(|group| group.0))
    }
}

fn targets(moves: impl Iterator<Item = Move>) -> Vec<usize> {
    moves.filter_map(|step| if let Move::Go(node, _) = step { Some(node) } else { None }).collect()
}

/// Groups values by their move, in order of first appearance.
fn group(moves: impl Iterator<Item = (usize, Move)>) -> Vec<(Move, Vec<usize>)> {
    let mut groups: Vec<(Move, Vec<usize>)> = Vec::new();
    let mut current = 0;
    for (value, step) in moves {
        if groups.get(current).is_none_or(|group| group.0 != step) {
            current = groups.iter().position(|group| group.0 == step).unwrap_or_else(|| {
                groups.push((step, Vec::new()));
                groups.len() - 1
            });
        }
        groups[current].1.push(value);
    }
    groups
}

struct Planner<'a> {
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    codes: &'a Codes,
    view: ByteView,
    rewinding: Vec<bool>,
    node_of: Vec<Option<usize>>,
    runs: Vec<Run>,
}

impl Planner<'_> {
    fn node(&mut self, state: StateId) -> Node {
        let (row, accept) = (self.dfa.row(state), self.dfa.accept(state));
        let loops_over_accepts = accept.certain().is_none()
            && (0..row.len()).any(|class| row[class] == state && !accept.before(class).is_empty());
        let by_class: Vec<Move> = (0..row.len()).map(|class| self.step(state, class)).collect();
        let members = Run::members_of(self.automaton, state, &self.view);
        let in_run = |byte: usize| members.is_some_and(|members| members[byte]);

        let unit = |step: Move| match step {
            Move::Finish(code) if code < self.codes.units => Some(code),
            _ => None,
        };
        let mut distinct: Vec<u32> =
            self.view.bytes.iter().filter_map(|&c| unit(by_class[c])).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let by_table = distinct.len() >= ENDINGS_FOR_A_TABLE;
        let mut endings = vec![0; if by_table { 256 } else { 0 }];
        let bytes = self.view.bytes.iter().enumerate().filter(|&(byte, _)| !in_run(byte));
        let bytes = group(bytes.map(|(byte, &class)| match unit(by_class[class]) {
            Some(code) if by_table => {
                endings[byte] = code;
                (byte, Move::FinishByTable)
            }
            _ => (byte, by_class[class]),
        }));
        let wide =
            self.view.wide.iter().filter(|_| !in_run(0x80)).map(|&class| (class, by_class[class]));
        let wide = group(wide);
        let (at_end, failure) = match self.stop(state, row.len()) {
            Move::Accept(code) => (Some(code), Move::Driver),
            failure => (None, failure),
        };
        let run = members.map(|members| self.run_index(members));
        Node { state, run, loops_over_accepts, bytes, wide, endings, at_end, failure }
    }

    fn run_index(&mut self, members: [bool; 256]) -> usize {
        self.runs.iter().position(|run| run.members == members).unwrap_or_else(|| {
            self.runs.push(Run::new(members));
            self.runs.len() - 1
        })
    }

    fn step(&self, state: StateId, class: usize) -> Move {
        let target = self.dfa.row(state)[class];
        if target == StateId::DEAD {
            return self.stop(state, class);
        }
        let certain = self.dfa.accept(target).certain();
        let note = match self.stop(state, class) {
            _ if certain.is_some()
                || target == state
                || self.dfa.accept(state).before(class).is_empty() =>
            {
                Note::Nothing
            }
            Move::Accept(code) => Note::Accept(code),
            _ => Note::Unknown,
        };
        match (self.node_of[target.index()], certain) {
            (Some(node), _) => Move::Go(node, note),
            (None, Some(rule)) => Move::Finish(self.codes.reported(rule)),
            (None, None) => Move::Driver,
        }
    }

    /// What happens if the scan cannot go on from `state` with `column`.
    fn stop(&self, state: StateId, column: usize) -> Move {
        match self.dfa.accept(state).before(column).first() {
            Some(&Candidate { rule, guarded: false }) => Move::Accept(self.codes.reported(rule)),
            None if self.rewinding[state.index()] => Move::Rewind,
            _ => Move::Driver,
        }
    }
}
