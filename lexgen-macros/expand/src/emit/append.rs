//! The loop of `append_to`. It is generic, so it is compiled only into a program that calls that.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::Actions;
use super::tokens::lexer;

/// The method `__append`, given the modes of each front that it should read runs from.
pub fn emit(actions: &Actions, fronts: &[Vec<usize>]) -> TokenStream {
    let (lexer, lifetime) = (lexer(), actions.lifetime);
    let read: TokenStream = match actions.spec.lost_option {
        true => quote!(0),
        false => actions.read_next(quote!(__lexgen_scan)),
    };
    let take_plain: Option<TokenStream> = take_plain(actions, fronts);
    quote! {
        #[inline(always)]
        fn __append(
            #lexer: &mut __lexgen::Lexer<#lifetime, Self>,
            mut __appender: impl __lexgen::Appender<#lifetime, Self>,
        ) {
            loop {
                #take_plain
                let __code: __lexgen::u32 = #read;
                let __item = <Self as __lexgen::Actions>::__item(#lexer, __code);
                if !__appender.push(#lexer, __item) { return; }
            }
        }
    }
}

/// A statement that reads a run of plain tokens, if the lexer can have one.
fn take_plain(actions: &Actions, fronts: &[Vec<usize>]) -> Option<TokenStream> {
    let Actions { spec, codes, .. } = actions;
    // `on_token` has to see every token.
    if fronts.is_empty() || spec.options.on_token.is_some() || spec.lost_option {
        return None;
    }
    let (lexer, count) = (lexer(), actions.name(codes.skip()));
    let holds_text: bool = !spec.variants[*codes.plain.first()?].fields.is_empty();
    let mut arms: TokenStream = TokenStream::new();
    for modes in fronts {
        // Any of the modes can stand for the front that they share.
        let mode: Ident = format_ident!("__LexgenMode{}", modes.first()?);
        arms.extend(
            quote!(#(#modes)|* => __appender.take_plain(#lexer, #mode, #count, #holds_text),),
        );
    }
    let checks: Vec<TokenStream> = actions.skip_checks();
    Some(quote! {
        if __LEXGEN_FAST #(&& (#checks))* {
            match __lexgen::mode(#lexer) { #arms _ => {} }
        }
    })
}
