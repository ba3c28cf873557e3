//! Messages for rules that parse but cannot be compiled.

use lexgen_automata::budget::{DEFAULT_STATE_LIMIT, Exceeded, MAX_STATE_LIMIT};
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::problem::{Contest, Problem, ProblemKind};
use lexgen_automata::sample::quote;

use super::describe;
use crate::errors::{Errors, with_help};
use crate::spec::{Rule, Spec, Trigger};

/// `rule_of` gives the attribute that a rule of the grammar came from.
pub fn report_problems<'a>(
    spec: &Spec,
    grammar: &Grammar,
    rule_of: impl Fn(RuleId) -> &'a Rule,
    problems: &[Problem],
    errors: &mut Errors,
) {
    for Problem { rule: id, kind } in problems {
        let rule = rule_of(*id);
        let name = describe(spec, rule);
        let (message, help) = match kind {
            ProblemKind::MatchesEmpty => (
                format!("{name} can match the empty string, so the lexer would never move on"),
                match rule.trigger {
                    Trigger::Token(_) => "for a token at the end of the input, use `#[eof]`",
                    _ => "make it need at least one character, as `+` does and `*` and `?` do not",
                }
                .to_owned(),
            ),
            ProblemKind::MatchesNothing => {
                (format!("{name} matches nothing"), why_nothing(rule).to_owned())
            }
            ProblemKind::Unreachable(contest) | ProblemKind::Tie(contest) => {
                let winner = rule_of(contest.winner);
                let sides = Sides {
                    grammar,
                    loser: *id,
                    contest,
                    name,
                    winner_name: describe(spec, winner),
                };
                let is_tie = matches!(kind, ProblemKind::Tie(_));
                errors.add(rule.span, if is_tie { sides.tie() } else { sides.unreachable() });
                let relation = if is_tie { "ties with" } else { "wins over" };
                errors.add(winner.span, format!("this is the rule that {relation} {}", sides.name));
                continue;
            }
            ProblemKind::LazyWithConditions => (
                format!(
                    "{name} combines context, `except` or `and` with a lazy pattern whose match \
                     can go on after it could have ended"
                ),
                "end the lazy pattern with its closing text, as in `<.*?>`, or rewrite it without \
                 the lazy quantifier, as in `<[^>]*>`"
                    .to_owned(),
            ),
            ProblemKind::BothContexts => (
                format!(
                    "{name} has `followed_by`, so its `not_followed_by` can only be one character"
                ),
                "write a `followed_by` pattern that leaves out the unwanted text, or give that \
                 text a rule with a higher priority"
                    .to_owned(),
            ),
            ProblemKind::ContextTooLarge { limit } => (
                format!(
                    "the `followed_by` pattern of {name} needs more than the limit of {limit} states"
                ),
                "simplify it, or give it or the token a fixed length, to which no limit applies"
                    .to_owned(),
            ),
            ProblemKind::TooLarge(exceeded) => too_large(&name, *exceeded, grammar.state_limit),
        };
        errors.add(rule.span, with_help(message, help));
    }
}

fn why_nothing(rule: &Rule) -> &'static str {
    if !rule.except.is_empty() || !rule.and.is_empty() {
        "`except` and `and` apply to the whole lexeme, and together they leave no text"
    } else if rule.not_followed_by.is_some() {
        "check that `not_followed_by` cannot match the empty string, which follows everything"
    } else {
        "look for a class with no characters, or an anchor that cannot hold where it stands"
    }
}

fn too_large(name: &str, exceeded: Exceeded, state_limit: usize) -> (String, String) {
    let (what, cause) = match exceeded {
        Exceeded::States(limit) => (
            format!("the lexer needs more than the limit of {limit} states"),
            "a count that can start at many places, as in `.*a.{20}`, needs a state for every \
             combination of them",
        ),
        Exceeded::Positions(limit) => (
            format!("written out in full, the patterns pass the limit of {limit} characters"),
            "to bound a token's length without copying its pattern, use `+` with `max_len = N`",
        ),
        Exceeded::Steps(limit) => (
            format!("building the lexer takes more than the limit of {limit} steps"),
            "large counts and many overlapping classes cost the most",
        ),
    };
    let raised = (state_limit.max(DEFAULT_STATE_LIMIT) * 10).min(MAX_STATE_LIMIT);
    (
        format!("{name} is too large: {what}"),
        format!(
            "{cause}\nhelp: or raise the limit, at a cost in build time: `#[lexgen(state_limit = {raised})]`"
        ),
    )
}

/// A rule and the one that beats it.
struct Sides<'a> {
    grammar: &'a Grammar,
    loser: RuleId,
    contest: &'a Contest,
    name: String,
    winner_name: String,
}

impl Sides<'_> {
    fn sample(&self) -> String {
        quote(&self.contest.sample, self.grammar.utf8)
    }

    fn raise(&self) -> String {
        let priority = self.grammar.rules[self.contest.winner.0].priority.saturating_add(1);
        format!("give {} `priority = {priority}`", self.name)
    }

    fn unreachable(&self) -> String {
        let Self { grammar, name, winner_name, .. } = self;
        let (loser, winner) = (&grammar.rules[self.loser.0], &grammar.rules[self.contest.winner.0]);
        let raise = self.raise();
        let (reason, fix) = if grammar.rank(self.loser) < grammar.rank(self.contest.winner) {
            ("it goes on to a longer match", format!("change what {name} needs to come next"))
        } else if winner.priority > loser.priority {
            ("its priority is higher", raise)
        } else if winner.is_token && !loser.is_token {
            ("a `#[token]` beats a `#[regex]`", raise)
        } else {
            ("it is declared first", format!("{raise}, or move it above {winner_name}"))
        };
        let sample = self.sample();
        with_help(
            format!(
                "{name} is unreachable: another rule wins on all the text it matches\n\
                 on {sample}, {winner_name} wins because {reason}"
            ),
            format!("{fix}; to keep it as it is, add `#[lexgen(allow(unreachable))]`"),
        )
    }

    fn tie(&self) -> String {
        let Self { name, winner_name, .. } = self;
        with_help(
            format!(
                "{name} and {winner_name} tie on {}, and `ties = \"deny\"` is set",
                self.sample()
            ),
            format!("{}, or a lower one if it should lose", self.raise()),
        )
    }
}
