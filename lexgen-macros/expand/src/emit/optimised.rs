//! What the crate that is being compiled is optimised for.
//!
//! Vectors and forced inlining pay only if it is optimised for speed. No `cfg` says so, and
//! `debug_assertions` is wrong about the common profile that has both. But a derive runs inside the
//! compiler, whose arguments do say. Any answer gives the same tokens.

use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The arguments ask for no optimisation, or are not the compiler's.
    Unknown,
    Speed,
    /// An `opt-level` of `s` or `z`.
    Size,
}

pub fn goal() -> Goal {
    let mut goal: Goal = Goal::Unknown;
    for argument in std::env::args_os() {
        goal = asked_for(&argument.to_string_lossy()).unwrap_or(goal);
    }
    goal
}

fn asked_for(argument: &str) -> Option<Goal> {
    if argument == "-O" {
        return Some(Goal::Speed);
    }
    let option: &str = argument.trim_start_matches("-C").trim_start_matches("--codegen=");
    Some(match option.strip_prefix("opt-level=")? {
        "0" => Goal::Unknown,
        "s" | "z" => Goal::Size,
        _ => Goal::Speed,
    })
}

/// The value of `__LEXGEN_FAST`, which turns on the front and the vectors.
pub fn is_fast() -> &'static str {
    match goal() {
        Goal::Unknown => "__lexgen::OPTIMISED",
        Goal::Speed => "true",
        Goal::Size => "false",
    }
}

/// The attribute of a function on the fast path.
pub fn inline_if_optimised() -> TokenStream {
    match goal() {
        Goal::Unknown => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        Goal::Speed => quote!(#[inline(always)]),
        Goal::Size => TokenStream::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::{Goal, asked_for};

    #[test]
    fn each_level_has_its_goal() {
        for speed in ["opt-level=3", "-Copt-level=1", "--codegen=opt-level=2", "-O"] {
            assert_eq!(asked_for(speed), Some(Goal::Speed));
        }
        assert_eq!(["-Copt-level=s", "opt-level=z"].map(asked_for), [Some(Goal::Size); 2]);
        assert_eq!(["opt-level=0", "debuginfo=2"].map(asked_for), [Some(Goal::Unknown), None]);
    }
}
