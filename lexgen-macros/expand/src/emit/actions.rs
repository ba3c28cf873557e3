//! The body of `__act`: from any lexeme's code to a token, an error, or the next lexeme.
//!
//! It is one loop over `__code`. An arm returns, breaks with an error, or gives the next code.

use lexgen_automata::Automaton;
use lexgen_automata::construct::dfa::Dfa;
use lexgen_automata::construct::rules::Split;
use lexgen_automata::grammar::RuleId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;

use super::codes::{Codes, Refinement};
use super::tokens::{self, lexer, number};
use crate::diagnose::unterminated;
use crate::lower::{Change, Lowered};
use crate::spec::{Callback, Effect, Rule, Spec};

/// Where the code of an action is written, which decides how it ends.
#[derive(Clone, Copy)]
enum Site {
    /// In the loop.
    Loop,
    /// In a closure that the loop calls, and which returns a `Step`.
    Apart,
}

impl Site {
    /// A statement that ends the action with the `LexError` `cause`.
    fn fail(self, cause: TokenStream) -> TokenStream {
        match self {
            Self::Loop => quote!(break #cause),
            Self::Apart => quote!(return __lexgen::Step::Cause(#cause)),
        }
    }

    /// An action's last expression, when there is another lexeme to read.
    fn read_on(self) -> TokenStream {
        match self {
            Self::Loop => quote!(__lexgen::AGAIN),
            Self::Apart => quote!(__lexgen::Step::Code(__lexgen::AGAIN)),
        }
    }

    /// A statement that goes on with the code that `step` gives, unless that says to proceed.
    fn or_go_on(self, step: TokenStream) -> TokenStream {
        let go_on = match self {
            Self::Loop => quote!(__code = __next; continue 'code;),
            Self::Apart => quote!(return __lexgen::Step::Code(__next);),
        };
        quote! {
            let __next: __lexgen::u32 = #step;
            if __next != __lexgen::PROCEED { #go_on }
        }
    }
}

pub struct Actions<'a> {
    pub spec: &'a Spec<'a>,
    pub lowered: &'a Lowered,
    pub automaton: Option<&'a Automaton>,
    pub codes: &'a Codes,
    /// The error type.
    pub error: &'a TokenStream,
    /// The lifetime of the input.
    pub lifetime: &'a syn::Lifetime,
    /// These two are those of [`Inlining`](super::inlining::Inlining).
    pub loop_is_lex: bool,
    pub is_apart: &'a [bool],
    /// Whether the loop seldom has to read another lexeme, and so needs no quick way to.
    pub seldom_reads_on: bool,
    /// Whether this is the copy of the loop that `trace` runs.
    pub is_traced: bool,
}

impl Actions<'_> {
    /// The constant for a code.
    pub fn name(&self, code: u32) -> Ident {
        self.codes.names.ident(code)
    }

    /// An expression that reads a lexeme and gives its code. `scan` names the function to use.
    pub fn read(&self, scan: TokenStream) -> TokenStream {
        let lexer = lexer();
        let truncates = self.spec.rules.iter().any(|rule| rule.truncate.is_some());
        let untruncate = truncates.then(|| quote!(__lexgen::truncate(#lexer, 0);));
        if self.automaton.is_none() {
            return quote!(__lexgen::WAIT);
        }
        let when = match self.lowered.conditions.is_empty() {
            true => quote!(()),
            false => quote!(&|__id| <Self as __lexgen::Lexgen>::__when(__extras, __id)),
        };
        quote!({
            #untruncate
            let (__cursor, __text, __mode, __extras) = __lexgen::parts(#lexer);
            #scan(__cursor, __text, __mode, #when)
        })
    }

    /// [`read`](Self::read) by the quickest way. That passes over blanks, and so is not taken if a
    /// callback that was assumed to do nothing but skip turns out to be another.
    pub fn read_next(&self, scan: TokenStream) -> TokenStream {
        if self.is_traced {
            return super::trace::read(self);
        }
        let read: TokenStream = self.read(scan);
        let checks: Vec<TokenStream> = self.skip_checks();
        if checks.is_empty() || self.automaton.is_none() {
            return read;
        }
        let slowly: TokenStream = self.read_slowly();
        quote!(if #((#checks))&&* { #read } else { #slowly })
    }

    /// [`read`](Self::read) in the least code, with a blank as a lexeme like any other.
    fn read_slowly(&self) -> TokenStream {
        let lexer = lexer();
        quote! {
            if __lexgen::parts(#lexer).0.needs_attention() { __lexgen::ATTEND }
            else { <Self as __lexgen::Lexgen>::__scan_exactly(#lexer) }
        }
    }

    /// For each callback that was assumed to do nothing but skip, an expression that is true if so.
    pub fn skip_checks(&self) -> Vec<TokenStream> {
        let lexer = lexer();
        let check = |rule: &Rule| {
            let callback = rule.callback.as_ref().filter(|_| rule.seems_to_skip())?;
            let Callback { tokens, .. } = callback;
            Some(match callback.is_closure {
                true => {
                    let (outcome, error) = (
                        tokens::outcome(self.spec, callback, rule.effect, &|call| call),
                        self.error,
                    );
                    quote!({
                        let __outcome: __lexgen::Outcome<Self, #error> = #outcome;
                        ::core::matches!(__outcome, __lexgen::Outcome::Skip)
                    })
                }
                false => quote!({
                    let __callback = &#tokens;
                    if false { let _ = __callback(#lexer); }
                    __lexgen::is_skip(#lexer, __callback)
                }),
            })
        };
        self.spec.rules.iter().filter_map(check).collect()
    }

    pub fn act(&self) -> TokenStream {
        // A second inlined scan would make `lex` load its constants before the loop, for every token.
        let scan =
            if self.loop_is_lex { quote!(__lexgen_scan_again) } else { quote!(__lexgen_scan) };
        let is_slow: bool = self.seldom_reads_on && !self.is_traced;
        let (lexer, read) =
            (lexer(), if is_slow { self.read_slowly() } else { self.read_next(scan) });
        let (skip, unexpected) = (self.name(self.codes.skip()), self.name(self.codes.unexpected()));
        let refinements = self.codes.refinements.iter().map(|&(rule, step)| {
            let (reported, code) = (self.name(self.codes.reported(rule)), self.refine(rule, step));
            quote!(#reported => #code,)
        });
        let (rules, end, make_error) = (self.rules(), self.end_of_input(), self.make_error());
        let plain = self.exit(Ok(quote!(<Self as __lexgen::Actions>::__plain(#lexer, __code))));
        let nothing = self.exit_with_nothing();
        let make_progress = (self.lowered.grammar.rules.iter().any(|rule| rule.may_be_empty))
            .then(|| quote!(__lexgen::make_progress(#lexer);));
        quote! {
            loop {
                let __cause: __lexgen::LexError = 'code: loop {
                    if __code < #skip { #plain; }
                    __code = match __code {
                        #rules
                        #skip => __lexgen::AGAIN,
                        #(#refinements)*
                        _ => match __lexgen::rare(__code) {
                            __lexgen::AGAIN => __lexgen::AGAIN,
                            #unexpected => break __lexgen::LexError::Unexpected,
                            #end
                            __lexgen::UNSETTLED.. => __lexgen::settle(#lexer, __code),
                            __lexgen::WAIT | __lexgen::END => #nothing,
                            _ => break __lexgen::failure(#lexer, __code),
                        },
                    };
                    if __code == __lexgen::AGAIN { __code = #read; }
                };
                #make_progress
                #make_error
            }
        }
    }

    /// An expression that turns a rule's reported code into the next.
    fn refine(&self, rule: RuleId, step: Refinement) -> TokenStream {
        let (lexer, action) = (lexer(), self.name(self.codes.action(rule)));
        match step {
            Refinement::Keywords(index) => {
                let find = format_ident!("__lexgen_keyword_{index}");
                quote!(__lexgen::keyword(#lexer, #find))
            }
            Refinement::When(id, host) => {
                let (id, host) = (number(id), self.name(self.codes.action(host)));
                quote!(if <Self as __lexgen::Lexgen>::__when(&#lexer.extras, #id) { #action } else { #host })
            }
            Refinement::Context(Split::Tail(len)) => {
                quote!({ __lexgen::drop_tail(#lexer, #len); #action })
            }
            Refinement::Context(Split::Head(len)) => {
                quote!({ __lexgen::keep_head(#lexer, #len); #action })
            }
            Refinement::Context(Split::Search { head }) => {
                let threads = self.automaton.map_or(0, |it| it.states_of_entry(head + 1)) + 1;
                let is_bounded: bool =
                    self.automaton.is_some_and(|it| has_no_loop(&it.dfa, head + 1));
                quote!(__lexgen::split::<Self, #threads>(#lexer, #head, #is_bounded, #action))
            }
            Refinement::Fallback => {
                quote!(__lexgen::extend_fallback(#lexer, [__code, #action], __lexgen_skip_fallback))
            }
        }
    }

    /// Whether the end of the input is more than the end, even with no text kept.
    pub fn acts_at_end(&self) -> bool {
        self.lowered.has_stack || self.lowered.eof_rules.iter().any(Option::is_some)
    }

    /// An expression that returns a token or an error.
    fn exit(&self, item: Result<TokenStream, TokenStream>) -> TokenStream {
        match (item, self.loop_is_lex) {
            (Ok(token), true) => quote!(return __lexgen::Some(__lexgen::Ok(#token))),
            (Err(error), true) => quote!(return __lexgen::Some(__lexgen::Err(#error))),
            (Ok(token), false) => quote!(return __lexgen::Acted::Token(#token)),
            (Err(error), false) => quote!(return __lexgen::Acted::Error(#error)),
        }
    }

    /// Likewise from the action of a rule.
    fn exit_from(&self, site: Site, item: Result<TokenStream, TokenStream>) -> TokenStream {
        match (site, item) {
            (Site::Loop, item) => self.exit(item),
            (Site::Apart, Ok(token)) => quote!(return __lexgen::Step::Token(#token)),
            (Site::Apart, Err(error)) => quote!(return __lexgen::Step::Error(#error)),
        }
    }

    fn exit_with_nothing(&self) -> TokenStream {
        if self.loop_is_lex {
            quote!(return __lexgen::None)
        } else {
            quote!(return __lexgen::Acted::Nothing)
        }
    }

    /// The rules that have codes of their own, each with its index and that code.
    fn acting(&self) -> impl Iterator<Item = (usize, &Rule, u32)> {
        let all = self.spec.rules.iter().enumerate();
        let all = all.map(|(index, rule)| (index, rule, self.codes.action_at(index)));
        all.filter(|(.., code)| self.codes.acting.contains(code))
    }

    /// The arm that picks the `#[eof]` rule, and the arm for a mode that has none.
    fn end_of_input(&self) -> TokenStream {
        let (lexer, options) = (lexer(), &self.spec.options);
        let may_keep = |rule: &Rule| rule.effect == Effect::More || rule.callback.is_some();
        let keeps = self.spec.rules.iter().any(may_keep)
            || options.on_token.is_some()
            || options.error_callback.is_some();
        if !keeps && !self.acts_at_end() {
            return TokenStream::new();
        }
        let arms = self.lowered.eof_rules.iter().enumerate().filter_map(|(mode, rule)| {
            let code = self.name(self.codes.action_at((*rule)?));
            Some(quote!(#mode => #code,))
        });
        let nothing = self.exit_with_nothing();
        let (otherwise, modes) =
            (self.name(self.codes.no_eof_rule()), unterminated::of_modes(self.spec));
        let rules = self.acting().map(|(_, rule, _)| match may_keep(rule) {
            true => unterminated::of_rule(self.spec, rule),
            false => String::new(),
        });
        quote! {
            __lexgen::END if __lexgen::reach_end(#lexer) => match __lexgen::mode(#lexer) {
                #(#arms)*
                _ => #otherwise,
            },
            #otherwise => match __lexgen::left_open(#lexer, &[#(#modes),*], &[#(#rules),*]) {
                __lexgen::Some(__cause) => break __cause,
                __lexgen::None => #nothing,
            },
        }
    }

    /// An arm for each rule that does more than yield or skip.
    fn rules(&self) -> TokenStream {
        let (lexer, error) = (lexer(), self.error);
        let (mut arms, mut closures) = (TokenStream::new(), TokenStream::new());
        let mut apart: Vec<Ident> = Vec::new();
        for (index, rule, code) in self.acting() {
            let (code, site) =
                (self.name(code), if self.is_apart[index] { Site::Apart } else { Site::Loop });
            let (before, finish) = (self.before(site, index, rule), self.finish(site, index, rule));
            match site {
                Site::Loop => arms.extend(quote!(#code => { #before #finish })),
                Site::Apart => {
                    closures.extend(quote!(#code => __lexgen::identity(#[inline(always)] |#lexer| { #before #finish }),));
                    apart.push(code);
                }
            }
        }
        if apart.is_empty() {
            return arms;
        }
        let (token, failed) = (self.exit(Ok(quote!(__token))), self.exit(Err(quote!(__error))));
        let lifetime: &syn::Lifetime = self.lifetime;
        // The inner `match` compiles to a table of pointers. Each closure is inlined into the function
        // that its pointer leads to, or it would be optimised twice.
        quote! {
            #arms
            #(#apart)|* => {
                let __action: fn(&mut __lexgen::Lexer<#lifetime, Self>) -> __lexgen::Step<Self, #error> =
                    match __code { #closures _ => |_| __lexgen::Step::Code(__lexgen::AGAIN) };
                match __action(#lexer) {
                    __lexgen::Step::Token(__token) => #token,
                    __lexgen::Step::Error(__error) => #failed,
                    __lexgen::Step::Cause(__cause) => break __cause,
                    __lexgen::Step::Code(__next) => __next,
                }
            }
        }
    }

    /// The checks that come before a rule's callback.
    fn before(&self, site: Site, index: usize, rule: &Rule) -> TokenStream {
        let lexer = lexer();
        let in_place = (self.lowered.is_nullable(index))
            .then(|| site.or_go_on(quote!(__lexgen::step_in_place(#lexer))));
        let max_len = rule.max_len.map(|limit| {
            let too_long: TokenStream = site.fail(quote!(__lexgen::LexError::TooLong));
            quote!(if __lexgen::is_longer_than(#lexer, #limit) { #too_long; })
        });
        let truncate =
            rule.truncate.map(number).map(|len| quote!(__lexgen::truncate(#lexer, #len);));
        quote!(#in_place #max_len #truncate)
    }

    /// The statement that makes a rule's change of mode, if it has one.
    fn change_mode(&self, site: Site, index: usize) -> Option<TokenStream> {
        let (lexer, modes) = (lexer(), quote!(<Self as __lexgen::Lexgen>::__MODES));
        let change: TokenStream = match self.lowered.placements[index].as_ref()?.change? {
            Change::Switch(mode) => return Some(quote!(#lexer.set_mode(#modes[#mode]);)),
            Change::Push(mode) => quote!(__lexgen::push_mode(#lexer, #modes[#mode])),
            Change::Pop => quote!(#lexer.pop_mode()),
        };
        let fail: TokenStream = site.fail(quote!(__cause));
        Some(quote!(if let __lexgen::Err(__cause) = #change { #fail; }))
    }

    /// Statements that yield a token, end with an error, or give the next code.
    fn finish(&self, site: Site, index: usize, rule: &Rule) -> TokenStream {
        let (lexer, error, code) = (lexer(), self.error, self.name(self.codes.action_at(index)));
        let (change_mode, read_on) = (self.change_mode(site, index), site.read_on());
        let keep = (rule.effect == Effect::More).then(|| quote!(__lexgen::keep(#lexer, #code);));
        let Some(callback) = &rule.callback else {
            return match rule.effect {
                // Its callback may be what was malformed.
                _ if rule.is_malformed => read_on,
                Effect::Skip | Effect::More => quote!(#change_mode #keep #read_on),
                Effect::Yield(variant) => {
                    let (variant, slice) = (&self.spec.variants[variant], quote!(#lexer.slice()));
                    let token = tokens::without_callback(self.spec, variant, &slice);
                    let token = self.exit_from(site, Ok(token));
                    quote!(#change_mode #token)
                }
            };
        };
        let changing = change_mode.is_some().then(|| quote!(.changing_mode()));
        let after = site.or_go_on(quote!(__lexgen::after_callback(#lexer, __before, #code)));
        let guard = |user_code: TokenStream| {
            let block = quote!({
                let __before = __lexgen::before_callback(#lexer) #changing;
                let __result = #user_code;
                #after
                __result
            });
            // A call, whose two ends can carry those of the callback.
            callback.covering(quote!(__lexgen::identity(#block)))
        };
        let outcome = tokens::outcome(self.spec, callback, rule.effect, &guard);
        let token = self.exit_from(site, Ok(quote!(__token)));
        let failed = self.exit_from(site, Err(quote!(__error)));
        let rejected = site.fail(quote!(__lexgen::LexError::Rejected));
        quote! {
            let __outcome: __lexgen::Outcome<Self, #error> = #outcome;
            match __outcome {
                __lexgen::Outcome::Emit(__token) => {
                    #change_mode
                    #token;
                }
                __lexgen::Outcome::Skip => { #change_mode #keep #read_on }
                __lexgen::Outcome::Reject => #rejected,
                __lexgen::Outcome::Fail(__error) => #failed,
            }
        }
    }

    /// Statements that return `__cause` as the lexer's own type of error, or set the next code.
    fn make_error(&self) -> TokenStream {
        let (lexer, error) = (lexer(), self.error);
        let Some(callback) = &self.spec.options.error_callback else {
            return self.exit(Err(self.convert(quote!(__cause))));
        };
        let (call, failed) = (error_call(callback), self.exit(Err(quote!(__error))));
        let made = callback.covering(quote!(__lexgen::made_error(#call)));
        quote! {
            let __before = __lexgen::before_callback(#lexer);
            let __error: #error = #made;
            __code = __lexgen::after_callback(#lexer, __before, __lexgen::FAILED);
            if __code == __lexgen::PROCEED || __code == __lexgen::STALLED {
                #failed;
            }
        }
    }

    /// A `LexError` as the type of error of a lexer that has no error callback.
    pub fn convert(&self, cause: TokenStream) -> TokenStream {
        let Some(written) = &self.spec.options.error else { return cause };
        let (convert, error) = (Ident::new("convert", written.span()), self.error);
        quote!({
            use __lexgen::{ByDefault as _, ByFrom as _};
            (&__lexgen::Convert::<#error>::NEW).#convert(#cause)
        })
    }
}

/// Whether the pattern with this entry has a longest match.
fn has_no_loop(dfa: &Dfa, entry: usize) -> bool {
    !dfa.after_cycle(&dfa.reachable(dfa.entries[entry])).contains(&true)
}

/// The call of an error callback, which may take the cause as well as the lexer.
fn error_call(callback: &Callback) -> TokenStream {
    let (lexer, tokens) = (lexer(), &callback.tokens);
    callback.covering(match callback.parameters() {
        Some(2) => quote!(__lexgen::call_with_cause(#lexer, __cause, #tokens)),
        Some(_) => return tokens::call(callback),
        None => quote!(__lexgen::call_error_function(#tokens, &mut *#lexer, __cause)),
    })
}
