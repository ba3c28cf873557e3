//! Resolves the names of modes, and checks that each can be entered.

use proc_macro2::Ident;

use crate::diagnose::describe;
use crate::errors::{Errors, as_strs, did_you_mean, with_help};
use crate::spec::{ModeChange, Rule, Spec, Trigger, name_of};

/// The modes that a rule is active in, and what it does to the mode.
pub struct Placement {
    pub modes: Vec<usize>,
    /// For each of them, how many of the mode's ancestors this rule comes before in a tie. It is
    /// highest if the rule was declared in the mode itself.
    pub depths: Vec<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

pub fn names(spec: &Spec) -> Vec<String> {
    let mut names: Vec<String> = vec!["Initial".to_owned()];
    for mode in &spec.options.modes {
        names.push(name_of(mode));
    }
    names
}

/// The names of `modes`, with `separator` between them.
pub fn path_text(names: &[String], modes: &[usize], separator: &str) -> String {
    let mut text: String = String::new();
    for &mode in modes {
        text += if text.is_empty() { "" } else { separator };
        text += &names[mode];
    }
    text
}

fn resolve(spec: &Spec, names: &[String], ident: &Ident, errors: &mut Errors) -> Option<usize> {
    let name = name_of(ident);
    let index = names.iter().position(|known| *known == name);
    if index.is_none() && !spec.lost_declaration {
        let help = did_you_mean(&name, &as_strs(names))
            .unwrap_or_else(|| format!("declare it on the enum: `#[lexgen(modes({ident}))]`"));
        errors.add(ident.span(), with_help(format!("unknown mode `{name}`"), help));
    }
    index
}

/// The mode that lexing starts in, unless its name is unknown.
pub fn start(spec: &Spec, names: &[String], errors: &mut Errors) -> Option<usize> {
    spec.options.start.as_ref().map_or(Some(0), |mode| resolve(spec, names, mode, errors))
}

/// For each mode, its parents in order. One that would close a cycle is an error, and is left out.
fn parents(spec: &Spec, names: &[String], errors: &mut Errors) -> Vec<Vec<usize>> {
    let mut parents: Vec<Vec<usize>> = vec![Vec::new(); names.len()];
    for (child, parent) in &spec.options.parents {
        let modes = (resolve(spec, names, child, errors), resolve(spec, names, parent, errors));
        let (Some(mode), Some(from)) = modes else { continue };
        let Some(path) = path_up(&parents, from, mode) else {
            parents[mode].push(from);
            continue;
        };
        let cycle: String = path_text(names, &path, ": ");
        let message = format!("mode `{child}` inherits from itself: {}: {cycle}", names[mode]);
        let help = "put the rules that they share in a mode of their own";
        errors.add(parent.span(), with_help(message, help));
    }
    parents
}

/// The modes on a way from `from` up to `ancestor`, both included, if there is one.
fn path_up(parents: &[Vec<usize>], from: usize, ancestor: usize) -> Option<Vec<usize>> {
    let (mut seen, mut pending) = (vec![false; parents.len()], vec![vec![from]]);
    while let Some(path) = pending.pop() {
        let mode = path[path.len() - 1];
        if mode == ancestor {
            return Some(path);
        }
        for &parent in &parents[mode] {
            if !std::mem::replace(&mut seen[parent], true) {
                pending.push([&path[..], &[parent]].concat());
            }
        }
    }
    None
}

/// A mode and its ancestors, in the order in which their rules win a tie. Each parent comes with
/// its own ancestors before the next parent, but a shared ancestor waits for all its heirs.
fn lineage(parents: &[Vec<usize>], mode: usize) -> Vec<usize> {
    // That is the reverse of the order in which a search that takes the last parent first ends.
    fn visit(parents: &[Vec<usize>], mode: usize, seen: &mut [bool], ended: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[mode], true) {
            for &parent in parents[mode].iter().rev() {
                visit(parents, parent, seen, ended);
            }
            ended.push(mode);
        }
    }
    let mut modes = Vec::new();
    visit(parents, mode, &mut vec![false; parents.len()], &mut modes);
    modes.reverse();
    modes
}

pub fn place_rules(spec: &Spec, names: &[String], errors: &mut Errors) -> Vec<Option<Placement>> {
    let parents = parents(spec, names, errors);
    let mut lineages: Vec<Vec<usize>> = Vec::new();
    for mode in 0..names.len() {
        lineages.push(lineage(&parents, mode));
    }
    let mut placements: Vec<Option<Placement>> = Vec::new();
    for rule in &spec.rules {
        placements.push(place(spec, rule, names, &lineages, errors));
    }
    placements
}

