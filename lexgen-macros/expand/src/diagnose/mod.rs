//! Words for what is wrong with a pattern or a rule.

mod contest;
mod excerpt;
mod problems;
pub mod unterminated;

use lexgen_automata::pattern::Fault;

pub use excerpt::printable;
pub use problems::report_problems;

use crate::errors::{Errors, as_strs, did_you_mean, with_help};
use crate::spec::{Effect, Rule, Spec, Text, Trigger, name_of};

/// Reports a mistake in a pattern, with a caret under it. `owner` is what the pattern belongs to.
pub fn report_fault(spec: &Spec, owner: &str, text: &Text, fault: &Fault, errors: &mut Errors) {
    let mut help = fault.help.clone();
    if let Some(name) = &fault.unknown_name {
        if spec.lost_declaration {
            return;
        }
        let known: Vec<String> =
            spec.options.subpatterns.iter().map(|(name, _)| name_of(name)).collect();
        help = did_you_mean(name, &as_strs(&known)).or(help);
    }
    let excerpt = excerpt::with_caret(&text.source().text, fault.range.clone());
    let message = format!("invalid pattern in {owner}: {}\n{excerpt}", fault.message);
    errors.add(text.span, help.map_or_else(|| message.clone(), |help| with_help(&message, help)));
}

/// How a message refers to a rule.
pub fn describe(spec: &Spec, rule: &Rule) -> String {
    let pattern = || match &rule.trigger {
        Trigger::Token(text) | Trigger::Regex(text) => excerpt::shortened(&text.source().text),
        Trigger::Eof => "#[eof]".to_owned(),
        Trigger::Fallback => "fallback".to_owned(),
    };
    match rule.effect {
        Effect::Skip => format!("skip `{}`", pattern()),
        Effect::More => format!("more `{}`", pattern()),
        Effect::Yield(variant) if spec.variants[variant].rules.len() > 1 => {
            format!("rule `{}` of `{}`", pattern(), spec.variants[variant].ident)
        }
        Effect::Yield(variant) => format!("`{}`", spec.variants[variant].ident),
    }
}
