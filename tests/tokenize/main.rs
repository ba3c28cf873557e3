//! The `tokenize` example, run as a user runs it.

mod command_line;
mod encodings;
mod errors;
mod grammars;
mod program;
