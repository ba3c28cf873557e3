//! What each state does with each byte.

use lexgen_automata::Automaton;
use lexgen_automata::dfa::{Candidate, Dfa, StateId};
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::runs::{ByteView, Run, WideRun};
use lexgen_automata::sort;
use lexgen_automata::tables::rewinding_states;

use crate::emit::codes::Codes;
use crate::emit::data::intern;

/// How a lexeme ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Code(u32),
    /// With a look-up in this set of keywords. The code is for where that is left to the caller.
    Keyword(usize, u32),
}

impl Ending {
    pub fn code(self) -> u32 {
        let (Self::Code(code) | Self::Keyword(_, code)) = self;
        code
    }
}

/// What to do about the next character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Consume it and go on in a node.
    Go(usize, Note),
    /// Consume it, which ends the lexeme.
    Finish(Ending),
    /// Consume it, which ends the lexeme with the code that this mode's table has for the byte.
    FinishSingle(usize),
    /// Leave it; the lexeme ends before it.
    Accept(Ending),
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

/// Values, such as bytes or classes, grouped by what is done with them.
pub type Groups<T> = Vec<(T, Vec<usize>)>;

/// What to do about the next byte.
#[derive(Clone, PartialEq, Eq)]
pub enum Branch {
    /// A move that needs to know no more.
    Byte(Move),
    /// It starts a longer character, whose class decides.
    Wide(Groups<Move>),
}

impl Branch {
    fn targets(&self) -> Vec<usize> {
        let target = |step: &Move| if let Move::Go(node, _) = step { Some(*node) } else { None };
        match self {
            Self::Byte(step) => target(step).into_iter().collect(),
            Self::Wide(groups) => groups.iter().filter_map(|group| target(&group.0)).collect(),
        }
    }
}

/// A state that has transitions, or whose accept depends on what follows.
pub struct Node {
    pub state: StateId,
    /// The index of the run to skip first.
    pub run: Option<usize>,
    /// Likewise for the characters of several bytes, if only some of them loop.
    pub wide_run: Option<usize>,
    /// Whether looping passes accepts that are not noted.
    pub loops_over_accepts: bool,
    /// By byte. Those of the run are left out.
    pub branches: Groups<Branch>,
    /// What to do if the text ends here.
    pub at_end: Move,
}

/// How the lexemes of one mode begin.
pub struct Start {
    /// By byte: the code, if it is a whole lexeme whatever is around it.
    pub singles: Vec<Option<u32>>,
    /// By byte: an index into [`Plan::entries`].
    pub entries: Groups<usize>,
}

pub struct Plan {
    pub nodes: Vec<Node>,
    pub runs: Vec<Run>,
    pub wide_runs: Vec<WideRun>,
    /// By mode.
    pub starts: Vec<Start>,
    /// What to do about a first byte, by the kind of character behind it.
    pub entries: Vec<Groups<Branch>>,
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
        let modes = &dfa.entries[..grammar.modes.len()];
        let reached =
            dfa.reachable(modes.iter().flatten().flat_map(|&start| dfa.successors(start)));
        let is_leaf = |state: StateId| {
            dfa.accept(state).certain().is_some() && dfa.successors(state).is_empty()
        };
        let states: Vec<StateId> =
            dfa.states().filter(|&s| reached[s.index()] && !is_leaf(s)).collect();
        if states.len() > limit {
            return None;
        }
        let mut planner = Planner {
            automaton,
            dfa,
            codes,
            view: ByteView::new(automaton),
            rewinding: rewinding_states(dfa, modes.len()),
            node_of: vec![None; dfa.accept.len()],
            runs: Vec::new(),
            wide_runs: Vec::new(),
            entries: Vec::new(),
        };
        for (node, state) in states.iter().enumerate() {
            planner.node_of[state.index()] = Some(node);
        }
        let nodes = states.iter().map(|&state| planner.node(state)).collect();
        let starts = (0..modes.len()).map(|mode| planner.start(mode)).collect();
        Some(Self {
            nodes,
            runs: planner.runs,
            wide_runs: planner.wide_runs,
            starts,
            entries: planner.entries,
        })
    }

    /// For each node, the target of each place where it jumps.
    pub fn jumps(&self) -> Vec<Vec<usize>> {
        self.nodes.iter().map(|node| targets(&node.branches)).collect()
    }

    /// Likewise for all the entries.
    pub fn root_jumps(&self) -> Vec<usize> {
        self.entries.iter().flat_map(targets).collect()
    }
}

fn targets(branches: &Groups<Branch>) -> Vec<usize> {
    branches.iter().flat_map(|group| group.0.targets()).collect()
}

