//! Turns `preceded_by` and `not_preceded_by` into modes.
//!
//! The character before a lexeme decides which of those rules are in force, and a set of rules in
//! force is what a mode is. So each mode gets a hidden copy for each such set. The runtime picks one
//! as it starts a lexeme, and the construction needs to know nothing more.
//!
//! With `@[a-z]+` not preceded by `\w`:
//!
//! | Before the lexeme | Mode | Has that rule |
//! |---|---|---|
//! | Nothing, or a character outside `\w` | `Initial` | Yes |
//! | A character of `\w` | `Initial after "a"` | No |

use crate::construct::sample::{examples, quote};
use crate::grammar::{Grammar, LookBehind, Preceding, Rule, RuleId};
use crate::pattern::alphabet::Alphabet;
use crate::pattern::{Node, Pattern};
use crate::problem::{Problem, ProblemKind};
use crate::support::budget::Budget;
use crate::support::hash::Map;

/// Each class costs a start state in every mode.
const CLASS_LIMIT: usize = 256;

/// Adds the hidden modes, and sets the modes of every rule and [`Grammar::look_behind`] to match.
pub fn add_modes(grammar: &mut Grammar) -> Result<(), Problem> {
    let ids: Vec<RuleId> =
        grammar.rule_ids().filter(|id| !grammar.rules[id.0].look_behind.is_empty()).collect();
    if ids.is_empty() {
        return Ok(());
    }
    let alphabet: Alphabet = alphabet_of(grammar, &ids)?;
    let members: Vec<u32> = examples(&alphabet);
    let mut by_mode: Vec<Vec<usize>> = Vec::new();
    for mode in 0..grammar.modes.len() {
        let mut numbers: Map<Vec<bool>, usize> = Map::default();
        numbers.insert(in_force(grammar, &ids, mode, None), mode);
        let mut modes = vec![mode];
        for &member in &members {
            let key: Vec<bool> = in_force(grammar, &ids, mode, Some(member));
            modes.push(*numbers.get_or_insert_with(key, || {
                let after = quote(&[member], alphabet.is_utf8());
                copy_mode(grammar, mode, member, &after)
            }));
        }
        for id in &ids {
            let rule: &mut Rule = &mut grammar.rules[id.0];
            if !holds(rule, None) {
                rule.modes.retain(|&other| other != mode);
            }
        }
        by_mode.push(modes);
    }
    grammar.look_behind = Some(LookBehind { alphabet, modes: by_mode });
    Ok(())
}

/// The classes that the tests of the rules `ids` tell apart.
fn alphabet_of(grammar: &Grammar, ids: &[RuleId]) -> Result<Alphabet, Problem> {
    let mut patterns: Vec<Pattern> = Vec::new();
    let (mut reads_characters, mut reads_high_bytes) = (grammar.utf8, false);
    for &rule in ids {
        for Preceding { class, is_unicode, .. } in &grammar.rules[rule.0].look_behind {
            reads_characters |= *is_unicode && !class.is_ascii();
            reads_high_bytes |= !is_unicode && !class.is_ascii();
            patterns.push(Pattern::new(Node::Set(class.clone())));
        }
        if reads_characters && reads_high_bytes {
            return Err(Problem { rule, kind: ProblemKind::LooksAtBytesAndCharacters });
        }
    }
    let rule: RuleId = ids[ids.len() - 1];
    match Alphabet::new(&patterns, reads_characters, &mut Budget::new(grammar.state_limit)) {
        Ok(alphabet) if alphabet.len() <= CLASS_LIMIT => Ok(alphabet),
        Ok(_) => {
            Err(Problem { rule, kind: ProblemKind::LookBehindTooLarge { limit: CLASS_LIMIT } })
        }
        Err(limit) => Err(Problem { rule, kind: ProblemKind::TooLarge(limit) }),
    }
}

/// For each of the rules `ids`, whether it is in force in `mode` after the character `before`.
fn in_force(grammar: &Grammar, ids: &[RuleId], mode: usize, before: Option<u32>) -> Vec<bool> {
    let mut in_force: Vec<bool> = Vec::new();
    for rule in ids.iter().map(|id| &grammar.rules[id.0]) {
        in_force.push(rule.modes.contains(&mode) && holds(rule, before));
    }
    in_force
}

/// Adds a mode with those rules of `mode` that hold after `before`, and returns its number.
fn copy_mode(grammar: &mut Grammar, mode: usize, before: u32, quoted: &str) -> usize {
    let copy: usize = grammar.modes.len();
    grammar.modes.push(format!("{} after {quoted}", grammar.modes[mode]));
    for rule in &mut grammar.rules {
        if rule.modes.contains(&mode) && holds(rule, Some(before)) {
            rule.modes.push(copy);
        }
    }
    copy
}

fn holds(rule: &Rule, before: Option<u32>) -> bool {
    let mut tests = rule.look_behind.iter();
    tests.all(|test| before.is_some_and(|point| test.class.contains(point)) == test.is_wanted)
}
