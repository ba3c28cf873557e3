//! Attributes to a [`Spec`].

mod groups;
mod names;
mod options;
mod rule;
mod values;

use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta};

use crate::errors::{Errors, unknown, with_help};
use crate::spec::{Effect, Options, Rule, SourceLifetime, Spec, Trigger, Variant};

pub fn parse<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Spec<'a> {
    let mut spec = Spec {
        input,
        options: Options::default(),
        variants: Vec::new(),
        rules: Vec::new(),
        lost_option: false,
        lost_declaration: false,
        lost_rule: false,
    };
    let mut given = options::Given::default();
    for attribute in &input.attrs {
        match attribute_name(attribute).as_str() {
            "lexgen" => {
                let read =
                    arguments(attribute, "#[lexgen(skip \" +\")]", errors, |list, errors| {
                        options::parse_list(list, &mut spec, &mut given, errors);
                        Some(())
                    });
                spec.lost_declaration |= read.is_none();
            }
            name @ ("token" | "regex" | "eof") => errors.add(
                attribute.path().span(),
                with_help(
                    format!("`#[{name}]` belongs on a variant"),
                    "for text that yields no token, write `#[lexgen(skip \"...\")]`",
                ),
            ),
            _ => {}
        }
    }
    let before = errors.count();
    check_generics(&spec, errors);
    spec.lost_option |= errors.count() > before;

    match &input.data {
        Data::Enum(data) => data.variants.iter().for_each(|v| parse_variant(v, &mut spec, errors)),
        Data::Struct(_) | Data::Union(_) => errors.add(
            input.ident.span(),
            with_help(
                "`Lexgen` can only be derived for an enum",
                "make each kind of token a variant, with `#[token(\"...\")]` or `#[regex(\"...\")]`",
            ),
        ),
    }
    for rule in spec.rules.iter_mut().filter(|rule| !rule.has_own_case) {
        rule.case = spec.options.case.unwrap_or(rule.case);
    }
    groups::resolve(&mut spec, errors);
    spec
}

fn attribute_name(attribute: &Attribute) -> String {
    attribute.path().get_ident().map(ToString::to_string).unwrap_or_default()
}

/// Runs `parse` on what is between an attribute's parentheses.
fn arguments<T>(
    attribute: &Attribute,
    example: &str,
    errors: &mut Errors,
    parse: impl FnOnce(ParseStream, &mut Errors) -> Option<T>,
) -> Option<T> {
    let Meta::List(list) = &attribute.meta else {
        errors.add(attribute.path().span(), format!("expected arguments, as in `{example}`"));
        return None;
    };
    let before = errors.count();
    let parsed = list.parse_args_with(|input: ParseStream| Ok(parse(input, errors)));
    // Otherwise it only says that the tokens after the first error were not read.
    parsed.map_err(|error| (errors.count() == before).then(|| errors.push(error))).ok()?
}

fn parse_variant<'a>(variant: &'a syn::Variant, spec: &mut Spec<'a>, errors: &mut Errors) {
    let effect = Effect::Yield(spec.variants.len());
    let mut display_name = None;
    let first_rule = spec.rules.len();
    for attribute in &variant.attrs {
        let form = match attribute_name(attribute).as_str() {
            "token" => rule::Form::Token,
            "regex" => rule::Form::Regex,
            "eof" => rule::Form::Eof,
            "lexgen" => {
                let example = "#[lexgen(name = \"a number\")]";
                arguments(attribute, example, errors, |input, errors| {
                    let option = |input: ParseStream, errors: &mut Errors| {
                        variant_option(input, spec, &mut display_name, errors)
                    };
                    Some(values::each(input, errors, option))
                });
                continue;
            }
            _ => continue,
        };
        let span = || attribute.path().span();
        let rule = match (form, &attribute.meta) {
            (rule::Form::Eof, Meta::Path(_)) => Some(Rule::new(Trigger::Eof, effect, span())),
            _ => arguments(attribute, form.example(), errors, |input, errors| {
                rule::parse(input, form, effect, &span, errors)
            }),
        };
        spec.lost_rule |= rule.as_ref().is_none_or(|rule| rule.is_malformed);
        spec.rules.extend(rule);
    }
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
        if let name @ ("token" | "regex" | "eof" | "lexgen") = attribute_name(attribute).as_str() {
            let message = format!("`#[{name}]` belongs on the variant, not on its field");
            errors.add(attribute.path().span(), message);
            spec.lost_rule = true;
        }
    }
    if holds_one_reference(&variant.fields) {
        // `|lex| lex.slice()` gives what the field gets with no callback, and that way is quicker.
        for rule in &mut spec.rules[first_rule..] {
            rule.callback.take_if(|callback| callback.only_takes_slice());
        }
    }
    let (ident, fields, rules) = (&variant.ident, &variant.fields, first_rule..spec.rules.len());
    spec.variants.push(Variant { ident, fields, rules, display_name });
}

