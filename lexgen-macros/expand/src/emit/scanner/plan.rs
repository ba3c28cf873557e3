//! What each state does with each byte.

use lexgen_automata::Automaton;
use lexgen_automata::construct::dfa::{Candidate, Dfa, StateId};
use lexgen_automata::construct::sample::Samples;
use lexgen_automata::explain::{Backend, Paths};
use lexgen_automata::grammar::RuleId;
use lexgen_automata::plan::runs::{ByteView, Run, WideRun};
use lexgen_automata::support::sort;

use super::Source;
use crate::emit::data::intern;
use crate::emit::optimised::Goal;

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
#[derive(Clone, PartialEq, Eq)]
pub enum Move {
    /// Consume it and go on in a node.
    Go(usize, Note),
    /// Consume it, which ends the lexeme.
    Finish(Ending),
    /// Consume it, which ends the lexeme with the code that this mode's table has for the byte.
    FinishSingle(usize),
    /// Leave it; the lexeme ends before it.
    Accept(Ending),
    /// Go back to the last accept. If there was none, this is the error, less the runtime's `FAILED`.
    Rewind(u32),
    /// Likewise where there cannot have been one.
    Fail(u32),
    /// Leave the lexeme to the tables.
    Driver,
    /// The first move if the test passes, and otherwise the second.
    If(Test, Box<[Self; 2]>),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Test {
    /// One of these `when` conditions holds.
    When(Vec<u32>),
    /// The `not_followed_by` pattern with this entry does not match here.
    Guard(usize),
}

impl Move {
    fn targets(&self) -> Vec<usize> {
        match self {
            Self::Go(node, _) => vec![*node],
            Self::If(_, moves) => moves.iter().flat_map(Self::targets).collect(),
            _ => Vec::new(),
        }
    }

    fn choose(test: Test, passed: Self, failed: Self) -> Self {
        if passed == failed { passed } else { Self::If(test, Box::new([passed, failed])) }
    }

    /// The same choices, with another move at the end of each.
    fn map(self, change: &dyn Fn(Self) -> Self) -> Self {
        let Self::If(test, moves) = self else { return change(self) };
        let [passed, failed] = (*moves).map(|step| step.map(change));
        Self::choose(test, passed, failed)
    }
}

/// What to remember before going on to a state that may fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Note {
    Nothing,
    /// The lexeme could have ended here, with this code.
    Accept(u32),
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
        match self {
            Self::Byte(step) => step.targets(),
            Self::Wide(groups) => groups.iter().flat_map(|group| group.0.targets()).collect(),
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
    /// What to do about a first byte.
    pub entries: Vec<Entry>,
    /// How many states with transitions have no node.
    pub left_out: usize,
}

#[derive(PartialEq, Eq)]
pub enum Entry {
    /// By the character behind the first byte, numbered as in `Automaton::starts`.
    Branches(Groups<Branch>),
    /// The entry with this index; but if that fails on a leading byte-order mark, the mark is skipped.
    OrMark(usize),
}

impl Plan {
    /// Plans up to `limit` nodes.
    pub fn new(source: Source, limit: usize) -> Self {
        let Source { grammar, automaton, .. } = source;
        let dfa = &automaton.dfa;
        let modes = &dfa.entries[..grammar.modes.len()];
        let firsts = || modes.iter().flatten().flat_map(|&start| dfa.successors(start));
        let reached = dfa.reachable(firsts());
        let mut states: Vec<StateId> =
            dfa.states().filter(|&s| reached[s.index()] && !is_leaf(dfa, s)).collect();
        let count = states.len();
        // Only the driver can end a deferred rule.
        states.retain(|&state| automaton.deferred.ending_in(dfa.accept(state)).is_none());
        if states.len() > limit {
            states = commonest(source, &states, limit);
        }
        if states.len() < count {
            let is_chosen = |state: &StateId| states.binary_search(state).is_ok();
            let mut reached = vec![false; dfa.accept.len()];
            let mut pending: Vec<StateId> = firsts().collect();
            while let Some(state) = pending.pop() {
                if is_chosen(&state) && !std::mem::replace(&mut reached[state.index()], true) {
                    pending.extend(dfa.successors(state));
                }
            }
            states.retain(|state| reached[state.index()]);
        }
        let mut planner = Planner {
            source,
            dfa,
            view: ByteView::new(automaton),
            node_of: vec![None; dfa.accept.len()],
            runs: Vec::new(),
            wide_runs: Vec::new(),
            entries: Vec::new(),
        };
        for (node, state) in states.iter().enumerate() {
            planner.node_of[state.index()] = Some(node);
        }
        let nodes = states.iter().map(|&state| planner.node(state)).collect();
        let starts = (0..grammar.declared_modes()).map(|mode| planner.start(mode)).collect();
        let Planner { runs, wide_runs, entries, .. } = planner;
        Self { nodes, runs, wide_runs, starts, entries, left_out: count - states.len() }
    }

