//! The types and the scanning code of lexgen. Depend on `lexgen-runtime`, which re-exports all of
//! this crate and adds the derive.

#![no_std]
#![deny(unsafe_code)]
// Labels each item with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod act;
mod adapters;
mod callback;
#[cfg(feature = "alloc")]
mod document;
mod error;
mod explanation;
mod groups;
mod hint;
mod lexer;
mod location;
mod memory;
mod modes;
mod scan;
mod shared;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod token;
#[cfg(feature = "alloc")]
mod tokens;
#[cfg(feature = "alloc")]
mod trace;

#[cfg(feature = "logos")]
#[doc(hidden)]
#[path = "logos/mod.rs"]
pub mod __logos;
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "logos")]
#[doc(inline)]
pub use __logos::{Logos, Source};
pub use adapters::{Peeking, SpannedIter, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
#[cfg(feature = "alloc")]
pub use document::{Change, Document, Editable};
pub use error::{LexError, RuleName, SpannedError};
pub use explanation::Explanation;
pub use lexer::{Checkpoint, Lexer, State};
pub use location::Location;
#[cfg(not(feature = "logos"))]
pub use source::Source;
pub use source::Span;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{Lending, Lexeme, PushLexer, StreamError};
pub use token::{Lexgen, Streamable};
#[cfg(feature = "alloc")]
pub use tokens::Tokens;
#[cfg(feature = "alloc")]
pub use trace::Trace;

/// Is imported along with the trait, which tells the `Logos` derive that both are in scope.
#[cfg(feature = "logos")]
#[doc(hidden)]
#[allow(non_upper_case_globals)]
pub const Lexgen: bool = true;
