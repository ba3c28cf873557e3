//! The body of `__act`: from any lexeme's code to a token, an error, or the next lexeme.

use lexgen_automata::Automaton;
use lexgen_automata::dfa::Accept;
use lexgen_automata::rules::Split;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;

use super::codes::Codes;
use super::tokens::{self, lexer, number};
use crate::diagnose::describe;
use crate::lower::{Change, Lowered};
use crate::spec::{Effect, Rule, Spec};

pub struct Actions<'a> {
    pub spec: &'a Spec<'a>,
    pub lowered: &'a Lowered,
    pub automaton: Option<&'a Automaton>,
    pub codes: &'a Codes,
    /// The error type.
    pub error: &'a TokenStream,
    pub has_stack: bool,
    pub truncates: bool,
}

impl Actions<'_> {
    /// An expression that reads a lexeme and gives its code. `scan` names the state code to use.
    pub fn read(&self, scan: TokenStream) -> TokenStream {
        let lexer = lexer();
        let untruncate = self.truncates.then(|| quote!(__lexgen::untruncate(#lexer);));
        let read = match self.automaton {
            None => quote!(__lexgen::WAIT),
            Some(_) => quote!(#scan(__lexgen::mode(#lexer), __lexgen::cursor(#lexer))),
        };
        quote!({ #untruncate #read })
    }

    /// The pattern for the codes that `__call` handles, if there are any.
    pub fn called_codes(&self) -> Option<TokenStream> {
        let (first, end) = (number(self.codes.called.start), number(self.codes.called.end));
        (!self.codes.called.is_empty()).then(|| quote!(#first..#end))
    }

    pub fn act(&self) -> TokenStream {
        let (lexer, read) = (lexer(), self.read(quote!(__lexgen_rescan)));
        let fall_back = self.automaton.map(|automaton| {
            let is_conditional = |accept: &Accept| !accept.is_none() && accept.certain().is_none();
            let driver = match automaton.dfa.accept.iter().any(is_conditional) {
                true => quote!(__lexgen::step),
                false => quote!(__lexgen::step_unconditional),
            };
            quote! {
                if __read == __lexgen::DRIVER {
                    __read = __lexgen::fall_back(#lexer, &__LEXGEN_TABLES, #driver);
                }
            }
        });
        let refinements = self.automaton.map(|automaton| self.refinements(automaton));
        let (end, left_open) = self.end_of_input();
        let join = self
            .codes
            .keeps_text
            .then(|| quote!(if __code != __lexgen::WAIT { __lexgen::cursor(#lexer).join(); }));
        let called = self.called_codes().map(|called| {
            let outcome = quote!(<Self as __lexgen::Lexgen>::__call(#lexer, __code));
            let follow = self.follow(outcome, &TokenStream::new(), None);
            quote!(#called => { #follow })
        });
        let skip = number(self.codes.skip());
        let arms = self.spec.rules.iter().enumerate().filter_map(|(index, rule)| {
            let code = self.codes.action_at(index);
            let action = (code >= self.codes.called.end).then(|| self.action(index, rule))?;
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
                    _ if __code < #skip => return __lexgen::Acted::Token(<Self as __lexgen::Lexgen>::__plain(#lexer, __code)),
                    #skip => {}
                    #called
                    #(#arms)*
                    #left_open
                    __lexgen::REJECTED => break __lexgen::LexError::Rejected,
                    __lexgen::ERROR => break __lexgen::cursor(#lexer).error(),
                    _ => return __lexgen::Acted::Nothing,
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

    pub fn acts_at_end(&self) -> bool {
        self.has_stack
            || self.codes.keeps_text
            || self.lowered.eof_rules.iter().any(Option::is_some)
    }

    /// The arm that picks the `#[eof]` rule, and the arm for a mode that has none.
    fn end_of_input(&self) -> (TokenStream, TokenStream) {
        let lexer = lexer();
        let eof_rules = &self.lowered.eof_rules;
        if !self.acts_at_end() {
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
        (
            end,
            quote!(#otherwise => if let __lexgen::Some(__error) = __lexgen::left_open(#lexer, &[#(#names),*]) { break __error; },),
        )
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
                let token = tokens::without_callback(
                    self.spec,
                    &self.spec.variants[variant],
                    &quote!(#lexer.slice()),
                );
                quote!(#change_mode return __lexgen::Acted::Token(#token);)
            }
            (Some(callback), effect) => {
                self.follow(tokens::outcome(self.spec, callback, effect), &change_mode, keep)
            }
        };
        quote!(#max_len #truncate #finish)
    }

    /// Statements that act on the outcome of a callback.
    fn follow(
        &self,
        outcome: TokenStream,
        change_mode: &TokenStream,
        keep: Option<TokenStream>,
    ) -> TokenStream {
        let (outcome, error) = (guarded(outcome), self.error);
        quote! {
            let __outcome: __lexgen::Outcome<Self, #error> = #outcome;
            match __outcome {
                __lexgen::Outcome::Emit(__token) => {
                    #change_mode
                    return __lexgen::Acted::Token(__token);
                }
                __lexgen::Outcome::Skip => { #change_mode #keep }
                __lexgen::Outcome::Reject => break __lexgen::LexError::Rejected,
                __lexgen::Outcome::Fail(__error) => return __lexgen::Acted::Error(__error),
            }
        }
    }

    /// Returns `__error` as the lexer's own type of error.
    fn make_error(&self) -> TokenStream {
        let error = self.error;
        let converted = match (&self.spec.options.error, &self.spec.options.error_callback) {
            (None, _) => quote!(__error),
            (Some(_), Some(callback)) => {
                let call = tokens::call(callback);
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
        quote!(__lexgen::Acted::Error(#converted))
    }
}

/// Wraps a user's code, whose result is void if it needed input that a stream does not have.
fn guarded(expression: TokenStream) -> TokenStream {
    let lexer = lexer();
    quote!({
        let __mark = __lexgen::cursor(#lexer).mark();
        let __result = #expression;
        if __lexgen::cursor(#lexer).interrupted(__mark) {
            return __lexgen::Acted::Nothing;
        }
        __result
    })
}
