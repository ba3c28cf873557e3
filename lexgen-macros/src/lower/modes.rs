//! Resolves the names of modes, and checks that each can be entered.

use proc_macro2::Ident;

use crate::diagnose::describe;
use crate::errors::{Errors, did_you_mean, with_help};
use crate::spec::{ModeChange, Rule, Spec, Trigger, name_of};

use lexgen_automata::sort;

/// The modes that a rule is active in, and what it does to the mode.
pub struct Placement {
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

pub fn names(spec: &Spec) -> Vec<String> {
    std::iter::once("Initial".to_owned()).chain(spec.options.modes.iter().map(name_of)).collect()
}

pub fn place_rules(spec: &Spec, names: &[String], errors: &mut Errors) -> Vec<Option<Placement>> {
    let mut resolve = |ident: &Ident| {
        let name = name_of(ident);
        let index = names.iter().position(|known| *known == name);
        if index.is_none() && !spec.lost_declaration {
            let help = did_you_mean(&name, names.iter().map(String::as_str))
                .unwrap_or_else(|| format!("declare it on the enum: `#[lexgen(modes({ident}))]`"));
            errors.add(ident.span(), with_help(format!("unknown mode `{name}`"), help));
        }
        index
    };
    let place = |rule: &Rule| {
        let modes: Vec<Option<usize>> = rule.modes.iter().map(&mut resolve).collect();
        let change = match &rule.mode_change {
            None => None,
            Some(ModeChange::Pop) => Some(Change::Pop),
            Some(ModeChange::Push(mode)) => Some(Change::Push(resolve(mode)?)),
            Some(ModeChange::Switch(mode)) => Some(Change::Switch(resolve(mode)?)),
        };
        let mut modes: Vec<usize> =
            if modes.is_empty() { vec![0] } else { modes.into_iter().collect::<Option<_>>()? };
        sort::distinct(&mut modes);
        Some(Placement { modes, change })
    };
    spec.rules.iter().map(place).collect()
}

pub fn eof_rules(
    spec: &Spec,
    names: &[String],
    placements: &[Option<Placement>],
    errors: &mut Errors,
) -> Vec<Option<usize>> {
    let mut by_mode = vec![None; names.len()];
    for (index, (rule, placement)) in spec.rules.iter().zip(placements).enumerate() {
        let (Trigger::Eof, false, Some(Placement { modes, .. })) =
            (&rule.trigger, rule.is_malformed, placement)
        else {
            continue;
        };
        let winners: Vec<usize> =
            modes.iter().map(|&mode| *by_mode[mode].get_or_insert(index)).collect();
        if !winners.contains(&index) && !spec.options.allow_unreachable {
            let (loser, winner) = (describe(spec, rule), describe(spec, &spec.rules[winners[0]]));
            let mode = &names[modes[0]];
            let message = format!("{loser} is unreachable: {winner} already ends mode `{mode}`");
            errors.add(rule.span, with_help(message, "keep one `#[eof]` for each mode"));
        }
    }
    by_mode
}

pub fn check_reachable(spec: &Spec, placements: &[Option<Placement>], errors: &mut Errors) {
    let rules_are_missing =
        spec.lost_rule || spec.lost_declaration || placements.iter().any(Option::is_none);
    if rules_are_missing || spec.options.allow_unreachable_modes || spec.options.modes.is_empty() {
        return;
    }
    let mut reached = vec![false; spec.options.modes.len() + 1];
    let mut pending = vec![0];
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut reached[mode], true) {
            continue;
        }
        for placement in placements.iter().flatten().filter(|p| p.modes.contains(&mode)) {
            if let Some(Change::Push(target) | Change::Switch(target)) = placement.change {
                pending.push(target);
            }
        }
    }
    for (mode, _) in spec.options.modes.iter().zip(&reached[1..]).filter(|(_, reached)| !**reached)
    {
        let message = format!("mode `{mode}` is unreachable: no rule leads to it from `Initial`");
        let help = format!(
            "give a rule `push = {mode}` or `switch = {mode}`\n\
             help: if a callback or the parser sets it, add `#[lexgen(allow(unreachable_modes))]`"
        );
        errors.add(mode.span(), with_help(message, help));
    }
}
