//! From the minimal DFA to what the runtime reads.
//!
//! [`tables`] hold the whole automaton. [`runs`] and the [`front`] are quicker ways through parts of
//! it, and `perfect_hash` places the keywords.

pub mod front;
pub(crate) mod perfect_hash;
pub mod runs;
pub mod tables;
