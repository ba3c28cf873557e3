//! A grammar's automaton, built without the derive.

use lexgen_automata::Automaton;
use lexgen_automata::construct::look_behind;
use lexgen_automata::grammar::{self, DEFAULT_PRIORITY, Matcher, Preceding, RuleId};
use lexgen_automata::pattern::{self, Literal, Parser, Source};
use lexgen_automata::problem::Problem;

use super::{Case, Grammar, Rule, Trigger};

/// Keeps the generated code quick to compile.
const STATE_LIMIT: usize = 400;

impl Grammar {
    /// The rules of the automaton, which has one for each depth at which a rule is inherited.
    fn copies(&self) -> Vec<(usize, usize, Vec<usize>)> {
        let mut copies = Vec::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|it| it.1.trigger != Trigger::Eof)
        {
            for depth in 0..self.modes {
                let modes = (0..self.modes).filter(|&mode| self.depth(rule, mode) == Some(depth));
                copies.push((index, depth, Vec::from_iter(modes)));
            }
        }
        copies.retain(|(.., modes)| !modes.is_empty());
        copies
    }

    /// For each rule of the automaton, its index in `self`.
    pub fn origins(&self) -> Vec<usize> {
        self.copies().into_iter().map(|(index, ..)| index).collect()
    }

    pub fn compile(&self) -> Result<Automaton, Vec<Problem>> {
        let mut parser = Parser::new(!self.bytes, Vec::new());
        let (origins, mut conditions, mut rules) = (self.origins(), Vec::new(), Vec::new());
        for (index, depth, modes) in self.copies() {
            let rule = &self.rules[index];
            conditions.extend(rule.when.filter(|when| !conditions.contains(when)));
            let first = origins.partition_point(|&origin| origin < index);
            rules.push(grammar::Rule {
                modes,
                depth,
                when: conditions.iter().position(|&when| Some(when) == rule.when),
                copy_of: (first < rules.len()).then_some(RuleId(first)),
                ..lower(self, rule, &mut parser)
            });
        }
        let mut grammar = grammar::Grammar {
            modes: (0..self.modes).map(|mode| mode.to_string()).collect(),
            utf8: !self.bytes,
            allow_unreachable: self.allow_unreachable,
            state_limit: STATE_LIMIT,
            ..grammar::Grammar::new(rules)
        };
        look_behind::add_modes(&mut grammar).map_err(|problem| vec![problem])?;
        lexgen_automata::compile(&grammar)
    }

    /// The pattern of what a fallback begins with.
    pub fn any_character(&self) -> &'static str {
        if self.bytes { "(?s-u:.)" } else { "(?s:.)" }
    }
}

impl Rule {
    pub(super) fn is_nullable(&self, bytes: bool) -> bool {
        let Trigger::Regex(text) = &self.trigger else { return false };
        let parsed =
            Parser::new(!bytes, Vec::new()).parse(&Source::new(text), pattern::Case::Exact);
        parsed.is_ok_and(|pattern| pattern.shortest() == 0)
    }
}

fn lower(whole: &Grammar, rule: &Rule, parser: &mut Parser) -> grammar::Rule {
    let case = match rule.case {
        Case::Exact => pattern::Case::Exact,
        Case::Ignore => pattern::Case::Ignore,
        Case::IgnoreAscii => pattern::Case::IgnoreAscii,
    };
    let mut parse = |source: Source| {
        parser.parse(&source, case).unwrap_or_else(|error| panic!("{source:?}: {error:?}"))
    };
    let matcher = match (&rule.trigger, rule.unicode_folded_text()) {
        (Trigger::Eof, _) => unreachable!("`#[eof]` is not in the automaton"),
        (Trigger::Fallback, _) => Matcher::Pattern(parse(Source::new(whole.any_character()))),
        (_, Some(text)) => Matcher::Pattern(parse(Source::escaping(text))),
        (Trigger::Regex(text), _) => Matcher::Pattern(parse(Source::new(text))),
        (Trigger::Token(bytes), _) => {
            Matcher::Literal(Literal { bytes: bytes.clone(), folds: rule.case != Case::Exact })
        }
    };
    let mut condition = |text: &Option<String>| text.as_deref().map(Source::new).map(&mut parse);
    let mut look_behind = Vec::new();
    for (text, is_wanted) in [(&rule.preceded_by, true), (&rule.not_preceded_by, false)] {
        let Some(pattern) = condition(text) else { continue };
        let (class, is_spelt) = pattern.one_character().unwrap();
        look_behind.push(Preceding { class, is_unicode: is_spelt || !whole.bytes, is_wanted });
    }
    let is_nullable = matches!(&matcher, Matcher::Pattern(pattern) if pattern.shortest() == 0);
    grammar::Rule {
        is_fallback: rule.trigger == Trigger::Fallback,
        may_be_empty: is_nullable && rule.change.is_some(),
        is_token: matches!(rule.trigger, Trigger::Token(_)),
        priority: rule.priority.unwrap_or(DEFAULT_PRIORITY),
        followed_by: condition(&rule.followed_by),
        not_followed_by: condition(&rule.not_followed_by),
        look_behind,
        except: condition(&rule.except).into_iter().collect(),
        and: condition(&rule.and).into_iter().collect(),
        groups: rule.groups.clone(),
        ..grammar::Rule::new("rule", matcher)
    }
}
