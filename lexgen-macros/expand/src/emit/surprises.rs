//! The section of `explain` on patterns that would mean something else in flex or PCRE.

use lexgen_automata::pattern::{Surprise, surprises};

use crate::diagnose::{describe, printable};
use crate::spec::{Spec, Text, Trigger};

/// The section, if there is anything to say.
pub fn section(spec: &Spec) -> Option<String> {
    let mut lines = String::new();
    let mut check = |owner: &dyn Fn() -> String, text: &Text| {
        for Surprise { written, meaning } in surprises(&text.source(), !spec.options.bytes) {
            lines += &format!("  in {}: `{}` {meaning}\n", owner(), printable(&written));
        }
    };
    for (name, text) in &spec.options.subpatterns {
        check(&|| format!("subpattern `{name}`"), text);
    }
    for rule in &spec.rules {
        let own = if let Trigger::Regex(text) = &rule.trigger { Some(text) } else { None };
        let context = rule.followed_by.iter().chain(&rule.not_followed_by);
        for text in own.into_iter().chain(context).chain(&rule.except).chain(&rule.and) {
            check(&|| describe(spec, rule), text);
        }
    }
    (!lines.is_empty()).then(|| format!("Not as in flex or PCRE\n{lines}"))
}
