//! Iterators that wrap a lexer for a parser.
//!
//! `SpannedIter` and `Triples` add the offset of a stream's buffer to each span even in memory, where
//! it is 0. A test would put a branch between a token and the user's `match` on it.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::error::SpannedError;
use crate::lexer::Lexer;
use crate::modes::Stack;
use crate::scan::Place;
use crate::source::Span;
use crate::token::Lexgen;

/// Yields each token with its span. Made by [`Lexer::spanned`]; it dereferences to the lexer.
pub struct SpannedIter<'s, T: Lexgen<'s>>(pub(crate) Lexer<'s, T>);

impl<'s, T: Lexgen<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next()?;
        let span: Span = span_of(&self.0, token.is_ok());
        Some((token, span))
    }
}

/// Yields `Ok((start, token, end))`, or an error with its span. Made by [`Lexer::triples`]; it
/// dereferences to the lexer.
pub struct Triples<'s, T: Lexgen<'s>>(pub(crate) Lexer<'s, T>);

impl<'s, T: Lexgen<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), SpannedError<T::Error>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next()?;
        let span: Span = span_of(&self.0, token.is_ok());
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(SpannedError { error, span }),
        })
    }
}

/// The span of the item that `lexer` has just yielded. Both arms give the same. They are written
/// differently so that the optimiser keeps them apart, and a token then reaches the caller's code
/// without being tested again.
#[inline(always)]
fn span_of<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, is_token: bool) -> Span {
    if is_token { lexer.cursor.narrow_span_in_input() } else { lexer.span() }
}

macro_rules! wraps_a_lexer {
    ($($wrapper:ident),*) => {$(
        impl<'s, T: Lexgen<'s>> Deref for $wrapper<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Lexer<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lexgen<'s>> DerefMut for $wrapper<'s, T> {
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    )*};
}

wraps_a_lexer!(SpannedIter, Triples);

/// A lexer with one token of look-ahead. Made by [`Lexer::peeking`].
///
/// Each token is read once, so its callback runs once: when it is first peeked or taken. To read a
/// peeked token again in another mode, call [`unpeek`](Self::unpeek).
pub struct Peeking<'s, T: Lexgen<'s>> {
    lexer: Lexer<'s, T>,
    peeked: Option<Option<Result<T, T::Error>>>,
    span: Span,
    slice: &'s T::Source,
    /// Where the lexer stood before the token that was peeked, and its modes there.
    before: (Place, T::__Stack),
}

impl<'s, T: Lexgen<'s>> Peeking<'s, T> {
    pub(crate) fn new(lexer: Lexer<'s, T>) -> Self {
        let before: (Place, T::__Stack) = (lexer.cursor.place(), Stack::NEW);
        Self { peeked: None, span: lexer.span(), slice: lexer.slice(), before, lexer }
    }

    /// The next token, which stays to be taken.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        let read = || {
            self.before.0 = self.lexer.cursor.place();
            self.before.1.copy_from(&self.lexer.modes);
            self.lexer.next()
        };
        self.peeked.get_or_insert_with(read).as_ref()
    }

    /// Puts back the token that was peeked, if one was, with the skips before it and their changes of
    /// mode. Gives the lexer, so that `tokens.unpeek().set_mode(mode)` has that text read again in
    /// another mode. Its callbacks then run again; what they did to the extras is not undone.
    pub fn unpeek(&mut self) -> &mut Lexer<'s, T> {
        if self.peeked.take().is_some() {
            self.lexer.cursor.return_to(self.before.0);
            self.lexer.modes.copy_from(&self.before.1);
        }
        &mut self.lexer
    }

    /// The span of the next token; at the end of the input, the empty span there.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.lexer.span()
    }

    /// Takes the next token if it is not an error and `wanted` returns true for it.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        match self.peek() {
            Some(Ok(token)) if wanted(token) => self.next()?.ok(),
            _ => None,
        }
    }

    /// The span of the last token taken. Peeking does not change it.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text of the last token taken. Peeking does not change it.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.slice
    }

    /// The lexer, which has already read a token that was peeked.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to reach its extras or mode. A change does not affect a token already peeked,
    /// as one through [`unpeek`](Self::unpeek) does.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Peeking<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.peeked.take().unwrap_or_else(|| self.lexer.next());
        (self.span, self.slice) = (self.lexer.span(), self.lexer.slice());
        token
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone, Error: Clone> + Clone> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            peeked: self.peeked.clone(),
            span: self.span(),
            slice: self.slice,
            before: self.before.clone(),
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug> + fmt::Debug> fmt::Debug for Peeking<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("lexer", &self.lexer).field("peeked", &self.peeked).finish()
    }
}
