//! Expressions that give groups to a token's fields and to a closure's parameters.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Member};

use super::groups::search;
use super::names::{lexer, local, number};
use crate::spec::{Callback, Group, Variant};

/// `outcome`, once the groups that the rule asks for have been found.
pub fn with_groups(callback: &Callback, outcome: TokenStream) -> TokenStream {
    if callback.group_names().is_empty() {
        return outcome;
    }
    let (lexer, groups, search) = (lexer(), local("__groups"), search(callback));
    let parameters = callback.parameters.iter().map(|(parameter, group)| {
        let index = index_of(callback, group);
        match group.is_certain {
            true => quote!(let #parameter = #groups.certain_text(#index);),
            false => quote!(let #parameter = #groups.optional_text(#index);),
        }
    });
    quote! {
        match __lexgen::groups::find(#lexer, #search) {
            __lexgen::Some(#groups) => { #(#parameters)* #outcome }
            __lexgen::None => __lexgen::Outcome::Reject,
        }
    }
}

fn index_of(callback: &Callback, group: &Group) -> proc_macro2::Literal {
    number(callback.group_names().iter().position(|name| *name == group.name).unwrap_or(0))
}

/// A closure that makes the token at `path` from the rule's groups, or from its slice if the one
/// field has no name.
pub fn fill(path: &TokenStream, variant: &Variant, callback: &Callback) -> TokenStream {
    let [lexer, groups, need] = [lexer(), local("__groups"), local("__need")];
    let mut fields: Vec<TokenStream> = Vec::new();
    for (at, (field, member)) in variant.fields.iter().zip(variant.fields.members()).enumerate() {
        fields.push(initializer(path, &member, field, text_of_field(callback, at)));
    }
    let is_written = !callback.tokens.is_empty();
    let clip = is_written.then(|| quote!(let #groups = #groups.within_token(#lexer);));
    quote! {
        #[inline(always)] |#need| {
            #clip
            use __lexgen::groups::{AnyField as _, NotConverted as _};
            __lexgen::Ok(#path { #(#fields),* })
        }
    }
}

/// An expression of the runtime's `Group` for the field with index `at`, or an `Option` of one.
fn text_of_field(callback: &Callback, at: usize) -> TokenStream {
    let (lexer, groups) = (lexer(), local("__groups"));
    let Some(group) = callback.fields.as_ref().map(|fields| &fields[at]) else {
        return quote!(__lexgen::groups::whole_token(#lexer));
    };
    let index = index_of(callback, group);
    if group.is_certain {
        quote!(#groups.certain(#index))
    } else {
        quote!(#groups.optional(#index))
    }
}

/// `member: value`, where the value is made from `text`.
fn initializer(
    path: &TokenStream,
    member: &Member,
    field: &Field,
    text: TokenStream,
) -> TokenStream {
    let [lexer, need, kind, group] = [lexer(), local("__need"), local("__field"), local("__group")];
    // This is never called. It tells the compiler the field's type, which may use the enum's
    // parameters and so cannot simply be copied here.
    let select = quote! {
        |__token| match __token {
            __lexgen::Some(#path { #member: __value, .. }) => __lexgen::Some(__value),
            _ => __lexgen::None,
        }
    };
    // A type that cannot be filled is reported at the type.
    let span = Span::call_site().located_at(field.ty.span());
    let mut located = TokenStream::new();
    for mut token in text {
        token.set_span(token.span().located_at(span));
        located.extend([token]);
    }
    quote_spanned! {span=>
        #member: __lexgen::groups::field(#lexer, #need, #select).__fill(#located, #[inline(always)] |#kind, #group| {
            #kind.__read(#group, &*#lexer).map_err(|__misread| __misread.__error())
        })?
    }
}
