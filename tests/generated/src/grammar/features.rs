//! What rules do once they match: modes, `more`, limits, callbacks and variants.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use super::{Callback, Case, Change, Effect, Rule, Trigger};

pub fn add_actions(rng: &mut Rng, rules: &mut Vec<Rule>, modes: usize, bytes: bool) {
    let has_more = rng.bool();
    // Rare in a large rule set, which would otherwise have no plain rules left side by side.
    let odds = rules.len().clamp(5, 12);
    for rule in rules.iter_mut() {
        let is_regex = matches!(rule.trigger, Trigger::Regex(_));
        rule.modes = (0..modes).collect();
        if one_in(rng, odds / 2) {
            rng.shuffle(&mut rule.modes);
            rule.modes.truncate(rng.usize(1..=modes));
            rule.modes.sort_unstable();
        }
        // Empty matches that change the mode at random would form cycles.
        if one_in(rng, odds / 2) && (modes > 1 || one_in(rng, 4)) && !rule.is_nullable(bytes) {
            let mode = rng.usize(..modes);
            rule.change = Some(pick(rng, &[Change::Push(mode), Change::Pop, Change::Switch(mode)]));
        }
        if has_more && is_regex && one_in(rng, 4) {
            rule.effect = Effect::More;
        }
        rule.max_len = one_in(rng, odds).then(|| pick(rng, &[1, 2, 3, 5, 16]));
        if rule.variant().is_some() {
            rule.truncate = one_in(rng, odds).then(|| pick(rng, &[1, 2, 3, 8]));
            let callbacks = [Callback::RejectOdd, Callback::SkipOdd, Callback::BumpAscii];
            rule.callback = one_in(rng, odds).then(|| pick(rng, &callbacks));
        }
    }
    for mode in (0..modes).filter(|_| one_in(rng, 3)) {
        rules.push(Rule { modes: vec![mode], ..Rule::new(Trigger::Eof) });
    }
}

/// Makes a few rules depend on the character before them.
pub fn add_look_behind(rng: &mut Rng, rules: &mut [Rule], bytes: bool) {
    const CHARACTERS: [&str; 8] =
        ["a", "[ab]", r"[ \n]", "[^a]", "[aé€]", r"\w", "(?s:.)", r"\u{FEFF}"];
    const BYTES: [&str; 4] = ["a", "[ b]", "(?-u:[^a])", r"(?-u:[\x80-\xBF])"];
    // One lexer cannot look at both.
    let classes: &[&str] = if bytes && rng.bool() { &BYTES } else { &CHARACTERS };
    let odds = rules.len().clamp(4, 12);
    // The oracle's engine cannot fold only the ASCII letters of a class.
    let can_look = |rule: &&mut Rule| {
        matches!(rule.trigger, Trigger::Token(_) | Trigger::Regex(_))
            && rule.case != Case::IgnoreAscii
    };
    for rule in rules.iter_mut().filter(can_look) {
        rule.preceded_by = one_in(rng, odds).then(|| pick(rng, classes).to_owned());
        rule.not_preceded_by = one_in(rng, odds / 2).then(|| pick(rng, classes).to_owned());
    }
}

/// Puts the rules in the order of an enum, and gives those that yield a token their variants.
pub fn declare(rng: &mut Rng, rules: &mut [Rule]) {
    rules.sort_by_key(|rule| rule.variant().is_some());
    let borrows = rng.bool();
    let mut previous = None;
    for (number, rule) in rules.iter_mut().filter(|rule| rule.variant().is_some()).enumerate() {
        let is_regex = matches!(rule.trigger, Trigger::Regex(_) | Trigger::Fallback);
        rule.effect = match previous {
            Some(shared @ Effect::Unit(_)) if one_in(rng, 10) => shared,
            _ if borrows && is_regex && rule.callback.is_none() && rng.bool() => {
                Effect::Slice(number)
            }
            _ => Effect::Unit(number),
        };
        previous = Some(rule.effect);
    }
}
