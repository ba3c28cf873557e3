//! Turns a lexer's rules into a minimal DFA, for the `Lexgen` derive.
//!
//! This crate is an implementation detail of `lexgen-runtime`, which pins its exact version. Its
//! interface may change in any release.
//!
//! The passes, in the order that [`compile()`] runs them:
//!
//! 1. [`pattern`] parses pattern text into trees, from which the caller makes a [`grammar`].
//! 2. [`keywords`] takes out the literals that a wider rule also matches, for a [`perfect_hash`].
//! 3. [`alphabet`] divides the characters into classes that no rule tells apart.
//! 4. [`positions`] computes nullable, firstpos, lastpos and followpos. [`rules`] adds context and
//!    end markers, calling on [`lazy`], [`product`] and `trials` for what followpos cannot express.
//! 5. [`subset`] builds the [`dfa`] from followpos.
//! 6. [`ranking`] picks the winner of each accepting state, and finds rules that never win.
//! 7. [`minimize`] merges equivalent states and removes dead ones.
//! 8. [`groups`] works out how to find the named groups of a lexeme.
//!
//! [`tables`], [`runs`] and [`front`] then prepare the result for the runtime, and [`explain`]
//! describes it to a person. The feature `reference` adds a module of that name, with independent
//! constructions that the tests compare these passes with.
//!
//! A derive runs unoptimised in its user's build, so the passes are written to do little work
//! rather than to optimise well, and all of them draw on one [`budget`].

pub mod alphabet;
pub mod budget;
pub mod charset;
mod compile;
pub mod dfa;
pub mod explain;
pub mod front;
pub mod grammar;
pub mod groups;
mod hash;
pub mod keywords;
pub mod lazy;
#[cfg(feature = "logos")]
pub mod logos;
pub mod look;
pub mod minimize;
pub mod pattern;
pub mod perfect_hash;
pub mod positions;
pub mod problem;
pub mod product;
mod program;
pub mod ranking;
#[cfg(feature = "reference")]
pub mod reference;
pub mod rules;
pub mod runs;
pub mod sample;
pub mod sort;
pub mod subset;
pub mod tables;
mod trials;

pub use compile::{Automaton, compile, compile_without_keywords};
