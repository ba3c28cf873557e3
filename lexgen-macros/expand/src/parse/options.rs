//! `#[lexgen(..)]` on the enum.

use lexgen_automata::support::budget::MAX_STATE_LIMIT;
use lexgen_automata::support::hash::Map;
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::names::{ARGUMENTS, OPTIONS};
use super::rule::{self, Form};
use super::values;
use crate::errors::{Errors, nearest, unknown, with_help};
use crate::spec::{Backend, Effect, Options, Rule, SourceLifetime, Spec, Ties, Trigger, name_of};

const REPEATABLE: [&str; 4] = ["subpattern", "type", "allow", "modes"];

/// The options that callbacks are type-checked against.
const SET_TYPES: [&str; 7] = ["extras", "error", "utf8", "type", "lifetime", "crate", "modes"];

/// A mode is stored in a byte.
const MODE_LIMIT: usize = 256;

const DEPTH_LIMIT: usize = 1 << 20;

/// The options seen so far, and the things they define, each as a message names it.
#[derive(Default)]
pub struct Given(Map<String, ()>);

impl Given {
    fn once(&mut self, what: String, span: Span) -> Result<()> {
        match self.0.insert(what.clone(), ()) {
            None => Ok(()),
            Some(_) => Err(Error::new(span, format!("{what} is given twice"))),
        }
    }

    fn define(&mut self, what: &str, name: &Ident) -> Result<()> {
        self.once(format!("{what} `{}`", name_of(name)), name.span())
    }
}

/// Parses the contents of one attribute.
pub fn parse_list(input: ParseStream, spec: &mut Spec, given: &mut Given, errors: &mut Errors) {
    let mut errors_in_rules = 0;
    let before = errors.count();
    values::each(input, errors, |input, errors| {
        let (key, span) = values::key(input)?;
        let effect = match key.as_str() {
            "skip" => Effect::Skip,
            "more" => Effect::More,
            _ if !OPTIONS.contains(&key.as_str()) => {
                return Err(unknown_option(input, &key, span, spec));
            }
            _ => {
                let parsed = option(input, &key, span, &mut spec.options, given);
                let ended = input.is_empty() || input.peek(Token![,]);
                spec.lost_option |= SET_TYPES.contains(&key.as_str()) && !(parsed.is_ok() && ended);
                return parsed;
            }
        };
        let before = errors.count();
        let rule = rule_without_token(input, &key, span, effect, errors)?;
        errors_in_rules += errors.count() - before;
        spec.lost_rule |= rule.as_ref().is_none_or(|rule| rule.is_malformed);
        spec.rules.extend(rule);
        Ok(())
    });
    spec.lost_declaration |= errors.count() > before + errors_in_rules;
}

/// `skip "..."` or `skip("...", ARGUMENTS)`, and likewise `more`.
fn rule_without_token(
    input: ParseStream,
    key: &str,
    span: Span,
    effect: Effect,
    errors: &mut Errors,
) -> Result<Option<Rule>> {
    if input.peek(Token![=]) {
        errors.push(input.error(format!("`{key}` takes no `=`: write `{key} \"...\"`")));
        input.parse::<Token![=]>()?;
    }
    if input.peek(syn::token::Paren) {
        let content = values::parenthesized(input, key)?;
        return Ok(rule::parse(&content, Form::Regex, effect, &|| span, errors));
    }
    let text = values::text(input)?;
    let span = text.span;
    Ok(Some(Rule::new(Trigger::Regex(text), effect, span)))
}

fn option(
    input: ParseStream,
    key: &str,
    span: Span,
    options: &mut Options,
    given: &mut Given,
) -> Result<()> {
    if !REPEATABLE.contains(&key) {
        given.once(format!("`{key}`"), span)?;
    }
    match key {
        "subpattern" => {
            let example = "subpattern digit = \"[0-9]\"";
            // A keyword makes a good name for a subpattern too.
            let name =
                Ident::parse_any(input).or_else(|_| values::expect(input, "a name", example))?;
            values::equals(input, example)?;
            let text = values::text(input)?;
            given.define("subpattern", &name)?;
            options.subpatterns.push((name, text));
        }
        "extras" => {
            values::equals(input, "extras = Type")?;
            options.extras = Some(values::type_tokens(input, "extras = Type")?);
        }
        "error" => error(input, options)?,
        "utf8" => options.bytes = !values::boolean(input, "utf8 = false")?,
        "type" => {
            let name = values::expect(input, "a type parameter", "type T = u64")?;
            values::equals(input, "type T = u64")?;
            let concrete = values::type_tokens(input, "type T = u64")?;
            given.define("type", &name)?;
            options.types.push((name, concrete));
        }
        "lifetime" => options.lifetime = lifetime(input)?,
        "crate" => {
            let example = "crate = path::to::lexgen_runtime";
            values::equals(input, example)?;
            let path: syn::Path = values::expect(input, "a path", example)?;
            options.runtime = Some(path.into_token_stream());
        }
        "ties" => {
            let choices = [("specificity", Ties::Specificity), ("deny", Ties::Deny)];
            options.ties = values::choice(input, key, &choices)?;
        }
        "allow" => allow(input, options)?,
        "modes" => modes(input, options, given)?,
        "start" => options.start = Some(values::name(input, "start = Text")?),
        "ignore" => options.case = Some(values::case(input)?),
        "mode_depth" => match values::number(input, "mode_depth = 1000")? {
            depth @ ..=DEPTH_LIMIT => options.mode_depth = Some((depth, span)),
            _ => {
                let message = format!(
                    "`mode_depth` is limited to {DEPTH_LIMIT}, as the stack is part of the lexer"
                );
                return Err(Error::new(span, message));
            }
        },
        "on_token" => {
            values::equals(input, "on_token = |lex, token| lex.extras.push(token.clone())")?;
            options.on_token = Some(values::callback(input)?);
        }
        "backend" => options.backend = values::choice(input, key, &[("table", Backend::Table)])?,
        "explain" => {
            options.explain = true;
            values::no_value(input, key)?;
        }
        "state_limit" => match values::number(input, "state_limit = 100000")? {
            limit @ 1..=MAX_STATE_LIMIT => options.state_limit = Some(limit),
            _ => {
                let message = format!("`state_limit` must be from 1 to {MAX_STATE_LIMIT}");
                return Err(Error::new(span, message));
            }
        },
        _ => options.kind = Some(values::name(input, "kind = TokenKind")?),
    }
    Ok(())
}

