//! Finding the next lexeme.
//!
//! Generated state code handles the common case with the help of `run` and `keyword`. Whatever it
//! leaves (errors, the edge of a buffer, long rewinds) goes to `driver`, which walks the same
//! automaton through its `tables`. The table back end is the driver alone.

// What is `pub` here is reached through `__private` alone.
#![allow(missing_docs)]

mod context;
mod cursor;
mod doomed;
mod driver;
mod keyword;
mod run;
mod tables;
mod vector;

pub use context::{Thread, split};
pub(crate) use cursor::Edge;
pub use cursor::{Cursor, code};
pub use driver::step;
pub use keyword::Keywords;
pub use run::Run;
pub use tables::{Cells, Classes, Tables};
pub use vector::{Native, Portable};
