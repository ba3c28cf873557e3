//! Finds rules that compile, and probably mean something else than their author thinks.

use lexgen_automata::Automaton;
use lexgen_automata::construct::sample::quote;
use lexgen_automata::grammar::{self, Matcher, RuleId};
use lexgen_automata::pattern::{Pattern, Surprise, shapes, surprises};
use proc_macro2::Span;

use crate::diagnose::{describe, printable};
use crate::errors::with_help;
use crate::lower::Lowered;
use crate::spec::{Callback, Effect, Rule, Spec, Text, Trigger, name_of};
use crate::types::{is_integer, without_option};

/// The place and the text of each warning.
pub fn find(spec: &Spec, lowered: &Lowered, automaton: &Automaton) -> Vec<(Span, String)> {
    let mut finder = Finder { spec, lowered, found: Vec::new() };
    // What was written for logos was not written for flex, and logos reads no groups.
    let is_ours = |rule: &Rule| !spec.options.is_logos || rule.goes_beyond_logos();
    for (name, text) in spec.options.subpatterns.iter().filter(|_| !spec.options.is_logos) {
        finder.other_dialects(text, &|| format!("subpattern `{name}`"));
    }
    for (id, compiled) in lowered.grammar.rule_ids().zip(&lowered.grammar.rules) {
        let rule: &Rule = &spec.rules[lowered.origin(id)];
        if compiled.copy_of.is_some() {
            continue;
        }
        if is_ours(rule) {
            for text in rule.patterns() {
                finder.other_dialects(text, &|| describe(spec, rule));
            }
            finder.unread_groups(rule, compiled);
        }
        finder.empty_beside_fallback(id, rule, compiled);
        if let Matcher::Pattern(pattern) = &compiled.matcher {
            finder.hexadecimal_as_decimal(rule, pattern);
            finder.lazy_past_closer(rule, pattern);
        }
    }
    if spec.options.is_logos {
        finder.ties(automaton);
    }
    finder.found
}

struct Finder<'a> {
    spec: &'a Spec<'a>,
    lowered: &'a Lowered,
    found: Vec<(Span, String)>,
}

