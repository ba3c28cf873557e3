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
// Labels each item with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

// Everything but the derive is in a crate of its own, which Cargo can compile beside the derive
// instead of after it.
pub use lexgen_macros::Lexgen;
#[cfg(feature = "logos")]
pub use lexgen_macros::Logos;
#[cfg(feature = "logos")]
#[doc(inline)]
pub use lexgen_runtime_core::__logos::source;
pub use lexgen_runtime_core::*;

/// What generated code calls. None of it is public API.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_runtime_core::__private::*;

    /// Whether the profile of this crate looks to be optimised. The derive can tell for itself about
    /// its user's.
    pub const OPTIMISED: bool = !cfg!(debug_assertions);
}

/// Likewise for the `Logos` derive.
#[cfg(feature = "logos")]
#[doc(hidden)]
pub mod __logos {
    pub mod __private {
        pub use lexgen_runtime_core::__logos::__private::*;

        pub use crate::__private::OPTIMISED;
    }
}
