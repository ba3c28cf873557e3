//! `Token::trace()`, under `#[lexgen(explain)]`.
//!
//! It is a second copy of the lexer's own loop, with the same scanner and callbacks, that tells a
//! `Tracer` before it reads each lexeme. The lexer itself stays as it is without `explain`.

use lexgen_automata::construct::dfa::{Dfa, StateId};
use lexgen_automata::explain::Rivals;
use lexgen_automata::grammar::{Grammar, RuleId};
use lexgen_automata::support::sort;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::actions::Actions;
use super::data::cells;
use super::generics::{Header, generated};
use super::methods;
use super::tokens::lexer;
use crate::diagnose::describe;
use crate::spec::{Rule, name_of};

/// The inherent impl, if it was asked for and the runtime can allocate.
pub fn emit(actions: &Actions, header: &Header) -> Option<TokenStream> {
    let spec = actions.spec;
    if !spec.options.explain {
        return None;
    }
    // After an error, a second copy of the callbacks would only repeat their messages.
    let body: TokenStream = match actions.automaton {
        Some(_) => run(actions, header),
        None => quote!(__lexgen::no_such_rule()),
    };
    let Header { params, lifetime, this, predicates, extras, .. } = header;
    let source = if spec.options.bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    let visibility = &spec.input.vis;
    Some(quote! {
        __lexgen::with_streams! {
            #[automatically_derived]
            impl<#(#params),*> #this where #(#predicates),* {
                /// Lexes a text, and tells which rule won each lexeme and why the others lost.
                #[must_use]
                #visibility fn trace(__text: &#lifetime #source) -> __lexgen::Trace
                // The unused lifetime defers the bound to the caller, so that it may be false.
                where for<'__any> #extras: ::core::default::Default
                {
                    Self::trace_with_extras(__text, ::core::default::Default::default())
                }

                /// [`trace`](Self::trace), starting with the given extras.
                #[must_use]
                #visibility fn trace_with_extras(__text: &#lifetime #source, __extras: #extras) -> __lexgen::Trace {
                    let __lexer: __lexgen::Lexer<#lifetime, Self> = __lexgen::Lexer::with_extras(__text, __extras);
                    #body
                }
            }
        }
    })
}