fn holds_one_reference(fields: &Fields) -> bool {
    let Fields::Unnamed(fields) = fields else { return false };
    fields.unnamed.len() == 1 && matches!(fields.unnamed[0].ty, syn::Type::Reference(_))
}

/// One item of `#[lexgen(..)]` on a variant.
fn variant_option(
    input: ParseStream,
    spec: &mut Spec,
    display_name: &mut Option<String>,
    errors: &mut Errors,
) -> syn::Result<()> {
    let (key, span) = values::key(input)?;
    let fail = |message: String| Err(syn::Error::new(span, message));
    match key.as_str() {
        "fallback" => {
            let effect = Effect::Yield(spec.variants.len());
            let rule = if input.peek(syn::token::Paren) {
                let content = values::parenthesized(input, "fallback")?;
                rule::parse(&content, rule::Form::Fallback, effect, &|| span, errors)
            } else {
                values::no_value(input, "fallback")?;
                Some(Rule::new(Trigger::Fallback, effect, span))
            };
            spec.lost_rule |= rule.as_ref().is_none_or(|rule| rule.is_malformed);
            spec.rules.extend(rule);
            Ok(())
        }
        "name" if display_name.is_some() => fail("`name` is given twice".to_owned()),
        "name" if spec.options.kind.is_none() && !spec.lost_declaration => fail(with_help(
            "`name` is the display name of a token's kind, but this enum has no kinds",
            "add `#[lexgen(kind = TokenKind)]` to the enum",
        )),
        "name" => {
            let example = "name = \"a number\"";
            values::equals(input, example)?;
            let name: syn::LitStr = values::expect(input, "a string", example)?;
            *display_name = Some(name.value());
            Ok(())
        }
        key if names::ARGUMENTS.contains(&key) => fail(with_help(
            format!("`{key}` applies to one rule, not to a variant"),
            format!("put it after the rule's pattern, as in `#[regex(\"...\", {key} ...)]`"),
        )),
        key if names::OPTIONS.contains(&key) => {
            fail(format!("`{key}` belongs on the enum, not on a variant"))
        }
        key => fail(unknown("variant option", key, &["name", "fallback"])),
    }
}

fn check_generics(spec: &Spec, errors: &mut Errors) {
    let (name, generics) = (&spec.input.ident, &spec.input.generics);
    let lifetimes: Vec<&syn::Lifetime> =
        generics.lifetimes().map(|param| &param.lifetime).collect();
    match (&spec.options.lifetime, lifetimes.as_slice()) {
        (SourceLifetime::Implied, [first, second, ..]) if !spec.lost_option => errors.add(
            second.ident.span(),
            with_help(
                format!("`{name}` has several lifetimes, so say which one borrows from the input"),
                format!("add `#[lexgen(lifetime = {first})]`, or `lifetime = none`"),
            ),
        ),
        (SourceLifetime::Named(named), _) if !lifetimes.contains(&named) => {
            errors.add(named.ident.span(), format!("`{name}` has no lifetime `{named}`"));
        }
        _ => {}
    }
    for (param, _) in &spec.options.types {
        if generics.type_params().all(|declared| declared.ident != *param) {
            errors.add(param.span(), format!("`{name}` has no type parameter `{param}`"));
        }
    }
}
