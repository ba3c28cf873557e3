//! A rule's pattern and arguments.

use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::names::{ARGUMENTS, EOF_ARGUMENTS, FALLBACK_ARGUMENTS, OPTIONS};
use super::values;
use crate::errors::{Errors, did_you_mean, unknown, with_help};
use crate::spec::{Effect, ModeChange, Rule, Trigger};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Token,
    Regex,
    Eof,
    Fallback,
}

impl Form {
    pub fn example(self) -> &'static str {
        match self {
            Self::Token => "#[token(\"let\")]",
            Self::Regex => "#[regex(\"[a-z]+\")]",
            Self::Eof => "#[eof(mode = Text)]",
            Self::Fallback => "#[lexgen(fallback(mode = Text))]",
        }
    }

    /// The trigger of a form that has no pattern.
    fn trigger(self) -> Option<Trigger> {
        match self {
            Self::Token | Self::Regex => None,
            Self::Eof => Some(Trigger::Eof),
            Self::Fallback => Some(Trigger::Fallback),
        }
    }
}

/// The arguments that are taken as such with no value after them. The others, such as `push` and
/// `truncate`, make good names for a user's function.
const NEVER_CALLBACKS: [&str; 5] =
    ["pop", "followed_by", "not_followed_by", "preceded_by", "not_preceded_by"];

const REPEATABLE: [&str; 3] = ["except", "and", "mode"];

/// Parses `LITERAL, ARGUMENTS`. `span` is that of the attribute's name.
pub fn parse(
    input: ParseStream,
    form: Form,
    effect: Effect,
    span: &dyn Fn() -> Span,
    errors: &mut Errors,
) -> Option<Rule> {
    if input.is_empty() && form.trigger().is_none() {
        errors.add(span(), format!("expected a pattern, as in `{}`", form.example()));
        return None;
    }
    let mut rule = form.trigger().map(|trigger| Rule::new(trigger, effect, span()));
    let mut given = Vec::new();
    let mut arguments_seen = 0;
    let well_formed = values::each(input, errors, |input, _| {
        let Some(rule) = &mut rule else {
            let text = values::text(input);
            let span = text.as_ref().map_or_else(Error::span, |text| text.span);
            // Even after a bad pattern, the arguments are worth checking.
            let rule = rule.insert(Rule::new(Trigger::Eof, effect, span));
            rule.trigger =
                if form == Form::Token { Trigger::Token(text?) } else { Trigger::Regex(text?) };
            return Ok(());
        };
        arguments_seen += 1;
        if is_named(input) || arguments_seen > 1 {
            return named_argument(input, form, rule, &mut given);
        }
        if input.peek(syn::LitStr) {
            let other = "to match a pattern, use `#[regex(...)]`";
            return Err(input.error(match form {
                Form::Fallback => with_help("a fallback has no pattern", other),
                Form::Eof => with_help("`#[eof]` has no pattern", other),
                _ => with_help("a rule has one pattern", "repeat the attribute for each pattern"),
            }));
        }
        given.push("callback".to_owned());
        rule.callback = Some(values::callback(input)?);
        Ok(())
    });
    rule.map(|rule| Rule { is_malformed: !well_formed, ..rule })
}

/// Whether an argument comes next, and not a callback.
fn is_named(input: ParseStream) -> bool {
    let Some((ident, rest)) = input.cursor().ident() else { return false };
    let ends = rest.eof() || rest.punct().is_some_and(|(punct, _)| punct.as_char() == ',');
    let is_bare_argument = ends && NEVER_CALLBACKS.iter().any(|name| ident == name);
    // A path is never followed by a literal, so this is an argument without its `=`.
    let lacks_equals = rest.literal().is_some();
    input.peek2(Token![=]) || input.peek2(syn::token::Paren) || is_bare_argument || lacks_equals
}

