//! The names in `LexError::Unterminated`.
//!
//! Each is in the form of the runtime's `RuleName`: what `as_str` gives and then, if a message
//! should say something else, a NUL and those words.

use super::{describe, printable};
use crate::spec::{Effect, ModeChange, Rule, Spec, Trigger, name_of};

/// A list of more openers than this would say less than a general word.
const MOST_OPENERS: usize = 3;

pub fn of_rule(spec: &Spec, rule: &Rule) -> String {
    match rule.effect {
        Effect::Yield(variant) => of_variant(spec, variant),
        Effect::Skip | Effect::More => describe(spec, rule),
    }
}

/// For each mode, `Initial` first.
pub fn of_modes(spec: &Spec) -> Vec<String> {
    // Nobody calls what they have opened "Initial", so that mode is called by what opens it.
    let mut names = vec![format!("Initial\0{}", openers_of_initial(spec))];
    for name in spec.options.modes.iter().map(name_of) {
        let namesake = spec.variants.iter().find(|variant| name_of(variant.ident) == name);
        names.push(match namesake.and_then(|variant| variant.display_name.as_ref()) {
            Some(words) => format!("{name}\0{words}"),
            None => name,
        });
    }
    names
}

fn of_variant(spec: &Spec, variant: usize) -> String {
    let name = name_of(spec.variants[variant].ident);
    match spec.options.kind.as_ref().map(|_| kind_name(spec, variant)) {
        Some(words) if words != name => format!("{name}\0{words}"),
        _ => name,
    }
}

/// What messages call a variant: its `name`, or else its text if it has just one, or else its own name.
pub fn kind_name(spec: &Spec, variant: usize) -> String {
    let mut texts: Vec<Option<String>> = spec.rules_of(variant).iter().map(fixed_text).collect();
    texts.dedup();
    let only_text = if texts.len() == 1 { texts.remove(0) } else { None };
    let variant = &spec.variants[variant];
    variant.display_name.clone().or(only_text).unwrap_or_else(|| name_of(variant.ident))
}

fn fixed_text(rule: &Rule) -> Option<String> {
    match &rule.trigger {
        Trigger::Token(text) => Some(match std::str::from_utf8(&text.value) {
            Ok(text) => format!("`{}`", printable(text)),
            Err(_) => format!("`{}`", text.value.escape_ascii()),
        }),
        Trigger::Eof => Some("end of input".to_owned()),
        Trigger::Regex(_) | Trigger::Fallback => None,
    }
}

/// The tokens that push `Initial`, as in "`{` or `${`", or a general word if they are not known.
fn openers_of_initial(spec: &Spec) -> String {
    const UNKNOWN: &str = "nesting";
    let mut openers: Vec<String> = Vec::new();
    for rule in &spec.rules {
        let variant = match (&rule.mode_change, rule.effect) {
            (Some(ModeChange::Push(mode)), Effect::Yield(variant)) if mode == "Initial" => variant,
            (Some(ModeChange::Push(mode) | ModeChange::Switch(mode)), _) if mode == "Initial" => {
                return UNKNOWN.to_owned();
            }
            _ => continue,
        };
        let is_named = spec.variants[variant].display_name.is_some();
        let text = fixed_text(rule).filter(|_| !is_named);
        let opener = text.unwrap_or_else(|| kind_name(spec, variant));
        if !openers.contains(&opener) {
            openers.push(opener);
        }
        if openers.len() > MOST_OPENERS {
            return UNKNOWN.to_owned();
        }
    }
    if openers.is_empty() { UNKNOWN.to_owned() } else { openers.join(" or ") }
}
