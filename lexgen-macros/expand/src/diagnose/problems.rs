//! Messages for rules that parse but cannot be compiled.

use lexgen_automata::compile;
use lexgen_automata::grammar::{self, Grammar, Matcher, RuleId};
use lexgen_automata::problem::{Problem, ProblemKind};
use lexgen_automata::support::budget::{DEFAULT_STATE_LIMIT, Exceeded, MAX_STATE_LIMIT};

use super::contest::{Side, Sides};
use super::describe;
use crate::errors::{Errors, with_help};
use crate::spec::{Rule, Spec};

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
                why_empty(rule),
            ),
            ProblemKind::MatchesNothing => {
                (format!("{name} matches nothing"), why_nothing(rule).to_owned())
            }
            ProblemKind::Unreachable(contest) | ProblemKind::Tie(contest) => {
                let winner = rule_of(contest.winner);
                let side = |id: RuleId| Side::new(spec, grammar, id, rule_of(id));
                let (loser, winner_side) = (side(*id), side(contest.winner));
                let sides = Sides { spec, grammar, contest, loser, winner: winner_side };
                let (message, relation) = match kind {
                    ProblemKind::Tie(_) => (sides.tie(), "ties with"),
                    _ => (sides.unreachable(), "wins over"),
                };
                errors.add(rule.span, message);
                errors.add(winner.span, format!("this is the rule that {relation} {name}"));
                continue;
            }
            ProblemKind::ContextTooLarge { limit } => (
                format!(
                    "the `followed_by` pattern of {name} needs more than the limit of {limit} states"
                ),
                "simplify it, or give it or the token a fixed length, which lifts this limit"
                    .to_owned(),
            ),
            ProblemKind::LookBehindTooLarge { limit } => (
                format!(
                    "with {name}, `preceded_by` and `not_preceded_by` tell apart more than the limit \
                     of {limit} classes of characters"
                ),
                "let more rules share a class: this limit cannot be raised".to_owned(),
            ),
            ProblemKind::LooksAtBytesAndCharacters => (
                format!(
                    "with {name}, the lexer looks behind both at bytes past ASCII and at whole characters"
                ),
                "write all the classes as strings, or all as byte strings".to_owned(),
            ),
            ProblemKind::GroupsTooLarge(exceeded) => (
                format!("the groups of {name} are too costly to find: {}", passed(*exceeded).0),
                format!(
                    "make it plain where each group ends, as in `(?<key>[^=]*)=` for `(?<key>.*)=`\n{}",
                    how_to_raise(grammar)
                ),
            ),
            ProblemKind::TooLarge(exceeded) if is_innocent(grammar, *id) => {
                let (count, what) = (grammar.rules.len(), passed(*exceeded).0);
                let message = format!("the {count} rules are too large together: {what}");
                let help = "no one rule is to blame; look for several that can match the same text";
                let help = format!("{help}\n{}", how_to_raise(grammar));
                errors.add(spec.input.ident.span(), with_help(message, help));
                continue;
            }
            ProblemKind::TooLarge(exceeded) => too_large(&name, *exceeded, grammar, *id),
        };
        errors.add(rule.span, with_help(message, help));
    }
}

fn why_empty(rule: &Rule) -> String {
    let is_operators = |text: &[u8]| text.iter().all(|byte| b"|^$()".contains(byte));
    match rule.text().map_or(&[][..], |text| &text.value) {
        b"" | b"$" | br"\z" => "for a token at the end of the input, use `#[eof]`\n\
                                 help: only a rule with `push`, `pop` or `switch` may match no text"
            .to_owned(),
        operators if is_operators(operators) => {
            format!("to match this text as it is, use `#[token(\"{}\")]`", operators.escape_ascii())
        }
        _ if rule.followed_by.is_some() => {
            "`followed_by` consumes nothing, so the pattern itself must match a character".into()
        }
        _ => "make it need a character: use `+` for `*`, or drop a `?` or an empty alternative"
            .into(),
    }
}

fn why_nothing(rule: &Rule) -> &'static str {
    if !rule.except.is_empty() || !rule.and.is_empty() {
        "`except` and `and` apply to the whole lexeme, and together they leave no text"
    } else if rule.preceded_by.is_some() && rule.not_preceded_by.is_some() {
        "check that some character is in `preceded_by` and not in `not_preceded_by`"
    } else if rule.not_followed_by.is_some() {
        "check that `not_followed_by` cannot match the empty string, which follows everything"
    } else {
        "look for a class with no characters, or an anchor that cannot hold where it stands"
    }
}

/// Whether the rule that contributes most to a lexer that is too large is small by itself.
fn is_innocent(grammar: &Grammar, id: RuleId) -> bool {
    let rule = grammar::Rule { copy_of: None, ..grammar.rules[id.0].clone() };
    let is_small = rule.pattern(grammar.utf8).size() < grammar.state_limit / 4;
    let alone =
        Grammar { rules: vec![rule], state_limit: grammar.state_limit / 4, ..grammar.clone() };
    let is_too_large = |problem: &Problem| matches!(problem.kind, ProblemKind::TooLarge(_));
    grammar.rules.len() > 1
        && is_small
        && !compile(&alone).is_err_and(|found| found.iter().any(is_too_large))
}

/// The limit that was passed, and the usual cause.
fn passed(exceeded: Exceeded) -> (String, &'static str) {
    match exceeded {
        Exceeded::GroupCode(limit) => (
            format!("that takes more than the limit of {limit} tests and assignments"),
            "ask for fewer groups",
        ),
        Exceeded::States(limit) => (
            format!("the lexer needs more than the limit of {limit} states"),
            "look for a large count, or one that can start at many places, as in `.*a.{20}`",
        ),
        Exceeded::Positions(limit) => (
            format!("written out in full, the patterns pass the limit of {limit} characters"),
            "a count copies its pattern; to bound a token's length, use `+` with `max_len = N`",
        ),
        Exceeded::Steps(limit) => (
            format!("building the lexer takes more than the limit of {limit} steps"),
            "large counts and many overlapping classes cost the most",
        ),
    }
}

fn too_large(name: &str, exceeded: Exceeded, grammar: &Grammar, id: RuleId) -> (String, String) {
    let (what, cause) = passed(exceeded);
    let cause = match &grammar.rules[id.0].matcher {
        Matcher::Pattern(pattern) if pattern.spells_out_a_class() => {
            "over bytes, each copy of a Unicode class takes many states\n\
             help: use `(?-u)` for an ASCII class, or `+` with `max_len = N` in place of a count"
        }
        _ if grammar.rules[id.0].is_lazy_with_context() => {
            "a lazy pattern tries its context at every place where it could end\n\
             help: repeat a class that leaves the closing text out, as in `<[^>]*>` for `<.*?>`"
        }
        _ => cause,
    };
    (format!("{name} is too large: {what}"), format!("{cause}\n{}", how_to_raise(grammar)))
}

fn how_to_raise(grammar: &Grammar) -> String {
    let raised = (grammar.state_limit.max(DEFAULT_STATE_LIMIT) * 10).min(MAX_STATE_LIMIT);
    format!(
        "help: or raise the limit, at a cost in build time: `#[lexgen(state_limit = {raised})]`"
    )
}
