//! A lexer generator. Put `#[derive(Lexgen)]` on a token enum and get a scanner that is built at
//! compile time, runs in linear time, and reads from memory or from a stream.
//!
//! ```
//! use lexgen_runtime::Lexgen;
//!
//! #[derive(Lexgen, Debug, PartialEq)]
//! #[lexgen(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let x").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("x"))]);
//! ```
//!
//! The [derive's page](macro@Lexgen) lists every attribute, and [`Lexer`] is what runs them.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | Everything that works on text in memory. No allocation. |
//! | `alloc` | `PushLexer`, which is fed bytes as they arrive. |
//! | `std` (default) | `Token::stream`, over any `std::io::Read`. |
//! | `logos` | The derive and trait `Logos`, and the other names of logos 0.16. Rename this dependency to `logos`, and code written for that crate compiles. |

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
mod error;
mod explanation;
mod hint;
mod lexer;
mod location;
mod memory;
mod modes;
mod scan;
mod shared;
#[cfg(not(feature = "logos"))]
mod source;
#[cfg(feature = "logos")]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod source;
#[cfg(feature = "alloc")]
mod stream;
mod token;

#[cfg(feature = "logos")]
#[doc(hidden)]
#[path = "logos.rs"]
pub mod __logos;
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "logos")]
#[doc(inline)]
pub use __logos::Logos;
pub use adapters::{Peeking, SpannedIter, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{LexError, RuleName, SpannedError};
pub use explanation::Explanation;
pub use lexer::{Checkpoint, Lexer, State};
pub use lexgen_macros::Lexgen;
#[cfg(feature = "logos")]
pub use lexgen_macros::Logos;
pub use location::Location;
#[doc(inline)]
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{Lending, Lexeme, PushLexer, StreamError};
pub use token::{Lexgen, Streamable};

/// Is imported along with the trait, which tells the `Logos` derive that both are in scope.
#[cfg(feature = "logos")]
#[doc(hidden)]
#[allow(non_upper_case_globals)]
pub const Lexgen: bool = true;
