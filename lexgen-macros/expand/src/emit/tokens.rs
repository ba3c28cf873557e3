//! Expressions that make a token: from its variant alone, or through a callback.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::fields;
use super::generics::generated;
pub use super::names::{lexer, number};
use crate::spec::{Callback, Effect, Spec, Variant};

/// The token for `__code`, given the variant of each code. Those that hold the text come first.
pub fn plain(spec: &Spec, variants: &[usize]) -> TokenStream {
    let holders: usize = variants.partition_point(|&index| !spec.variants[index].fields.is_empty());
    let (lexer, code) = (lexer(), quote!(__code));
    if holders == 0 {
        return plain_among(spec, variants, &code);
    }
    let (count, last) = (number(holders), number(holders - 1));
    let holder = plain_among(
        spec,
        &variants[..holders],
        &quote!(if __code < #count { __code } else { #last }),
    );
    if holders == variants.len() {
        return quote!(let __slice = #lexer.slice(); #holder);
    }
    // One `match` over both kinds would be a jump, which mispredicts. So each kind has a `match` with an
    // answer for every code, both tokens are made, and one is kept without a branch.
    let mut units: Vec<usize> = variants.to_vec();
    units[..holders].fill(variants[holders]);
    let unit: TokenStream = plain_among(spec, &units, &code);
    quote! {
        let __slice = #lexer.slice();
        let _ = "a token of each kind is made, and the one that is not the code's is unused";
        __lexgen::either(__code < #count, #holder, #unit)
    }
}

/// A `match` that gives the variant at index `code` of `variants`.
fn plain_among(spec: &Spec, variants: &[usize], code: &TokenStream) -> TokenStream {
    if variants.is_empty() {
        return quote!(__lexgen::no_such_rule());
    }
    // There can be thousands, and `quote!` would parse its punctuation again for each.
    let (name, slice) = (generated(&spec.input.ident), quote!(__slice));
    let path: Vec<TokenTree> = quote!(=> #name::).into_iter().collect();
    let comma: Vec<TokenTree> = quote!(,).into_iter().collect();
    let mut arms: Vec<TokenTree> = Vec::new();
    for (code, &index) in variants.iter().enumerate() {
        let variant: &Variant = &spec.variants[index];
        arms.push(number(code).into());
        arms.extend_from_slice(&path);
        arms.push(generated(variant.ident).into());
        arms.extend(fields_without_callback(variant, &slice));
        arms.extend_from_slice(&comma);
    }
    let arms: TokenStream = arms.into_iter().collect();
    // The optimiser drops the arms at either end that equal the default, and would then test for them.
    let middle = without_callback(spec, &spec.variants[variants[variants.len() / 2]], &slice);
    quote!(__lexgen::settled(match #code { #arms _ => #middle }))
}

fn unit(spec: &Spec, variant: &Variant) -> TokenStream {
    let (path, fields) = (path(spec, variant), empty_fields(variant));
    quote!(#path #fields)
}

/// Not `Self::Name`, which is ambiguous for a variant named like one of the trait's types.
fn path(spec: &Spec, variant: &Variant) -> TokenStream {
    let (name, ident) = (generated(&spec.input.ident), generated(variant.ident));
    quote!(#name::#ident)
}

pub fn without_callback(spec: &Spec, variant: &Variant, slice: &TokenStream) -> TokenStream {
    let (path, fields) = (path(spec, variant), fields_without_callback(variant, slice));
    quote!(#path #fields)
}

/// An expression that runs a rule's callback. A wrong return type is reported at the callback.
///
/// `guard` wraps code that may find it needs more of a stream, and drops that code's result if so.
/// It gets only the call where that is enough: a whole token that might be dropped stays in memory,
/// and is slow to copy out.
pub fn outcome(
    spec: &Spec,
    callback: &Callback,
    effect: Effect,
    guard: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let is_written = !callback.tokens.is_empty();
    // The search for groups may ask a stream for more text too.
    if callback.fields.is_some() || !is_written || !callback.parameters.is_empty() {
        let returned = if is_written { call(callback) } else { quote!(()) };
        return guard(outcome_of(spec, callback, effect, returned));
    }
    outcome_of(spec, callback, effect, guard(call(callback)))
}

fn outcome_of(
    spec: &Spec,
    callback: &Callback,
    effect: Effect,
    returned: TokenStream,
) -> TokenStream {
    let (lexer, is_written) = (lexer(), !callback.tokens.is_empty());
    let converted = |outcome: TokenStream| {
        let outcome = callback.covering(outcome);
        quote!(__lexgen::Outcome::convert(#outcome))
    };
    let Effect::Yield(index) = effect else {
        let outcome = converted(quote!(__lexgen::with_nothing(#returned, #lexer)));
        return fields::with_groups(callback, outcome);
    };
    let variant = &spec.variants[index];
    if variant.fields.is_empty() {
        let token = unit(spec, variant);
        let outcome = converted(quote!(__lexgen::with_unit(#token, #returned, #lexer)));
        return fields::with_groups(callback, outcome);
    }
    let path = path(spec, variant);
    let outcome = if callback.fields.is_some() || !is_written {
        let fill = fields::fill(&path, variant, callback);
        callback.covering(quote!(__lexgen::for_fields(#returned, #lexer).__or_fill(#fill)))
    } else if variant.payload().is_some() {
        converted(quote!(__lexgen::for_payload(#path, #returned, #lexer).__wrap(#path)))
    } else {
        return fields::with_groups(
            callback,
            converted(quote!(__lexgen::with_token(#returned, #lexer))),
        );
    };
    fields::with_groups(callback, quote!({ use __lexgen::Otherwise as _; #outcome }))
}

/// What follows the name of a variant with no fields: `{}` suits both `Name()` and `Name {}`.
fn empty_fields(variant: &Variant) -> Option<TokenTree> {
    let braces = || Group::new(Delimiter::Brace, TokenStream::new()).into();
    (!matches!(variant.fields, Fields::Unit)).then(braces)
}

/// What follows the name of a variant that is made from `slice` alone.
fn fields_without_callback(variant: &Variant, slice: &TokenStream) -> Option<TokenTree> {
    let Some(field) = variant.fields.iter().next() else { return empty_fields(variant) };
    let payload = quote_spanned!(field.ty.span()=> __lexgen::from_slice(#slice));
    Some(Group::new(Delimiter::Parenthesis, payload).into())
}

/// The call of a callback.
pub fn call(callback: &Callback) -> TokenStream {
    let (tokens, lexer) = (&callback.tokens, lexer());
    if callback.is_closure {
        return callback.covering(quote!(__lexgen::call(#lexer, #tokens)));
    }
    if callback.is_function_beside_groups {
        return callback.covering(quote!(__lexgen::call_beside_groups(#tokens, &mut *#lexer)));
    }
    // Called directly, so that it may also take `&Lexer`.
    let lexer = Ident::new("__lexer", lexer.span().located_at(callback.last));
    quote_spanned!(callback.last=> #tokens(#lexer))
}
