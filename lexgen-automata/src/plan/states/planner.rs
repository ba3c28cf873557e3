//! Works out what each state does with each byte.

use super::{
    Branch, Cases, Ending, FirstStep, Move, Node, Note, Plan, Start, Subject, Test, is_leaf,
};
use crate::construct::dfa::{Candidate, Dfa, StateId};
use crate::grammar::RuleId;
use crate::plan::runs::{ByteView, Run, WideRun};
use crate::support::{intern, sort};

/// The plan in which `states` get code.
pub(super) fn plan(subject: Subject, states: &[StateId], left_out: usize) -> Plan {
    let Subject { grammar, automaton, .. } = subject;
    let dfa: &Dfa = &automaton.dfa;
    let mut planner = Planner {
        subject,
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
    Plan { nodes, runs, wide_runs, starts, entries, left_out }
}

/// Groups values in order of first appearance.
fn group<T: PartialEq>(values: impl Iterator<Item = (usize, T)>) -> Cases<T> {
    let mut groups: Cases<T> = Vec::new();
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
    subject: Subject<'a>,
    dfa: &'a Dfa,
    view: ByteView,
    node_of: Vec<Option<usize>>,
    runs: Vec<Run>,
    wide_runs: Vec<WideRun>,
    entries: Vec<FirstStep>,
}

impl Planner<'_> {
    fn node(&mut self, state: StateId) -> Node {
        let (row, accept) = (self.dfa.row(state), self.dfa.accept(state));
        let loops_over_accepts = accept.depends_on_text()
            && (0..row.len()).any(|class| row[class] == state && !accept.before(class).is_empty());
        // A run's tables take more room than a plain loop.
        let has_runs: bool = self.subject.is_for_speed;
        let members =
            Run::members_of(self.subject.automaton, state, &self.view).filter(|_| has_runs);
        let (by_class, wide) = self.moves(state, false);

        // Grouping by class first keeps this quick for hundreds of states.
        let mut kinds = Vec::new();
        let kind_of: Vec<usize> =
            by_class.iter().map(|step| intern(&mut kinds, Branch::Byte(step.clone()))).collect();
        let wide = intern(&mut kinds, wide);
        let mut branches: Cases<Branch> =
            kinds.into_iter().map(|kind| (kind, Vec::new())).collect();
        let in_run = members.unwrap_or([false; 256]);
        for byte in (0..256).filter(|&byte| !in_run[byte]) {
            branches[self.view.bytes.get(byte).map_or(wide, |&class| kind_of[class])].1.push(byte);
        }
        branches.retain(|group| !group.1.is_empty());

        let run = members.map(|members| {
            intern(&mut self.runs, Run::of(self.subject.automaton, state, &self.view, members))
        });
        let looping: Vec<usize> =
            self.view.wide.iter().copied().filter(|&class| row[class] == state).collect();
        let wide_run = (has_runs && !looping.is_empty() && looping.len() < self.view.wide.len())
            .then(|| {
                Some(intern(
                    &mut self.wide_runs,
                    WideRun::new(&self.subject.automaton.alphabet, &looping)?,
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
        let by_behind = group(self.subject.automaton.starts(mode).into_iter().enumerate());
        let moves: Vec<_> = by_behind.iter().map(|(state, _)| self.moves(*state, true)).collect();
        let mut singles = vec![None; 256];
        let mut entry = |byte: usize| {
            let mut entry: Cases<Branch> = Vec::new();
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
            let has_singles: bool = !may_be_mark && self.subject.is_for_speed;
            if let ([(Branch::Byte(step), _)], true) = (entry.as_mut_slice(), has_singles) {
                if let Move::Finish(Ending::Code(code)) = *step {
                    singles[byte] = Some(code);
                    *step = Move::FinishSingle(mode);
                }
            }
            let index: usize = intern(&mut self.entries, FirstStep::Branches(entry));
            if may_be_mark { intern(&mut self.entries, FirstStep::OrMark(index)) } else { index }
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
        let unexpected = Move::Finish(Ending::Code(self.subject.unexpected));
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
        let gates = &self.subject.tables.gate_lists;
        match gates.get(target.index()).filter(|gate| !gate.is_empty()) {
            Some(gate) if is_start || *gate != gates[state.index()] => {
                Move::choose(Test::When(gate.clone()), go, stop())
            }
            _ => go,
        }
    }

    /// What happens if the scan cannot go on from `state` with `column`.
    fn stop(&self, state: StateId, column: usize) -> Move {
        let tables = self.subject.tables;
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
            let when = self.subject.grammar.rules[candidate.rule.0].when;
            let when = when.map(|id| Test::When(vec![id as u32]));
            let tests = candidate.text_guard().map(Test::Guard).into_iter().chain(when);
            let accept = Move::Accept(self.ending(candidate.rule));
            tests.fold(accept, |passed, test| Move::choose(test, passed, rest.clone()))
        })
    }

    fn ending(&self, rule: RuleId) -> Ending {
        let code = (self.subject.reported)(rule);
        let set = self.subject.automaton.keywords.iter().position(|set| set.host == rule);
        set.map_or(Ending::Code(code), |set| Ending::Keyword(set, code))
    }
}
