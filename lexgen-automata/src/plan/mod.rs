//! From the minimal DFA to what the runtime reads.
//!
//! [`tables`] hold the whole automaton. The code of its [`states`], their [`runs`] and the [`front`] are
//! quicker ways through parts of it.

pub mod front;
pub mod runs;
pub mod states;
pub mod tables;
