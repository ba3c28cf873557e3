//! `Token::explain()`, under `#[lexgen(explain)]`.

use lexgen_automata::Automaton;
use lexgen_automata::explain::{self, Graph, Paths};
use lexgen_automata::grammar::{DEFAULT_PRIORITY, Grammar};
use lexgen_automata::support::hash::Map;
use proc_macro2::TokenStream;
use quote::quote;

use super::generics::Header;
use crate::diagnose::describe;
use crate::lower::Lowered;
use crate::spec::Spec;

/// The inherent impl, if it was asked for. After an error its texts are empty.
pub fn emit(
    spec: &Spec,
    lowered: &Lowered,
    automaton: Option<&Automaton>,
    header: &Header,
    paths: Option<&Paths>,
) -> Option<TokenStream> {
    if !spec.options.explain {
        return None;
    }
    let [report, dot, mermaid] =
        automaton.zip(paths).map_or_else(Default::default, |(automaton, paths)| {
            let grammar = with_distinct_names(spec, lowered);
            let graph = Graph::new(&grammar, &automaton.alphabet, &automaton.dfa);
            let mut sections = vec![explain::report(&grammar, automaton, paths)];
            sections.extend(rankings(spec, lowered, &grammar));
            sections.extend(super::surprises::section(spec));
            [sections.join("\n"), graph.dot(), graph.mermaid()]
        });
    let Header { params, this, predicates, .. } = header;
    let visibility = &spec.input.vis;
    Some(quote! {
        impl<#(#params),*> #this where #(#predicates),* {
            /// How this lexer was compiled: a report, and its automaton as a graph.
            #[must_use]
            #visibility const fn explain() -> __lexgen::Explanation {
                __lexgen::explanation(#report, #dot, #mermaid)
            }
        }
    })
}

/// Where the winner depends on `ties`, whichever way the enum sets it.
fn rankings(spec: &Spec, lowered: &Lowered, grammar: &Grammar) -> Option<String> {
    let (mut by_order, mut by_specificity) = (grammar.clone(), grammar.clone());
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let written = &spec.rules[lowered.origin(id)];
        by_order.rules[id.0].priority = written.priority.unwrap_or(DEFAULT_PRIORITY);
        by_specificity.rules[id.0].priority =
            written.priority.unwrap_or_else(|| written.specificity(&rule.matcher));
    }
    explain::rankings(&by_order, &by_specificity)
}

/// The grammar, in which rules that share a variant are told apart by their patterns.
fn with_distinct_names(spec: &Spec, lowered: &Lowered) -> Grammar {
    let mut first_use: Map<&str, usize> = Map::default();
    let mut is_shared: Vec<bool> = vec![false; lowered.grammar.rules.len()];
    for (id, rule) in lowered.grammar.rules.iter().enumerate() {
        let first: usize = *first_use.get_or_insert(&rule.name, id);
        if first != id {
            (is_shared[first], is_shared[id]) = (true, true);
        }
    }
    let mut grammar = lowered.grammar.clone();
    for id in lowered.grammar.rule_ids() {
        if is_shared[id.0] {
            grammar.rules[id.0].name = describe(spec, &spec.rules[lowered.origin(id)]);
        }
    }
    grammar
}

#[cfg(test)]
mod tests {
    fn expand(input: &str) -> String {
        crate::expand(&syn::parse_str(input).unwrap()).to_string()
    }

    #[test]
    fn the_function_exists_only_on_request() {
        assert!(!expand(r#"enum T { #[token("a")] A }"#).contains("explain"));
    }

    #[test]
    fn the_function_exists_after_an_error() {
        for input in [
            r#"#[lexgen(explain)] enum T { #[regex("(")] A }"#,
            r#"#[lexgen(explain)] enum T { #[regex("a*")] A }"#,
            r#"#[lexgen(unknown = 1, explain)] enum T { #[token("a")] A }"#,
            "#[lexgen(explain)] struct T;",
        ] {
            let output = expand(input);
            assert!(output.contains("compile_error") && output.contains("fn explain"), "{input}");
        }
    }
}
