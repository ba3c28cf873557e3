//! The methods of the impl: from a lexeme's code to a token.

use lexgen_automata::Automaton;
use lexgen_automata::rules::Split;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::codes::Codes;
use super::generics::generated;
use crate::diagnose::describe;
use crate::lower::{Change, Lowered};
use crate::spec::{Callback, Effect, Rule, Spec, Variant};

/// The parameter of `lex`, which a user's tokens cannot name.
pub fn lexer() -> Ident {
    Ident::new("__lexer", Span::mixed_site())
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// What reads lexemes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// Nothing, after an error.
    Absent,
    StateCode,
    Table,
}

pub struct Actions<'a> {
    pub spec: &'a Spec<'a>,
    pub lowered: &'a Lowered,
    pub automaton: Option<&'a Automaton>,
    pub codes: &'a Codes,
    /// The error type.
    pub error: &'a TokenStream,
    pub reader: Reader,
    pub has_stack: bool,
    pub truncates: bool,
}

impl Actions<'_> {
    /// `lex` is inlined into its callers, so it does as little as it can: it scans, and yields the
    /// token if the rule is plain. `__act` does everything else.
    pub fn methods(&self, lifetime: &syn::Lifetime, source: &TokenStream) -> TokenStream {
        let (lexer, error) = (lexer(), self.error);
        let item = quote!(__lexgen::Option<__lexgen::Result<Self, #error>>);
        let (lex, plain, act) = match self.spec.lost_option {
            // The callbacks would be checked against the wrong types.
            true => {
                (quote!(__lexgen::None), quote!(__lexgen::no_plain_rule()), quote!(__lexgen::None))
            }
            false => (self.lex(), self.plain(), self.act()),
        };
        // Before it is optimised it looks too large to inline. With many variants it is.
        let inline_plain = (self.codes.units <= 0x100)
            .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lex(#lexer: &mut __lexgen::Lexer<#lifetime, Self>) -> #item {
                #lex
            }

            #inline_plain
            fn __plain(__code: __lexgen::u32, __slice: &#lifetime #source) -> Self {
                #plain
            }

            #[inline(never)]
            fn __act(#lexer: &mut __lexgen::Lexer<#lifetime, Self>, mut __read: __lexgen::u32) -> #item {
                #act
            }
        }
    }

    /// An expression that reads a lexeme and gives its code, using the front or not.
    fn read(&self, with_front: bool) -> TokenStream {
        let lexer = lexer();
        let untruncate = self.truncates.then(|| quote!(__lexgen::untruncate(#lexer);));
        let read = match self.reader {
            Reader::Absent => quote!(__lexgen::WAIT),
            Reader::Table => quote!(__lexgen::step(#lexer, &__LEXGEN_TABLES)),
            Reader::StateCode if with_front => {
                quote!(__lexgen_scan(__lexgen::mode(#lexer), __lexgen::cursor(#lexer)))
            }
            Reader::StateCode => {
                quote!(__lexgen_rescan(__lexgen::mode(#lexer), __lexgen::cursor(#lexer)))
            }
        };
        quote!({ #untruncate #read })
    }

    fn lex(&self) -> TokenStream {
        let (lexer, read, skip) = (lexer(), self.read(true), number(self.codes.skip()));
        let keeping =
            self.codes.keeps_text.then(|| quote!(_ if __lexgen::cursor(#lexer).is_keeping() => {}));
        let yield_plain = self.yield_plain();
        quote! {
            loop {
                let __code: __lexgen::u32 = #read;
                match () {
                    #keeping
                    _ if __code < #skip => { #yield_plain }
                    _ if __code == #skip => continue,
                    _ => {}
                }
                return <Self as __lexgen::Lexgen>::__act(#lexer, __code);
            }
        }
    }

    fn yield_plain(&self) -> TokenStream {
        let lexer = lexer();
        quote!(return __lexgen::Some(__lexgen::Ok(<Self as __lexgen::Lexgen>::__plain(__code, #lexer.slice())));)
    }

    fn act(&self) -> TokenStream {
        let (lexer, read) = (lexer(), self.read(false));
        let fall_back = (self.reader == Reader::StateCode).then(|| {
            quote!(if __read == __lexgen::DRIVER { __read = __lexgen::fall_back(#lexer, &__LEXGEN_TABLES); })
        });
        let refinements = self.automaton.map(|automaton| self.refinements(automaton));
        let (end, left_open) = self.end_of_input();
        let join = self
            .codes
            .keeps_text
            .then(|| quote!(if __code != __lexgen::WAIT { __lexgen::cursor(#lexer).join(); }));
        let yield_plain = self.yield_plain();
        let skip = number(self.codes.skip());
        let arms = self.spec.rules.iter().enumerate().filter_map(|(index, rule)| {
            let code = self.codes.action_at(index);
            let action = (code > self.codes.skip()).then(|| self.action(index, rule))?;
            let code = number(code);
            Some(quote!(#code => { #action }))
        });
        let make_error = self.make_error();
        quote! {
            let __error: __lexgen::LexError = loop {
                #fall_back
                let __code: __lexgen::u32 = match __read {
                    #refinements
                    #end
                    __code => __code,
                };
                #join
                match __code {
                    _ if __code < #skip => { #yield_plain }
                    #skip => {}
                    #(#arms)*
                    #left_open
                    __lexgen::ERROR => break __lexgen::cursor(#lexer).error(),
                    _ => return __lexgen::None,
                }
                __read = #read;
            };
            #make_error
        }
    }

    /// Arms that turn a reported code into the code of an action.
    fn refinements(&self, automaton: &Automaton) -> TokenStream {
        let lexer = lexer();
        let mut arms = TokenStream::new();
        for (index, set) in automaton.keywords.iter().enumerate() {
            let (reported, find) =
                (number(self.codes.reported(set.host)), format_ident!("__lexgen_keyword_{index}"));
            arms.extend(quote!(#reported => __lexgen::keyword(#lexer, #find),));
        }
        for (rule, split) in self.lowered.grammar.rule_ids().zip(&automaton.splits) {
            let Some(split) = *split else { continue };
            let (reported, action) =
                (number(self.codes.reported(rule)), number(self.codes.action(rule)));
            let give_back = match split {
                Split::Tail(len) => quote!(__lexgen::drop_tail(#lexer, #len); #action),
                Split::Head(len) => quote!(__lexgen::keep_head(#lexer, #len); #action),
                Split::Search { head } => {
                    let threads = automaton.states_of_entry(head + 1) + 1;
                    quote!(__lexgen::split::<Self, #threads>(#lexer, &__LEXGEN_TABLES, #head, #action))
                }
            };
            arms.extend(quote!(#reported => { #give_back }));
        }
        arms
    }

    /// The arm that picks the `#[eof]` rule, and the arm for a mode that has none.
    fn end_of_input(&self) -> (TokenStream, TokenStream) {
        let lexer = lexer();
        let eof_rules = &self.lowered.eof_rules;
        if !self.has_stack && !self.codes.keeps_text && eof_rules.iter().all(Option::is_none) {
            return Default::default();
        }
        let arms = eof_rules.iter().enumerate().filter_map(|(mode, rule)| {
            let code = self.codes.action_at((*rule)?);
            Some(quote!(#mode => #code,))
        });
        let otherwise = self.codes.no_eof_rule();
        let names = &self.lowered.grammar.modes;
        let end = quote! {
            __lexgen::END if __lexgen::cursor(#lexer).reach_end() => match __lexgen::mode(#lexer) {
                #(#arms)*
                _ => #otherwise,
            },
        };
        (end, quote!(#otherwise => break __lexgen::left_open(#lexer, &[#(#names),*])?,))
    }

    /// The token for the code of a plain rule. It should compile to a cast.
    fn plain(&self) -> TokenStream {
        let codes = (0..self.spec.rules.len()).map(|index| self.codes.action_at(index));
        let mut used: Vec<u32> = codes.filter(|&code| code < self.codes.units).collect();
        used.sort_unstable();
        used.dedup();
        // LLVM sees the cast only in cases that stay in order as signed bytes.
        match used.split_at(used.partition_point(|&code| code < 0x80)) {
            (low @ [_, ..], high @ [.., 0..=0xFF]) => {
                let (low, high) = (self.plain_among(low), self.plain_among(high));
                quote!(if __code < 0x80 { #low } else { #high })
            }
            _ => self.plain_among(&used),
        }
    }

    fn plain_among(&self, codes: &[u32]) -> TokenStream {
        let [others @ .., last] = codes else { return quote!(__lexgen::no_plain_rule()) };
        // There can be thousands, and `quote!` would parse its punctuation again for each.
        let (name, slice) = (generated(&self.spec.input.ident), quote!(__slice));
        let path: Vec<TokenTree> = quote!(=> #name::).into_iter().collect();
        let comma: Vec<TokenTree> = quote!(,).into_iter().collect();
        let mut arms: Vec<TokenTree> = Vec::new();
        for &code in others {
            let variant = &self.spec.variants[code as usize];
            arms.push(number(code).into());
            arms.extend_from_slice(&path);
            arms.push(generated(variant.ident).into());
            arms.extend(fields_without_callback(variant, &slice));
            arms.extend_from_slice(&comma);
        }
        let arms: TokenStream = arms.into_iter().collect();
        let last = self.without_callback(&self.spec.variants[*last as usize], &slice);
        quote!(match __code { #arms _ => #last })
    }

    fn unit(&self, variant: &Variant) -> TokenStream {
        let (path, fields) = (self.path(variant), empty_fields(variant));
        quote!(#path #fields)
    }

    /// Not `Self::Name`, which is ambiguous for a variant named like one of the trait's types.
    fn path(&self, variant: &Variant) -> TokenStream {
        let (name, ident) = (generated(&self.spec.input.ident), generated(variant.ident));
        quote!(#name::#ident)
    }

    /// Statements that return a token, break with an error, or fall through to read on.
    fn action(&self, index: usize, rule: &Rule) -> TokenStream {
        let lexer = lexer();
        let max_len = rule.max_len.map(|limit| {
            quote!(if __lexgen::is_longer_than(#lexer, #limit) { break __lexgen::LexError::TooLong; })
        });
        let truncate = rule.truncate.map(|len| quote!(__lexgen::truncate(#lexer, #len);));
        let or_break = |change: TokenStream| quote!(if let __lexgen::Err(__error) = #change { break __error; });
        let change_mode = match self.lowered.placements[index].as_ref().and_then(|p| p.change) {
            None => TokenStream::new(),
            Some(Change::Push(mode)) => or_break(quote!(__lexgen::push(#lexer, #mode))),
            Some(Change::Pop) => or_break(quote!(#lexer.pop_mode())),
            Some(Change::Switch(mode)) => quote!(__lexgen::switch(#lexer, #mode);),
        };
        let keep = (rule.effect == Effect::More).then(|| {
            let name = describe(self.spec, rule);
            quote!(__lexgen::cursor(#lexer).keep(&#name);)
        });
        let finish = match (&rule.callback, rule.effect) {
            // Its callback may be what was malformed.
            (None, _) if rule.is_malformed => TokenStream::new(),
            (None, Effect::Skip | Effect::More) => quote!(#change_mode #keep),
            (None, Effect::Yield(variant)) => {
                let token =
                    self.without_callback(&self.spec.variants[variant], &quote!(#lexer.slice()));
                quote!(#change_mode return __lexgen::Some(__lexgen::Ok(#token));)
            }
            (Some(callback), effect) => {
                let run = guarded(self.outcome(callback, effect));
                let error = self.error;
                quote! {
                    let __outcome: __lexgen::Outcome<Self, #error> = #run;
                    match __outcome {
                        __lexgen::Outcome::Emit(__token) => {
                            #change_mode
                            return __lexgen::Some(__lexgen::Ok(__token));
                        }
                        __lexgen::Outcome::Skip => { #change_mode #keep }
                        __lexgen::Outcome::Reject => break __lexgen::LexError::Rejected,
                        __lexgen::Outcome::Fail(__error) => return __lexgen::Some(__lexgen::Err(__error)),
                    }
                }
            }
        };
        quote!(#max_len #truncate #finish)
    }

    fn without_callback(&self, variant: &Variant, slice: &TokenStream) -> TokenStream {
        let (path, fields) = (self.path(variant), fields_without_callback(variant, slice));
        quote!(#path #fields)
    }

    /// An expression that runs a rule's callback. A wrong return type is reported at the callback.
    fn outcome(&self, callback: &Callback, effect: Effect) -> TokenStream {
        let lexer = lexer();
        let returned = call(callback);
        let outcome = callback.covering(match effect {
            Effect::Skip | Effect::More => quote!(__lexgen::with_nothing(#returned, #lexer)),
            Effect::Yield(index) => match &self.spec.variants[index] {
                variant if variant.fields.is_empty() => {
                    let token = self.unit(variant);
                    quote!(__lexgen::with_unit(#token, #returned, #lexer))
                }
                variant => {
                    let path = self.path(variant);
                    quote!(__lexgen::with_payload(#path, #returned, #lexer))
                }
            },
        });
        quote!(__lexgen::Outcome::convert(#outcome))
    }

    /// Returns `__error` as the lexer's own type of error.
    fn make_error(&self) -> TokenStream {
        let error = self.error;
        let converted = match (&self.spec.options.error, &self.spec.options.error_callback) {
            (None, _) => quote!(__error),
            (Some(_), Some(callback)) => {
                let call = call(callback);
                guarded(callback.covering(quote!(__lexgen::made_error(#call))))
            }
            (Some(written), None) => {
                let convert = Ident::new("convert", written.span());
                quote!({
                    use __lexgen::{ByDefault as _, ByFrom as _};
                    (&__lexgen::Convert::<#error>::NEW).#convert(__error)
                })
            }
        };
        quote!(__lexgen::Some(__lexgen::Err(#converted)))
    }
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
fn call(callback: &Callback) -> TokenStream {
    let (tokens, lexer) = (&callback.tokens, lexer());
    if callback.is_closure {
        return callback.covering(quote!(__lexgen::call(#lexer, #tokens)));
    }
    // Called directly, so that it may also take `&Lexer`.
    let lexer = Ident::new("__lexer", lexer.span().located_at(callback.last));
    quote_spanned!(callback.last=> #tokens(#lexer))
}

/// Wraps a user's code, whose result is void if it needed input that a stream does not have.
fn guarded(expression: TokenStream) -> TokenStream {
    let lexer = lexer();
    quote!({
        let __mark = __lexgen::cursor(#lexer).mark();
        let __result = #expression;
        if __lexgen::cursor(#lexer).interrupted(__mark) {
            return __lexgen::None;
        }
        __result
    })
}