/// `None` if the rule names a mode that is unknown.
fn place(
    spec: &Spec,
    rule: &Rule,
    names: &[String],
    lineages: &[Vec<usize>],
    errors: &mut Errors,
) -> Option<Placement> {
    let mut declared: Vec<Option<usize>> = Vec::new();
    for mode in &rule.modes {
        declared.push(resolve(spec, names, mode, errors));
    }
    let change = match &rule.mode_change {
        None => None,
        Some(ModeChange::Pop) => Some(Change::Pop),
        Some(ModeChange::Push(mode)) => Some(Change::Push(resolve(spec, names, mode, errors)?)),
        Some(ModeChange::Switch(mode)) => Some(Change::Switch(resolve(spec, names, mode, errors)?)),
    };
    if declared.contains(&None) {
        return None;
    }
    if declared.is_empty() {
        declared.push(Some(0));
    }
    let (mut modes, mut depths) = (Vec::new(), Vec::new());
    for (mode, lineage) in lineages.iter().enumerate() {
        let is_declared = |&mode: &usize| rule.in_every_mode || declared.contains(&Some(mode));
        if let Some(nearest) = lineage.iter().position(is_declared) {
            modes.push(mode);
            depths.push(lineage.len() - 1 - nearest);
        }
    }
    Some(Placement { modes, depths, change })
}

pub fn eof_rules(
    spec: &Spec,
    names: &[String],
    placements: &[Option<Placement>],
    errors: &mut Errors,
) -> Vec<Option<usize>> {
    let mut ends: Vec<(usize, &Placement)> = Vec::new();
    // By mode: the index of its rule, and that rule's depth.
    let (mut by_mode, mut depths) = (vec![None; names.len()], vec![0; names.len()]);
    for (index, rule) in spec.rules.iter().enumerate() {
        if let (Trigger::Eof, false, Some(placement)) =
            (&rule.trigger, rule.is_malformed, &placements[index])
        {
            ends.push((index, placement));
            for (at, &mode) in placement.modes.iter().enumerate() {
                if by_mode[mode].is_none() || placement.depths[at] > depths[mode] {
                    (by_mode[mode], depths[mode]) = (Some(index), placement.depths[at]);
                }
            }
        }
    }
    for &(index, Placement { modes, .. }) in &ends {
        let rule = &spec.rules[index];
        let wins: bool = modes.iter().any(|&mode| by_mode[mode] == Some(index));
        if let (Some(winner), false) = (by_mode[modes[0]], wins || spec.options.allow_unreachable) {
            let (loser, winner) = (describe(spec, rule), describe(spec, &spec.rules[winner]));
            let mode = &names[modes[0]];
            let message = format!("{loser} is unreachable: {winner} already ends mode `{mode}`");
            errors.add(rule.span, with_help(message, "keep one `#[eof]` for each mode"));
        }
    }
    by_mode
}

pub fn check_reachable(
    spec: &Spec,
    start: usize,
    placements: &[Option<Placement>],
    errors: &mut Errors,
) {
    let rules_are_missing =
        spec.lost_rule || spec.lost_declaration || placements.iter().any(Option::is_none);
    // Choosing the mode is one of the things that `on_token` is for.
    let may_be_set = spec.options.allow_unreachable_modes || spec.options.on_token.is_some();
    if rules_are_missing || may_be_set || spec.options.modes.is_empty() {
        return;
    }
    let mut reached = vec![false; spec.options.modes.len() + 1];
    let mut pending = vec![start];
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
    // `Initial` is never declared, so an error about it goes on `start`.
    let start: Option<&Ident> = spec.options.start.as_ref();
    let has_own_rules = spec.rules.iter().any(|rule| rule.modes.is_empty() && !rule.in_every_mode);
    let initial = start.filter(|_| has_own_rules).map(|start| Ident::new("Initial", start.span()));
    let start: String = start.map_or("Initial".to_owned(), name_of);
    for (number, &is_reached) in reached.iter().enumerate() {
        let mode = if number == 0 { initial.as_ref() } else { spec.options.modes.get(number - 1) };
        let Some(mode) = mode else { continue };
        // A mode that is never entered still lends its rules to those that inherit from it.
        let is_parent = spec.options.parents.iter().any(|it| name_of(&it.1) == name_of(mode));
        if is_reached || is_parent {
            continue;
        }
        let message = format!("mode `{mode}` is unreachable: no rule leads to it from `{start}`");
        let help = format!(
            "give a rule `push = {mode}` or `switch = {mode}`\n\
             help: if a callback or the parser sets it, add `#[lexgen(allow(unreachable_modes))]`"
        );
        errors.add(mode.span(), with_help(message, help));
    }
}
