//! Refuses rules that match the empty string and can lead back to the mode that they left.

use lexgen_automata::grammar::RuleId;

use super::modes::path_text;
use super::{Change, Lowered};
use crate::errors::{Errors, with_help};
use crate::spec::{Rule, Spec};

/// A change of mode that consumes nothing.
struct Step<'a> {
    from: usize,
    change: Change,
    rule: &'a Rule,
}

/// The texts of a rule's context.
fn context(rule: &Rule) -> [Option<&[u8]>; 4] {
    rule.context().map(|text| Some(&text.as_ref()?.value[..]))
}

/// A cycle through a `when`, or through different contexts, may never be taken. The runtime stops it
/// if it is.
pub fn check_cycles(spec: &Spec, lowered: &Lowered, errors: &mut Errors) {
    let mut steps: Vec<Step> = Vec::new();
    for (id, rule) in lowered.grammar.rules.iter().enumerate() {
        let index = lowered.origin(RuleId(id));
        let change = lowered.placements[index].as_ref().and_then(|placement| placement.change);
        if let (Some(change), None, true) = (change, rule.when, rule.may_be_empty) {
            for &from in &rule.modes {
                steps.push(Step { from, change, rule: &spec.rules[index] });
            }
        }
    }
    let names = &lowered.grammar.modes;
    let Some((first, modes)) =
        steps.iter().find_map(|it| Some((it, cycle(it, &steps, names.len())?)))
    else {
        return;
    };
    let message = format!(
        "rules that match the empty string form a cycle, so the lexer would never move on: {}",
        path_text(names, &modes, " -> ")
    );
    errors.add(first.rule.span, with_help(message, "make one of these rules need a character"));
}

/// The modes of a cycle that begins with `first`, if there is one. A `pop` closes one only as the
/// end of `first`'s own `push`: any other makes the stack shorter, which cannot go on for ever.
fn cycle(first: &Step, steps: &[Step], modes: usize) -> Option<Vec<usize>> {
    let (target, is_pushed) = match first.change {
        Change::Pop => return None,
        Change::Push(target) => (target, true),
        Change::Switch(target) => (target, false),
    };
    let mut seen = vec![[false; 2]; modes];
    let mut pending = vec![(vec![first.from, target], is_pushed)];
    while let Some((path, can_return)) = pending.pop() {
        let mode = path[path.len() - 1];
        if mode == first.from {
            return Some(path);
        }
        if std::mem::replace(&mut seen[mode][usize::from(can_return)], true) {
            continue;
        }
        for step in steps {
            let own = context(step.rule);
            if step.from != mode || own != [None; 4] && own != context(first.rule) {
                continue;
            }
            let (next, can_return) = match step.change {
                Change::Pop if can_return => (first.from, false),
                Change::Pop => continue,
                Change::Push(next) => (next, false),
                Change::Switch(next) => (next, can_return),
            };
            pending.push(([&path[..], &[next]].concat(), can_return));
        }
    }
    None
}
