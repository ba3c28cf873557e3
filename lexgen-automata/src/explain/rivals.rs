//! The automaton that a trace reads, to find every rule that matches at some place.

use crate::compile::{Automaton, compile_without_keywords};
use crate::grammar::{Grammar, Rule, RuleId};
use crate::support::sort;

/// The lexer's own automaton forgets the losers and leaves out keywords, so it has fewer states.
const STATE_LIMIT_FACTOR: usize = 4;

/// An automaton whose states accept all the rules that match, and not just the best.
pub struct Rivals {
    /// Its first rules are those of the grammar.
    pub automaton: Automaton,
    /// Each further rule is one of these without its context, `except` and `and`. Where only that
    /// copy matches, they are why the rule does not.
    pub stripped: Vec<RuleId>,
}

impl Rivals {
    /// `None` if the automaton would pass a limit.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let mut stripped: Vec<RuleId> = Vec::new();
        for id in grammar.rule_ids() {
            stripped.extend(grammar.rules[id.0].is_restricted().then_some(id));
        }
        // The copies only give reasons, so it is better to lose them than the winners too.
        Self::with_copies(grammar, stripped).or_else(|| Self::with_copies(grammar, Vec::new()))
    }

    fn with_copies(grammar: &Grammar, stripped: Vec<RuleId>) -> Option<Self> {
        let mut all: Grammar = grammar.clone();
        for id in &stripped {
            let rule: &Rule = &grammar.rules[id.0];
            all.rules.push(Rule {
                modes: modes_after_any_character(grammar, rule),
                may_be_empty: rule.pattern(grammar.utf8).shortest() == 0,
                ..Rule::new("", rule.matcher.clone())
            });
        }
        // A rule with a `when` of its own may be out of force, so a state keeps those that it beats.
        for (index, rule) in all.rules.iter_mut().enumerate() {
            (rule.when, rule.groups) = (Some(index), Vec::new());
        }
        (all.allow_unreachable, all.deny_ties) = (true, false);
        all.state_limit = grammar.state_limit.saturating_mul(STATE_LIMIT_FACTOR);
        Some(Self { automaton: compile_without_keywords(&all).ok()?, stripped })
    }
}

/// The modes that `rule` would be in if it did not look at the character before its lexeme.
fn modes_after_any_character(grammar: &Grammar, rule: &Rule) -> Vec<usize> {
    let Some(look_behind) = &grammar.look_behind else { return rule.modes.clone() };
    let mut modes: Vec<usize> = Vec::new();
    for copies in &look_behind.modes {
        if copies.iter().any(|copy| rule.modes.contains(copy)) {
            modes.extend_from_slice(copies);
        }
    }
    sort::distinct(&mut modes);
    modes
}
