//! One pattern, run by the engine of the `regex` crate.

use std::cell::RefCell;
use std::collections::HashSet;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;

use crate::grammar::{Case, Grammar, Rule, Trigger};

pub enum Pattern {
    Literal { bytes: Vec<u8>, folds: bool },
    Regex(Box<Regex>),
}

pub struct Regex {
    dfa: DFA,
    cache: RefCell<Cache>,
    lazy: bool,
}

/// What a pattern makes of the text from some offset.
pub struct Scan {
    /// Where a match can end, in order. Of a lazy pattern's, the last is its match, and each other
    /// would be if the text ended there.
    pub ends: Vec<usize>,
    /// The offset of the first byte that was refused, or the end of the text.
    pub stop: usize,
}

pub fn parse(pattern: &str, case: Case) -> Hir {
    let config = syntax::Config::new().utf8(false).case_insensitive(case == Case::Ignore);
    syntax::parse_with(pattern, &config).unwrap()
}

pub fn is_lazy(pattern: &str) -> bool {
    fn visit(tree: &Ast) -> bool {
        match tree {
            Ast::Repetition(repetition) => !repetition.greedy || visit(&repetition.ast),
            Ast::Group(group) => visit(&group.ast),
            Ast::Concat(concat) => concat.asts.iter().any(visit),
            Ast::Alternation(choice) => choice.asts.iter().any(visit),
            _ => false,
        }
    }
    visit(&ast::parse::Parser::new().parse(pattern).unwrap())
}

impl Pattern {
    /// What a rule's lexemes match. `None` for `#[eof]`, and of a fallback one character.
    pub fn of_rule(grammar: &Grammar, rule: &Rule) -> Option<Self> {
        Some(match (&rule.trigger, rule.unicode_folded_text()) {
            (Trigger::Eof, _) => return None,
            (Trigger::Fallback, _) => Self::regex(grammar.any_character(), Case::Exact),
            (_, Some(text)) => Self::regex(&regex_syntax::escape(text), rule.case),
            (Trigger::Regex(text), _) => Self::regex(text, rule.case),
            (Trigger::Token(bytes), _) => {
                Self::Literal { bytes: bytes.clone(), folds: rule.case != Case::Exact }
            }
        })
    }

    pub fn regex(pattern: &str, case: Case) -> Self {
        let lazy = is_lazy(pattern);
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().utf8(false).which_captures(WhichCaptures::None))
            .build_from_hir(&parse(pattern, case))
            .unwrap();
        let kind = if lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let dfa =
            DFA::builder().configure(DFA::config().match_kind(kind)).build_from_nfa(nfa).unwrap();
        Self::Regex(Box::new(Regex { cache: RefCell::new(dfa.create_cache()), dfa, lazy }))
    }

    pub fn has_assertions(&self) -> bool {
        matches!(self, Self::Regex(regex) if !regex.dfa.get_nfa().look_set_any().is_empty())
    }

    /// The ends that `fits` allows: every one, or of a lazy pattern the first that it would try.
    pub fn scan_for(&self, text: &[u8], from: usize, fits: &mut dyn FnMut(usize) -> bool) -> Scan {
        match self {
            Self::Regex(regex) if regex.lazy => {
                let (end, stop) = regex.first_fit(text, from, fits);
                Scan { ends: Vec::from_iter(end), stop }
            }
            _ => {
                let mut scan = self.scan(text, from);
                scan.ends.retain(|&end| fits(end));
                scan
            }
        }
    }

    pub fn scan(&self, text: &[u8], from: usize) -> Scan {
        let (bytes, folds) = match self {
            Self::Regex(regex) => return regex.scan(text, from),
            Self::Literal { bytes, folds } => (bytes.as_slice(), *folds),
        };
        let mut stop = from;
        while stop - from < bytes.len() && stop < text.len() {
            let (wanted, found) = (bytes[stop - from], text[stop]);
            if wanted != found && !(folds && wanted.eq_ignore_ascii_case(&found)) {
                break;
            }
            stop += 1;
        }
        Scan { ends: if stop - from == bytes.len() { vec![stop] } else { Vec::new() }, stop }
    }
}

impl Regex {
    fn scan(&self, text: &[u8], from: usize) -> Scan {
        let cache = &mut *self.cache.borrow_mut();
        let behind = if from == 0 { None } else { Some(text[from - 1]) };
        let start = start::Config::new().anchored(Anchored::Yes).look_behind(behind);
        let mut state = self.dfa.start_state(cache, &start).unwrap();
        let (mut ends, mut stop) = (Vec::new(), from);
        loop {
            // This engine reports a match once it has seen what comes after it.
            state = match text.get(stop) {
                Some(&byte) => self.dfa.next_state(cache, state, byte).unwrap(),
                None => self.dfa.next_eoi_state(cache, state).unwrap(),
            };
            if state.is_match() {
                ends.push(stop);
            }
            if state.is_dead() || stop == text.len() {
                break;
            }
            stop += 1;
        }
        Scan { ends, stop }
    }

    /// Backtracks until a match ends where `fits` allows. Also gives the last offset looked at.
    fn first_fit(
        &self,
        text: &[u8],
        from: usize,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> (Option<usize>, usize) {
        let nfa = self.dfa.get_nfa();
        let (mut pending, mut stop) = (vec![(nfa.start_anchored(), from)], from);
        let mut tried = HashSet::new();
        while let Some((state, at)) = pending.pop() {
            if !tried.insert((state, at)) {
                continue;
            }
            stop = stop.max(at);
            let read = |next: Option<StateID>| next.map(|next| (next, at + 1));
            match nfa.state(state) {
                State::ByteRange { trans } => {
                    pending.extend(read(trans.matches(text, at).then_some(trans.next)))
                }
                State::Sparse(edges) => pending.extend(read(edges.matches(text, at))),
                State::Dense(edges) => pending.extend(read(edges.matches(text, at))),
                State::Look { look, next } => pending
                    .extend(nfa.look_matcher().matches(*look, text, at).then_some((*next, at))),
                State::Union { alternates } => {
                    pending.extend(alternates.iter().rev().map(|&next| (next, at)))
                }
                State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
                State::Capture { next, .. } => pending.push((*next, at)),
                State::Match { .. } if fits(at) => return (Some(at), stop),
                State::Match { .. } | State::Fail => {}
            }
        }
        (None, stop)
    }
}
