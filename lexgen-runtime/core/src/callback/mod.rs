//! Callbacks: the types that users return from them, and how generated code runs them.

pub(crate) mod call;
pub(crate) mod outcome;
pub(crate) mod returned;

use crate::lexer::Lexer;
use crate::token::Lexgen;

/// Returned by a callback to drop the match and go on to the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this payload.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that may yield a token, drop its match, or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this payload.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops every match: `#[regex(" +", lexgen_runtime::skip)]`.
#[inline]
pub fn skip<'s, T: Lexgen<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}
