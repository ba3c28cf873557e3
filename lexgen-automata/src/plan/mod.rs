//! From the minimal DFA to what the runtime reads.
//!
//! [`tables`] hold the whole automaton. [`runs`] and the [`front`] are quicker ways through parts of
//! it.

pub mod front;
pub mod runs;
pub mod tables;
