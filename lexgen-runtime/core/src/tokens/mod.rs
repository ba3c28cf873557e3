//! All the tokens of a text at once.

mod append;
mod room;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

pub use self::append::Path;
use self::spans::Spans;
use crate::error::{LexError, SpannedError};
use crate::source::Span;

/// The tokens of a whole text, their spans, and its errors. It dereferences to a slice of the tokens.
///
/// Filling one is quicker than collecting a lexer's iterator, and gives the same tokens. Each takes its
/// own size and eight bytes. It does not hold the text.
///
/// ```
/// use lexgen_runtime::{Lexgen, Tokens};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let mut tokens: Tokens<Token> = Token::lexer("let ? x").into_tokens();
/// assert_eq!(tokens[..], [Token::Let, Token::Name]);
/// assert_eq!(tokens.span(1), 6..7);
/// assert_eq!(tokens.errors()[0].span, 4..5);
///
/// // The next file can have the same memory.
/// tokens.clear();
/// Token::lexer("y").append_to(&mut tokens);
/// assert_eq!(tokens[..], [Token::Name]);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Tokens<T, E = LexError> {
    tokens: Vec<T>,
    /// One for each token.
    spans: Spans,
    errors: Vec<SpannedError<E>>,
}

impl<T, E> Tokens<T, E> {
    /// No tokens, and no memory yet.
    pub const fn new() -> Self {
        Self { tokens: Vec::new(), spans: Spans::new(), errors: Vec::new() }
    }

    /// Removes the tokens and the errors, and keeps their memory.
    pub fn clear(&mut self) {
        self.spans.clear();
        self.tokens.clear();
        self.errors.clear();
    }

    /// The span of the token at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.spans.get(index)
    }

    /// Each token with its span.
    #[inline]
    pub fn spanned(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator + Clone {
        self.tokens.iter().enumerate().map(|(index, token)| (token, self.spans.get(index)))
    }

    /// The index of the token that holds the byte at `offset`. There is none if the byte was skipped, is
    /// part of an error, or is past the end.
    ///
    /// This is a binary search, so the spans must be in order, as those of one text are.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let (mut low, mut high) = (0, self.tokens.len());
        while low < high {
            let middle: usize = low + (high - low) / 2;
            match self.span(middle) {
                span if span.end <= offset => low = middle + 1,
                span if span.start > offset => high = middle,
                _ => return Some(middle),
            }
        }
        None
    }

    /// The errors, in the order in which they were met. They have no place among the tokens.
    #[inline]
    pub fn errors(&self) -> &[SpannedError<E>] {
        &self.errors
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, E> Deref for Tokens<T, E> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.tokens
    }
}

impl<'a, T, E> IntoIterator for &'a Tokens<T, E> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.tokens.iter()
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tokens: Vec<(&T, Span)> = self.spanned().collect();
        f.debug_struct("Tokens").field("tokens", &tokens).field("errors", &self.errors).finish()
    }
}
