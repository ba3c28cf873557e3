//! Writes the generated code.
//!
//! Whatever holds a user's tokens is built with `quote`, to keep their spans. The automaton holds
//! none, and is written as text and parsed once: the compiler's lexer is optimised, and this crate
//! is not. All of it reaches the runtime through the alias `__lexgen`.

mod actions;
mod codes;
mod companions;
mod data;
mod explain;
mod generics;
mod methods;
mod scanner;
mod tokens;

use lexgen_automata::Automaton;
use lexgen_automata::tables::Tables;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use self::actions::Actions;
use self::codes::Codes;
pub use self::generics::Header;
use crate::lower::{Change, Lowered};
use crate::spec::{Backend, Spec};

/// Everything the derive outputs. Without an automaton, the lexer yields nothing.
pub fn emit(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> TokenStream {
    let codes = Codes::new(spec, lowered, automaton);
    let machine =
        automaton.map_or_else(Machine::absent, |a| Machine::new(spec, lowered, a, &codes));
    let header = Header::new(spec);
    let implementation = implement(spec, lowered, automaton, &codes, &header, &machine);
    let streamable = header.streamable();
    let (companions, companion_impls) = companions::emit(spec);
    let explain = explain::emit(spec, lowered, automaton, &header, machine.has_state_code);
    let runtime = spec.options.runtime.clone().unwrap_or_else(|| quote!(::lexgen_runtime));
    let items = machine.items;
    quote! {
        #companions
        const _: () = {
            use #runtime::__private as __lexgen;
            #items
            #implementation
            #streamable
            #companion_impls
            #explain
        };
    }
}

/// The automaton as code.
struct Machine {
    items: TokenStream,
    has_state_code: bool,
    /// The size of the runtime's memory of doomed states: three sets of them.
    doomed_words: usize,
}

impl Machine {
    fn absent() -> Self {
        Self { items: TokenStream::new(), has_state_code: false, doomed_words: 0 }
    }

    fn new(spec: &Spec, lowered: &Lowered, automaton: &Automaton, codes: &Codes) -> Self {
        let tables = Tables::new(&lowered.grammar, automaton, &|rule| codes.reported(rule));
        let mut text = data::tables(&lowered.grammar, automaton, &tables);
        for (index, set) in automaton.keywords.iter().enumerate() {
            text += &data::keywords(index, set, codes);
        }
        let state_code = match spec.options.backend {
            Backend::Automatic => scanner::state_code(&lowered.grammar, automaton, codes),
            Backend::Table => None,
        };
        let has_state_code = state_code.is_some();
        text += state_code.as_deref().unwrap_or(data::TABLE_SCANNER);
        let items = text.parse().unwrap_or_else(|error| {
            let message = format!("lexgen wrote code that does not parse, which is a bug: {error}");
            syn::Error::new(Span::call_site(), message).into_compile_error()
        });
        Self { items, has_state_code, doomed_words: 3 * tables.doomable.div_ceil(64) }
    }
}

fn implement(
    spec: &Spec,
    lowered: &Lowered,
    automaton: Option<&Automaton>,
    codes: &Codes,
    header: &Header,
    machine: &Machine,
) -> TokenStream {
    let Header { params, lifetime, this, predicates, extras, error, .. } = header;
    let source = if spec.options.bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    let (mode, modes) = companions::mode_type_and_values(spec);
    let pushes =
        lowered.placements.iter().flatten().any(|p| matches!(p.change, Some(Change::Push(_))));
    let has_stack = pushes || !spec.options.modes.is_empty();
    let depth = if has_stack { quote!({ __lexgen::MODE_DEPTH_LIMIT }) } else { quote!(0) };
    let words = Literal::usize_unsuffixed(machine.doomed_words);
    let truncates = spec.rules.iter().any(|rule| rule.truncate.is_some());
    let actions = Actions { spec, lowered, automaton, codes, error, has_stack, truncates };
    let methods = methods::emit(&actions, lifetime);
    quote! {
        #[automatically_derived]
        impl<#(#params),*> __lexgen::Lexgen<#lifetime> for #this where #(#predicates),* {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type Mode = #mode;
            type __Memory = __lexgen::Memory<#depth, #words>;
            const __MODES: &'static [#mode] = &[#modes];
            const __TRUNCATES: __lexgen::bool = #truncates;

            #methods
        }
    }
}
