//! Finding the next lexeme. `docs/architecture.md` defines the words used here.
//!
//! `front` takes the simplest lexemes from a block that `divide` has cut into pieces. `dispatch`
//! starts the others in generated state code, which calls on `run` and `keyword`. What that leaves
//! (the edge of a buffer, a scan beside `doomed` states) goes to `driver`, which reads the same
//! automaton from its `tables`. The table back end has `walk` in place of the first two.

// What is `pub` here is reached through `__private` alone.
#![allow(missing_docs)]

mod block;
pub mod code;
mod context;
mod cursor;
mod deferred;
mod dispatch;
mod divide;
mod doomed;
mod driver;
mod front;
mod keyword;
#[cfg(feature = "alloc")]
mod list_tables;
#[cfg(feature = "alloc")]
mod plain_run;
mod refill;
mod run;
mod set;
mod tables;
#[cfg(test)]
mod tests;
mod vector;
mod walk;
mod window;

pub(crate) use context::Reader;
pub use context::{Thread, When, guard};
#[cfg(feature = "alloc")]
pub(crate) use cursor::{BYTE_ORDER_MARK, Stopped};
pub use cursor::{BeforeCallback, Cursor};
pub(crate) use cursor::{Cause, Edge, Kept, Place, Stalls, mark_len};
pub use deferred::{Deferred, Pass};
pub use dispatch::{BLANK, Dispatch, StateFn, StateFnWhen};
pub use divide::{Division, Quote};
#[cfg(feature = "alloc")]
pub(crate) use driver::Attempt;
pub(crate) use driver::Driver;
pub use front::{Aligned, Front};
pub use keyword::{FindKeyword, Keywords};
#[cfg(feature = "alloc")]
pub(crate) use list_tables::list_tables;
#[cfg(feature = "alloc")]
pub(crate) use plain_run::{Output, PlainRun};
pub use refill::{FrontMode, scan_block};
pub use run::{Run, WideRun};
pub use set::{Letters, Set};
pub use tables::{Cells, Classes, Tables};
pub use vector::{HAS_SHUFFLE, Native, Portable};
#[cfg(feature = "alloc")]
pub(crate) use vector::{
    LISTED, List, ListDebt, ListTables, Shuffle, ShuffleTask, has_avx512, has_shuffle, with_avx512,
    with_shuffle,
};
pub(crate) use vector::{Task, with_widest};
pub use walk::{enter, walk};
pub use window::Window;
