//! The derive in the least forgiving crate we can make: no `std`, no `alloc`, every lint we know
//! of, and names that shadow the usual ones. `editions/` builds the same files as older editions.
//!
//! Most lints are forbidden, not denied, so generated code cannot pass by allowing them.

#![no_std]
#![deny(warnings)]
#![forbid(
    absolute_paths_not_starting_with_crate,
    deprecated_in_future,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements,
    let_underscore_drop,
    missing_copy_implementations,
    missing_debug_implementations,
    missing_docs,
    non_local_definitions,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unreachable_code,
    unreachable_patterns,
    unreachable_pub,
    unsafe_code,
    unused_assignments,
    unused_braces,
    unused_import_braces,
    unused_imports,
    unused_labels,
    unused_lifetimes,
    unused_mut,
    unused_parens,
    unused_qualifications,
    unused_results,
    unused_variables
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
// Restrictions that crates which must not panic commonly turn on.
#![deny(clippy::expect_used, clippy::indexing_slicing, clippy::panic, clippy::unwrap_used)]

pub mod features;
pub mod from_macros;
pub mod groups;
pub mod names;
pub mod no_prelude;
pub mod shapes;

/// Defines the items twice: in a module `code`, and in a module `table` with the table back end.
/// The first item must be the token enum.
macro_rules! on_both_back_ends {
    ($(#[doc = $doc:literal])* #[derive $derives:tt] $($rest:tt)*) => {
        /// With state code.
        pub mod code {
            $(#[doc = $doc])* #[derive $derives] $($rest)*
        }

        /// With tables.
        pub mod table {
            $(#[doc = $doc])* #[derive $derives] #[lexgen(backend = "table")] $($rest)*
        }
    };
}
use on_both_back_ends;

/// Asserts that a lexer yields these tokens, and then ends.
#[cfg(test)]
macro_rules! assert_tokens {
    ($lexer:expr, [$($token:pat),* $(,)?]) => {{
        let mut lexer = $lexer;
        $(::core::assert!(::core::matches!(
            ::core::iter::Iterator::next(&mut lexer),
            ::core::option::Option::Some(::core::result::Result::Ok($token))
        ));)*
        ::core::assert!(::core::iter::Iterator::next(&mut lexer).is_none());
    }};
}
#[cfg(test)]
use assert_tokens;
