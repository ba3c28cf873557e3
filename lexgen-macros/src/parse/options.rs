//! `#[lexgen(..)]` on the enum.

use lexgen_automata::budget::MAX_STATE_LIMIT;
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::rule::{self, Form};
use super::values;
use crate::errors::{Errors, unknown, with_help};
use crate::spec::{Backend, Effect, Options, Rule, SourceLifetime, Spec, Ties, Trigger};

pub const NAMES: [&str; 16] = [
    "skip",
    "more",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "type",
    "lifetime",
    "crate",
    "ties",
    "allow",
    "modes",
    "backend",
    "explain",
    "state_limit",
    "kind",
];

const REPEATABLE: [&str; 4] = ["subpattern", "type", "allow", "modes"];

/// A mode is stored in a byte.
const MODE_LIMIT: usize = 256;

/// Parses the contents of one attribute. `given` lists the options seen so far.
pub fn parse_list(
    input: ParseStream,
    spec: &mut Spec,
    given: &mut Vec<String>,
    errors: &mut Errors,
) {
    let mut errors_in_rules = 0;
    let before = errors.count();
    values::each(input, errors, |input, errors| {
        let (key, span) = values::key(input)?;
        let effect = match key.as_str() {
            "skip" => Effect::Skip,
            "more" => Effect::More,
            _ if given.contains(&key) && !REPEATABLE.contains(&key.as_str()) => {
                return Err(Error::new(span, format!("`{key}` is given twice")));
            }
            _ => return option(input, &key, span, &mut spec.options).map(|()| given.push(key)),
        };
        let before = errors.count();
        let rule = silent_rule(input, &key, span, effect, errors)?;
        errors_in_rules += errors.count() - before;
        spec.lost_rule |= rule.is_none();
        spec.rules.extend(rule);
        Ok(())
    });
    spec.lost_option |= errors.count() > before + errors_in_rules;
}

/// `skip "..."` or `skip("...", ARGUMENTS)`, and likewise `more`.
fn silent_rule(
    input: ParseStream,
    key: &str,
    span: Span,
    effect: Effect,
    errors: &mut Errors,
) -> Result<Option<Rule>> {
    if input.peek(Token![=]) {
        return Err(input.error(format!("`{key}` takes no `=`: write `{key} \"...\"`")));
    }
    if input.peek(syn::token::Paren) {
        let content = values::parenthesized(input, key)?;
        return Ok(rule::parse(&content, Form::Regex, effect, &|| span, errors));
    }
    let text = values::text(input)?;
    let span = text.span;
    Ok(Some(Rule::new(Trigger::Regex(text), effect, span)))
}

fn option(input: ParseStream, key: &str, span: Span, options: &mut Options) -> Result<()> {
    let fail = |message: String| Err(Error::new(span, message));
    match key {
        "subpattern" => {
            let name = Ident::parse_any(input)?;
            values::equals(input, "subpattern digit = \"[0-9]\"")?;
            let text = values::text(input)?;
            refuse_repeat(&name, "subpattern", options.subpatterns.iter().map(|other| &other.0))?;
            options.subpatterns.push((name, text));
        }
        "extras" => {
            values::equals(input, "extras = Type")?;
            options.extras = Some(values::type_tokens(input)?);
        }
        "error" => error(input, options)?,
        "utf8" => options.bytes = !values::boolean(input, "utf8 = false")?,
        "type" => {
            let name: Ident = input.parse()?;
            values::equals(input, "type T = u64")?;
            let concrete = values::type_tokens(input)?;
            refuse_repeat(&name, "type", options.types.iter().map(|other| &other.0))?;
            options.types.push((name, concrete));
        }
        "lifetime" => options.lifetime = lifetime(input)?,
        "crate" => {
            values::equals(input, "crate = path::to::lexgen_runtime")?;
            options.runtime = Some(input.call(syn::Path::parse_mod_style)?.into_token_stream());
        }
        "ties" => {
            let choices = [("specificity", Ties::Specificity), ("deny", Ties::Deny)];
            options.ties = values::choice(input, key, &choices)?;
        }
        "allow" => allow(input, options)?,
        "modes" => modes(input, options)?,
        "backend" => options.backend = values::choice(input, key, &[("table", Backend::Table)])?,
        "explain" => options.explain = true,
        "state_limit" => match values::number(input, "state_limit = 100000")? {
            limit @ 1..=MAX_STATE_LIMIT => options.state_limit = Some(limit),
            _ => return fail(format!("`state_limit` must be from 1 to {MAX_STATE_LIMIT}")),
        },
        "kind" => {
            values::equals(input, "kind = TokenKind")?;
            options.kind = Some(input.parse()?);
        }
        "source" => {
            let help = "the input is `str`, or `[u8]` with `utf8 = false`";
            return fail(with_help("there is no `source` option", help));
        }
        "export_dir" => {
            let help = "add `explain`, and write `Token::explain().dot` to a file yourself";
            return fail(with_help("the derive writes no files", help));
        }
        _ => return fail(unknown("option", key, &NAMES)),
    }
    Ok(())
}

