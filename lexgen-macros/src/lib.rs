//! The `Lexgen` derive. Depend on `lexgen-runtime`, which re-exports it.
//!
//! The passes, in order:
//!
//! 1. `parse` reads the attributes into a `spec`.
//! 2. `lower` resolves names and patterns into a grammar, and `lexgen-automata` compiles that.
//! 3. `diagnose` words whatever went wrong.
//! 4. `emit` writes the impl. After an error it still does, without a scanner, so that callbacks
//!    are type-checked in the same build and no use of the enum adds an error of its own.

mod diagnose;
mod emit;
mod errors;
mod lower;
mod parse;
mod spec;
#[cfg(test)]
mod tests;
mod types;

use lexgen_automata::grammar::RuleId;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::errors::Errors;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex, eof))]
pub fn derive_lexgen(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, |input| expand(&input)).into()
}

fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let spec = parse::parse(input, &mut errors);
    let lowered = lower::lower(&spec, &mut errors);
    let rule_of = |rule: RuleId| &spec.rules[lowered.origin(rule)];
    let automaton = lexgen_automata::compile(&lowered.grammar)
        .map_err(|found| {
            diagnose::report_problems(&spec, &lowered.grammar, rule_of, &found, &mut errors)
        })
        .ok()
        .filter(|_| errors.is_empty());
    let items = emit::emit(&spec, &lowered, automaton.as_ref());
    let mut output = errors.into_tokens();
    output.extend(items);
    output
}