/// Groups values in order of first appearance.
fn group<T: PartialEq>(values: impl Iterator<Item = (usize, T)>) -> Groups<T> {
    let mut groups: Groups<T> = Vec::new();
    let mut current = 0;
    for (value, key) in values {
        if groups.get(current).is_none_or(|group| group.0 != key) {
            current = groups.iter().position(|group| group.0 == key).unwrap_or(groups.len());
            if current == groups.len() {
                groups.push((key, Vec::new()));
            }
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
    wide_runs: Vec<WideRun>,
    entries: Vec<Groups<Branch>>,
}

impl Planner<'_> {
    fn node(&mut self, state: StateId) -> Node {
        let (row, accept) = (self.dfa.row(state), self.dfa.accept(state));
        let loops_over_accepts = accept.certain().is_none()
            && (0..row.len()).any(|class| row[class] == state && !accept.before(class).is_empty());
        let members = Run::members_of(self.automaton, state, &self.view);
        let (by_class, wide) = self.moves(state);

        // Grouping by class first keeps this quick for hundreds of states.
        let mut kinds = Vec::new();
        let kind_of: Vec<usize> =
            by_class.iter().map(|&step| intern(&mut kinds, Branch::Byte(step))).collect();
        let wide = intern(&mut kinds, wide);
        let mut branches: Groups<Branch> =
            kinds.into_iter().map(|kind| (kind, Vec::new())).collect();
        let in_run = members.unwrap_or([false; 256]);
        for byte in (0..256).filter(|&byte| !in_run[byte]) {
            branches[self.view.bytes.get(byte).map_or(wide, |&class| kind_of[class])].1.push(byte);
        }
        branches.retain(|group| !group.1.is_empty());

        let run = members.map(|members| {
            intern(&mut self.runs, Run::of(self.automaton, state, &self.view, members))
        });
        let looping: Vec<usize> =
            self.view.wide.iter().copied().filter(|&class| row[class] == state).collect();
        let wide_run = (!looping.is_empty() && looping.len() < self.view.wide.len())
            .then(|| {
                Some(intern(&mut self.wide_runs, WideRun::new(&self.automaton.alphabet, &looping)?))
            })
            .flatten();
        Node {
            state,
            run,
            wide_run,
            loops_over_accepts,
            branches,
            at_end: self.stop(state, row.len()),
        }
    }

    fn start(&mut self, mode: usize) -> Start {
        let by_behind = group(self.dfa.entries[mode].into_iter().enumerate());
        let moves: Vec<_> = by_behind.iter().map(|(state, _)| self.moves(*state)).collect();
        let mut singles = vec![None; 256];
        let mut entry = |byte: usize| {
            let mut entry: Groups<Branch> = Vec::new();
            for ((_, behind), (by_class, wide)) in by_behind.iter().zip(&moves) {
                let branch = self
                    .view
                    .bytes
                    .get(byte)
                    .map_or_else(|| wide.clone(), |&class| Branch::Byte(by_class[class]));
                match entry.iter_mut().find(|group| group.0 == branch) {
                    Some(group) => group.1.extend(behind),
                    None => entry.push((branch, behind.clone())),
                }
            }
            entry.iter_mut().for_each(|group| sort::distinct(&mut group.1));
            if let [(Branch::Byte(step), _)] = entry.as_mut_slice() {
                if let Move::Finish(Ending::Code(code)) = *step {
                    singles[byte] = Some(code);
                    *step = Move::FinishSingle(mode);
                }
            }
            intern(&mut self.entries, entry)
        };
        let entries = group((0..256).map(|byte| (byte, entry(byte))));
        Start { singles, entries }
    }

    /// The move for each class, and the branch for the bytes of longer characters.
    fn moves(&self, state: StateId) -> (Vec<Move>, Branch) {
        let by_class: Vec<Move> =
            (0..self.dfa.classes).map(|class| self.step(state, class)).collect();
        let wide = group(self.view.wide.iter().map(|&class| (class, by_class[class])));
        let wide = match wide[..] {
            [] => Branch::Byte(Move::Driver),
            [(step @ (Move::Accept(_) | Move::Rewind | Move::Driver), _)] => Branch::Byte(step),
            _ => Branch::Wide(wide),
        };
        (by_class, wide)
    }

    fn step(&self, state: StateId, class: usize) -> Move {
        let target = self.dfa.row(state)[class];
        if target == StateId::DEAD {
            return self.stop(state, class);
        }
        let certain = self.dfa.accept(target).certain();
        let nothing_to_lose =
            certain.is_some() || target == state || self.dfa.accept(state).before(class).is_empty();
        let note = match self.stop(state, class) {
            _ if nothing_to_lose => Note::Nothing,
            Move::Accept(ending) => Note::Accept(ending.code()),
            _ => Note::Unknown,
        };
        match (self.node_of[target.index()], certain) {
            (Some(node), _) => Move::Go(node, note),
            (None, Some(rule)) => Move::Finish(self.ending(rule)),
            (None, None) => Move::Driver,
        }
    }

    /// What happens if the scan cannot go on from `state` with `column`.
    fn stop(&self, state: StateId, column: usize) -> Move {
        match self.dfa.accept(state).before(column).first() {
            Some(&Candidate { rule, guarded: false, .. }) => Move::Accept(self.ending(rule)),
            None if self.rewinding[state.index()] => Move::Rewind,
            _ => Move::Driver,
        }
    }

    fn ending(&self, rule: RuleId) -> Ending {
        let code = self.codes.reported(rule);
        let set = self.automaton.keywords.iter().position(|set| set.host == rule);
        set.map_or(Ending::Code(code), |set| Ending::Keyword(set, code))
    }
}
