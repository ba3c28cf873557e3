//! From a grammar to its minimal [`dfa`].
//!
//! First [`look_behind`] and [`keywords::separate_hosts`] rewrite the grammar.
//!
//! The passes, in the order that [`compile()`](crate::compile()) runs them:
//!
//! 1. [`keywords`] takes out the literals that a wider rule also matches, for a `perfect_hash`.
//! 2. [`alphabet`] divides the characters into classes that no rule tells apart.
//! 3. [`positions`] computes nullable, firstpos, lastpos and followpos.
//! 4. [`rules`] adds context and end markers. What followpos cannot express is first made an
//!    automaton of its own, by `lazy`, `product` or `trials`, or else is [`deferred`] to run time.
//! 5. [`subset`] builds the DFA from followpos.
//! 6. [`ranking`] picks the winner of each accepting state, and finds rules that never win, with
//!    a [`sample`] of where they lose.
//! 7. [`minimize`] merges equivalent states and removes dead ones.
//! 8. [`groups`] builds a second automaton for each rule whose named groups are read.

pub use crate::pattern::alphabet;

pub mod deferred;
pub mod dfa;
pub mod groups;
pub mod keywords;
mod lazy;
pub mod look_behind;
mod lookahead;
pub mod minimize;
pub(crate) mod perfect_hash;
pub mod positions;
mod product;
mod program;
pub mod ranking;
pub mod rules;
pub mod sample;
pub mod subset;
mod trials;
