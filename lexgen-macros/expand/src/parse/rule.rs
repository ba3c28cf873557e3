//! A rule's pattern and arguments.

use proc_macro2::Span;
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

fn named_argument(
    input: ParseStream,
    form: Form,
    rule: &mut Rule,
    given: &mut Vec<String>,
) -> Result<()> {
    let looks_named = is_named(input);
    let misplaced = |span: Span, message: &str| {
        let help = "a callback comes right after the pattern, or anywhere as `callback = ...`";
        Error::new(span, with_help(message, help))
    };
    let (key, span) =
        values::key(input).map_err(|error| misplaced(error.span(), "expected a named argument"))?;
    let fail = |message: String| Err(Error::new(span, message));
    if !ARGUMENTS.contains(&key.as_str()) {
        return match key.as_str() {
            _ if did_you_mean(&key, ARGUMENTS).is_some() => {
                fail(unknown("argument", &key, &ARGUMENTS))
            }
            _ if looks_named && OPTIONS.contains(&key.as_str()) => fail(with_help(
                format!("`{key}` applies to the whole lexer, not to one rule"),
                "move it into `#[lexgen(...)]` on the enum",
            )),
            _ if looks_named => fail(unknown("argument", &key, &ARGUMENTS)),
            _ => Err(misplaced(span, &format!("unknown argument `{key}`"))),
        };
    }
    if form == Form::Eof && !EOF_ARGUMENTS.contains(&key.as_str()) {
        return fail(match key.as_str() {
            "when" => with_help(
                "`when` does not apply to `#[eof]`",
                "decide in a callback, which can return `Filter::Skip`",
            ),
            _ => format!("`{key}` does not apply to `#[eof]`, which matches no text"),
        });
    }
    if form == Form::Fallback && !FALLBACK_ARGUMENTS.contains(&key.as_str()) {
        return fail(format!("`{key}` does not apply to a fallback, which has no pattern"));
    }
    if given.contains(&key) && !REPEATABLE.contains(&key.as_str()) {
        let message = format!("`{key}` is given twice");
        return fail(match key.ends_with("ed_by") {
            true => with_help(message, "join the patterns with `|`"),
            false => message,
        });
    }
    if matches!(key.as_str(), "push" | "pop" | "switch") && rule.mode_change.is_some() {
        return fail("a rule can have only one of `push`, `pop` and `switch`".to_owned());
    }
    if key == "truncate" && !matches!(rule.effect, Effect::Yield(_)) {
        let message = "`truncate` shortens a token's text, but this rule yields no token";
        return fail(with_help(message, "to bound the length of the match, use `max_len`"));
    }
    let pattern = || values::pattern(input, &key, span);
    let mode = || values::name(input, &format!("{key} = Text"));
    let length = || match values::number(input, &format!("{key} = 255"))? {
        0 => Err(Error::new(span, format!("`{key}` must be at least 1"))),
        length => Ok(Some(length)),
    };
    match key.as_str() {
        "callback" => {
            values::equals(input, "callback = |lex| lex.slice().len()")?;
            rule.callback = Some(values::callback(input)?);
        }
        "priority" => rule.priority = Some(values::number(input, "priority = 3")?),
        "ignore" => (rule.case, rule.has_own_case) = (values::case(input)?, true),
        "allow_greedy" => drop(values::boolean(input, "allow_greedy = true")?),
        "followed_by" => rule.followed_by = Some(pattern()?),
        "not_followed_by" => rule.not_followed_by = Some(pattern()?),
        "preceded_by" => rule.preceded_by = Some(pattern()?),
        "not_preceded_by" => rule.not_preceded_by = Some(pattern()?),
        "except" => rule.except.push(pattern()?),
        "and" => rule.and.push(pattern()?),
        "mode" if input.peek(Token![=]) => rule.modes.push(mode()?),
        "mode" if values::star(input) => rule.in_every_mode = true,
        "when" => {
            values::equals(input, "when = |extras| extras.modern")?;
            rule.when = Some(values::callback(input)?);
        }
        "mode" => rule.modes.extend(values::names(input, "mode(Initial, Text)")?),
        "push" => rule.mode_change = Some(ModeChange::Push(mode()?)),
        "switch" => rule.mode_change = Some(ModeChange::Switch(mode()?)),
        "pop" => {
            rule.mode_change = values::no_value(input, "pop").map(|()| Some(ModeChange::Pop))?
        }
        "max_len" => rule.max_len = length()?,
        _ => rule.truncate = length()?,
    }
    given.push(key);
    Ok(())
}
