//! Attributes to a [`Spec`].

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
        lost_rule: false,
    };
    let mut given = Vec::new();
    for attribute in &input.attrs {
        match attribute_name(attribute).as_str() {
            "lexgen" => {
                let read =
                    arguments(attribute, "#[lexgen(skip \" +\")]", errors, |list, errors| {
                        options::parse_list(list, &mut spec, &mut given, errors);
                        Some(())
                    });
                spec.lost_option |= read.is_none();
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
                display_name = arguments(attribute, example, errors, |input, errors| {
                    parse_display_name(input, &spec.options)
                        .map_err(|error| errors.push(error))
                        .ok()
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
        spec.lost_rule |= rule.is_none();
        spec.rules.extend(rule);
    }
    let fillable = matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
    if !fillable && !variant.fields.is_empty() && spec.rules.len() > first_rule {
        let name = &variant.ident;
        errors.add(
            name.span(),
            with_help(
                format!("a rule cannot fill the fields of `{name}`: a token holds one unnamed value"),
                format!("gather them in a tuple or struct, as in `{name}((A, B))`, and return it from a callback"),
            ),
        );
        spec.rules.truncate(first_rule);
        spec.lost_rule = true;
    }
    spec.variants.push(Variant { ident: &variant.ident, fields: &variant.fields, display_name });
}

fn parse_display_name(input: ParseStream, options: &Options) -> syn::Result<String> {
    let (key, span) = values::key(input)?;
    if key != "name" {
        let message = match options::NAMES.contains(&key.as_str()) {
            true => format!("`{key}` belongs on the enum, not on a variant"),
            false => unknown("variant option", &key, &["name"]),
        };
        return Err(syn::Error::new(span, message));
    }
    if options.kind.is_none() {
        let help = "add `#[lexgen(kind = TokenKind)]` to the enum";
        return Err(syn::Error::new(span, with_help("`name` names a token's kind", help)));
    }
    values::equals(input, "name = \"a number\"")?;
    let name = input.parse::<syn::LitStr>()?.value();
    input.parse::<Option<syn::Token![,]>>()?;
    Ok(name)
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
