//! Lexing input that arrives in pieces.

mod buffer;
mod error;
mod lexeme;
mod push;
#[cfg(feature = "std")]
mod reader;

pub use error::StreamError;
pub use lexeme::Lexeme;
pub use push::PushLexer;
#[cfg(feature = "std")]
pub use reader::Stream;
