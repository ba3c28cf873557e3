//! A grammar's automaton, built without the derive.

use lexgen_automata::Automaton;
use lexgen_automata::grammar::{self, DEFAULT_PRIORITY, Matcher};
use lexgen_automata::pattern::{self, Literal, Parser, Source};
use lexgen_automata::problem::Problem;

use super::{Case, Grammar, Rule, Trigger};

/// Keeps the generated code quick to compile.
const STATE_LIMIT: usize = 400;

impl Grammar {
    /// A rule has the same index in the result as in `self`.
    pub fn compile(&self) -> Result<Automaton, Vec<Problem>> {
        let mut parser = Parser::new(!self.bytes, Vec::new());
        let rules = self.rules.iter().filter_map(|rule| lower(rule, &mut parser)).collect();
        lexgen_automata::compile(&grammar::Grammar {
            modes: (0..self.modes).map(|mode| mode.to_string()).collect(),
            utf8: !self.bytes,
            allow_unreachable: self.allow_unreachable,
            state_limit: STATE_LIMIT,
            ..grammar::Grammar::new(rules)
        })
    }
}

fn lower(rule: &Rule, parser: &mut Parser) -> Option<grammar::Rule> {
    let case = match rule.case {
        Case::Exact => pattern::Case::Exact,
        Case::Ignore => pattern::Case::Ignore,
        Case::IgnoreAscii => pattern::Case::IgnoreAscii,
    };
    let mut parse = |source: Source| {
        parser.parse(&source, case).unwrap_or_else(|error| panic!("{source:?}: {error:?}"))
    };
    let matcher = match (&rule.trigger, rule.unicode_folded_text()) {
        (Trigger::Eof, _) => return None,
        (_, Some(text)) => Matcher::Pattern(parse(Source::escaping(text))),
        (Trigger::Regex(text), _) => Matcher::Pattern(parse(Source::new(text))),
        (Trigger::Token(bytes), _) => {
            Matcher::Literal(Literal { bytes: bytes.clone(), folds: rule.case != Case::Exact })
        }
    };
    let mut condition = |text: &Option<String>| text.as_deref().map(Source::new).map(&mut parse);
    Some(grammar::Rule {
        is_token: matches!(rule.trigger, Trigger::Token(_)),
        priority: rule.priority.unwrap_or(DEFAULT_PRIORITY),
        modes: rule.modes.clone(),
        followed_by: condition(&rule.followed_by),
        not_followed_by: condition(&rule.not_followed_by),
        except: condition(&rule.except).into_iter().collect(),
        and: condition(&rule.and).into_iter().collect(),
        ..grammar::Rule::new("rule", matcher)
    })
}
