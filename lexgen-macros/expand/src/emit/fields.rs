//! Expressions that give groups to a token's fields and to a closure's parameters.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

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
    let fields = variant.fields.iter().zip(variant.fields.members()).enumerate();
    let fields = fields.map(|(at, (field, member))| {
        let group = match callback.fields.as_ref().map(|groups| &groups[at]) {
            None => quote!(__lexgen::groups::whole_token(#lexer)),
            Some(group) => {
                let index = index_of(callback, group);
                let take = if group.is_certain { quote!(certain) } else { quote!(optional) };
                quote!(#groups.#take(#index))
            }
        };
        let [kind, text] = ["__field", "__group"].map(local);
        let select = quote! {
            |__token| match __token {
                __lexgen::Some(#path { #member: __value, .. }) => __lexgen::Some(__value),
                _ => __lexgen::None,
            }
        };
        // A type that cannot be filled is reported at the type.
        let span = Span::call_site().located_at(field.ty.span());
        let group: TokenStream = group
            .into_iter()
            .map(|mut token| {
                token.set_span(token.span().located_at(span));
                token
            })
            .collect();
        quote_spanned! {span=>
            #member: __lexgen::groups::field(#lexer, #need, #select).__fill(#group, #[inline(always)] |#kind, #text| {
                #kind.__read(#text, &*#lexer).map_err(|__misread| __misread.__error())
            })?
        }
    });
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
