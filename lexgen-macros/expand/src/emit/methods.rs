//! The methods of the impls of `Lexgen` and `Actions`.
//!
//! `lex` scans, and passes the code to `__item`. Both are inlined into their callers, so `__item`
//! does as little as it can: it yields the token if `__plain` can make it alone, and calls `__act`
//! for everything else. But where many tokens are likely to come from callbacks, `__item` has the
//! body of `__act` in its place, and it is `lex` that stays out of line.

use proc_macro2::TokenStream;
use quote::quote;

use super::actions::Actions;
use super::optimised::inline_if_optimised;
use super::tokens::{self, lexer, number};
use crate::spec::Callback;

/// Before it is optimised `__plain` looks too large to inline. With more variants than this, it is.
const INLINED_VARIANTS: u32 = 512;

/// The methods of `Lexgen`, and those of `Actions`.
pub fn emit(actions: &Actions, lifetime: &syn::Lifetime) -> [TokenStream; 2] {
    let (lexer, error) = (lexer(), actions.error);
    let signature = quote!(#lexer: &mut __lexgen::Lexer<#lifetime, Self>);
    let item_type = quote!(__lexgen::Option<__lexgen::Result<Self, #error>>);
    let never = || quote!(__lexgen::no_such_rule());
    let [read, item, plain, when] = match actions.spec.lost_option {
        // The callbacks would be checked against the wrong types.
        true => [quote!(0), quote!(__lexgen::None), never(), never()],
        false => {
            let item: TokenStream = if actions.loop_is_lex { actions.act() } else { item(actions) };
            [actions.read_next(quote!(__lexgen_scan)), item, plain(actions), when(actions)]
        }
    };
    let act = (!actions.loop_is_lex && !actions.spec.lost_option).then(|| {
        let body: TokenStream = actions.act();
        quote! {
            #[inline(never)]
            fn __act(#signature, mut __code: __lexgen::u32) -> __lexgen::Acted<Self, #error> { #body }
        }
    });
    let scan_exactly = actions.read(quote!(__lexgen_scan_exactly));
    let inline_always = inline_if_optimised();
    let inline_plain = (actions.codes.skip() <= INLINED_VARIANTS).then_some(&inline_always);
    let inline_lex = if actions.loop_is_lex { &quote!(#[inline]) } else { &inline_always };
    let extras = quote!(<Self as __lexgen::Lexgen<#lifetime>>::Extras);
    let methods = quote! {
        #inline_lex
        fn lex(#signature) -> #item_type {
            let __code: __lexgen::u32 = #read;
            <Self as __lexgen::Actions>::__item(#lexer, __code)
        }

        #[inline]
        fn __scan_exactly(#signature) -> __lexgen::u32 { #scan_exactly }

        #[inline]
        fn __when(__extras: &#extras, __id: __lexgen::u32) -> __lexgen::bool { #when }
    };
    let action_methods = quote! {
        #inline_always
        fn __item(#signature, mut __code: __lexgen::u32) -> #item_type { #item }

        #inline_plain
        fn __plain(#signature, __code: __lexgen::u32) -> Self { #plain }

        #act
    };
    [methods, action_methods]
}

fn item(actions: &Actions) -> TokenStream {
    let (lexer, skip) = (lexer(), actions.name(actions.codes.skip()));
    let end = (!actions.acts_at_end()).then(|| {
        quote!(if __code == __lexgen::END {
            return __lexgen::None;
        })
    });
    // Some lexers take these for ordinary tokens.
    let unexpected = actions.spec.options.error_callback.is_none().then(|| {
        let (code, error) = (
            actions.name(actions.codes.unexpected()),
            actions.convert(quote!(__lexgen::LexError::Unexpected)),
        );
        quote!(if __code == #code { return __lexgen::Some(__lexgen::Err(#error)) })
    });
    let act = quote! {
        match __lexgen::after_act(<Self as __lexgen::Actions>::__act(#lexer, __code), #lexer) {
            __lexgen::Acted::Token(__token) => __token,
            __lexgen::Acted::Error(__error) => return __lexgen::Some(__lexgen::Err(__error)),
            __lexgen::Acted::Nothing => return __lexgen::None,
        }
    };
    let observe = observe(actions, &act);
    quote! {
        let __token: Self = if __code < #skip {
            <Self as __lexgen::Actions>::__plain(#lexer, __code)
        } else {
            __lexgen::rarely();
            #end
            #unexpected
            #act
        };
        #observe
        __lexgen::Some(__lexgen::Ok(__token))
    }
}

/// Statements that run `on_token` on `__token`. If it drops that, `act` gives the next from `__code`.
pub fn observe(actions: &Actions, act: &TokenStream) -> Option<TokenStream> {
    let lexer = lexer();
    actions.spec.options.on_token.as_ref().map(|callback| {
        let Callback { tokens, .. } = callback;
        let call = callback.covering(match callback.is_closure {
            true => quote!(__lexgen::call_on_token(#lexer, &__token, #tokens)),
            false => quote!(__lexgen::call_on_token(#lexer, &__token, |__lexer, __token| #tokens(__lexer, __token))),
        });
        quote! {
            let mut __token = __token;
            loop {
                let __before = __lexgen::before_callback(#lexer);
                #call;
                let __code = __lexgen::after_on_token(#lexer, __before);
                if __code == __lexgen::PROCEED { break; }
                __token = #act;
            }
        }
    })
}

fn plain(Actions { spec, codes, .. }: &Actions) -> TokenStream {
    tokens::plain(spec, &codes.plain)
}

fn when(actions: &Actions) -> TokenStream {
    let arms = actions.lowered.conditions.iter().enumerate().filter_map(|(id, &rule)| {
        let condition = actions.spec.rules[rule].when.as_ref()?;
        let (id, tokens) = (number(id), &condition.tokens);
        let holds = condition.covering(match condition.is_closure {
            true => quote!(__lexgen::call_when(__extras, #tokens)),
            false => quote!(#tokens(__extras)),
        });
        Some(quote!(#id => #holds,))
    });
    quote!(match __id { #(#arms)* _ => true })
}
