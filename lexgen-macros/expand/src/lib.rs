//! Expands the `Lexgen` derive. This crate is an implementation detail of `lexgen-runtime`.
//!
//! The passes, in order:
//!
//! 1. `parse` reads the attributes into a `spec`.
//! 2. `lower` resolves names and patterns into a grammar, and `lexgen-automata` compiles that.
//! 3. `diagnose` words whatever went wrong, and `surprises` what probably did.
//! 4. `emit` writes the impl. After an error it still does, without a scanner, so that callbacks
//!    are type-checked in the same build and no use of the enum adds an error of its own.
//!
//! The `Logos` derive runs the same passes, with the steps of `logos` around them.

mod closure;
mod diagnose;
mod emit;
mod errors;
#[cfg(feature = "logos")]
mod logos;
mod lower;
mod parse;
mod spec;
mod surprises;
#[cfg(test)]
mod tests;
mod types;

use lexgen_automata::grammar::RuleId;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::errors::Errors;
use crate::spec::Spec;

/// The output of `#[derive(Lexgen)]` on `item`.
pub fn derive_lexgen(item: TokenStream) -> TokenStream {
    syn::parse2(item).map_or_else(syn::Error::into_compile_error, |input| expand(&input))
}

/// The output of `#[derive(Logos)]` on `item`.
#[cfg(feature = "logos")]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    syn::parse2(item).map_or_else(syn::Error::into_compile_error, expand_logos)
}

fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let spec = parse::parse(input, &mut errors);
    #[cfg(feature = "logos")]
    let spec = logos::follow_renaming(spec);
    generate(&spec, errors)
}

#[cfg(feature = "logos")]
fn expand_logos(mut input: DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    logos::translate(&mut input, &mut errors);
    let mut spec = parse::parse(&input, &mut errors);
    logos::apply_defaults(&mut spec);
    TokenStream::from_iter([generate(&spec, errors), logos::constructors(&spec)])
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
    if let Some(automaton) = automaton.filter(|_| !spec.options.allow_surprises) {
        for (span, message) in surprises::find(spec, &lowered, &automaton) {
            output.extend(emit::warning(span, &message));
        }
    }
    output
}
