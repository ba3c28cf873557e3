//! Finds the groups that fields and closure parameters ask for.
//!
//! A rule that fills fields from text is given a callback with no code, so that the later passes
//! treat it as they do any rule with a callback.

use lexgen_automata::pattern::{Parser, Pattern};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Field, Type};

use crate::errors::{Errors, did_you_mean, with_help};
use crate::spec::{Callback, Effect, Group, Rule, Spec, Trigger, Variant, name_of};

/// The types that are surely no `Option`. The compiler checks the others, in plainer words.
const NO_OPTIONS: [&str; 18] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64", "bool", "char", "String", "Span",
];

/// The groups of a rule's pattern, or `None` if that has a mistake.
type Known = Option<Pattern>;

pub fn resolve(spec: &mut Spec, errors: &mut Errors) {
    let subpatterns = spec.options.subpatterns.iter();
    let subpatterns = subpatterns.map(|(name, text)| (name_of(name), text.source()));
    let mut parser = Parser::new(!spec.options.bytes, subpatterns.collect());
    let mut rules = std::mem::take(&mut spec.rules);
    let mut id = 0;
    for rules in rules.chunk_by_mut(|a, b| a.effect == b.effect) {
        let variant = match rules[0].effect {
            Effect::Yield(index) => Some(&spec.variants[index]),
            Effect::Skip | Effect::More => None,
        };
        let named = variant.filter(|variant| variant.has_named_fields());
        let parameters: Vec<Vec<TokenStream>> = rules
            .iter_mut()
            .map(|rule| rule.callback.as_mut().map_or(Vec::new(), detach))
            .collect();
        let pattern = |(rule, parameters): (&Rule, &Vec<TokenStream>)| match &rule.trigger {
            _ if named.is_none() && parameters.is_empty() => None,
            Trigger::Regex(text) => parser.parse(&text.source(), rule.case).ok(),
            _ => Some(Pattern::concat(Vec::new())),
        };
        let patterns: Vec<Known> = rules.iter().zip(&parameters).map(pattern).collect();
        for ((rule, parameters), pattern) in rules.iter_mut().zip(parameters).zip(&patterns) {
            let fields = match (variant, pattern) {
                (Some(variant), Some(pattern)) if named.is_some() => {
                    let unreported = &mut Errors::default();
                    let errors = if rule.callback.is_none() { &mut *errors } else { unreported };
                    let before = errors.count();
                    let found = (variant.fields.iter())
                        .filter_map(|field| of_field(field, pattern, &patterns, rule, errors));
                    Some(found.collect()).filter(|_| errors.count() == before)
                }
                _ => None,
            };
            match (variant, &rule.callback) {
                (Some(variant), None) if !rule.is_malformed && !is_plain(spec, variant) => {
                    if fields.is_some() || variant.payload().is_some() {
                        rule.callback = Some(Callback::none(rule.span));
                    } else {
                        if named.is_none() {
                            errors.add(rule.span, unfillable(variant));
                        }
                        (rule.is_malformed, spec.lost_rule) = (true, true);
                    }
                }
                _ => {}
            }
            let Some(callback) = &mut rule.callback else { continue };
            let parameters = parameters.into_iter().map(|tokens| {
                let group = of_parameter(&tokens, pattern.as_ref(), errors);
                (tokens, group)
            });
            (callback.id, callback.parameters, callback.fields) =
                (id, parameters.collect(), fields);
            id += 1;
        }
    }
    spec.rules = rules;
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

/// A type without the parentheses or a macro's invisible group around it.
fn bare(mut ty: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        ty
    {
        ty = elem;
    }
    ty
}

fn last_name(ty: &Type) -> Option<&Ident> {
    let Type::Path(path) = bare(ty) else { return None };
    Some(&path.path.segments.last()?.ident)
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

/// `all` has the pattern of each of the variant's rules.
fn of_field(
    field: &Field,
    pattern: &Pattern,
    all: &[Known],
    rule: &Rule,
    errors: &mut Errors,
) -> Option<Group> {
    let ident = field.ident.as_ref()?;
    let name = name_of(ident);
    let is_no_option = matches!(bare(&field.ty), Type::Reference(_))
        || last_name(&field.ty).is_some_and(|ty| NO_OPTIONS.iter().any(|known| ty == known));
    let Some(group) = pattern.group(&name) else {
        // A group that only other rules have takes no part in this one.
        let has =
            |other: &Known, name: &str| other.as_ref().is_none_or(|it| it.group(name).is_some());
        let unique = |other: &&str| all.iter().any(|pattern| !has(pattern, other));
        let elsewhere = all.iter().any(|other| has(other, &name));
        let near = did_you_mean(&name, names(pattern).filter(|other| !elsewhere || unique(other)));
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
    let help = did_you_mean(&name, names(pattern)).unwrap_or_else(|| {
        "each parameter after the lexer gets the group of its name, written `(?<name>...)`".into()
    });
    errors
        .add(span, with_help(format!("the parameter `{name}` names no group of this rule"), help));
    Group { name, is_certain: true }
}

/// The tokens, seen through the invisible groups that a macro's fragments come in.
fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat: Vec<TokenTree> = tokens.into_iter().collect();
    while let Some(TokenTree::Group(group)) = flat.first() {
        if group.delimiter() != Delimiter::None {
            break;
        }
        flat = group.stream().into_iter().chain(flat.drain(1..)).collect();
    }
    flat
}

/// Takes the parameters after the first out of a closure.
fn detach(callback: &mut Callback) -> Vec<TokenStream> {
    let tokens = if callback.is_closure { flattened(callback.tokens.clone()) } else { Vec::new() };
    let is =
        |at: usize, mark: char| matches!(&tokens[at], TokenTree::Punct(it) if it.as_char() == mark);
    let mut bars = (0..tokens.len()).filter(|&at| is(at, '|'));
    let (Some(open), Some(close)) = (bars.next(), bars.next()) else { return Vec::new() };
    let (mut depth, mut cuts) = (0, Vec::new());
    for at in open + 1..close {
        depth += i32::from(is(at, '<')) - i32::from(is(at, '>') && !is(at - 1, '-'));
        cuts.extend((depth == 0 && is(at, ',')).then_some(at));
    }
    cuts.push(close);
    let parameters =
        cuts.windows(2).map(|cut| &tokens[cut[0] + 1..cut[1]]).filter(|it| !it.is_empty());
    let parameters: Vec<TokenStream> = parameters.map(|it| it.iter().cloned().collect()).collect();
    if !parameters.is_empty() {
        callback.tokens = tokens[..cuts[0]].iter().chain(&tokens[close..]).cloned().collect();
    }
    parameters
}
