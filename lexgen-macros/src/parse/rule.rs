//! A rule's pattern and arguments.

use lexgen_automata::pattern::Case;
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::values;
use crate::errors::{Errors, did_you_mean, unknown, with_help};
use crate::spec::{Effect, ModeChange, Rule, Trigger};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Token,
    Regex,
    Eof,
}

impl Form {
    pub fn example(self) -> &'static str {
        match self {
            Self::Token => "#[token(\"let\")]",
            Self::Regex => "#[regex(\"[a-z]+\")]",
            Self::Eof => "#[eof(mode = Text)]",
        }
    }
}

const NAMES: [&str; 14] = [
    "callback",
    "priority",
    "ignore",
    "allow_greedy",
    "followed_by",
    "not_followed_by",
    "except",
    "and",
    "mode",
    "push",
    "pop",
    "switch",
    "max_len",
    "truncate",
];

const NAMES_FOR_EOF: [&str; 7] =
    ["callback", "mode", "push", "pop", "switch", "max_len", "truncate"];
const REPEATABLE: [&str; 3] = ["except", "and", "mode"];

/// Parses `LITERAL, ARGUMENTS`. `span` is that of the attribute's name.
pub fn parse(
    input: ParseStream,
    form: Form,
    effect: Effect,
    span: &dyn Fn() -> Span,
    errors: &mut Errors,
) -> Option<Rule> {
    if input.is_empty() && form != Form::Eof {
        errors.add(span(), format!("expected a pattern, as in `{}`", form.example()));
        return None;
    }
    let mut rule = (form == Form::Eof).then(|| Rule::new(Trigger::Eof, effect, span()));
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
        given.push("callback".to_owned());
        rule.callback = Some(values::callback(input)?);
        Ok(())
    });
    rule.filter(|_| well_formed)
}

fn is_named(input: ParseStream) -> bool {
    let Some((ident, rest)) = input.cursor().ident() else { return false };
    let ends = rest.eof() || rest.punct().is_some_and(|(punct, _)| punct.as_char() == ',');
    input.peek2(Token![=]) || input.peek2(syn::token::Paren) || ends && ident == "pop"
}

fn named_argument(
    input: ParseStream,
    form: Form,
    rule: &mut Rule,
    given: &mut Vec<String>,
) -> Result<()> {
    const LATE_CALLBACK: &str = "a callback comes right after the pattern, or as `callback = ...`";
    let looks_named = is_named(input);
    let (key, span) = values::key(input)
        .map_err(|error| Error::new(error.span(), with_help(error, LATE_CALLBACK)))?;
    let fail = |message: String| Err(Error::new(span, message));
    if !NAMES.contains(&key.as_str()) {
        return match looks_named || did_you_mean(&key, NAMES).is_some() {
            true => fail(unknown("argument", &key, &NAMES)),
            false => fail(with_help(format!("unknown argument `{key}`"), LATE_CALLBACK)),
        };
    }
    if form == Form::Eof && !NAMES_FOR_EOF.contains(&key.as_str()) {
        return fail(format!("`{key}` does not apply to `#[eof]`, which matches no text"));
    }
    if given.contains(&key) && !REPEATABLE.contains(&key.as_str()) {
        return fail(format!("`{key}` is given twice"));
    }
    if matches!(key.as_str(), "push" | "pop" | "switch") && rule.mode_change.is_some() {
        return fail("a rule can have only one of `push`, `pop` and `switch`".to_owned());
    }
    if key == "truncate" && !matches!(rule.effect, Effect::Yield(_)) {
        return fail(
            "`truncate` shortens a token's text, but this rule yields no token".to_owned(),
        );
    }
    let pattern =
        || values::equals(input, &format!("{key} = \"...\"")).and_then(|()| values::text(input));
    let mode = || values::equals(input, &format!("{key} = Name")).and_then(|()| input.parse());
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
        "ignore" => rule.case = case(input)?,
        "allow_greedy" => drop(values::boolean(input, "allow_greedy = true")?),
        "followed_by" => rule.followed_by = Some(pattern()?),
        "not_followed_by" => rule.not_followed_by = Some(pattern()?),
        "except" => rule.except.push(pattern()?),
        "and" => rule.and.push(pattern()?),
        "mode" if input.peek(Token![=]) => rule.modes.push(mode()?),
        "mode" => rule.modes.extend(values::names(input, "mode(Initial, Text)")?),
        "push" => rule.mode_change = Some(ModeChange::Push(mode()?)),
        "switch" => rule.mode_change = Some(ModeChange::Switch(mode()?)),
        "pop" => rule.mode_change = Some(ModeChange::Pop),
        "max_len" => rule.max_len = length()?,
        _ => rule.truncate = length()?,
    }
    given.push(key);
    Ok(())
}

fn case(input: ParseStream) -> Result<Case> {
    let flags = values::names(input, "ignore(case)")?;
    if let Some(second) = flags.get(1) {
        return Err(Error::new(second.span(), "give either `case` or `ascii_case`"));
    }
    match flags[0].to_string().as_str() {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        other => Err(Error::new(flags[0].span(), unknown("flag", other, &["case", "ascii_case"]))),
    }
}