/// What takes the place of the lexer's quickest way to read, which passes over blanks unseen.
pub fn read(actions: &Actions) -> TokenStream {
    let (attending, exactly) =
        (actions.read(quote!(__lexgen_scan)), actions.read(quote!(__lexgen_scan_exactly)));
    let lexer = lexer();
    quote!({
        __tracer.before_lexeme(#lexer);
        if __lexgen::parts(#lexer).0.needs_attention() { #attending } else { #exactly }
    })
}

fn run(actions: &Actions, header: &Header) -> TokenStream {
    let traced = Actions { loop_is_lex: true, is_traced: true, ..*actions };
    let (lexer, read, act) = (lexer(), read(&traced), traced.act());
    let (lifetime, error) = (&header.lifetime, &header.error);
    let parameters =
        quote!(#lexer: &mut __lexgen::Lexer<#lifetime, Self>, __tracer: &mut __lexgen::Tracer);
    let item = quote!(__lexgen::Option<__lexgen::Result<Self, #error>>);
    let next_token = quote! {
        match __act(#lexer, __tracer, __code) {
            __lexgen::Some(__lexgen::Ok(__token)) => __token,
            __other => return __other,
        }
    };
    let observe: Option<TokenStream> = methods::observe(actions, &next_token);
    let (mut variants, mut names) = (Vec::new(), Vec::new());
    for variant in &actions.spec.variants {
        variants.push(generated(variant.ident));
        names.push(name_of(variant.ident));
    }
    let (modes, rules, automaton) =
        (&actions.lowered.grammar.modes, rules(actions), rivals(actions));
    quote! {
        let __act = |#parameters, mut __code: __lexgen::u32| -> #item { #act };
        let __next = |#parameters| -> #item {
            let __code: __lexgen::u32 = #read;
            let __token: Self = #next_token;
            #observe
            __lexgen::Some(__lexgen::Ok(__token))
        };
        let __name = |__token: &Self| match *__token { #(Self::#variants { .. } => #names,)* };
        static __GRAMMAR: __lexgen::TracedGrammar =
            __lexgen::TracedGrammar { modes: &[#(#modes),*], rules: &[#(#rules),*], rivals: #automaton };
        __lexgen::Tracer::run(&__GRAMMAR, __lexer, __next, __name)
    }
}

/// An expression of the runtime's `TracedRule` for each rule of the grammar.
fn rules(actions: &Actions) -> Vec<TokenStream> {
    let grammar: &Grammar = &actions.lowered.grammar;
    let mut ranked: Vec<RuleId> = grammar.rule_ids().collect();
    sort::by_key(&mut ranked, |&id| grammar.rank(id));
    let mut rules: Vec<TokenStream> = vec![TokenStream::new(); ranked.len()];
    for (rank, id) in ranked.into_iter().enumerate() {
        let written: &Rule = &actions.spec.rules[actions.lowered.origin(id)];
        let (name, modes) = (describe(actions.spec, written), declared_modes(written));
        // The macro gives the line of its own span.
        let line = quote_spanned!(written.span=> ::core::line!());
        let (is_not_fallback, priority, depth, is_token) = grammar.rules[id.0].strength();
        let when = match grammar.when(id) {
            Some(when) => quote!(__lexgen::Some(#when as __lexgen::u32)),
            None => quote!(__lexgen::None),
        };
        let refusal: &str = refusal(written);
        rules[id.0] = quote!(__lexgen::TracedRule {
            name: #name, modes: #modes, line: #line, rank: #rank, is_fallback: !#is_not_fallback,
            priority: #priority, depth: #depth, is_token: #is_token, when: #when, refusal: #refusal,
        });
    }
    rules
}

fn declared_modes(rule: &Rule) -> String {
    match &rule.modes[..] {
        _ if rule.in_every_mode => "every mode".to_owned(),
        [] => "Initial".to_owned(),
        modes => Vec::from_iter(modes.iter().map(name_of)).join(", "),
    }
}

/// Why the rule does not match a text that its pattern does.
fn refusal(rule: &Rule) -> &'static str {
    let contexts =
        [&rule.followed_by, &rule.not_followed_by, &rule.preceded_by, &rule.not_preceded_by];
    let has_context: bool = contexts.iter().any(|context| context.is_some());
    match (has_context, rule.except.is_empty() && rule.and.is_empty()) {
        (true, true) => "its context does not hold",
        (true, false) => "its context, `except` or `and` rules it out",
        (false, _) => "its `except` or `and` rules it out",
    }
}

/// An expression of the runtime's `Option<Rivals>`, which describes the layout.
fn rivals(actions: &Actions) -> TokenStream {
    let Some(Rivals { automaton, stripped }) = Rivals::new(&actions.lowered.grammar) else {
        return quote!(__lexgen::None);
    };
    let dfa: &Dfa = &automaton.dfa;
    let mut classes: Vec<u32> = Vec::new();
    for (first, _, class) in automaton.alphabet.intervals() {
        classes.extend([first, class as u32]);
    }
    let starts: Vec<u32> = dfa.entries.iter().flatten().map(|state| state.0).collect();
    let (mut rows, mut runs, mut lists): (Vec<u32>, Vec<u32>, Vec<u32>) = Default::default();
    for state in [StateId::DEAD].into_iter().chain(dfa.states()) {
        rows.push(runs.len() as u32);
        push_row(dfa, state, &mut runs, &mut lists);
    }
    let stripped: Vec<usize> = stripped.iter().map(|rule| rule.0).collect();
    let mut deferred: Vec<[usize; 4]> = Vec::new();
    for lazy in &automaton.deferred.rules {
        deferred.push([lazy.rule.0, lazy.entry, lazy.unrestricted, lazy.context]);
    }
    super::parse(&format!(
        "__lexgen::Some(__lexgen::Rivals {{
            utf8: {}, classes: {}, intervals: {}, end_column: {}, starts: {}, rows: {}, runs: {},
            lists: {}, stripped: &{stripped:?}, deferred: &{deferred:?},
        }})",
        automaton.alphabet.is_utf8(),
        cells(&classes),
        classes.len() / 2,
        dfa.classes,
        cells(&starts),
        cells(&rows),
        cells(&runs),
        cells(&lists),
    ))
}

/// Adds the runs of columns on which a state does the same, and their lists of rules.
fn push_row(dfa: &Dfa, state: StateId, runs: &mut Vec<u32>, lists: &mut Vec<u32>) {
    let target = |column: usize| dfa.row(state).get(column).map_or(0, |target| target.0);
    let (accept, mut list) = (dfa.accept(state), 0);
    for column in 0..=dfa.classes {
        if column == 0 || accept.before(column) != accept.before(column - 1) {
            list = lists.len() as u32;
            lists.push(accept.before(column).len() as u32);
            for candidate in accept.before(column) {
                let guard: usize = candidate.text_guard().map_or(0, |entry| entry + 1);
                lists.extend([candidate.rule.0 as u32, guard as u32]);
            }
        } else if target(column) == target(column - 1) {
            let last_column: usize = runs.len() - 3;
            runs[last_column] = column as u32;
            continue;
        }
        runs.extend([column as u32, target(column), list]);
    }
}
