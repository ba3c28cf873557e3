//! Textbook constructions, written to be obviously right rather than fast.
//!
//! [`thompson`] and [`derivatives`] each reach a DFA without positions or followpos, and
//! [`table_filling`] minimises without Hopcroft's refinement. Minimal automata are numbered
//! canonically, so the results of all routes compare with `==`; where they differ,
//! [`equivalence`] finds a text that shows it.
//!
//! Of several rules that match, the first wins. Assertions are supported, and every quantifier is
//! taken as greedy.

pub mod derivatives;
pub mod equivalence;
mod explore;
pub mod table_filling;
pub mod thompson;
