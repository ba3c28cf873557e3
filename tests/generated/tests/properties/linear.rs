//! No rule set is quadratic, unless it has context of unbounded length.

use lexgen_generated::grammar::{Callback, Rule, Trigger};
use lexgen_generated::oracle::{is_lazy, parse};
use lexgen_generated::subject::Input;
use lexgen_generated::trial::Trial;

/// A multiple of the periods of the grammars' loops, so that both texts end in the same phase.
const REPEATS: usize = 420;

fn has_unbounded_context(rule: &Rule) -> bool {
    let lazy = match &rule.trigger {
        Trigger::Regex(text) if rule.except.is_some() || rule.and.is_some() => Some(text),
        _ => None,
    };
    let lazy = lazy.filter(|text| is_lazy(text));
    let mut contexts = rule.followed_by.iter().chain(&rule.not_followed_by).chain(lazy);
    contexts.any(|text| parse(text, rule.case).properties().maximum_len().is_none())
}

#[test]
fn four_times_the_text_takes_about_four_times_the_steps() {
    for (trial, mut sampler) in Trial::all(11) {
        // Text is read again after it is given back, and after a condition changes.
        let rereads =
            |rule: &Rule| rule.callback == Some(Callback::UnbumpAll) || rule.when.is_some();
        if trial.grammar.rules.iter().any(|rule| has_unbounded_context(rule) || rereads(rule)) {
            continue;
        }
        let has_inner_lexer = trial.grammar.rules.iter().any(|rule| {
            matches!(rule.callback, Some(Callback::WithInner | Callback::RejectByInnerLocation))
        });
        for _ in 0..6 {
            let unit = sampler.jumble(3);
            // On such a text the inner lexer reads to the end, and each `with` starts a new one.
            if has_inner_lexer && unit.text.iter().all(|byte| b"abc \r\n".contains(byte)) {
                continue;
            }
            let [small, large] =
                [1, 4].map(|scale| Input { text: unit.text.repeat(scale * REPEATS), ..unit });
            // Most texts make no lexer rewind, and are not worth the time.
            if (trial.compiled.table.steps)(&small) < 2 * small.text.len() as u64 {
                continue;
            }
            for (name, subject) in trial.compiled.back_ends() {
                let [few, many] =
                    [&small, &large].map(|input| (subject.steps)(input) + input.text.len() as u64);
                let seed = trial.compiled.seed;
                assert!(many < 8 * few, "seed {seed}, {name}, {unit:?}: {few} steps, then {many}");
            }
        }
    }
}