/// The error for a word that is not an option.
fn unknown_option(input: ParseStream, key: &str, span: Span, spec: &mut Spec) -> Error {
    // A misspelling is taken as what was meant, so that code which relies on it adds no errors.
    let understood = match nearest(key, &OPTIONS) {
        Some("skip" | "more") => true,
        Some(meant) => option(input, meant, span, &mut spec.options, &mut Given::default()).is_ok(),
        None => ARGUMENTS.contains(&key) || key == "export_dir",
    };
    spec.lost_option |= !understood;
    let message = match key {
        "source" => with_help(
            "there is no `source` option",
            "the input is `str`, or `[u8]` with `utf8 = false`",
        ),
        "fallback" => with_help(
            "`fallback` belongs on a variant, not on the enum",
            "put `#[lexgen(fallback)]` on the variant that is to get the text",
        ),
        "export_dir" => with_help(
            "there is no `export_dir` option: the derive writes no files",
            "add `explain`, and write `Token::explain().dot` to a file yourself",
        ),
        _ if key != "mode" && ARGUMENTS.contains(&key) => with_help(
            format!("`{key}` applies to one rule, not to the lexer"),
            format!("put it after the rule's pattern, as in `skip(\"...\", {key} ...)`"),
        ),
        _ => unknown("option", key, &OPTIONS),
    };
    Error::new(span, message)
}

/// `= Type`, `(Type)`, `(Type, CALLBACK)` or `(Type, callback = CALLBACK)`.
fn error(input: ParseStream, options: &mut Options) -> Result<()> {
    if !input.peek(syn::token::Paren) {
        values::equals(input, "error = Type")?;
        options.error = Some(values::type_tokens(input, "error = Type")?);
        return Ok(());
    }
    let content = values::parenthesized(input, "error(Type, callback)")?;
    options.error = Some(values::type_tokens(&content, "error(Type, callback)")?);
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
    let error = Error::new(input.span(), "expected one of the enum's lifetimes, or `none`");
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
            "surprises" => options.allow_surprises = true,
            other => {
                let known = ["unreachable", "unreachable_modes", "surprises"];
                return Err(Error::new(name.span(), unknown("check", other, &known)));
            }
        }
    }
    Ok(())
}

/// `Name`, `Name: Parent` or `Name: Parent + Parent`.
fn mode_and_parents(input: ParseStream) -> Result<(Ident, Vec<Ident>)> {
    let name: Ident = values::expect(input, "a name", "modes(Text, Comment)")?;
    let mut parents: Vec<Ident> = Vec::new();
    let mut has_more = input.parse::<Option<Token![:]>>()?.is_some();
    while has_more {
        let parent: Ident = values::expect(input, "a mode", "modes(Inner: Initial)")?;
        if parents.contains(&parent) {
            return Err(Error::new(parent.span(), format!("the parent `{parent}` is given twice")));
        }
        parents.push(parent);
        has_more = input.parse::<Option<Token![+]>>()?.is_some();
    }
    Ok((name, parents))
}

fn modes(input: ParseStream, options: &mut Options, given: &mut Given) -> Result<()> {
    for (name, parents) in values::list(input, "modes(Text, Comment)", mode_and_parents)? {
        if !parents.is_empty() {
            given.define("the parent of mode", &name)?;
        }
        options.parents.extend(parents.into_iter().map(|parent| (name.clone(), parent)));
        // `Initial` always exists, and listing it does no harm.
        if name == "Initial" {
            continue;
        }
        given.define("mode", &name)?;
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
