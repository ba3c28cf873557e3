//! Writes the generated code.
//!
//! Whatever holds a user's tokens is built with `quote`, to keep their spans. The automaton holds
//! none, and is written as text and parsed once: the compiler's lexer is optimised, and this crate
//! is not. All of it reaches the runtime through the alias `__lexgen`.

mod actions;
mod append;
mod codes;
mod companions;
mod data;
mod explain;
mod fields;
mod generics;
mod groups;
mod inlining;
mod memory;
mod methods;
mod names;
mod optimised;
mod scanner;
mod surprises;
mod tokens;
mod trace;

use lexgen_automata::Automaton;
use lexgen_automata::explain::Paths;
use lexgen_automata::grammar::RuleId;
use lexgen_automata::plan::tables::Tables;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use self::actions::Actions;
use self::codes::Codes;
pub use self::generics::Header;
use self::inlining::Inlining;
use self::memory::memory_type;
use self::optimised::Goal;
pub use self::surprises::warning;
use crate::lower::Lowered;
use crate::spec::{Backend, Spec};

const DEFAULT_MODE_DEPTH: usize = 256;

/// Everything the derive outputs. Without an automaton, the lexer yields nothing.
pub fn emit(spec: &Spec, lowered: &Lowered, automaton: Option<&Automaton>) -> TokenStream {
    let codes = Codes::new(spec, lowered, automaton);
    let inlining = Inlining::new(spec, lowered, automaton);
    let machine = automaton
        .map_or_else(Machine::absent, |a| Machine::new(spec, lowered, a, &codes, &inlining));
    let header = Header::new(spec);
    let implementation = implement(spec, lowered, automaton, &codes, &header, &machine, &inlining);
    let streamable = header.streamable();
    let (companions, companion_impls) = companions::emit(spec);
    let explain = explain::emit(spec, lowered, automaton, &header, machine.paths.as_ref());
    let runtime = spec.options.runtime.clone().unwrap_or_else(|| quote!(::lexgen_runtime));
    let (items, groups) = (machine.items, groups::emit(spec, lowered, automaton));
    let names: TokenStream = parse(&codes.names.definitions());
    quote! {
        #companions
        const _: () = {
            use #runtime::__private as __lexgen;
            #names
            #items
            #groups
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
    /// How it reads each rule, if there is an automaton.
    paths: Option<Paths>,
    /// The modes of each front. `paths` has only the fronts that the iterator uses.
    front_modes: Vec<Vec<usize>>,
    /// The size of the runtime's memory of doomed states, in bytes.
    doomed: usize,
    /// Whether some scans need the runtime's driver, even in text that is all there.
    needs_driver: bool,
    /// Whether it is rare for a lexeme that the scanner reports to yield no item.
    seldom_reads_on: bool,
}

impl Machine {
    fn absent() -> Self {
        let items = quote!(
            static __LEXGEN_TABLES: __lexgen::Tables = __lexgen::Tables::EMPTY;
        );
        Self {
            items,
            paths: None,
            front_modes: Vec::new(),
            doomed: 0,
            needs_driver: false,
            seldom_reads_on: false,
        }
    }

    fn new(
        spec: &Spec,
        lowered: &Lowered,
        automaton: &Automaton,
        codes: &Codes,
        inlining: &Inlining,
    ) -> Self {
        let grammar = &lowered.grammar;
        let tables = Tables::new(grammar, automaton, &|rule| codes.reported(rule));
        let mut text = format!("const __LEXGEN_FAST: __lexgen::bool = {};", optimised::is_fast());
        text += &data::tables(spec, lowered, automaton, &tables, codes);
        for (index, set) in automaton.keywords.iter().enumerate() {
            text += &data::keywords(index, set, codes, grammar.utf8);
        }
        if grammar.rules.iter().any(|rule| rule.is_fallback) {
            text += &data::fallback_runs(grammar, automaton);
        }
        let is_skip = |rule: RuleId| {
            let only_acts = codes.reported(rule) == codes.action(rule);
            let written = &spec.rules[lowered.origin(rule)];
            only_acts && (codes.action(rule) == codes.skip() || written.seems_to_skip())
        };
        let changes_mode = |rule: RuleId| spec.rules[lowered.origin(rule)].mode_change.is_some();
        let source = scanner::Scanner {
            grammar,
            automaton,
            tables: &tables,
            codes,
            goal: optimised::goal(),
        };
        let is_small: bool =
            source.goal == Goal::Size && matches!(spec.options.backend, Backend::Automatic);
        let (scanner, mut paths) = match spec.options.backend {
            Backend::Automatic if is_small => scanner::small_code(source),
            Backend::Automatic => scanner::state_code(source, &is_skip, &changes_mode),
            Backend::Table => scanner::table_code(source),
        };
        let needs_driver: bool = source.needs_driver(&paths);
        let seldom_reads_on: bool = codes.acting.is_empty() && source.skips_only_blanks(&paths);
        let front_modes: Vec<Vec<usize>> = paths.fronts.iter().map(|it| it.modes.clone()).collect();
        if spec.options.explain && is_small {
            // The report describes the scanner that is built for speed, whatever the profile.
            let source = scanner::Scanner { goal: Goal::Speed, ..source };
            paths = scanner::state_code(source, &is_skip, &changes_mode).1;
        }
        paths.fronts.retain(|front| front.serves_iterator);
        text += &scanner;
        if inlining.loop_is_lex {
            text += &source.scan_again();
        }
        let items: TokenStream = parse(&text);
        let doomed: usize = tables.whens.div_ceil(8) + tables.doomable.div_ceil(8);
        Self { items, needs_driver, seldom_reads_on, paths: Some(paths), front_modes, doomed }
    }
}

fn parse(text: &str) -> TokenStream {
    text.parse().unwrap_or_else(|error| {
        let message = format!("lexgen wrote code that does not parse, which is a bug: {error}");
        syn::Error::new(Span::call_site(), message).into_compile_error()
    })
}

fn implement(
    spec: &Spec,
    lowered: &Lowered,
    automaton: Option<&Automaton>,
    codes: &Codes,
    header: &Header,
    machine: &Machine,
    inlining: &Inlining,
) -> TokenStream {
    let Header { params, lifetime, this, predicates, extras, error, .. } = header;
    let source = if spec.options.bytes { quote!([__lexgen::u8]) } else { quote!(__lexgen::str) };
    let (mode, modes) = companions::mode_type_and_values(spec);
    let stack = stack_type(spec, lowered);
    let number =
        if spec.options.modes.is_empty() { quote!(0) } else { quote!(__mode as __lexgen::u8) };
    let fronts = machine.paths.as_ref().map_or(&[][..], |paths| &paths.fronts);
    let front_of = |mode: usize| fronts.iter().position(|front| front.modes.contains(&mode));
    let mode_count: usize = if fronts.is_empty() { 0 } else { spec.options.modes.len() + 1 };
    let fronts = (0..mode_count).map(|mode| front_of(mode).map_or(u8::MAX, |n| n as u8));
    let fronts = Literal::byte_string(&Vec::from_iter(fronts));
    let conditional: bool = automaton.is_some_and(scanner::is_conditional);
    let (memory, needs_driver) = (memory_type(spec, lowered, machine.doomed), machine.needs_driver);
    let Inlining { calls_for_names, loop_is_lex, ref is_apart } = *inlining;
    let actions = Actions {
        spec,
        lowered,
        automaton,
        codes,
        error,
        lifetime,
        loop_is_lex,
        is_apart,
        seldom_reads_on: machine.seldom_reads_on,
        is_traced: false,
    };
    let append = append::emit(&actions, if calls_for_names { &[] } else { &machine.front_modes });
    let trace = trace::emit(&actions, header);
    let [methods, action_methods] = methods::emit(&actions, lifetime);
    quote! {
        #[automatically_derived]
        impl<#(#params),*> __lexgen::HasModes for #this where #(#predicates),* {
            type __Stack = #stack;
        }

        #[automatically_derived]
        impl<#(#params),*> __lexgen::Lexgen<#lifetime> for #this where #(#predicates),* {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type Mode = #mode;
            type __Memory = #memory;
            const __MODES: &'static [#mode] = &[#modes];
            const __FRONTS: &'static [__lexgen::u8] = #fronts;
            const __TABLES: &'static __lexgen::Tables = &__LEXGEN_TABLES;
            const __CONDITIONAL: __lexgen::bool = #conditional;
            const __NEEDS_DRIVER: __lexgen::bool = #needs_driver;

            #[inline]
            fn __number(__mode: #mode) -> __lexgen::u8 { #number }

            #methods
            #append
        }

        // A callback may call the trait's functions on `Self`.
        use __lexgen::Lexgen as _;

        #[automatically_derived]
        impl<#(#params),*> __lexgen::Actions<#lifetime> for #this where #(#predicates),* {
            #action_methods
        }

        #trace
    }
}

/// The type that holds the modes, in as few bits each as a power of two allows.
fn stack_type(spec: &Spec, lowered: &Lowered) -> TokenStream {
    let highest = spec.options.modes.len();
    let bits = ((usize::BITS - highest.leading_zeros()) as usize).next_power_of_two();
    let depth = spec.options.mode_depth.map_or(DEFAULT_MODE_DEPTH, |(depth, _)| depth);
    let bytes = (bits * depth).div_ceil(8);
    let start = lowered.start as u8;
    if lowered.has_stack {
        quote!(__lexgen::Modes<#bits, #depth, #bytes, #start>)
    } else {
        quote!(__lexgen::OneMode)
    }
}
