//! The `Lexgen` derive. Depend on `lexgen-runtime`, which re-exports it.
//!
//! The work is done in `lexgen-expand`. Cargo starts on a library as soon as its dependencies are
//! type-checked, but holds a procedural macro back until they are compiled in full.

use proc_macro::TokenStream;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex, eof))]
pub fn derive_lexgen(item: TokenStream) -> TokenStream {
    lexgen_expand::derive_lexgen(item.into()).into()
}

/// [`Lexgen`](macro@Lexgen) with the attributes and defaults of logos 0.16: `#[logos(..)]` on the
/// enum, computed priorities, `()` as the error, and no complaint about a rule that never wins.
///
/// Every option and argument of `Lexgen` works here too.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, lexgen, token, regex, eof, end, error, extras))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_expand::derive_logos(item.into()).into()
}