fn refuse_repeat<'a>(
    name: &Ident,
    what: &str,
    mut earlier: impl Iterator<Item = &'a Ident>,
) -> Result<()> {
    match earlier.any(|other| other == name) {
        true => Err(Error::new(name.span(), format!("{what} `{name}` is defined twice"))),
        false => Ok(()),
    }
}

/// `= Type`, `(Type)`, `(Type, CALLBACK)` or `(Type, callback = CALLBACK)`.
fn error(input: ParseStream, options: &mut Options) -> Result<()> {
    if !input.peek(syn::token::Paren) {
        values::equals(input, "error = Type")?;
        options.error = Some(values::type_tokens(input)?);
        return Ok(());
    }
    let content = values::parenthesized(input, "error(Type, callback)")?;
    options.error = Some(values::type_tokens(&content)?);
    if content.parse::<Option<Token![,]>>()?.is_some() && !content.is_empty() {
        if content.peek2(Token![=]) {
            let (key, span) = values::key(&content)?;
            if key != "callback" {
                return Err(Error::new(span, unknown("argument", &key, &["callback"])));
            }
            content.parse::<Token![=]>()?;
        }
        options.error_callback = Some(values::callback(&content)?);
        content.parse::<Option<Token![,]>>()?;
    }
    if content.is_empty() { Ok(()) } else { Err(content.error("expected `error(Type, callback)`")) }
}

fn lifetime(input: ParseStream) -> Result<SourceLifetime> {
    values::equals(input, "lifetime = 'a")?;
    if input.peek(syn::Lifetime) {
        return input.parse().map(SourceLifetime::Named);
    }
    let error = input.error("expected one of the enum's lifetimes, or `none`");
    match values::key(input) {
        Ok((word, _)) if word == "none" => Ok(SourceLifetime::None),
        _ => Err(error),
    }
}

fn allow(input: ParseStream, options: &mut Options) -> Result<()> {
    for name in values::names(input, "allow(unreachable)")? {
        match name.to_string().as_str() {
            "unreachable" => {
                (options.allow_unreachable, options.allow_unreachable_modes) = (true, true)
            }
            "unreachable_modes" => options.allow_unreachable_modes = true,
            other => {
                let known = ["unreachable", "unreachable_modes"];
                return Err(Error::new(name.span(), unknown("check", other, &known)));
            }
        }
    }
    Ok(())
}

fn modes(input: ParseStream, options: &mut Options) -> Result<()> {
    // `Initial` always exists, and listing it does no harm.
    for name in
        values::names(input, "modes(Text, Comment)")?.into_iter().filter(|name| name != "Initial")
    {
        refuse_repeat(&name, "mode", options.modes.iter())?;
        if options.modes.len() + 1 == MODE_LIMIT {
            return Err(Error::new(
                name.span(),
                format!("a lexer is limited to {MODE_LIMIT} modes"),
            ));
        }
        options.modes.push(name);
    }
    Ok(())
}
