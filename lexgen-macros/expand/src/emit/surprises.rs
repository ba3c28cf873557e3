//! Writes what is known of rules that probably mean something else: as warnings, and for `explain`.

use lexgen_automata::pattern::{Surprise, surprises};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::diagnose::{describe, printable};
use crate::spec::{Spec, Text};

/// An item that makes the compiler warn at `span`. On stable Rust a derive can only do that by using
/// something deprecated.
pub fn warning(span: Span, message: &str) -> TokenStream {
    let used = Ident::new("surprising_rule", span);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn #used() {}
            #used();
        };
    }
}

/// The section on patterns that would mean something else in flex or PCRE, if there are any.
pub fn section(spec: &Spec) -> Option<String> {
    let mut lines = String::new();
    let mut check = |owner: &dyn Fn() -> String, text: &Text| {
        for Surprise { written, meaning } in surprises(&text.source(), !spec.options.bytes) {
            lines += &format!("  in {}: `{}` {meaning}\n", owner(), printable(&written));
        }
    };
    for (name, text) in &spec.options.subpatterns {
        check(&|| format!("subpattern `{name}`"), text);
    }
    for rule in &spec.rules {
        for text in rule.patterns() {
            check(&|| describe(spec, rule), text);
        }
    }
    (!lines.is_empty()).then(|| format!("Not as in flex or PCRE\n{lines}"))
}
