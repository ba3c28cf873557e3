//! Pattern text to syntax trees.

pub mod alphabet;
pub mod charset;
mod class;
mod error;
mod leaf;
mod literal;
#[cfg(feature = "logos")]
pub mod logos;
pub mod look;
mod parse;
mod references;
pub mod shapes;
mod source;
mod surprises;
mod syntax;
mod tree;
mod utf8;

pub use error::{Fault, PatternError};
pub use literal::Literal;
pub use parse::{Case, Parser};
pub use source::Source;
pub use surprises::{Surprise, surprises};
pub use tree::{Group, Node, Pattern};
