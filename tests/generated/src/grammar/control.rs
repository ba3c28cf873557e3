//! What decides which rules are in force, and where their matches end: conditions, inheritance,
//! fallbacks, empty matches, and callbacks that change the match.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use super::{Callback, Case, Change, Condition, Effect, Grammar, Rule, Trigger};

pub fn add(rng: &mut Rng, grammar: &mut Grammar) {
    for mode in 1..grammar.modes {
        let mut parents = Vec::from_iter((0..mode).filter(|_| rng.bool()));
        rng.shuffle(&mut parents);
        grammar.parents[mode] = parents;
    }
    grammar.start = rng.usize(..grammar.modes);
    if one_in(rng, 4) && !grammar.is_crowded() {
        ignore_case(rng, grammar);
    }
    share_rules(rng, grammar);
    if rng.bool() {
        add_fallbacks(rng, grammar);
    }
    add_callbacks(rng, &mut grammar.rules);
    if grammar.modes > 1 {
        add_steps_in_place(rng, grammar);
    }
    if rng.bool() {
        add_conditions(rng, grammar);
    } else if rng.bool() {
        add_stall(rng, &mut grammar.rules);
    }
    if one_in(rng, 3) {
        add_rules_around_a_mark(rng, grammar);
    }
    grammar.rules.sort_by_key(|rule| rule.trigger == Trigger::Eof);
}

/// Gives the enum an `ignore`, which most rules then take.
fn ignore_case(rng: &mut Rng, grammar: &mut Grammar) {
    grammar.default_case = pick(rng, &[Case::Ignore, Case::Ignore, Case::IgnoreAscii]);
    for rule in grammar.rules.iter_mut().filter(|_| !one_in(rng, 4)) {
        // The oracle's engine cannot fold only the ASCII letters of a pattern.
        let patterns = [&rule.followed_by, &rule.not_followed_by, &rule.except, &rule.and];
        let is_literal = matches!(rule.trigger, Trigger::Token(_)) && patterns == [&None; 4];
        if is_literal || grammar.default_case == Case::Ignore {
            rule.case = grammar.default_case;
        }
    }
}

/// Respells the rules that are listed in every mode, some of them so that others inherit them.
fn share_rules(rng: &mut Rng, grammar: &mut Grammar) {
    let Grammar { rules, modes, parents, .. } = grammar;
    for rule in rules.iter_mut().filter(|rule| *modes > 1 && rule.modes.len() == *modes) {
        match rng.usize(..3) {
            0 => rule.in_every_mode = true,
            _ => rule.modes.retain(|&mode| parents[mode].is_empty()),
        }
    }
    // An heir's own rule, which ties with one that it inherits.
    for mode in (0..*modes).filter(|&mode| !parents[mode].is_empty()) {
        let twin = rng.choice(&*rules).filter(|rule| rule.trigger != Trigger::Eof).cloned();
        rules.extend(twin.map(|rule| Rule { modes: vec![mode], in_every_mode: false, ..rule }));
    }
    // A rule for each of several parents, which tie in their heir.
    for parents in parents.iter().filter(|parents| parents.len() > 1) {
        let rule = Rule { priority: Some(7), ..Rule::regex(pick(rng, &["[ab]+", "[ a-z0-9]"])) };
        let mut in_order = parents.clone();
        in_order.sort_unstable();
        rules.extend(in_order.into_iter().map(|mode| Rule { modes: vec![mode], ..rule.clone() }));
    }
}

fn add_fallbacks(rng: &mut Rng, grammar: &mut Grammar) {
    for mode in 0..grammar.modes {
        let mut rule = Rule { modes: vec![mode], ..Rule::new(Trigger::Fallback) };
        rule.max_len = one_in(rng, 6).then_some(5);
        rule.truncate = one_in(rng, 6).then_some(3);
        rule.change = one_in(rng, 4).then(|| Change::Switch(rng.usize(..grammar.modes)));
        rule.callback = one_in(rng, 3).then(|| pick(rng, &CALLBACKS));
        grammar.rules.extend((mode == 0 || rng.bool()).then_some(rule));
    }
}

const CALLBACKS: [Callback; 9] = [
    Callback::UnbumpAscii,
    Callback::UnbumpAscii,
    Callback::KeepOdd,
    Callback::KeepOdd,
    Callback::BumpToBlank,
    Callback::RejectByFarByte,
    Callback::WithInner,
    Callback::RejectByLocation,
    Callback::RejectByInnerLocation,
];

