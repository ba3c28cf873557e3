//! Keeps `Token::lexer` and its kin from being ambiguous.
//!
//! Where both traits are in scope, as after `use logos::*`, `Token::lexer` is ambiguous unless the
//! enum has a function of that name itself. Anywhere else that function would clash with one of
//! the user's, and leave their `use logos::Logos` unused. So it exists only in the first case,
//! which shows in the hidden constant that is imported along with the trait `Lexgen`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Header;
use crate::spec::Spec;

pub fn constructors(spec: &Spec) -> TokenStream {
    let Header { params, lifetime, this, predicates, extras, .. } = Header::new(spec);
    let (runtime, visibility) = (&spec.options.runtime, &spec.input.vis);
    let source = if spec.options.bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    quote! {
        const _: () = {
            use #runtime::__private as __lexgen;

            const __SEES_BOTH: __lexgen::bool = {
                use __lexgen::NOT_IMPORTED as Lexgen;
                { use self::*; Lexgen }
            };
            pub trait __Holds<'a, const CONDITION: __lexgen::bool> {}
            impl __Holds<'_, true> for () {}

            impl<#(#params),*> #this where for<'__any> (): __Holds<'__any, __SEES_BOTH>, #(#predicates),* {
                __lexgen::constructors!(#visibility, #lifetime, #source, #extras);
            }
        };
    }
}
