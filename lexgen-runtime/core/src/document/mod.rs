//! A text and its tokens, kept up to date through edits.

mod chunk;
mod iter;
mod text;
mod tree;

use alloc::borrow::ToOwned;
use core::borrow::Borrow;
use core::fmt::{self, Debug};
use core::ops::Range;

use self::chunk::{Chunk, Chunker};
use self::iter::Iter;
use self::text::Replace;
use self::tree::{Found, Size, Tree};
use crate::lexer::{Lexer, State};
use crate::scan::BYTE_ORDER_MARK;
use crate::source::Span;
use crate::token::Lexgen;

/// A token enum that a [`Document`] can hold. Every enum is one, unless its tokens, errors or extras
/// borrow from the text, or its extras are not `Clone + PartialEq`.
pub trait Editable:
    for<'s> Lexgen<'s, Source = Self::Text, Extras = Self::OwnedExtras, Error = Self::OwnedError>
{
    /// The same type as [`Lexgen::Source`].
    type Text: Replace + ?Sized;
    /// The same type as [`Lexgen::Extras`], known not to borrow.
    type OwnedExtras: Clone + PartialEq;
    /// The same type as [`Lexgen::Error`], known not to borrow.
    type OwnedError: Debug;
}

impl<T, S, X, E> Editable for T
where
    T: for<'s> Lexgen<'s, Source = S, Extras = X, Error = E>,
    S: Replace + ?Sized,
    X: Clone + PartialEq,
    E: Debug,
{
    type Text = S;
    type OwnedExtras = X;
    type OwnedError = E;
}

type Item<T> = Result<T, <T as Editable>::OwnedError>;

/// A text and its tokens. After an [`edit`](Self::edit) it lexes again only the text nearby, and has
/// the tokens that a fresh lexer would give.
///
/// ```
/// use lexgen_runtime::{Document, Lexgen};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let mut document = Document::<Token>::new("width 10");
/// document.edit(5..5, " height");
/// assert_eq!(document.text(), "width height 10");
/// assert!(document.tokens_in(8..14).eq([(&Ok(Token::Name), 6..12), (&Ok(Token::Number), 13..15)]));
/// ```
///
/// Beside the text and each token's `Result`, it keeps at most 16 bytes for each token. The extras
/// are cloned once for every few dozen tokens, and what they own on the heap comes on top.
///
/// # What callbacks may depend on
///
/// The tokens after an edit are moved, and their callbacks do not run again. So a token, an error and
/// the extras must not hold a position: a span, a location, or the value of `opened_at`. Nor may a
/// callback read the text before its token. Keep what it needs to know in the extras.
///
/// A callback may read ahead with `lookahead` or `remainder`. Its token then depends on all the text
/// that follows, and each edit there is lexed from that token on.
///
/// # A byte-order mark
///
/// Spans count the three bytes of a leading mark. The columns of a [`Location`](crate::Location) do
/// not count it, as editors do not. A line index that is built from [`text`](Self::text) does, as one
/// character and one UTF-16 unit of the first line.
pub struct Document<T: Editable> {
    text: <T::Text as ToOwned>::Owned,
    /// Those that lexing starts with.
    extras: T::OwnedExtras,
    /// They cover the text, and one byte more that stands for its end.
    chunks: Tree<Chunk<Item<T>, State<T>>>,
}

/// What an [`edit`](Document::edit) did to a document's tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices of the new tokens. Those before them are as they were, and those after have only
    /// moved. A few dozen of the new ones may be equal to the ones that they replace.
    pub tokens: Range<usize>,
    /// How many old tokens they replace.
    pub removed: usize,
    /// The part of the new text that the lexer read.
    pub read: Span,
}

