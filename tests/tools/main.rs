//! What people build around a lexer.

mod document;
mod document_memory;
mod kinds;
mod trace;
