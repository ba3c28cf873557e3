//! The lexer over text in memory. Callbacks get one on a stream too, over the stream's buffer.

use core::fmt;

use crate::adapters::{Peeking, SpannedIter, Triples};
use crate::error::LexError;
use crate::location::{Lines, Location, Tracker};
use crate::memory::Storage;
use crate::scan::{Cursor, Edge};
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
    pub(crate) cursor: Cursor<'s>,
    pub(crate) memory: T::__Memory,
    pub(crate) tracker: Tracker,
}

/// A saved position, mode stack and copy of the extras. See [`Lexer::checkpoint`].
pub struct Checkpoint<'s, T: Lexgen<'s>>(Lexer<'s, T>);

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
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
        let cursor = Cursor::new(source.as_ref(), edge);
        Self { extras, source, cursor, memory: Storage::NEW, tracker: Tracker::START }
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
        if !self.source.can_split_at(offset) {
            refuse_offset("start at byte", offset, offset > self.text().len());
        }
        self.cursor.note_reading_everything();
        self.cursor.restart(self.text(), offset);
        self
    }

    /// The byte range of the last token. On a stream it counts from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.cursor.base as usize;
        base.wrapping_add(self.cursor.start)..base.wrapping_add(self.cursor.end)
    }

    /// The text of the last token, shortened if its rule has `truncate`.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        let cursor = &self.cursor;
        let end = if T::__TRUNCATES { cursor.end.min(cursor.slice_end) } else { cursor.end };
        self.source.part(cursor.start..end)
    }

    /// All the text after the last token.
    ///
    /// A stream does not have that until its input ends, so a callback that calls this stops the
    /// stream with an error. Use [`lookahead`](Self::lookahead) in callbacks that should stream.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.note_reading_ahead();
        self.lookahead()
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
        self.source.part(self.cursor.end..self.text().len())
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
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.note_reading_everything();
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
        let end = self.cursor.end.saturating_add(n);
        if self.source.can_split_at(end) {
            self.cursor.move_end(end);
            return;
        }
        let past_end = end > self.text().len();
        if !(past_end && self.cursor.note_reading_ahead()) {
            refuse_offset("bump by", n, past_end);
        }
    }

    /// The line and column where the last token starts. Asking for every token's takes linear
    /// time in total, and never asking costs nothing.
    pub fn location(&mut self) -> Location {
        self.tracker.seek(self.lines(), self.cursor.start)
    }

    /// The line and column just after the last token.
    ///
    /// After a CR that depends on the next byte, so a callback on a stream must first make sure
    /// that its [`lookahead`](Self::lookahead) is not empty.
    pub fn end_location(&mut self) -> Location {
        if self.text().get(self.cursor.end.wrapping_sub(1)..) == Some(b"\r") {
            // Whether this CR ends a line depends on the next byte.
            self.cursor.note_reading_ahead();
        }
        self.location();
        { self.tracker }.seek(self.lines(), self.cursor.end)
    }

    /// The mode that the next token will be read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.memory.mode())]
    }

    /// Replaces the current mode, as `switch` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.cursor.leave_mode();
        self.memory.switch(Self::mode_index(mode));
    }

    /// Enters a mode and remembers the current one, as `push` does.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeStackFull`] if 256 modes are already stacked, or the enum declares none.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.cursor.leave_mode();
        self.memory.push(Self::mode_index(mode)).then_some(()).ok_or(LexError::ModeStackFull)
    }

    /// Returns to the mode that the last push left, as `pop` does.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeStackEmpty`] if nothing was pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.cursor.leave_mode();
        self.memory.pop().then_some(()).ok_or(LexError::ModeStackEmpty)
    }

    #[inline]
    fn mode_index(mode: T::Mode) -> u8 {
        T::__MODES.iter().position(|&other| other == mode).unwrap_or(0) as u8
    }

    /// Saves the position, the modes and a copy of the extras, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Returns to a checkpoint, which can be used again.
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>)
    where
        T::Extras: Clone,
    {
        let mut saved = checkpoint.0.clone();
        if core::ptr::eq(self.text(), saved.text()) && self.cursor.base == 0 {
            // The checkpoint's own tracker may be far behind.
            saved.tracker = self.tracker;
        }
        *self = saved;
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

    /// Goes on from the same position with another token enum, in its `Initial` mode. The extras
    /// are converted with [`Into`].
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// [`morph`](Self::morph), with extras made from the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, f: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, mut cursor, tracker, .. } = self;
        cursor.forget_automaton(source.as_ref());
        Lexer { extras: f(extras), source, cursor, memory: Storage::NEW, tracker }
    }

    #[inline]
    pub(crate) fn text(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    #[inline]
    pub(crate) fn lines(&self) -> Lines<'s> {
        Lines { text: self.text(), utf8: T::Source::UTF8, from_start: self.cursor.base == 0 }
    }
}

#[cold]
#[track_caller]
fn refuse_offset(action: &str, amount: usize, past_end: bool) -> ! {
    let place = if past_end { "past the end of the input" } else { "inside a UTF-8 character" };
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
    fn clone(&self) -> Self {
        self.cursor.note_reading_everything();
        Self {
            extras: self.extras.clone(),
            source: self.source,
            cursor: self.cursor.clone(),
            memory: self.memory.clone(),
            tracker: self.tracker,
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

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.0.span()).finish_non_exhaustive()
    }
}
