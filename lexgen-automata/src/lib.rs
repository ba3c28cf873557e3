//! Turns a lexer's rules into a minimal DFA, for the `Lexgen` derive.
//!
//! This crate is an implementation detail of `lexgen-runtime`, which pins its exact version. Its
//! interface may change in any release.
//!
//! [`compile()`] takes a [`grammar`], and gives an [`Automaton`] or every [`problem`] with it. Each
//! folder is a stage:
//!
//! | Stage | Job |
//! |---|---|
//! | [`pattern`] | Parses pattern text into trees. |
//! | [`construct`] | Builds the DFA from followpos, which is in [`construct::positions`], and minimises it. |
//! | [`plan`] | Prepares it for the runtime: tables, runs and the front. |
//! | [`explain`] | Describes it to a person. |
//! | `reference` | Under that feature: independent constructions that the tests compare with. |
//! | [`support`] | Limits, a map and a sort. |
//!
//! A derive runs unoptimised in its user's build, so the passes are written to do little work
//! rather than to optimise well, and all of them draw on one [`budget`].

mod compile;
pub mod construct;
pub mod explain;
pub mod grammar;
pub mod pattern;
pub mod plan;
pub mod problem;
#[cfg(feature = "reference")]
pub mod reference;
pub mod support;

pub use compile::{Automaton, compile, compile_without_keywords};

// Code written against 0.1.0 names these modules at the root.
#[doc(hidden)]
pub use {
    construct::{alphabet, dfa, minimize, positions, ranking, rules, sample, subset},
    pattern::{charset, look},
    plan::tables,
    support::budget,
};
