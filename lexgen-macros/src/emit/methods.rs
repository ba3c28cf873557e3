//! The methods of the impl.
//!
//! `lex` is inlined into its callers, so it does as little as it can. It scans, and yields the token
//! if `__plain` or `__call` can make it alone. `__act` does everything else.

use lexgen_automata::sort;
use proc_macro2::TokenStream;
use quote::quote;

use super::actions::Actions;
use super::tokens::{self, lexer, number};

/// Before it is optimised `__plain` looks too large to inline. With more variants than this, it is.
const INLINED_VARIANTS: u32 = 256;

pub fn emit(actions: &Actions, lifetime: &syn::Lifetime) -> TokenStream {
    let (lexer, error) = (lexer(), actions.error);
    let never = || quote!(__lexgen::no_such_rule());
    let [lex, plain, call, act] = match actions.spec.lost_option {
        // The callbacks would be checked against the wrong types.
        true => [quote!(__lexgen::None), never(), never(), never()],
        false => [lex(actions), plain(actions), call(actions), actions.act()],
    };
    let inline_always = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let inline_plain = (actions.codes.units <= INLINED_VARIANTS).then_some(&inline_always);
    let lexer = quote!(#lexer: &mut __lexgen::Lexer<#lifetime, Self>);
    quote! {
        #inline_always
        fn lex(#lexer) -> __lexgen::Option<__lexgen::Result<Self, #error>> { #lex }

        #inline_plain
        fn __plain(#lexer, __code: __lexgen::u32) -> Self { #plain }

        #[inline]
        fn __call(#lexer, __code: __lexgen::u32) -> __lexgen::Outcome<Self, #error> { #call }

        #[inline(never)]
        fn __act(#lexer, mut __read: __lexgen::u32) -> __lexgen::Acted<Self, #error> { #act }
    }
}

fn lex(actions: &Actions) -> TokenStream {
    let (lexer, codes) = (lexer(), actions.codes);
    let (read, skip) = (actions.read(quote!(__lexgen_scan)), number(codes.skip()));
    let keeping =
        codes.keeps_text.then(|| quote!(_ if __lexgen::cursor(#lexer).is_keeping() => __code,));
    let end = (!actions.acts_at_end())
        .then(|| quote!(_ if __code == __lexgen::END => return __lexgen::None,));
    let called = actions.called_codes().map(|called| {
        quote! {
            #called => {
                let __mark = __lexgen::cursor(#lexer).mark_unjoined();
                let __outcome = <Self as __lexgen::Lexgen>::__call(#lexer, __code);
                match __outcome {
                    _ if __lexgen::cursor(#lexer).interrupted(__mark) => return __lexgen::None,
                    __lexgen::Outcome::Emit(__token) => return __lexgen::Some(__lexgen::Ok(__token)),
                    __lexgen::Outcome::Skip => continue,
                    __lexgen::Outcome::Reject => __lexgen::REJECTED,
                    __lexgen::Outcome::Fail(__error) => return __lexgen::Some(__lexgen::Err(__error)),
                }
            }
        }
    });
    quote! {
        loop {
            let __code: __lexgen::u32 = #read;
            let __code = match __code {
                #keeping
                _ if __code < #skip => {
                    return __lexgen::Some(__lexgen::Ok(<Self as __lexgen::Lexgen>::__plain(#lexer, __code)));
                }
                #called
                _ if __code == #skip => continue,
                #end
                _ => __code,
            };
            return <Self as __lexgen::Lexgen>::__act(#lexer, __code).into_item();
        }
    }
}

fn plain(Actions { spec, codes, .. }: &Actions) -> TokenStream {
    let all = (0..spec.rules.len()).map(|index| codes.action_at(index));
    let mut variants: Vec<u32> = all.filter(|&code| code < codes.units).collect();
    sort::distinct(&mut variants);
    tokens::plain(spec, &variants)
}

fn call(Actions { spec, codes, .. }: &Actions) -> TokenStream {
    let mut arms = TokenStream::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        let code = codes.action_at(index);
        let Some(callback) = rule.callback.as_ref().filter(|_| codes.called.contains(&code)) else {
            continue;
        };
        let pattern = if code + 1 == codes.called.end {
            quote!(_)
        } else {
            quote::ToTokens::into_token_stream(number(code))
        };
        let outcome = tokens::outcome(spec, callback, rule.effect);
        arms.extend(quote!(#pattern => #outcome,));
    }
    if arms.is_empty() { quote!(__lexgen::no_such_rule()) } else { quote!(match __code { #arms }) }
}
