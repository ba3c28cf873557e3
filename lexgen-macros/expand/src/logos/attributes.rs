//! logos's attributes, respelt as ours.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Meta, Variant};

use crate::closure::{punctuation, stream};
use crate::errors::{Errors, with_help};

/// Renames `#[logos]`, and removes what logos accepts that has no bearing on the tokens.
pub fn translate(input: &mut DeriveInput, errors: &mut Errors) {
    // In attributes logos calls the input's lifetime `'s`, whatever the enum calls it.
    let lifetimes: Vec<&Ident> = input.generics.lifetimes().map(|p| &p.lifetime.ident).collect();
    let lifetime: Option<Ident> = match lifetimes[..] {
        [only] if only != "s" && !input.attrs.iter().any(|a| has_item(a, "lifetime")) => {
            Some(only.clone())
        }
        _ => None,
    };
    input.attrs.retain(|a| !a.path().is_ident("token") && !a.path().is_ident("regex"));
    let mut attributes: Vec<&mut Attribute> = input.attrs.iter_mut().collect();
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            refuse_error_variant(variant, errors);
            let is_ours = |a: &Attribute| has_item(a, "name") || has_item(a, "fallback");
            variant.attrs.retain(|a| !a.path().is_ident("logos") || is_ours(a));
            attributes.extend(&mut variant.attrs);
        }
    }
    let has_modes = attributes.iter().any(|it| has_item(it, "modes") || has_item(it, "push"));
    for attribute in attributes {
        respell(attribute, lifetime.as_ref(), has_modes);
    }
}

/// `#[error("...")]` belongs to another derive, and is left alone.
fn refuse_error_variant(variant: &Variant, errors: &mut Errors) {
    for attribute in &variant.attrs {
        if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
            let message = "`#[error]` is from logos 0.12: since 0.13 a lexer yields a `Result`";
            let help = format!(
                "remove this attribute, and match `Err(_)` where you matched `{name}`, and `Ok(token)` elsewhere\n\
                 help: or keep the old items, with `lexer.map(|item| item.unwrap_or({name}))`",
                name = variant.ident
            );
            errors.add(attribute.path().span(), with_help(message, help));
        }
    }
}

/// `lifetime` is the enum's own name for `'s`, if it has another.
fn respell(attribute: &mut Attribute, lifetime: Option<&Ident>, has_modes: bool) {
    let is_read = ["logos", "token", "regex"].iter().any(|name| attribute.path().is_ident(name));
    let (Meta::List(list), true) = (&mut attribute.meta, is_read) else { return };
    if let Some(lifetime) = lifetime {
        list.tokens = rename_lifetime(list.tokens.clone(), "s", lifetime);
    }
    if !has_modes {
        list.tokens = call_pop(&list.tokens);
    }
    if let Some(name) = list.path.get_ident().filter(|name| *name == "logos") {
        list.path = Ident::new("lexgen", name.span()).into();
        list.tokens = items(&list.tokens).into_iter().map(respell_option).collect();
    }
}

/// One item of `#[logos(..)]`, with its comma.
fn respell_option(item: Vec<TokenTree>) -> TokenStream {
    let written: TokenStream = item.iter().cloned().collect();
    if starts(&item, "export_dir") {
        return TokenStream::new();
    }
    if !starts(&item, "source") {
        return written;
    }
    // That is how logos 0.14 and 0.15 choose the input.
    match written.to_string().replace(' ', "").trim_end_matches(',') {
        "source=[u8]" => quote_spanned!(item[0].span()=> utf8 = false,),
        "source=str" => TokenStream::new(),
        _ => written,
    }
}

/// With no mode to return to, a `pop` after a pattern is the name of a function.
fn call_pop(list: &TokenStream) -> TokenStream {
    let mut respelt = TokenStream::new();
    for (index, item) in items(list).into_iter().enumerate() {
        respelt.extend(call_pop_in(item, index == 1));
    }
    respelt
}

/// Likewise for one item of the list.
fn call_pop_in(item: Vec<TokenTree>, follows_pattern: bool) -> TokenStream {
    match &item[..] {
        [_, rest @ ..]
            if follows_pattern
                && starts(&item, "pop")
                && rest.iter().all(|token| is_punct(token, ',')) =>
        {
            quote!(callback = #(#item)*)
        }
        [key, TokenTree::Group(rule), rest @ ..] if starts(&item, "skip") => {
            let rule = regroup(rule, call_pop(&rule.stream()));
            quote!(#key #rule #(#rest)*)
        }
        _ => stream(item),
    }
}

fn regroup(group: &Group, contents: TokenStream) -> TokenTree {
    let mut rebuilt = Group::new(group.delimiter(), contents);
    rebuilt.set_span(group.span());
    rebuilt.into()
}

fn has_item(attribute: &Attribute, key: &str) -> bool {
    matches!(&attribute.meta, Meta::List(list) if items(&list.tokens).iter().any(|item| starts(item, key)))
}

/// A list, cut after each comma.
fn items(list: &TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = list.clone().into_iter().collect();
    tokens.split_inclusive(|token| is_punct(token, ',')).map(<[TokenTree]>::to_vec).collect()
}

fn starts(item: &[TokenTree], key: &str) -> bool {
    matches!(item.first(), Some(TokenTree::Ident(first)) if first == key)
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    punctuation(token) == Some(wanted)
}

pub fn rename_lifetime(tokens: TokenStream, from: &str, to: &Ident) -> TokenStream {
    let mut is_lifetime = false;
    let mut renamed: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let was_lifetime = std::mem::replace(&mut is_lifetime, is_punct(&token, '\''));
        renamed.push(match token {
            TokenTree::Ident(name) if was_lifetime && name == from => to.clone().into(),
            TokenTree::Group(group) => regroup(&group, rename_lifetime(group.stream(), from, to)),
            other => other,
        });
    }
    stream(renamed)
}
