//! Finds the groups that fields and closure parameters ask for.
//!
//! A rule that fills fields from text is given a callback with no code, so that the later passes
//! treat it as they do any rule with a callback.

use lexgen_automata::pattern::{Parser, Pattern};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Field, Type};

use crate::closure::flattened;
use crate::errors::{Errors, did_you_mean, with_help};
use crate::spec::{Callback, Effect, Group, Rule, Spec, Text, Trigger, Variant, name_of};
use crate::types::{bare, is_integer, last_name};

/// The types besides integers that are surely no `Option`. The compiler checks any others.
const NO_OPTIONS: [&str; 10] =
    ["f32", "f64", "bool", "char", "String", "Span", "Cow", "Box", "Rc", "Arc"];

pub fn resolve(spec: &mut Spec, errors: &mut Errors) {
    let mut parser: Parser = spec.options.parser();
    let mut rules = std::mem::take(&mut spec.rules);
    for siblings in rules.chunk_by_mut(|a, b| a.effect == b.effect) {
        let variant: Option<&Variant> = match siblings[0].effect {
            Effect::Yield(index) => Some(&spec.variants[index]),
            Effect::Skip | Effect::More => None,
        };
        let has_named_fields = variant.is_some_and(Variant::has_named_fields);
        let mut patterns: Vec<Option<Pattern>> = Vec::new();
        for rule in siblings.iter() {
            let is_needed = has_named_fields || may_want_groups(rule);
            patterns.push(if is_needed { pattern_of(rule, &mut parser) } else { None });
        }
        for (index, rule) in siblings.iter_mut().enumerate() {
            let pattern: &Option<Pattern> = &patterns[index];
            let fields: Option<Vec<Group>> = match (variant, pattern) {
                (Some(variant), Some(pattern)) if has_named_fields => {
                    of_fields(variant, pattern, &patterns, rule, errors)
                }
                _ => None,
            };
            let lacks_callback = rule.callback.is_none() && !rule.is_malformed;
            if let Some(variant) = variant.filter(|it| lacks_callback && !is_plain(spec, it)) {
                if fields.is_some() || variant.payload().is_some() {
                    rule.callback = Some(Callback::none(rule.span));
                } else {
                    if !has_named_fields {
                        errors.add(rule.span, unfillable(variant));
                    }
                    (rule.is_malformed, spec.lost_rule) = (true, true);
                }
            }
            if let Some(callback) = &mut rule.callback {
                callback.fields = fields;
                find_parameters(callback, pattern.as_ref(), errors);
            }
        }
    }
    for (id, callback) in rules.iter_mut().filter_map(|rule| rule.callback.as_mut()).enumerate() {
        callback.id = id;
    }
    spec.rules = rules;
}

/// Whether the rule's callback asks for groups, or is a function that may have been meant to.
fn may_want_groups(rule: &Rule) -> bool {
    let may_have_groups = |text: &Text| text.value.iter().any(|byte| b"<&".contains(byte));
    match rule.callback.as_ref().map(Callback::parameters) {
        Some(Some(parameters)) => parameters > 1,
        Some(None) => rule.text().is_some_and(may_have_groups),
        None => false,
    }
}

/// `None` if it has a mistake, which is reported later, when it is lowered.
fn pattern_of(rule: &Rule, parser: &mut Parser) -> Option<Pattern> {
    match &rule.trigger {
        Trigger::Regex(text) => parser.parse(&text.source(), rule.case).ok(),
        _ => Some(Pattern::concat(Vec::new())),
    }
}

fn find_parameters(callback: &mut Callback, pattern: Option<&Pattern>, errors: &mut Errors) {
    for tokens in callback.take_later_parameters() {
        let group = of_parameter(&tokens, pattern, errors);
        callback.parameters.push((tokens, group));
    }
    let is_function = !callback.is_closure && !callback.tokens.is_empty();
    callback.is_function_beside_groups =
        is_function && pattern.is_some_and(|pattern| !pattern.groups().is_empty());
}

/// The group of each of the variant's fields, if all have one.
fn of_fields(
    variant: &Variant,
    pattern: &Pattern,
    all: &[Option<Pattern>],
    rule: &Rule,
    errors: &mut Errors,
) -> Option<Vec<Group>> {
    // It is no error for a field to lack a group if a callback can make the whole token.
    let mut unreported = Errors::default();
    let errors = if rule.callback.is_none() { errors } else { &mut unreported };
    let before = errors.count();
    let mut groups = Vec::new();
    for field in variant.fields {
        groups.extend(of_field(field, pattern, all, rule, errors));
    }
    (errors.count() == before).then_some(groups)
}

