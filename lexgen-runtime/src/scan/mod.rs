//! Finding the next lexeme.
//!
//! `front` reads the simplest lexemes from a `block` of bit masks. `dispatch` starts the others in
//! generated state code, which calls on `run` and `keyword`. Whatever that leaves (errors, the edge
//! of a buffer, long rewinds) goes to `driver`, which walks the same automaton through its `tables`.
//! The table back end has `walk` in place of the front and the state code.

// What is `pub` here is reached through `__private` alone.
#![allow(missing_docs)]

mod block;
mod context;
mod cursor;
mod dispatch;
mod doomed;
mod driver;
mod front;
mod keyword;
mod pick;
mod run;
mod tables;
mod vector;
mod walk;
mod window;

pub use block::Pieces;
pub use context::{Thread, split};
pub(crate) use cursor::Edge;
pub use cursor::{Cursor, code};
pub use dispatch::Dispatch;
pub use driver::{Driver, step, step_unconditional};
pub use front::{Front, FrontKeywords, FrontTables, refill};
pub use keyword::{FindKeyword, Keywords};
pub use pick::{either, settled};
pub use run::{Run, WideRun};
pub use tables::{Cells, Classes, Tables};
pub use vector::{Native, Portable};
pub(crate) use vector::{Task, Vector, with_widest};
pub use walk::walk;
