//! Expressions that make a token: from its variant alone, or through a callback.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::fields;
use super::generics::generated;
use super::names::Names;
pub use super::names::{lexer, number};
use crate::spec::{Callback, Effect, Spec, Variant};

/// The token for `__code`, which is one of the sorted indices `variants`. It should compile to a
/// cast or a table.
pub fn plain(spec: &Spec, names: &Names, variants: &[u32]) -> TokenStream {
    let (units, with_text): (Vec<u32>, Vec<u32>) =
        variants.iter().partition(|&&index| spec.variants[index as usize].fields.is_empty());
    let highest = variants.last().copied().unwrap_or(0);
    let unit = plain_among(spec, names, &units, highest);
    let Some(&last_with_text) = with_text.last() else { return unit };
    let (lexer, holder) = (lexer(), plain_among(spec, names, &with_text, last_with_text));
    if units.is_empty() {
        return quote!(let __slice = #lexer.slice(); #holder);
    }
    // One `match` over both kinds would be a jump table. Making both and keeping one needs no branch.
    let with_text = with_text.into_iter().map(|code| names.ident(code));
    quote! {
        let __slice = #lexer.slice();
        let _ = "a token of each kind is made, and the one that is not the code's is unused";
        __lexgen::either(match __code { #(#with_text)|* => true, _ => false }, #holder, #unit)
    }
}

/// A `match` over `variants`, which gives any of them for another code up to `highest`.
fn plain_among(spec: &Spec, names: &Names, variants: &[u32], highest: u32) -> TokenStream {
    let (Some(&first), Some(&last)) = (variants.first(), variants.last()) else {
        return quote!(__lexgen::no_such_rule());
    };
    // There can be thousands, and `quote!` would parse its punctuation again for each.
    let (name, slice) = (generated(&spec.input.ident), quote!(__slice));
    let path: Vec<TokenTree> = quote!(=> #name::).into_iter().collect();
    let comma: Vec<TokenTree> = quote!(,).into_iter().collect();
    // The optimiser turns this `match` into a table, with a test that the code is within the
    // table's range. That test is only predictable if no code fails it. So there is an arm for
    // `highest`, and the default is the middle variant: an end arm equal to it would be dropped.
    let beyond = (highest > last).then_some((highest, first));
    let mut arms: Vec<TokenTree> = Vec::new();
    for (code, index) in variants.iter().map(|&index| (index, index)).chain(beyond) {
        let variant = &spec.variants[index as usize];
        // Elsewhere the variant names the code, and thousands of constants would be slow to compile.
        arms.push(if code == index { number(code).into() } else { names.ident(code).into() });
        arms.extend_from_slice(&path);
        arms.push(generated(variant.ident).into());
        arms.extend(fields_without_callback(variant, &slice));
        arms.extend_from_slice(&comma);
    }
    let arms: TokenStream = arms.into_iter().collect();
    let middle =
        without_callback(spec, &spec.variants[variants[variants.len() / 2] as usize], &slice);
    quote!(__lexgen::settled(match __code { #arms _ => #middle }))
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