/// Whether a rule has the group `name`, or has a mistake in its pattern.
fn may_have(pattern: &Option<Pattern>, name: &str) -> bool {
    pattern.as_ref().is_none_or(|pattern| pattern.group(name).is_some())
}

fn unfillable(variant: &Variant) -> String {
    let name = variant.ident;
    with_help(
        format!("the fields of `{name}` have no names, so no groups can fill them"),
        format!(
            "name them after the pattern's groups, as in `{name} {{ x: u8, y: u8 }}` for `(?<x>...)`\n\
             help: or add a callback that returns the whole token"
        ),
    )
}

/// Whether a variant holds nothing, or plainly the slice.
fn is_plain(spec: &Spec, variant: &Variant) -> bool {
    let Some(Field { ty, .. }) = variant.payload() else {
        return variant.fields.is_empty();
    };
    let fixed = spec.options.types.iter().find(|(name, _)| last_name(ty) == Some(name));
    let fixed: Option<Type> = fixed.and_then(|(_, ty)| syn::parse2(ty.clone()).ok());
    matches!(bare(fixed.as_ref().unwrap_or(ty)), Type::Reference(_))
}

/// `all` has the pattern of each of the variant's rules, or `None` for one that has a mistake.
fn of_field(
    field: &Field,
    pattern: &Pattern,
    all: &[Option<Pattern>],
    rule: &Rule,
    errors: &mut Errors,
) -> Option<Group> {
    let ident = field.ident.as_ref()?;
    let name = name_of(ident);
    let is_no_option = matches!(bare(&field.ty), Type::Reference(_))
        || is_integer(&field.ty)
        || last_name(&field.ty).is_some_and(|ty| NO_OPTIONS.iter().any(|known| ty == known));
    let Some(group) = pattern.group(&name) else {
        // A group that only other rules have takes no part in this one.
        let elsewhere = all.iter().any(|other| may_have(other, &name));
        let mut candidates: Vec<&str> = names(pattern).collect();
        candidates.retain(|other| !elsewhere || !all.iter().all(|it| may_have(it, other)));
        let near = did_you_mean(&name, &candidates);
        if elsewhere && !is_no_option && near.is_none() {
            return Some(Group { name, is_certain: false });
        }
        let mut help = near.unwrap_or_else(|| format!("write `(?<{name}>...)` in a `#[regex]`"));
        if elsewhere && is_no_option {
            help += &format!("\nhelp: or make `{name}` an `Option`, which this rule leaves `None`");
        }
        let message = format!("this rule has no group for the field `{name}`");
        errors.add(rule.span, with_help(message, help));
        return None;
    };
    if !group.is_certain && is_no_option && rule.callback.is_none() {
        let written =
            field.ty.to_token_stream().to_string().replace("& ", "&").replace(" :: ", "::");
        let message = format!("the group `{name}` can be absent, but its field is no `Option`");
        errors.add(ident.span(), with_help(message, format!("write `{ident}: Option<{written}>`")));
    }
    Some(Group { name, is_certain: group.is_certain })
}

fn names(pattern: &Pattern) -> impl Iterator<Item = &str> {
    pattern.groups().iter().map(|group| &*group.name)
}

/// The group of a parameter such as `year`, `_year` or `mut year: &str`.
fn of_parameter(tokens: &TokenStream, pattern: Option<&Pattern>, errors: &mut Errors) -> Group {
    let words = flattened(tokens.clone());
    let span = words.first().map_or_else(Span::call_site, TokenTree::span);
    let name = match words.iter().find(|word| word.to_string() != "mut") {
        Some(TokenTree::Ident(ident)) => name_of(ident),
        _ => tokens.to_string(),
    };
    let Some(pattern) = pattern else { return Group { name, is_certain: true } };
    if let Some(group) = pattern.group(&name).or_else(|| pattern.group(name.strip_prefix('_')?)) {
        return Group { name: group.name.to_string(), is_certain: group.is_certain };
    }
    let help = did_you_mean(&name, &names(pattern).collect::<Vec<&str>>()).unwrap_or_else(|| {
        "each parameter after the lexer gets the group of its name, written `(?<name>...)`".into()
    });
    errors
        .add(span, with_help(format!("the parameter `{name}` names no group of this rule"), help));
    Group { name, is_certain: true }
}