impl<T: Editable> Document<T> {
    /// Lexes all of `text`, which is a `String`, or a `Vec<u8>` under `utf8 = false`.
    pub fn new(text: impl Into<<T::Text as ToOwned>::Owned>) -> Self
    where
        T::OwnedExtras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new), with the extras that the lexer has at the start of the text.
    pub fn with_extras(
        text: impl Into<<T::Text as ToOwned>::Owned>,
        extras: T::OwnedExtras,
    ) -> Self {
        let mut document: Self = Self { text: text.into(), extras, chunks: Tree::EMPTY };
        document.lex_again(0..0, document.text().as_ref().len());
        document
    }

    /// The text, with all the edits so far.
    pub fn text(&self) -> &T::Text {
        self.text.borrow()
    }

    /// Every token or error, with its span. `nth` and `skip` do not visit the tokens that they pass.
    pub fn tokens(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Result<T, T::OwnedError>, Span)> + Clone {
        Iter::starting_at(&self.chunks, 0)
    }

    /// The tokens that end after the start of `range` and start before its end.
    pub fn tokens_in(
        &self,
        range: Span,
    ) -> impl Iterator<Item = (&Result<T, T::OwnedError>, Span)> + Clone {
        let first: Option<Found<_>> = self.chunks.find(|size| size.bytes, range.start);
        Iter::starting_at(&self.chunks, first.map_or(usize::MAX, |found| found.before.tokens))
            .skip_while(move |(_, span)| span.end <= range.start)
            .take_while(move |(_, span)| span.start < range.end)
    }

    /// Replaces the text in `range` with `typed`, and brings the tokens up to date.
    ///
    /// Apart from moving the text that follows, the time depends on how many tokens the edit can
    /// change, and only by a logarithm on the size of the document.
    ///
    /// # Panics
    ///
    /// If `range` is out of bounds or splits a character. The document is left as it was.
    #[track_caller]
    pub fn edit(&mut self, range: Span, typed: &T::Text) -> Change {
        Replace::replace(&mut self.text, range.clone(), typed);
        self.lex_again(range, typed.as_ref().len())
    }

    /// Replaces the chunks that an edit can have changed. The text has been edited already: `typed`
    /// bytes stand where `range` was.
    fn lex_again(&mut self, range: Span, typed: usize) -> Change {
        let len: usize = self.text().as_ref().len();
        let (mut lexer, before) = self.lexer_before(range.start);
        let mut chunker: Chunker<Item<T>, State<T>> = Chunker::new(before.bytes, lexer.state());
        let mut new: Range<usize> = before.tokens..before.tokens;
        // A rule can see the character before its token, and whether that is a leading byte-order
        // mark. So old chunks can be kept only past the edit, and past a mark in either text.
        let mut next_chance: usize = range.start + typed + BYTE_ORDER_MARK.len() + 1;
        let (end, old_end): (usize, Size) = loop {
            let Some(token) = lexer.next() else { break (len + 1, self.chunks.size()) };
            let span: Span = lexer.span();
            chunker.push(token, span.clone());
            new.end += 1;
            if lexer.examined() <= range.start {
                new.start = new.end;
            }
            // A state does not record that the end of the text has been acted on. And if every chunk
            // ends with a token that has text, no two start at the same offset.
            if span.is_empty() || span.end >= len {
                continue;
            }
            if span.end >= next_chance && chunker.can_finish() {
                let old_offset: usize = span.end - typed + range.len();
                if let Some(old) = self.chunks.find(|size| size.bytes, old_offset) {
                    if old.before.bytes == old_offset && old.chunk.state == lexer.state() {
                        break (span.end, old.before);
                    }
                    next_chance = span.end + (old.end - old_offset);
                }
            }
            if chunker.is_full() {
                chunker.cut(span.end, lexer.examined(), lexer.state());
            }
        };
        let examined: usize = lexer.examined();
        chunker.cut(end, examined, lexer.state());
        drop(lexer);
        self.chunks.replace(before.bytes..old_end.bytes, chunker.finish());
        let removed: usize = old_end.tokens.saturating_sub(new.start);
        Change { tokens: new, removed, read: before.bytes..examined.min(len) }
    }

    /// A lexer at the start of the first chunk that depends on the text from `offset` on, and the
    /// size of the chunks before that one.
    fn lexer_before(&self, offset: usize) -> (Lexer<'_, T>, Size) {
        let lexer: Lexer<T> = Lexer::with_extras(self.text(), self.extras.clone());
        match self.chunks.find(|size| size.examined, offset) {
            Some(Found { chunk, before, .. }) if before.bytes > 0 => {
                (lexer.resuming(before.bytes, &chunk.state), before)
            }
            _ => (lexer, Size::default()),
        }
    }
}

impl<T: Editable<OwnedError: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), extras: self.extras.clone(), chunks: self.chunks.clone() }
    }
}

impl<T: Editable> Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("bytes", &self.text().as_ref().len())
            .field("tokens", &self.tokens().len())
            .finish_non_exhaustive()
    }
}