fn add_callbacks(rng: &mut Rng, rules: &mut [Rule]) {
    let odds = rules.len().clamp(4, 16);
    for rule in rules.iter_mut().filter(|rule| rule.trigger != Trigger::Eof) {
        if rule.effect == Effect::Skip && rng.bool() {
            rule.effect = Effect::Unit(0);
            rule.callback = Some(pick(rng, &[Callback::Skip, Callback::SkipByClosure]));
        } else if rule.variant().is_some() && one_in(rng, odds) {
            rule.callback = Some(pick(rng, &CALLBACKS));
        }
    }
}

/// Changes of mode that consume nothing. None is ever in a cycle: they lead to a later mode, or
/// else they pop in a grammar where none of them pushes.
fn add_steps_in_place(rng: &mut Rng, grammar: &mut Grammar) {
    const PATTERNS: [&str; 7] = ["", "", "a*", " *", "(?:ab)?", "(?m:$)", r"(?-u:\b)"];
    let pops = rng.bool();
    for _ in 0..rng.usize(1..4) {
        let mut rule = Rule::regex(pick(rng, &PATTERNS));
        rule.modes = vec![rng.usize(..grammar.modes)];
        rule.effect = pick(rng, &[Effect::Unit(0), Effect::Unit(0), Effect::Skip, Effect::More]);
        match rng.usize(..6) {
            0 | 1 => rule.followed_by = Some(pick(rng, &["[ab]", " a", "a?", "[^a]b"]).to_owned()),
            2 => rule.not_followed_by = Some(pick(rng, &["[a ]", "ab"]).to_owned()),
            _ => {}
        }
        rule.change = match later_mode(rng, grammar, &rule) {
            Some(mode) if !pops && rng.bool() => Some(Change::Push(mode)),
            Some(mode) => Some(Change::Switch(mode)),
            None if pops => Some(Change::Pop),
            None => continue,
        };
        grammar.rules.push(rule);
    }
    let index = rng.usize(..grammar.rules.len());
    let mode = later_mode(rng, grammar, &grammar.rules[index]);
    let rule = &mut grammar.rules[index];
    if let (Some(mode), Some(_), false) = (mode, rule.variant(), rule.trigger == Trigger::Eof) {
        (rule.callback, rule.change) = (Some(Callback::UnbumpAll), Some(Change::Switch(mode)));
    }
}

/// A mode after all those that have `rule`.
fn later_mode(rng: &mut Rng, grammar: &Grammar, rule: &Rule) -> Option<usize> {
    let last = (0..grammar.modes).rfind(|&mode| grammar.depth(rule, mode).is_some())?;
    rng.choice(last + 1..grammar.modes)
}

/// A callback that gives back its match and changes nothing. Only for a lexer with no extras: one
/// with extras has to assume that they changed, and yields tens of thousands of empty tokens first.
fn add_stall(rng: &mut Rng, rules: &mut [Rule]) {
    let can_stall = |rule: &&mut Rule| rule.variant().is_some() && rule.trigger != Trigger::Eof;
    let rules = rules.iter_mut().filter(can_stall).filter(|rule| rule.change.is_none());
    if let Some(rule) = rng.choice(Vec::from_iter(rules)) {
        rule.callback = Some(Callback::UnbumpAll);
    }
}

/// A rule that takes a leading byte-order mark, and one that only matches at the start after it.
fn add_rules_around_a_mark(rng: &mut Rng, grammar: &mut Grammar) {
    let mut mark =
        Rule::regex(pick(rng, &[r"\u{FEFF}", r"\A\u{FEFF}", r"\u{FEFF}a?", r"\u{FEFF}+"]));
    mark.effect = pick(rng, &[Effect::Unit(0), Effect::Skip, Effect::More]);
    let first = Rule::regex(pick(rng, &[r"\A[ -~]", "(?m)^[ -~]{2}", r"^(?s:.)"]));
    for rule in [mark, first] {
        grammar.rules.push(Rule { in_every_mode: true, priority: Some(8), ..rule });
    }
}

fn add_conditions(rng: &mut Rng, grammar: &mut Grammar) {
    grammar.has_count = true;
    grammar.counts_tokens = one_in(rng, 3);
    let odds = grammar.rules.len().clamp(3, 6);
    for rule in grammar.rules.iter_mut().filter(|rule| rule.trigger != Trigger::Eof) {
        rule.when = one_in(rng, odds).then(|| Condition(pick(rng, &[0b0101, 0b1010, 0b0011])));
        if rule.callback == Some(Callback::Skip) && rng.bool() {
            rule.callback = Some(Callback::CountAndSkip);
        } else if rule.variant().is_some() && rule.callback.is_none() && one_in(rng, odds) {
            rule.callback = Some(Callback::Count);
        }
    }
    let counter = Rule { callback: Some(Callback::Count), ..Rule::token("_") };
    grammar.rules.push(Rule { in_every_mode: true, priority: Some(9), ..counter });
}
