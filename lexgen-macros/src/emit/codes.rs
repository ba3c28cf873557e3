//! Numbers the things that can happen when a rule matches.
//!
//! A rule that only yields a variant has that variant's index as its code, so turning the code
//! into the token compiles to almost nothing. The codes after those are, in order: plain skips,
//! input left open, each rule that only runs a callback, each other rule, and each rule that needs
//! a step before its action.

use std::ops::Range;

use lexgen_automata::Automaton;
use lexgen_automata::grammar::RuleId;

use crate::lower::Lowered;
use crate::spec::{Effect, Rule, Spec};

pub struct Codes {
    /// The number of variants. Codes below it only yield a variant.
    pub units: u32,
    /// The codes of the rules that only run a callback.
    pub called: Range<u32>,
    /// By the index of the rule in the spec.
    actions: Vec<u32>,
    /// By rule of the grammar: the code of its action, and the code that the scanner reports.
    rules: Vec<(u32, u32)>,
    /// Whether any rule is a `more`, whose text a skip has to discard.
    pub keeps_text: bool,
}

impl Codes {
    pub fn new(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> Self {
        let units = spec.variants.len() as u32;
        let called =
            units + 2..units + 2 + spec.rules.iter().filter(|rule| only_calls(rule)).count() as u32;
        let (mut called_codes, mut other_codes) = (called.start.., called.end..);
        let mut fresh = || other_codes.next().unwrap_or_default();
        let actions: Vec<u32> = (spec.rules.iter())
            .map(|rule| match rule.effect {
                Effect::Yield(index) if is_plain(rule) => index as u32,
                Effect::Skip if is_plain(rule) => units,
                _ if only_calls(rule) => called_codes.next().unwrap_or_default(),
                _ => fresh(),
            })
            .collect();
        let action_of = |rule: RuleId| actions[lowered.origin(rule)];
        let mut rules: Vec<(u32, u32)> =
            lowered.grammar.rule_ids().map(|r| (action_of(r), action_of(r))).collect();
        if let Some(Automaton { keywords, splits, .. }) = automaton {
            let with_context = lowered.grammar.rule_ids().filter(|rule| splits[rule.0].is_some());
            for rule in keywords.iter().map(|set| set.host).chain(with_context) {
                rules[rule.0].1 = fresh();
            }
        }
        Self {
            units,
            called,
            actions,
            rules,
            keeps_text: spec.rules.iter().any(|rule| rule.effect == Effect::More),
        }
    }

    /// The code of every skip that does nothing else.
    pub fn skip(&self) -> u32 {
        self.units
    }

    /// The code for input that ends in a mode with no `#[eof]` rule.
    pub fn no_eof_rule(&self) -> u32 {
        self.units + 1
    }

    /// The code of the action of the spec's rule `index`.
    pub fn action_at(&self, index: usize) -> u32 {
        self.actions[index]
    }

    pub fn action(&self, rule: RuleId) -> u32 {
        self.rules[rule.0].0
    }

    /// What the scanner returns for a rule: its action, unless a keyword look-up or the giving back
    /// of context comes first.
    pub fn reported(&self, rule: RuleId) -> u32 {
        self.rules[rule.0].1
    }
}

fn is_plain(rule: &Rule) -> bool {
    rule.callback.is_none() && !has_steps(rule)
}

fn only_calls(rule: &Rule) -> bool {
    rule.callback.is_some() && !has_steps(rule)
}

fn has_steps(rule: &Rule) -> bool {
    let limits_length = rule.max_len.or(rule.truncate).is_some();
    limits_length || rule.mode_change.is_some() || rule.effect == Effect::More || rule.is_malformed
}
