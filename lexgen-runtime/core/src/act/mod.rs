//! The steps between a scan's code and a token, for the generated loop of actions to call.
//!
//! A step that can change what happens next returns a code, which that loop acts on in turn.

// What is `pub` here is reached through `__private` alone.
#![allow(missing_docs)]

mod actions;
mod around;
mod failure;
mod lexeme;
mod settle;

pub use actions::{Acted, Actions, Appender, Step};
pub use around::{after_callback, after_on_token, before_callback, keep, step_in_place};
pub use failure::{failure, left_open, make_progress, reach_end};
pub use lexeme::{drop_tail, is_longer_than, keep_head, keyword, split, truncate};
pub use settle::{extend_fallback, settle};
