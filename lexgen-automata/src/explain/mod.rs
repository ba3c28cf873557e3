//! Describes an automaton to a person: a [`report()`] and a [`Graph`].

mod graph;
pub mod labels;
mod lexemes;
mod paths;
mod quick;
mod report;
mod rewinds;
mod rivals;
mod ties;
mod unhashed;

pub use graph::Graph;
pub use paths::Paths;
pub use report::{Backend, report};
pub use rivals::Rivals;
pub use ties::rankings;

// Released code names it here.
#[doc(hidden)]
pub use crate::construct::sample;
