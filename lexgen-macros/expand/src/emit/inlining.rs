//! Where each callback's code goes, from a guess at how often its rule matches.
//!
//! A callback is quickest when it is inlined into the loop that acts on codes. But the time that it
//! takes to optimise a function grows faster than the function, so only a few are.

use std::cmp::Reverse;

use lexgen_automata::Automaton;
use lexgen_automata::plan::runs::ByteView;
use lexgen_automata::support::sort;

use crate::lower::Lowered;
use crate::spec::{Effect, Rule, Spec, Trigger};

/// How many callbacks are written in the loop. One that reads groups counts as two.
const INLINED_CALLBACKS: usize = 12;

/// A rule that matches this many characters alone is taken to be the one for names.
const LETTERS: usize = 26;

pub struct Inlining {
    /// Whether names go to a callback. About every third token is then one, so runs of plain tokens
    /// are too short to pay for starting them.
    pub calls_for_names: bool,
    /// Whether the loop is all of `lex`. It is if common tokens come from callbacks, so that they take
    /// one call and not two, and are not copied on the way out.
    pub loop_is_lex: bool,
    /// By rule: whether its action is a function of its own.
    pub is_apart: Vec<bool>,
}

impl Inlining {
    pub fn new(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> Self {
        let mut called: Vec<usize> = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            called.extend(rule.callback.is_some().then_some(index));
        }
        let mut commonness: Vec<usize> = vec![0; spec.rules.len()];
        if let (Some(automaton), false) = (automaton, called.is_empty()) {
            count_one_letter_matches(lowered, automaton, &mut commonness);
        }
        sort::by_key(&mut called, |&index| Reverse(commonness[index]));

        let calls_for_names: bool =
            called.first().is_some_and(|&commonest| commonness[commonest] >= LETTERS);
        let is_apart: Vec<bool> = vec![false; spec.rules.len()];
        let mut inlining: Self = Self { calls_for_names, loop_is_lex: false, is_apart };
        let mut inlined: usize = 0;
        for index in called {
            let rule: &Rule = &spec.rules[index];
            let has_groups: bool =
                rule.callback.as_ref().is_some_and(|it| !it.group_names().is_empty());
            inlined += if has_groups { 2 } else { 1 };
            inlining.is_apart[index] = inlined > INLINED_CALLBACKS;
            inlining.loop_is_lex |= belongs_in_lex(spec, rule, commonness[index] > 0);
        }
        // `on_token` has to come between the loop and the caller.
        inlining.loop_is_lex &= spec.options.on_token.is_none();
        inlining
    }
}

/// Whether a rule that has a callback yields tokens that are common, or slow to copy.
fn belongs_in_lex(spec: &Spec, rule: &Rule, is_common: bool) -> bool {
    let Effect::Yield(variant) = rule.effect else { return false };
    let is_common: bool = is_common && matches!(rule.trigger, Trigger::Regex(_));
    (is_common || !spec.variants[variant].fields.is_empty()) && !rule.seems_to_skip()
}

/// Counts, by rule, the ASCII characters that are a whole match of it. That is high for names, numbers
/// and blanks, and 0 for a keyword. Modes with few rules, such as a string's, are left out.
fn count_one_letter_matches(lowered: &Lowered, automaton: &Automaton, counts: &mut [usize]) {
    let (dfa, grammar) = (&automaton.dfa, &lowered.grammar);
    let mut sizes: Vec<usize> = vec![0; grammar.modes.len()];
    for rule in &grammar.rules {
        for &mode in &rule.modes {
            sizes[mode] += 1;
        }
    }
    let largest: usize = sizes.iter().copied().max().unwrap_or(0);
    let view: ByteView = ByteView::new(automaton);
    for (entry, size) in dfa.entries.iter().zip(sizes) {
        if 4 * size < largest {
            continue;
        }
        for &class in view.bytes.iter().take(128) {
            if let Some(best) = dfa.accept(dfa.row(entry[0])[class]).before(dfa.classes).first() {
                counts[lowered.origin(best.rule)] += 1;
            }
        }
    }
}