impl Finder<'_> {
    fn warn(&mut self, span: Span, message: String, fix: &str) {
        let silence = "if this is meant, add `#[lexgen(allow(surprises))]` to the enum";
        self.found.push((span, with_help(with_help(message, fix), silence)));
    }

    /// Forms that mean something else in flex or PCRE.
    fn other_dialects(&mut self, text: &Text, owner: &dyn Fn() -> String) {
        for Surprise { written, meaning } in surprises(&text.source(), !self.spec.options.bytes) {
            let (meaning, fix) = meaning.split_once("; ").unwrap_or((meaning, ""));
            self.warn(
                text.span,
                format!("in {}, `{}` {meaning}", owner(), printable(&written)),
                fix,
            );
        }
    }

    fn unread_groups(&mut self, rule: &Rule, compiled: &grammar::Rule) {
        let rules: &[grammar::Rule] = &self.lowered.grammar.rules;
        let own =
            if let Matcher::Pattern(pattern) = &compiled.matcher { Some(pattern) } else { None };
        for (index, pattern) in own.into_iter().chain(compiled.conditions()).enumerate() {
            let is_own = index == 0 && own.is_some();
            for name in pattern.groups().iter().map(|group| group.name.to_string()) {
                // A subpattern's group is there for whichever of its users want it.
                let opener = format!("<{name}>");
                let written =
                    rule.patterns().into_iter().find(|it| it.source().text.contains(&opener));
                let is_read = match written {
                    Some(_) => compiled.groups.contains(&name),
                    None => rules.iter().any(|other| other.groups.contains(&name)),
                };
                if is_read {
                    continue;
                }
                let owner = describe(self.spec, rule);
                let fix = match is_own {
                    true => format!(
                        "give the variant a field named `{name}`, or a closure a parameter: \
                         `|lex, {name}| ..`\nhelp: or drop the name, and write `(?:...)`"
                    ),
                    false => {
                        "only the rule's own pattern can fill a field: drop the name".to_owned()
                    }
                };
                let span = written.map_or(rule.span, |text| text.span);
                self.warn(span, format!("nothing reads the group `{name}` of {owner}"), &fix);
            }
        }
    }

    fn hexadecimal_as_decimal(&mut self, rule: &Rule, pattern: &Pattern) {
        // A callback that was written may do the parsing itself.
        let is_parsed = |callback: &Callback| callback.tokens.is_empty();
        let Effect::Yield(variant) = rule.effect else { return };
        if !rule.callback.as_ref().is_some_and(is_parsed) {
            return;
        }
        for field in self.spec.variants[variant].fields {
            let group: Option<String> = field.ident.as_ref().map(name_of);
            if !is_integer(without_option(&field.ty))
                || !shapes::has_hex_letters(pattern, group.as_deref())
            {
                continue;
            }
            let owner = describe(self.spec, rule);
            let (what, closure) = match group {
                Some(name) => (
                    format!("the group `{name}` of {owner}"),
                    format!("|_, {name}| u32::from_str_radix({name}, 16)"),
                ),
                None => (owner, "|lex| u32::from_str_radix(lex.slice(), 16)".to_owned()),
            };
            let message = format!("{what} matches hexadecimal digits, but is parsed as decimal");
            self.warn(
                rule.span,
                message,
                &format!("make the token in a closure that parses it, as `{closure}` does"),
            );
        }
    }

    fn lazy_past_closer(&mut self, rule: &Rule, pattern: &Pattern) {
        let is_restricted = !rule.and.is_empty() || !rule.except.is_empty();
        if rule.followed_by.is_some() && !is_restricted && shapes::can_pass_its_closer(pattern) {
            let message = format!(
                "{} goes on past its closing text until `followed_by` holds, so one match can \
                 cover several",
                describe(self.spec, rule)
            );
            let fix = "repeat a class that leaves the closing text out, as in `\"[^\"]*\"` for `\".*?\"`\n\
                       help: or repeat the lazy pattern as `and = \"...\"`, which allows only its first end";
            self.warn(rule.span, message, fix);
        }
    }

    /// An empty match is shorter than the character that a fallback would take in its place.
    fn empty_beside_fallback(&mut self, id: RuleId, rule: &Rule, compiled: &grammar::Rule) {
        let is_placed = match &compiled.matcher {
            Matcher::Pattern(pattern) => shapes::has_inner_anchor(pattern),
            Matcher::Literal(_) => false,
        };
        let has_condition = is_placed || rule.context().iter().any(|text| text.is_some());
        if !compiled.may_be_empty || rule.followed_by.is_some() || !has_condition {
            return;
        }
        let Some(placement) = &self.lowered.placements[self.lowered.origin(id)] else { return };
        let is_beside = |other: &grammar::Rule| {
            other.is_fallback && other.modes.iter().any(|mode| placement.modes.contains(mode))
        };
        if self.lowered.grammar.rules.iter().any(is_beside) {
            let owner = describe(self.spec, rule);
            let message = format!("where {owner} matches no text, it cannot stop a fallback");
            let fix = "say what comes next with `followed_by`, as in `followed_by = r\"\\n|\\z\"` for `(?m)$`";
            self.warn(rule.span, message, fix);
        }
    }

    /// Two rules of one priority that match the same text, which logos refuses.
    fn ties(&mut self, automaton: &Automaton) {
        let utf8 = self.lowered.grammar.utf8;
        for overlap in &automaton.overlaps {
            self.tie(overlap.contest.winner, overlap.loser, &|| {
                quote(&overlap.contest.sample, utf8)
            });
        }
        for set in &automaton.keywords {
            let mut previous: Option<RuleId> = None;
            for keyword in set.all() {
                if previous.replace(keyword.rule) != Some(keyword.rule) {
                    let text = || format!("\"{}\"", keyword.literal.bytes.escape_ascii());
                    self.tie(keyword.rule, set.host, &text);
                }
            }
        }
    }

    fn tie(&mut self, winner: RuleId, loser: RuleId, sample: &dyn Fn() -> String) {
        let [priority, other] = [winner, loser].map(|id| self.lowered.grammar.rules[id.0].priority);
        let [winner, loser] = [winner, loser].map(|id| &self.spec.rules[self.lowered.origin(id)]);
        if priority != other || winner.goes_beyond_logos() || loser.goes_beyond_logos() {
            return;
        }
        let is_by_form =
            matches!((&winner.trigger, &loser.trigger), (Trigger::Token(_), Trigger::Regex(_)));
        let reason = if is_by_form { "is a `#[token]`" } else { "is declared first" };
        let (first, second) = (describe(self.spec, winner), describe(self.spec, loser));
        let message = format!(
            "{first} and {second} both match {} with priority {priority}, which logos refuses\n\
             {first} wins because it {reason}, but up to logos 0.13 a class counted 1 and not 2",
            sample()
        );
        self.warn(
            loser.span,
            message,
            &format!("give the one that should win `priority = {}`", priority + 1),
        );
    }
}
