//! The type of the part of a lexer whose size depends on its rules.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::closure::{Closure, punctuation};
use crate::lower::Lowered;
use crate::spec::{Callback, Effect, Spec};

/// A `max_len` or `truncate` up to this is cheap enough to count from the start for each match.
const SHORT_LIMIT: usize = 64;

/// Members of a lexer through which a callback neither keeps text, nor counts lines past its token's start.
const HARMLESS: [&str; 14] = [
    "bump",
    "extras",
    "last_match",
    "location",
    "lookahead",
    "mode",
    "pop_mode",
    "push_mode",
    "remainder",
    "set_mode",
    "slice",
    "source",
    "span",
    "unbump",
];

/// The runtime's `Memory`, with only the fields that this lexer has a use for.
pub fn memory_type(spec: &Spec, lowered: &Lowered, doomed: usize) -> TokenStream {
    let mut measures_ends: bool = false;
    for callback in [&spec.options.on_token, &spec.options.error_callback].into_iter().flatten() {
        measures_ends |= !is_harmless(callback);
    }
    let (mut has_more, mut truncates, mut has_long_limit) = (false, false, false);
    for rule in &spec.rules {
        let callback: Option<&Callback> = rule.callback.as_ref().filter(|_| !rule.seems_to_skip());
        measures_ends |= callback.is_some_and(|callback| !is_harmless(callback));
        has_more |= rule.effect == Effect::More;
        truncates |= rule.truncate.is_some();
        has_long_limit |= rule.max_len.max(rule.truncate) > Some(SHORT_LIMIT);
    }
    let rulers: usize = if has_long_limit && (has_more || measures_ends) { 2 } else { 0 };
    let has_fallback: bool = lowered.grammar.rules.iter().any(|rule| rule.is_fallback);
    let [cut, fallback, ends] = [truncates, has_fallback, measures_ends].map(usize::from);
    let steps = quote!({ ::core::cfg!(any(test, debug_assertions)) as __lexgen::usize });
    quote!(__lexgen::Memory<#doomed, #cut, #rulers, #fallback, #ends, #steps>)
}

/// Whether a callback can be seen to use only the [`HARMLESS`] members. A function cannot.
fn is_harmless(callback: &Callback) -> bool {
    let Some(Closure { parameters, body, .. }) = callback.closure() else {
        return callback.tokens.is_empty();
    };
    match parameters.first().and_then(|first| first.clone().into_iter().next()) {
        Some(TokenTree::Ident(lexer)) if lexer != "mut" => uses_harmlessly(body.clone(), &lexer),
        _ => false,
    }
}

fn uses_harmlessly(body: Vec<TokenTree>, lexer: &Ident) -> bool {
    let mut pending: Vec<Vec<TokenTree>> = vec![body];
    while let Some(tokens) = pending.pop() {
        for at in 0..tokens.len() {
            match &tokens[at..] {
                [TokenTree::Group(group), ..] => pending.push(group.stream().into_iter().collect()),
                [TokenTree::Ident(name), dot, TokenTree::Ident(member), ..]
                    if name == lexer
                        && punctuation(dot) == Some('.')
                        && HARMLESS.iter().any(|harmless| member == harmless) => {}
                // As a pattern `_` names nothing, whatever the body does with it.
                [TokenTree::Ident(name), ..] if name == lexer && name != "_" => return false,
                _ => {}
            }
        }
    }
    true
}
