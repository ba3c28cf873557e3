//! A [`Spec`] to a grammar: parses the patterns, and resolves modes and priorities.

mod empty;
mod modes;

use lexgen_automata::construct::keywords::separate_hosts;
use lexgen_automata::construct::look_behind;
use lexgen_automata::grammar::{self, DEFAULT_PRIORITY, Grammar, Matcher, Preceding, RuleId};
use lexgen_automata::pattern::charset::CharSet;
use lexgen_automata::pattern::{Case, Literal, Node, Parser, Pattern, PatternError, Source};
use lexgen_automata::support::budget::default_state_limit;
use lexgen_automata::support::hash::Map;
use lexgen_automata::support::sort;

pub use modes::{Change, Placement};

use crate::diagnose::{describe, report_fault, report_problems};
use crate::errors::{Errors, with_help};
use crate::spec::{Callback, Effect, Rule, Spec, Text, Ties, Trigger};

pub struct Lowered {
    /// The rules that match text and have no error of their own.
    pub grammar: Grammar,
    /// For each rule of the grammar, its index in the spec.
    origins: Vec<usize>,
    /// For each rule of the spec, its modes; `None` if one is unknown.
    pub placements: Vec<Option<Placement>>,
    /// For each mode, the index in the spec of its `#[eof]` rule.
    pub eof_rules: Vec<Option<usize>>,
    /// The mode that lexing starts in.
    pub start: usize,
    /// Whether it has modes, or pushes the only one.
    pub has_stack: bool,
    /// For each distinct `when`, the index in the spec of a rule that has it.
    pub conditions: Vec<usize>,
}

impl Lowered {
    /// The index in the spec of a rule of the grammar.
    pub fn origin(&self, rule: RuleId) -> usize {
        self.origins[rule.0]
    }

    /// Whether the spec's rule `index` can match the empty string.
    pub fn is_nullable(&self, index: usize) -> bool {
        self.origins.binary_search(&index).is_ok_and(|rule| self.grammar.rules[rule].may_be_empty)
    }
}

pub fn lower(spec: &Spec, errors: &mut Errors) -> Lowered {
    let options = &spec.options;
    let mode_names = modes::names(spec);
    let placements = modes::place_rules(spec, &mode_names, errors);
    let eof_rules = modes::eof_rules(spec, &mode_names, &placements, errors);
    let start: Option<usize> = modes::start(spec, &mode_names, errors);
    if let Some(start) = start {
        modes::check_reachable(spec, start, &placements, errors);
    }
    let pushes = placements.iter().flatten().any(|it| matches!(it.change, Some(Change::Push(_))));
    let has_stack = pushes || !options.modes.is_empty();
    if let (Some((_, span)), false) = (options.mode_depth, has_stack || spec.lost_declaration) {
        let message = "`mode_depth` sizes the mode stack, but this lexer has no modes";
        errors.add(span, with_help(message, "declare them with `modes(..)`, or remove it"));
    }

    let mut lowering = Lowering { spec, parser: options.parser(), errors };
    let (mut rules, mut origins, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
    let mut numbers: Map<String, usize> = Map::default();
    for (index, rule) in spec.rules.iter().enumerate() {
        // Conditions that are written alike are one.
        let when = rule.when.as_ref().map(|condition| numbers.number(condition.tokens.to_string()));
        if when == Some(conditions.len()) {
            conditions.push(index);
        }
        let (Some(mut lowered), Some(placement)) = (lowering.rule(rule), &placements[index]) else {
            continue;
        };
        lowered.when = when;
        add_copies(&lowered, placement, &mut rules);
        origins.resize(rules.len(), index);
    }
    let faults = lowering.parser.into_faults();
    for (index, (name, text)) in options.subpatterns.iter().enumerate() {
        if let Some(fault) = &faults[index] {
            report_fault(spec, &format!("subpattern `{name}`"), text, fault, errors);
        }
    }
    let grammar = Grammar {
        rules,
        modes: mode_names,
        look_behind: None,
        utf8: !options.bytes,
        deny_ties: options.ties == Ties::Deny,
        allow_unreachable: options.allow_unreachable || spec.lost_declaration,
        state_limit: options.state_limit.unwrap_or(default_state_limit(spec.rules.len())),
    };
    let start = start.unwrap_or(0);
    let mut lowered =
        Lowered { grammar, origins, placements, eof_rules, conditions, start, has_stack };
    empty::check_cycles(spec, &lowered, errors);
    if let Err(problem) = look_behind::add_modes(&mut lowered.grammar) {
        let rule_of = |rule: RuleId| &spec.rules[lowered.origin(rule)];
        report_problems(spec, &lowered.grammar, rule_of, &[problem], errors);
        // The rules now seem to apply everywhere, and would hide one another.
        (lowered.grammar.allow_unreachable, lowered.grammar.deny_ties) = (true, false);
    }
    let mut origins: Vec<usize> = separate_hosts(&mut lowered.grammar);
    for rule in &mut origins {
        *rule = lowered.origins[*rule];
    }
    lowered.origins = origins;
    lowered
}

/// Adds a rule to `rules`. How it fares in a tie can differ between the modes that inherit it, and a
/// rule of the grammar has one rank, so there is a copy for each rank that it needs.
fn add_copies(rule: &grammar::Rule, placement: &Placement, rules: &mut Vec<grammar::Rule>) {
    let (mut depths, first) = (placement.depths.clone(), RuleId(rules.len()));
    sort::distinct(&mut depths);
    for depth in depths {
        let mut modes: Vec<usize> = Vec::new();
        for (at, &mode) in placement.modes.iter().enumerate() {
            if placement.depths[at] == depth {
                modes.push(mode);
            }
        }
        let copy_of = (first.0 < rules.len()).then_some(first);
        rules.push(grammar::Rule { modes, depth, copy_of, ..rule.clone() });
    }
}

struct Lowering<'a> {
    spec: &'a Spec<'a>,
    parser: Parser,
    errors: &'a mut Errors,
}

