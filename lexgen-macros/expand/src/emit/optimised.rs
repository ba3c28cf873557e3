//! Whether the crate that is being compiled is optimised.
//!
//! Vectors and forced inlining pay only if it is. No `cfg` says so, and `debug_assertions` is wrong
//! about the common profile that has both. But a derive runs inside the compiler, whose arguments
//! do say. Either answer gives the same tokens.

use proc_macro2::TokenStream;
use quote::quote;

pub fn is_optimised() -> bool {
    asks_to_optimise(std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()))
}

fn asks_to_optimise(arguments: impl Iterator<Item = String>) -> bool {
    arguments.fold(false, |before, argument| {
        match argument.trim_start_matches("-C").strip_prefix("opt-level=") {
            Some(level) => level != "0",
            None => before || argument == "-O",
        }
    })
}

pub fn inline_if_optimised() -> TokenStream {
    match is_optimised() {
        true => quote!(#[inline(always)]),
        false => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_last_level_counts() {
        let asks = |line: &str| super::asks_to_optimise(line.split(' ').map(str::to_owned));
        assert!(
            asks("rustc -C opt-level=3 -C debug-assertions=on")
                && asks("-Copt-level=s")
                && asks("-O")
        );
        assert!(!asks("rustc -C debuginfo=2") && !asks("-C opt-level=3 -C opt-level=0"));
    }
}
