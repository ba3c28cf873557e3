//! logos's attributes, respelt as ours.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Meta};

/// Renames `#[logos]`, and removes what logos accepts that has no bearing on the tokens.
pub fn translate(input: &mut DeriveInput) {
    // In attributes logos calls the input's lifetime `'s`, whatever the enum calls it.
    let lifetimes: Vec<&Ident> = input.generics.lifetimes().map(|p| &p.lifetime.ident).collect();
    let own_name = match lifetimes[..] {
        [only] if only != "s" && !input.attrs.iter().any(|a| has_item(a, "lifetime")) => Some(only),
        _ => None,
    };
    let variants = match &input.data {
        Data::Enum(data) => Vec::from_iter(&data.variants),
        _ => Vec::new(),
    };
    let has_modes = (input.attrs.iter().chain(variants.iter().flat_map(|variant| &variant.attrs)))
        .any(|attribute| has_item(attribute, "modes") || has_item(attribute, "push"));
    let respell = |attribute: &mut Attribute| {
        let is_read =
            ["logos", "token", "regex"].iter().any(|name| attribute.path().is_ident(name));
        let Meta::List(list) = &mut attribute.meta else { return };
        if let Some(own_name) = own_name.filter(|_| is_read) {
            list.tokens = rename_lifetime(list.tokens.clone(), "s", own_name);
        }
        if is_read && !has_modes {
            list.tokens = call_pop(&list.tokens);
        }
        if let Some(name) = list.path.get_ident().filter(|name| *name == "logos") {
            list.path = Ident::new("lexgen", name.span()).into();
            let kept = items(&list.tokens).into_iter().filter(|item| !starts(item, "export_dir"));
            list.tokens = kept.flatten().collect();
        }
    };
    input.attrs.retain(|a| !a.path().is_ident("token") && !a.path().is_ident("regex"));
    input.attrs.iter_mut().for_each(respell);
    let Data::Enum(data) = &mut input.data else { return };
    for variant in &mut data.variants {
        let is_ours = |a: &Attribute| has_item(a, "name") || has_item(a, "fallback");
        variant.attrs.retain(|a| !a.path().is_ident("logos") || is_ours(a));
        variant.attrs.iter_mut().for_each(respell);
    }
}

/// With no mode to return to, a `pop` after a pattern is the name of a function.
fn call_pop(list: &TokenStream) -> TokenStream {
    let respell = |(index, item): (usize, Vec<TokenTree>)| match &item[..] {
        [_, rest @ ..]
            if index == 1
                && starts(&item, "pop")
                && rest.iter().all(|token| is_punct(token, ',')) =>
        {
            quote!(callback = #(#item)*)
        }
        [key, TokenTree::Group(rule), rest @ ..] if starts(&item, "skip") => {
            let rule = regroup(rule, call_pop(&rule.stream()));
            quote!(#key #rule #(#rest)*)
        }
        _ => item.into_iter().collect(),
    };
    items(list).into_iter().enumerate().map(respell).collect()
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
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub fn rename_lifetime(tokens: TokenStream, from: &str, to: &Ident) -> TokenStream {
    let mut is_lifetime = false;
    let rename = |token: TokenTree| {
        let was_lifetime = std::mem::replace(&mut is_lifetime, is_punct(&token, '\''));
        match token {
            TokenTree::Ident(name) if was_lifetime && name == from => to.clone().into(),
            TokenTree::Group(group) => regroup(&group, rename_lifetime(group.stream(), from, to)),
            other => other,
        }
    };
    tokens.into_iter().map(rename).collect()
}
