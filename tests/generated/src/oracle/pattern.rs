//! One pattern, run by the engine of the `regex` crate.

use std::cell::RefCell;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;

use crate::grammar::{Case, Rule, Trigger};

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
    /// Where a match can end, in order. A lazy pattern has one match at most.
    pub ends: Vec<usize>,
    /// The offset of the first byte that was refused, or the end of the text.
    pub stop: usize,
}

pub fn parse(pattern: &str, case: Case) -> Hir {
    let config = syntax::Config::new().utf8(false).case_insensitive(case == Case::Ignore);
    syntax::parse_with(pattern, &config).unwrap()
}

fn is_lazy(tree: &Ast) -> bool {
    match tree {
        Ast::Repetition(repetition) => !repetition.greedy || is_lazy(&repetition.ast),
        Ast::Group(group) => is_lazy(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(is_lazy),
        Ast::Alternation(choice) => choice.asts.iter().any(is_lazy),
        _ => false,
    }
}

impl Pattern {
    /// What a rule's lexemes match. `None` for `#[eof]`.
    pub fn of_rule(rule: &Rule) -> Option<Self> {
        Some(match (&rule.trigger, rule.unicode_folded_text()) {
            (Trigger::Eof, _) => return None,
            (_, Some(text)) => Self::regex(&regex_syntax::escape(text), rule.case),
            (Trigger::Regex(text), _) => Self::regex(text, rule.case),
            (Trigger::Token(bytes), _) => {
                Self::Literal { bytes: bytes.clone(), folds: rule.case != Case::Exact }
            }
        })
    }

    pub fn regex(pattern: &str, case: Case) -> Self {
        let lazy = is_lazy(&ast::parse::Parser::new().parse(pattern).unwrap());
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
        if self.lazy {
            ends = ends.pop().into_iter().collect();
        }
        Scan { ends, stop }
    }
}
