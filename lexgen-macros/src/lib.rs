//! The `Lexgen` derive. Depend on `lexgen-runtime`, which re-exports it.
//!
//! The passes, in order:
//!
//! 1. `parse` reads the attributes into a `spec`.
//! 2. `lower` resolves names and patterns into a grammar, and `lexgen-automata` compiles that.
//! 3. `diagnose` words whatever went wrong.
//! 4. `emit` writes the impl. After an error it still does, without a scanner, so that callbacks
//!    are type-checked in the same build and no use of the enum adds an error of its own.
//!
//! The `Logos` derive runs the same passes, with the steps of `logos` around them.

mod diagnose;
mod emit;
mod errors;
#[cfg(feature = "logos")]
mod logos;
mod lower;
mod parse;
#[cfg(feature = "logos")]
mod runtime_path;
mod spec;
#[cfg(test)]
mod tests;
mod types;

use lexgen_automata::grammar::RuleId;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::errors::Errors;
use crate::spec::Spec;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex, eof))]
pub fn derive_lexgen(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, |input| expand(&input)).into()
}

/// [`Lexgen`](macro@Lexgen) with the attributes and defaults of logos 0.16: `#[logos(..)]` on the
/// enum, computed priorities, `()` as the error, and no complaint about a rule that never wins.
///
/// Every option and argument of `Lexgen` works here too.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, lexgen, token, regex, eof, end, extras))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, expand_logos).into()
}

fn expand(input: &DeriveInput) -> TokenStream {
    let (spec, errors) = read(input);
    generate(&spec, errors)
}

#[cfg(feature = "logos")]
fn expand_logos(mut input: DeriveInput) -> TokenStream {
    logos::translate(&mut input);
    let (mut spec, errors) = read(&input);
    logos::apply_defaults(&mut spec);
    TokenStream::from_iter([generate(&spec, errors), logos::constructors(&spec)])
}

fn read(input: &DeriveInput) -> (Spec<'_>, Errors) {
    let mut errors = Errors::default();
    let spec = parse::parse(input, &mut errors);
    #[cfg(feature = "logos")]
    let spec = runtime_path::complete(spec);
    (spec, errors)
}

fn generate(spec: &Spec, mut errors: Errors) -> TokenStream {
    let lowered = lower::lower(spec, &mut errors);
    let rule_of = |rule: RuleId| &spec.rules[lowered.origin(rule)];
    let automaton = lexgen_automata::compile(&lowered.grammar)
        .map_err(|found| {
            diagnose::report_problems(spec, &lowered.grammar, rule_of, &found, &mut errors)
        })
        .ok()
        .filter(|_| errors.is_empty());
    let items = emit::emit(spec, &lowered, automaton.as_ref());
    let mut output = errors.into_tokens();
    output.extend(items);
    output
}