/// `given` has the names of the arguments before this one.
fn named_argument(
    input: ParseStream,
    form: Form,
    rule: &mut Rule,
    given: &mut Vec<String>,
) -> Result<()> {
    let looks_named = is_named(input);
    let (key, span) = values::key(input).map_err(|error| {
        Error::new(error.span(), misplaced_callback("expected a named argument"))
    })?;
    if !ARGUMENTS.contains(&key.as_str()) {
        return Err(Error::new(span, why_unknown(&key, looks_named)));
    }
    if let Some(message) = why_not_allowed(&key, form, rule, given) {
        return Err(Error::new(span, message));
    }
    match key.as_str() {
        "callback" => {
            values::equals(input, "callback = |lex| lex.slice().len()")?;
            rule.callback = Some(values::callback(input)?);
        }
        "priority" => rule.priority = Some(values::number(input, "priority = 3")?),
        "ignore" => (rule.case, rule.has_own_case) = (values::case(input)?, true),
        "allow_greedy" => drop(values::boolean(input, "allow_greedy = true")?),
        "followed_by" => rule.followed_by = Some(values::pattern(input, &key, span)?),
        "not_followed_by" => rule.not_followed_by = Some(values::pattern(input, &key, span)?),
        "preceded_by" => rule.preceded_by = Some(values::pattern(input, &key, span)?),
        "not_preceded_by" => rule.not_preceded_by = Some(values::pattern(input, &key, span)?),
        "except" => rule.except.push(values::pattern(input, &key, span)?),
        "and" => rule.and.push(values::pattern(input, &key, span)?),
        "mode" if input.peek(Token![=]) => rule.modes.push(mode(input, &key)?),
        "mode" if values::star(input) => rule.in_every_mode = true,
        "when" => {
            values::equals(input, "when = |extras| extras.modern")?;
            rule.when = Some(values::callback(input)?);
        }
        "mode" => rule.modes.extend(values::names(input, "mode(Initial, Text)")?),
        "push" => rule.mode_change = Some(ModeChange::Push(mode(input, &key)?)),
        "switch" => rule.mode_change = Some(ModeChange::Switch(mode(input, &key)?)),
        "pop" => {
            rule.mode_change = values::no_value(input, "pop").map(|()| Some(ModeChange::Pop))?
        }
        "max_len" => rule.max_len = Some(length(input, &key, span)?),
        _ => rule.truncate = Some(length(input, &key, span)?),
    }
    given.push(key);
    Ok(())
}

fn mode(input: ParseStream, key: &str) -> Result<Ident> {
    values::name(input, &format!("{key} = Text"))
}

fn length(input: ParseStream, key: &str, span: Span) -> Result<usize> {
    match values::number(input, &format!("{key} = 255"))? {
        0 => Err(Error::new(span, format!("`{key}` must be at least 1"))),
        length => Ok(length),
    }
}

fn misplaced_callback(message: &str) -> String {
    with_help(message, "a callback comes right after the pattern, or anywhere as `callback = ...`")
}

/// The message for a word that is no argument. Without `looks_named`, it may be a callback.
fn why_unknown(key: &str, looks_named: bool) -> String {
    if did_you_mean(key, &ARGUMENTS).is_some() {
        unknown("argument", key, &ARGUMENTS)
    } else if !looks_named {
        misplaced_callback(&format!("unknown argument `{key}`"))
    } else if OPTIONS.contains(&key) {
        let message = format!("`{key}` applies to the whole lexer, not to one rule");
        with_help(message, "move it into `#[lexgen(...)]` on the enum")
    } else {
        unknown("argument", key, &ARGUMENTS)
    }
}

/// Why this rule cannot take the argument `key` after those `given`, if it cannot.
fn why_not_allowed(key: &str, form: Form, rule: &Rule, given: &[String]) -> Option<String> {
    let is_repeated = given.iter().any(|other| other == key) && !REPEATABLE.contains(&key);
    Some(match key {
        "when" if form == Form::Eof => with_help(
            "`when` does not apply to `#[eof]`",
            "decide in a callback, which can return `Filter::Skip`",
        ),
        _ if form == Form::Eof && !EOF_ARGUMENTS.contains(&key) => {
            format!("`{key}` does not apply to `#[eof]`, which matches no text")
        }
        _ if form == Form::Fallback && !FALLBACK_ARGUMENTS.contains(&key) => {
            format!("`{key}` does not apply to a fallback, which has no pattern")
        }
        "followed_by" | "not_followed_by" | "preceded_by" | "not_preceded_by" if is_repeated => {
            with_help(format!("`{key}` is given twice"), "join the patterns with `|`")
        }
        _ if is_repeated => format!("`{key}` is given twice"),
        "push" | "pop" | "switch" if rule.mode_change.is_some() => {
            "a rule can have only one of `push`, `pop` and `switch`".to_owned()
        }
        "truncate" if !matches!(rule.effect, Effect::Yield(_)) => with_help(
            "`truncate` shortens a token's text, but this rule yields no token",
            "to bound the length of the match, use `max_len`",
        ),
        _ => return None,
    })
}