    /// How a scanner with this state code, and with no front, reads each rule.
    pub fn paths(&self, automaton: &Automaton) -> Paths {
        let backend: Backend = match self.left_out {
            1.. if self.nodes.is_empty() => Backend::TableBySize,
            _ => Backend::StateCode,
        };
        let mut in_code: Vec<bool> = vec![false; automaton.dfa.accept.len()];
        for node in &self.nodes {
            in_code[node.state.index()] = true;
        }
        Paths { backend, blanks: Vec::new(), fronts: Vec::new(), in_code }
    }

    /// For each node, the target of each place where it jumps.
    pub fn jumps(&self) -> Vec<Vec<usize>> {
        self.nodes.iter().map(|node| targets(&node.branches)).collect()
    }

    /// Likewise for all the entries.
    pub fn root_jumps(&self) -> Vec<usize> {
        let mut jumps: Vec<usize> = Vec::new();
        for entry in &self.entries {
            if let Entry::Branches(branches) = entry {
                jumps.extend(targets(branches));
            }
        }
        jumps
    }
}

/// Whether a state accepts and has no transitions, and so needs no code of its own.
pub fn is_leaf(dfa: &Dfa, state: StateId) -> bool {
    dfa.accept(state).certain().is_some() && dfa.row(state).iter().all(|target| target.0 == 0)
}

/// The `limit` of `states` that most text is likely to pass through, in order: those in or after a
/// loop, and then those nearest a start. If the loops alone have too many, it is those of the smaller rules.
fn commonest(source: Source, states: &[StateId], limit: usize) -> Vec<StateId> {
    let Source { grammar, automaton, .. } = source;
    let endless = automaton.dfa.after_cycle(&vec![true; automaton.dfa.accept.len()]);
    let mut chosen = Samples::new(&automaton.dfa, &automaton.alphabet, grammar.modes.len()).order;
    chosen.retain(|state| states.binary_search(state).is_ok());
    sort::by_key(&mut chosen, |state| !endless[state.index()]);
    match endless[chosen[limit].index()] {
        true => chosen = self_contained(&automaton.dfa, &chosen, limit),
        false => chosen.truncate(limit),
    }
    sort::distinct(&mut chosen);
    chosen
}

/// At most `limit` states that lead to no others but leaves, grown from the first of `seeds`.
fn self_contained(dfa: &Dfa, seeds: &[StateId], limit: usize) -> Vec<StateId> {
    const SEEDS_TRIED: usize = 64;
    let mut chosen: Vec<StateId> = Vec::new();
    let mut is_chosen: Vec<bool> = vec![false; dfa.accept.len()];
    for &seed in seeds.iter().take(SEEDS_TRIED) {
        let (before, mut pending): (usize, Vec<StateId>) = (chosen.len(), vec![seed]);
        while let Some(state) = pending.pop().filter(|_| chosen.len() <= limit) {
            if !is_leaf(dfa, state) && !std::mem::replace(&mut is_chosen[state.index()], true) {
                chosen.push(state);
                pending.extend(dfa.successors(state));
            }
        }
        if chosen.len() > limit {
            chosen.drain(before..).for_each(|state| is_chosen[state.index()] = false);
        }
    }
    chosen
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
    source: Source<'a>,
    dfa: &'a Dfa,
    view: ByteView,
    node_of: Vec<Option<usize>>,
    runs: Vec<Run>,
    wide_runs: Vec<WideRun>,
    entries: Vec<Entry>,
}

impl Planner<'_> {
    fn node(&mut self, state: StateId) -> Node {
        let (row, accept) = (self.dfa.row(state), self.dfa.accept(state));
        let loops_over_accepts = accept.depends_on_text()
            && (0..row.len()).any(|class| row[class] == state && !accept.before(class).is_empty());
        // A run's tables take more room than a plain loop.
        let has_runs: bool = self.source.goal != Goal::Size;
        let members =
            Run::members_of(self.source.automaton, state, &self.view).filter(|_| has_runs);
        let (by_class, wide) = self.moves(state, false);

        // Grouping by class first keeps this quick for hundreds of states.
        let mut kinds = Vec::new();
        let kind_of: Vec<usize> =
            by_class.iter().map(|step| intern(&mut kinds, Branch::Byte(step.clone()))).collect();
        let wide = intern(&mut kinds, wide);
        let mut branches: Groups<Branch> =
            kinds.into_iter().map(|kind| (kind, Vec::new())).collect();
        let in_run = members.unwrap_or([false; 256]);
        for byte in (0..256).filter(|&byte| !in_run[byte]) {
            branches[self.view.bytes.get(byte).map_or(wide, |&class| kind_of[class])].1.push(byte);
        }
        branches.retain(|group| !group.1.is_empty());

        let run = members.map(|members| {
            intern(&mut self.runs, Run::of(self.source.automaton, state, &self.view, members))
        });
        let looping: Vec<usize> =
            self.view.wide.iter().copied().filter(|&class| row[class] == state).collect();
        let wide_run = (has_runs && !looping.is_empty() && looping.len() < self.view.wide.len())
            .then(|| {
                Some(intern(
                    &mut self.wide_runs,
                    WideRun::new(&self.source.automaton.alphabet, &looping)?,
                ))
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
        let by_behind = group(self.source.automaton.starts(mode).into_iter().enumerate());
        let moves: Vec<_> = by_behind.iter().map(|(state, _)| self.moves(*state, true)).collect();
        let mut singles = vec![None; 256];
        let mut entry = |byte: usize| {
            let mut entry: Groups<Branch> = Vec::new();
            for ((_, behind), (by_class, wide)) in by_behind.iter().zip(&moves) {
                let branch = self
                    .view
                    .bytes
                    .get(byte)
                    .map_or_else(|| wide.clone(), |&class| Branch::Byte(by_class[class].clone()));
                match entry.iter_mut().find(|group| group.0 == branch) {
                    Some(group) => group.1.extend(behind),
                    None => entry.push((branch, behind.clone())),
                }
            }
            entry.iter_mut().for_each(|group| sort::distinct(&mut group.1));
            let may_be_mark = byte == 0xEF;
            let has_singles: bool = !may_be_mark && self.source.goal != Goal::Size;
            if let ([(Branch::Byte(step), _)], true) = (entry.as_mut_slice(), has_singles) {
                if let Move::Finish(Ending::Code(code)) = *step {
                    singles[byte] = Some(code);
                    *step = Move::FinishSingle(mode);
                }
            }
            let index: usize = intern(&mut self.entries, Entry::Branches(entry));
            if may_be_mark { intern(&mut self.entries, Entry::OrMark(index)) } else { index }
        };
        let entries = group((0..256).map(|byte| (byte, entry(byte))));
        Start { singles, entries }
    }

    /// The move for each class, and the branch for the bytes of longer characters.
    fn moves(&self, state: StateId, is_start: bool) -> (Vec<Move>, Branch) {
        let by_class: Vec<Move> =
            (0..self.dfa.classes).map(|class| self.step(state, class, is_start)).collect();
        let wide = group(self.view.wide.iter().map(|&class| (class, by_class[class].clone())));
        let wide = match &wide[..] {
            [] => Branch::Byte(Move::Driver),
            [(step @ (Move::Accept(_) | Move::Rewind(_) | Move::Fail(_) | Move::Driver), _)] => {
                Branch::Byte(step.clone())
            }
            _ => Branch::Wide(wide),
        };
        (by_class, wide)
    }

    fn step(&self, state: StateId, class: usize, is_start: bool) -> Move {
        let unexpected = Move::Finish(Ending::Code(self.source.codes.unexpected()));
        let stop = || match is_start {
            true => self.accepts(self.dfa.accept(state).before(class), unexpected.clone()),
            false => self.stop(state, class),
        };
        let target = self.dfa.row(state)[class];
        if target == StateId::DEAD {
            return stop();
        }
        let certain = self.dfa.accept(target).certain();
        let nothing_to_lose = certain.is_some()
            || target == state && !is_start
            || self.dfa.accept(state).before(class).is_empty();
        let go = match (self.node_of[target.index()], certain) {
            (Some(node), _) if nothing_to_lose => Move::Go(node, Note::Nothing),
            (Some(node), _) => stop().map(&|stop| match stop {
                Move::Accept(ending) => Move::Go(node, Note::Accept(ending.code())),
                Move::Driver => Move::Driver,
                _ => Move::Go(node, Note::Nothing),
            }),
            (None, Some(rule)) if is_leaf(self.dfa, target) => Move::Finish(self.ending(rule)),
            (None, _) => Move::Driver,
        };
        let gates = &self.source.tables.gate_lists;
        match gates.get(target.index()).filter(|gate| !gate.is_empty()) {
            Some(gate) if is_start || *gate != gates[state.index()] => {
                Move::choose(Test::When(gate.clone()), go, stop())
            }
            _ => go,
        }
    }

    /// What happens if the scan cannot go on from `state` with `column`.
    fn stop(&self, state: StateId, column: usize) -> Move {
        let tables = self.source.tables;
        let failure = tables.failure_of[state.index()];
        let otherwise = if tables.rewinding[state.index()] { Move::Rewind } else { Move::Fail };
        self.accepts(self.dfa.accept(state).before(column), otherwise(failure))
    }

    /// Accepts the first of `candidates` whose tests pass.
    fn accepts(&self, candidates: &[Candidate], otherwise: Move) -> Move {
        // The tests of a longer list would take more code than they are worth.
        if candidates.len() > 4 {
            return Move::Driver;
        }
        candidates.iter().rfold(otherwise, |rest, candidate| {
            let when = self.source.grammar.rules[candidate.rule.0].when;
            let when = when.map(|id| Test::When(vec![id as u32]));
            let tests = candidate.text_guard().map(Test::Guard).into_iter().chain(when);
            let accept = Move::Accept(self.ending(candidate.rule));
            tests.fold(accept, |passed, test| Move::choose(test, passed, rest.clone()))
        })
    }

    fn ending(&self, rule: RuleId) -> Ending {
        let code = self.source.codes.reported(rule);
        let set = self.source.automaton.keywords.iter().position(|set| set.host == rule);
        set.map_or(Ending::Code(code), |set| Ending::Keyword(set, code))
    }
}
