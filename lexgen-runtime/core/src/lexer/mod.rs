//! The lexer over text in memory. Callbacks get one on a stream too, over the stream's buffer.

mod locate;
mod modes;
mod morph;
mod resume;

use core::fmt;

pub use self::resume::{Checkpoint, State};
use crate::adapters::{Peeking, SpannedIter, Triples};
use crate::memory::{Limit, Ruler, Storage};
use crate::modes::Stack;
use crate::scan::{Cause, Cursor, Edge};
use crate::source::Span;
use crate::source::sealed::Text;
use crate::token::Lexgen;

/// An iterator over the tokens of a text, which also knows where the last one was.
///
/// Make one with [`Lexgen::lexer`]. Callbacks receive it as `&mut Lexer`.
pub struct Lexer<'s, T: Lexgen<'s>> {
    /// The state that callbacks share, of the type given as `#[lexgen(extras = T)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor,
    pub(crate) modes: T::__Stack,
    pub(crate) memory: T::__Memory,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    const HAS_FRONT: bool = !T::__FRONTS.is_empty();

    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::with_edge(source, extras, Edge::Final)
    }

    /// A lexer over the first part of a longer text. It yields `None` as soon as the next token
    /// depends on text it does not have, and [`remainder`](Self::remainder) is then what is left.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial) with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::with_edge(source, extras, Edge::Open)
    }

    #[inline]
    fn with_edge(source: &'s T::Source, extras: T::Extras, edge: Edge) -> Self {
        Self { extras, source, cursor: Cursor::new(edge), modes: Stack::NEW, memory: Storage::NEW }
    }

    /// Moves to a byte offset, where the next token will start. Spans, locations and anchors
    /// still refer to the whole text.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the text or inside a character.
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        self.restart(offset, Cause::StartingAt);
        self
    }

    #[track_caller]
    fn restart(&mut self, offset: usize, cause: Cause) {
        if !self.source.can_split_at(offset) {
            let place = if offset > self.text().len() { PAST_END } else { INSIDE };
            refuse_offset("start at byte", offset, place);
        }
        self.cursor.note_reading_everything(cause);
        self.cursor.restart(offset);
    }

    /// The byte range of the last token. On a stream it counts from the start of the stream. If
    /// that is more than a `usize` holds, the stream stops with an error.
    #[inline]
    pub fn span(&self) -> Span {
        // After `source`, the callback's result is void, and it may use this span to index that.
        let span: Span = self.cursor.span();
        if self.cursor.holds_start() || self.cursor.is_stopped() {
            return span;
        }
        self.cursor.narrow(span)
    }

    /// The text of the last token, shortened if its rule has `truncate`.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        let Span { start, end } = self.cursor.span();
        self.source.part(match self.memory.cut() {
            0 => start..end,
            count => start..start + self.measure(&mut self.memory.ruler(Limit::Truncate), count).0,
        })
    }

    /// [`Ruler::measure`] on the last token.
    #[inline]
    pub(crate) fn measure(&self, ruler: &mut Ruler, count: usize) -> (usize, usize) {
        let text: &[u8] = self.text().get(self.cursor.span()).unwrap_or(&[]);
        match T::Source::UTF8 {
            true => ruler.measure(self.cursor.span_in_input().start, text, count),
            false => (count.min(text.len()), 0),
        }
    }

    /// The latest match alone, without the text that `more` kept before it.
    #[inline]
    pub fn last_match(&self) -> &'s T::Source {
        self.source.part(self.cursor.match_start()..self.cursor.end())
    }

    /// All the text after the last token.
    ///
    /// A stream does not have that until its input ends, so a callback that calls this stops the
    /// stream with an error. Use [`lookahead`](Self::lookahead) in callbacks that should stream.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.note_reading_the_rest();
        self.source.rest(self.cursor.end())
    }

    /// The text after the last token that has arrived so far. If it is not enough to decide on,
    /// call [`request_more`](Self::request_more).
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Lexgen};
    ///
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("<<[A-Z]+", heredoc)]
    ///     Heredoc,
    /// }
    ///
    /// fn heredoc(lex: &mut Lexer<Token>) -> bool {
    ///     let tag = &lex.slice()[2..];
    ///     let Some(at) = lex.lookahead().find(tag) else {
    ///         lex.request_more();
    ///         return false;
    ///     };
    ///     lex.bump(at + tag.len());
    ///     true
    /// }
    ///
    /// let mut lex = Token::lexer("<<END text END");
    /// assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Heredoc)), 0..14));
    /// ```
    #[inline]
    pub fn lookahead(&self) -> &'s T::Source {
        self.cursor.note_looking_ahead();
        self.source.rest(self.cursor.end())
    }

    /// From a callback: asks to be called again once more input has arrived.
    ///
    /// Returns true if more may come. What the callback returns is then discarded, so it should
    /// return at once and leave the extras and the mode as they were. Returns false at the end of
    /// the input, and always on a whole text; the callback's result then stands.
    #[inline]
    pub fn request_more(&mut self) -> bool {
        self.cursor.request_more()
    }

    /// The whole text. A stream does not keep that, so a callback that calls this stops the
    /// stream with an error.
    ///
    /// Until it returns, such a callback sees only the stream's buffer. A [`span`](Self::span)
    /// taken after this call indexes that, but one taken before may be out of its range: use
    /// [`slice`](Self::slice) for the token's text.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.note_reading_everything(Cause::Source);
        self.source
    }

    /// Adds the next `n` bytes to the last token.
    ///
    /// # Panics
    ///
    /// If that would end past the text or inside a character. The lexer is left as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        if let Some(end) =
            self.cursor.end().checked_add(n).filter(|&end| self.source.can_split_at(end))
        {
            return self.cursor.extend_to(end, Self::HAS_FRONT);
        }
        let past_end: bool = self.cursor.end().saturating_add(n) > self.text().len();
        if !(past_end && self.cursor.note_reading_ahead(Cause::Bump)) {
            refuse_offset("bump by", n, if past_end { PAST_END } else { INSIDE });
        }
    }

    /// Gives back the last `n` bytes of the last token, to be read again.
    ///
    /// A callback that gives back all of its match must change the mode or the extras so that
    /// another rule wins next. See [`LexError::Stalled`](crate::LexError::Stalled).
    ///
    /// # Panics
    ///
    /// If that would end before the token's start or inside a character. The lexer is left as it
    /// was.
    #[inline]
    #[track_caller]
    pub fn unbump(&mut self, n: usize) {
        match self.cursor.end().checked_sub(n).filter(|&end| end >= self.cursor.start()) {
            None => refuse_offset("unbump by", n, "before the start of the token"),
            Some(end) if !self.source.can_split_at(end) => refuse_offset("unbump by", n, INSIDE),
            Some(end) => {
                self.memory.count_steps(n);
                self.cursor.unbump_to(end);
            }
        }
    }

    /// From a callback: keeps the match as the start of the next token. What the callback returns
    /// is dropped, and so is its rule's change of mode.
    #[inline]
    pub fn more(&mut self) {
        self.cursor.keep();
    }

    /// Yields each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Yields `Ok((start, token, end))`, the form that LALRPOP and similar parsers read.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Adds one token of look-ahead, keeping the spans of both tokens.
    #[inline]
    pub fn peeking(self) -> Peeking<'s, T> {
        Peeking::new(self)
    }

    #[inline]
    pub(crate) fn text(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    /// Puts back the text after `end`, which a scan read only as context.
    #[inline]
    pub(crate) fn give_back(&mut self, end: usize) {
        self.memory.count_steps(self.cursor.end().wrapping_sub(end));
        self.cursor.give_back(end);
    }
}

const PAST_END: &str = "past the end of the input";
const INSIDE: &str = "inside a UTF-8 character";

#[cold]
#[track_caller]
fn refuse_offset(action: &str, amount: usize, place: &str) -> ! {
    panic!("cannot {action} {amount}: that is {place}")
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

/// A clone can read any of the text unseen, so on a stream cloning counts as [`Lexer::source`].
impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        self.cursor.note_reading_everything(Cause::Clone);
        self.note_lag();
        Self {
            extras: self.extras.clone(),
            source: self.source,
            cursor: self.cursor.clone(),
            memory: self.memory.clone(),
            modes: self.modes.clone(),
        }
    }
}

impl<'s, T: Lexgen<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
