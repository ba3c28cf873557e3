//! Programs that once failed to compile, or gave a wrong result.

mod deferred;
mod groups;
mod inference;
mod keywords;
mod lazy;
mod messages;