impl Lowering<'_> {
    /// `None` for `#[eof]`, and after an error.
    fn rule(&mut self, rule: &Rule) -> Option<grammar::Rule> {
        let matcher = match &rule.trigger {
            Trigger::Eof => return None,
            Trigger::Fallback => {
                let last = if self.spec.options.bytes { 0xFF } else { char::MAX.into() };
                Some(Matcher::Pattern(Pattern::new(Node::Set(CharSet::new(vec![(0, last)])))))
            }
            Trigger::Token(text) => self.token(text, rule),
            Trigger::Regex(text) => self.pattern(text, rule).map(Matcher::Pattern),
        };
        // All are parsed before any failure returns, so that each error is reported.
        let followed_by = self.patterns(rule.followed_by.as_slice(), rule);
        let not_followed_by = self.patterns(rule.not_followed_by.as_slice(), rule);
        let preceded_by = self.look_behind(rule.preceded_by.as_ref(), true, rule);
        let not_preceded_by = self.look_behind(rule.not_preceded_by.as_ref(), false, rule);
        let except = self.patterns(&rule.except, rule);
        let and = self.patterns(&rule.and, rule);
        let matcher = matcher.filter(|_| !rule.is_malformed)?;
        let default_priority = match self.spec.options.ties {
            Ties::Specificity => rule.specificity(&matcher),
            Ties::Order | Ties::Deny => DEFAULT_PRIORITY,
        };
        let name = self.spec.name_of_rule(rule).unwrap_or_else(|| describe(self.spec, rule));
        let can_be_empty = match &matcher {
            Matcher::Literal(literal) => literal.bytes.is_empty(),
            Matcher::Pattern(pattern) => pattern.shortest() == 0,
        };
        Some(grammar::Rule {
            is_token: matches!(rule.trigger, Trigger::Token(_)),
            is_fallback: matches!(rule.trigger, Trigger::Fallback),
            may_be_empty: can_be_empty && rule.mode_change.is_some(),
            priority: rule.priority.unwrap_or(default_priority),
            followed_by: followed_by?.pop(),
            not_followed_by: not_followed_by?.pop(),
            look_behind: [preceded_by?, not_preceded_by?].concat(),
            except: except?,
            and: and?,
            groups: rule.callback.as_ref().map_or(Vec::new(), Callback::group_names),
            ..grammar::Rule::new(name, matcher)
        })
    }

    fn token(&mut self, text: &Text, rule: &Rule) -> Option<Matcher> {
        let decoded = std::str::from_utf8(&text.value);
        if decoded.is_err() && !self.spec.options.bytes {
            let message = "this token is not valid UTF-8, so it can split a character";
            let help = "lex bytes with `#[lexgen(utf8 = false)]`";
            self.errors.add(text.span, with_help(message, help));
            return None;
        }
        match decoded {
            Ok(word) if rule.case == Case::Ignore && !word.is_ascii() && !text.is_byte_string => {
                self.parse(&Source::escaping(word), text, rule).map(Matcher::Pattern)
            }
            _ => Some(Matcher::Literal(Literal {
                bytes: text.value.clone(),
                folds: rule.case != Case::Exact,
            })),
        }
    }

    /// The test for a `preceded_by`, or if not `is_wanted` a `not_preceded_by`. `None` after an error.
    fn look_behind(
        &mut self,
        text: Option<&Text>,
        is_wanted: bool,
        rule: &Rule,
    ) -> Option<Vec<Preceding>> {
        let Some(text) = text else { return Some(Vec::new()) };
        let Some((class, is_spelt)) = self.pattern(text, rule)?.one_character() else {
            let key = if is_wanted { "preceded_by" } else { "not_preceded_by" };
            let message =
                format!("`{key}` tests one character, so it takes a class, as in `[a-z_]`");
            let help = "for more, note the last token in `on_token`, and test that with `when`\n\
                        help: for the start of a line, begin the rule's pattern with `(?m)^`";
            self.errors.add(text.span, with_help(message, help));
            return None;
        };
        Some(vec![Preceding { class, is_unicode: is_spelt || !self.spec.options.bytes, is_wanted }])
    }

    fn patterns(&mut self, texts: &[Text], rule: &Rule) -> Option<Vec<Pattern>> {
        let mut parsed: Vec<Pattern> = Vec::new();
        for text in texts {
            if let Some(pattern) = self.pattern(text, rule) {
                parsed.push(pattern);
            }
        }
        (parsed.len() == texts.len()).then_some(parsed)
    }

    fn pattern(&mut self, text: &Text, rule: &Rule) -> Option<Pattern> {
        self.parse(&text.source(), text, rule)
    }

    fn parse(&mut self, source: &Source, text: &Text, rule: &Rule) -> Option<Pattern> {
        let parsed = self.parser.parse(source, rule.case);
        if let Err(PatternError::Fault(fault)) = &parsed {
            let owner = match rule.effect {
                Effect::Yield(variant) => format!("`{}`", self.spec.variants[variant].ident),
                Effect::Skip => "`skip`".to_owned(),
                Effect::More => "`more`".to_owned(),
            };
            report_fault(self.spec, &owner, text, fault, self.errors);
        }
        parsed.ok()
    }
}
