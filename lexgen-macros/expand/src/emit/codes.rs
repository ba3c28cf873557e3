//! Numbers the things that can happen when a rule matches.
//!
//! The variants that some rule only yields come first, with no gaps, so that turning such a code into
//! its token compiles to a cast or a table. The codes after those are, in order: plain skips, an
//! unexpected character, input left open, each other rule, and each rule that needs a [`Refinement`]
//! before its action.

use std::ops::Range;

use lexgen_automata::Automaton;
use lexgen_automata::construct::rules::Split;
use lexgen_automata::grammar::RuleId;
use lexgen_automata::support::sort;

use super::names::Names;
use crate::lower::Lowered;
use crate::spec::{Effect, Rule, Spec, name_of};

/// What stands between the code that a scan reports and the code of an action.
#[derive(Clone, Copy)]
pub enum Refinement {
    /// The lexeme may be a keyword of the set with this index.
    Keywords(usize),
    /// It is a keyword with a `when`. If that is false, it is a lexeme of this rule.
    When(usize, RuleId),
    /// Its `followed_by` text has to be given back.
    Context(Split),
    /// It is the first character of a `fallback`.
    Fallback,
}

pub struct Codes {
    /// By code: the index of the variant that it yields. Those that hold the text come first.
    pub plain: Vec<usize>,
    /// The codes of the rules that do more than yield or skip.
    pub acting: Range<u32>,
    /// By the index of the rule in the spec.
    actions: Vec<u32>,
    /// By rule of the grammar: the code of its action, and the code that the scanner reports.
    rules: Vec<(u32, u32)>,
    pub refinements: Vec<(RuleId, Refinement)>,
    pub names: Names,
}

impl Codes {
    pub fn new(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> Self {
        let plain: Vec<usize> = plain_variants(spec);
        let mut code_of_variant: Vec<u32> = vec![0; spec.variants.len()];
        for (code, &index) in plain.iter().enumerate() {
            code_of_variant[index] = code as u32;
        }
        let skip: u32 = plain.len() as u32;
        let mut acting = skip + 3..skip + 3;
        let mut action = |rule: &Rule| match rule.effect {
            Effect::Yield(index) if is_plain(rule) => code_of_variant[index],
            Effect::Skip if is_plain(rule) => skip,
            _ => {
                acting.end += 1;
                acting.end - 1
            }
        };
        let actions: Vec<u32> = spec.rules.iter().map(&mut action).collect();
        let action_of = |rule: RuleId| actions[lowered.origin(rule)];
        let mut rules: Vec<(u32, u32)> =
            lowered.grammar.rule_ids().map(|r| (action_of(r), action_of(r))).collect();
        let refinements = automaton.map_or_else(Vec::new, |it| refinements(lowered, it));
        for (code, (rule, _)) in (acting.end..).zip(&refinements) {
            rules[rule.0].1 = code;
        }
        let mut codes =
            Self { plain, acting, actions, rules, refinements, names: Names::default() };
        codes.name_all(spec, lowered);
        codes
    }

    fn name_all(&mut self, spec: &Spec, lowered: &Lowered) {
        let name = |rule: &Rule| match rule.effect {
            Effect::Yield(index) => name_of(spec.variants[index].ident),
            Effect::Skip => "skip".to_owned(),
            Effect::More => "more".to_owned(),
        };
        for &index in &self.plain {
            self.names.push(name_of(spec.variants[index].ident));
        }
        for meaning in ["skip", "unexpected", "no eof rule"] {
            self.names.push(meaning.to_owned());
        }
        for (rule, code) in spec.rules.iter().zip(&self.actions) {
            if self.acting.contains(code) {
                self.names.push(name(rule) + " action");
            }
        }
        for &(rule, step) in &self.refinements {
            let step: &str = match step {
                Refinement::Keywords(_) => " or keyword",
                Refinement::When(..) => " if allowed",
                Refinement::Context(_) => " and context",
                Refinement::Fallback => " begun",
            };
            self.names.push(name(&spec.rules[lowered.origin(rule)]) + step);
        }
    }

    /// The code of every skip that does nothing else.
    pub fn skip(&self) -> u32 {
        self.plain.len() as u32
    }

    /// The code of a character that starts no rule, which unlike the runtime's fits a small table.
    pub fn unexpected(&self) -> u32 {
        self.skip() + 1
    }

    /// The code for input that ends in a mode with no `#[eof]` rule.
    pub fn no_eof_rule(&self) -> u32 {
        self.skip() + 2
    }

    /// The code of the action of the spec's rule `index`.
    pub fn action_at(&self, index: usize) -> u32 {
        self.actions[index]
    }

    pub fn action(&self, rule: RuleId) -> u32 {
        self.rules[rule.0].0
    }

    /// What the scanner returns for a rule: its action, unless a refinement comes first.
    pub fn reported(&self, rule: RuleId) -> u32 {
        self.rules[rule.0].1
    }
}

fn refinements(lowered: &Lowered, automaton: &Automaton) -> Vec<(RuleId, Refinement)> {
    let rules = &lowered.grammar.rules;
    let mut by_rule: Vec<Option<Refinement>> = (rules.iter().zip(&automaton.splits))
        .map(|(rule, split)| match rule.is_fallback {
            true => Some(Refinement::Fallback),
            false => split.map(Refinement::Context),
        })
        .collect();
    for (index, set) in automaton.keywords.iter().enumerate() {
        by_rule[set.host.0] = Some(Refinement::Keywords(index));
        for RuleId(rule) in set.all().map(|keyword| keyword.rule) {
            by_rule[rule] = rules[rule].when.map(|when| Refinement::When(when, set.host));
        }
    }
    lowered.grammar.rule_ids().zip(by_rule).filter_map(|(rule, step)| Some((rule, step?))).collect()
}

fn plain_variants(spec: &Spec) -> Vec<usize> {
    let mut variants: Vec<usize> = Vec::new();
    for rule in &spec.rules {
        if let (Effect::Yield(index), true) = (rule.effect, is_plain(rule)) {
            variants.push(index);
        }
    }
    sort::distinct(&mut variants);
    sort::by_key(&mut variants, |&index| spec.variants[index].fields.is_empty());
    variants
}

fn is_plain(rule: &Rule) -> bool {
    let limits_length = rule.max_len.or(rule.truncate).is_some();
    rule.callback.is_none() && !limits_length && rule.mode_change.is_none() && !rule.is_malformed
}
