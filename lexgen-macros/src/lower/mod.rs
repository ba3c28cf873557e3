//! A [`Spec`] to a grammar: parses the patterns, and resolves modes and priorities.

mod modes;

use lexgen_automata::budget::DEFAULT_STATE_LIMIT;
use lexgen_automata::grammar::{self, DEFAULT_PRIORITY, Grammar, Matcher, RuleId};
use lexgen_automata::pattern::{Case, Literal, Parser, Pattern, PatternError, Source};

pub use modes::{Change, Placement};

use crate::diagnose::{describe, report_fault};
use crate::errors::{Errors, with_help};
use crate::spec::{Effect, Rule, Spec, Text, Ties, Trigger, name_of};

pub struct Lowered {
    /// The rules that match text and have no error of their own.
    pub grammar: Grammar,
    /// For each rule of the grammar, its index in the spec.
    origins: Vec<usize>,
    /// For each rule of the spec, its modes; `None` if one is unknown.
    pub placements: Vec<Option<Placement>>,
    /// For each mode, the index in the spec of its `#[eof]` rule.
    pub eof_rules: Vec<Option<usize>>,
}

impl Lowered {
    /// The index in the spec of a rule of the grammar.
    pub fn origin(&self, rule: RuleId) -> usize {
        self.origins[rule.0]
    }
}

pub fn lower(spec: &Spec, errors: &mut Errors) -> Lowered {
    let options = &spec.options;
    let mode_names = modes::names(spec);
    let placements = modes::place_rules(spec, &mode_names, errors);
    let eof_rules = modes::eof_rules(spec, &mode_names, &placements, errors);
    modes::check_reachable(spec, &placements, errors);

    let subpatterns = options.subpatterns.iter().map(|(name, text)| (name_of(name), text.source()));
    let parser = Parser::new(!options.bytes, subpatterns.collect());
    let mut lowering = Lowering { spec, parser, errors };
    let (mut rules, mut origins) = (Vec::new(), Vec::new());
    for (index, (rule, placement)) in spec.rules.iter().zip(&placements).enumerate() {
        if let (Some(lowered), Some(placement)) = (lowering.rule(rule), placement) {
            rules.push(grammar::Rule { modes: placement.modes.clone(), ..lowered });
            origins.push(index);
        }
    }
    for (fault, (name, text)) in lowering.parser.into_faults().iter().zip(&options.subpatterns) {
        if let Some(fault) = fault {
            report_fault(spec, &format!("subpattern `{name}`"), text, fault, errors);
        }
    }
    let grammar = Grammar {
        rules,
        modes: mode_names,
        utf8: !options.bytes,
        deny_ties: options.ties == Ties::Deny,
        allow_unreachable: options.allow_unreachable || spec.lost_declaration,
        state_limit: options.state_limit.unwrap_or(DEFAULT_STATE_LIMIT),
    };
    Lowered { grammar, origins, placements, eof_rules }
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
            Trigger::Token(text) => self.token(text, rule),
            Trigger::Regex(text) => self.pattern(text, rule).map(Matcher::Pattern),
        };
        // All are parsed before any failure returns, so that each error is reported.
        let followed_by = self.patterns(rule.followed_by.as_slice(), rule);
        let not_followed_by = self.patterns(rule.not_followed_by.as_slice(), rule);
        let except = self.patterns(&rule.except, rule);
        let and = self.patterns(&rule.and, rule);
        let matcher = matcher.filter(|_| !rule.is_malformed)?;
        let default_priority = match self.spec.options.ties {
            Ties::Specificity => rule.specificity(&matcher),
            Ties::Order | Ties::Deny => DEFAULT_PRIORITY,
        };
        let name = match rule.effect {
            Effect::Yield(variant) => name_of(self.spec.variants[variant].ident),
            Effect::Skip | Effect::More => describe(self.spec, rule),
        };
        Some(grammar::Rule {
            is_token: matches!(rule.trigger, Trigger::Token(_)),
            priority: rule.priority.unwrap_or(default_priority),
            followed_by: followed_by?.pop(),
            not_followed_by: not_followed_by?.pop(),
            except: except?,
            and: and?,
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

    fn patterns(&mut self, texts: &[Text], rule: &Rule) -> Option<Vec<Pattern>> {
        let parsed: Vec<Option<Pattern>> =
            texts.iter().map(|text| self.pattern(text, rule)).collect();
        parsed.into_iter().collect()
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
