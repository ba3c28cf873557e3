//! The lexer over an `io::Read`.

use core::fmt;
use core::ops::Range;
use std::io::{ErrorKind, Read};

use super::buffer::CHUNK;
use super::error::StreamError;
use super::lending::Pushable;
use super::loan::ModeOf;
use super::push::{NextToken, PushLexer, Supply};
use crate::error::LexError;
use crate::token::Lexgen;

/// A lexer over a file, pipe or socket. Made by [`Lexgen::stream`].
///
/// It reads only when the next token is not yet certain, and holds 64 KiB plus the longest token
/// and its look-ahead.
///
/// ```
/// use lexgen_runtime::Lexgen;
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip r"\s+")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Token::stream("\n  word".as_bytes());
/// while let Some(lexeme) = stream.next_token()? {
///     assert_eq!(lexeme.token, Ok(Token::Word("word")));
///     assert_eq!((lexeme.line(), lexeme.column(), lexeme.span), (2, 3, 3..7));
/// }
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
///
/// If the tokens own their data, the stream is also an [`Iterator`] of tokens with their spans.
pub struct Stream<T: Pushable, R> {
    lexer: PushLexer<T>,
    input: Input<R>,
    /// The iterator has reported an error that would only repeat.
    stuck: bool,
}

struct Input<R> {
    reader: R,
    /// The kind of the I/O error that the iterator has just reported, with nothing read since.
    failed: Option<ErrorKind>,
}

impl<R: Read> Supply for Input<R> {
    fn feed<T: Pushable>(&mut self, lexer: &mut PushLexer<T>) -> Result<bool, StreamError> {
        match lexer.fill(CHUNK, |room| self.reader.read(room)) {
            Ok(0) => lexer.finish(),
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error.into()),
            Ok(_) => self.failed = None,
            Err(_) => {}
        }
        Ok(true)
    }
}

impl<T: Pushable, R: Read> Stream<T, R> {
    pub(crate) fn new(reader: R, extras: T::StreamExtras) -> Self {
        Self {
            lexer: PushLexer::with_extras(extras),
            input: Input { reader, failed: None },
            stuck: false,
        }
    }

    /// The next token, or `None` at the end of the input. An interrupted read is retried.
    ///
    /// # Errors
    ///
    /// Each [`StreamError`] says whether lexing can go on.
    #[inline]
    pub fn next_token(&mut self) -> NextToken<'_, T> {
        self.lexer.next_or_supply(&mut self.input)
    }
}

impl<T: Pushable, R> Stream<T, R> {
    /// See [`PushLexer::lossy`].
    #[must_use]
    pub fn lossy(self) -> Self {
        Self { lexer: self.lexer.lossy(), ..self }
    }

    /// See [`PushLexer::located_at`].
    ///
    /// # Panics
    ///
    /// If the stream has moved on from its start.
    #[must_use]
    #[track_caller]
    pub fn located_at(self, line: usize, column: usize) -> Self {
        Self { lexer: self.lexer.located_at(line, column), ..self }
    }

    /// Sets how many bytes one token and its look-ahead may take. The default is 64 MiB.
    pub fn set_buffer_limit(&mut self, bytes: usize) {
        self.lexer.set_buffer_limit(bytes);
        self.stuck = false;
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &T::StreamExtras {
        self.lexer.extras()
    }

    /// The state that callbacks share, to change it.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.lexer.extras_mut()
    }

    /// See [`Lexer::mode`](crate::Lexer::mode).
    pub fn mode(&self) -> ModeOf<T> {
        self.lexer.mode()
    }

    /// See [`Lexer::opened_at`](crate::Lexer::opened_at). It counts from the start of the stream.
    pub fn opened_at(&self) -> Option<u64> {
        self.lexer.opened_at()
    }

    /// See [`Lexer::set_mode`](crate::Lexer::set_mode).
    pub fn set_mode(&mut self, mode: ModeOf<T>) {
        self.lexer.set_mode(mode);
    }

    /// See [`Lexer::push_mode`](crate::Lexer::push_mode).
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push_mode(&mut self, mode: ModeOf<T>) -> Result<(), LexError> {
        self.lexer.push_mode(mode)
    }

    /// See [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    ///
    /// # Errors
    ///
    /// If the mode stack is empty.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.lexer.pop_mode()
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.input.reader
    }

    /// The reader, to change it. Bytes read from it directly never reach the lexer.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input.reader
    }
}

/// Goes on after invalid UTF-8, and ends after an error that would only repeat. After an I/O error it
/// reads again, and ends if that fails in the same way, unless the way is `WouldBlock` or `TimedOut`.
impl<T, U, E, R: Read> Iterator for Stream<T, R>
where
    T: for<'a> Pushable<Token<'a> = U>,
    U: for<'a> Lexgen<'a, Error = E>,
{
    type Item = Result<(Result<U, E>, Range<u64>), StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.stuck {
            return None;
        }
        let item = self.next_token().transpose()?.map(|lexeme| (lexeme.token, lexeme.span));
        match &item {
            Ok(_) | Err(StreamError::InvalidUtf8 { .. }) => {}
            Err(StreamError::Io(error)) => {
                let may_pass = matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
                if self.input.failed.replace(error.kind()) == Some(error.kind()) && !may_pass {
                    return None;
                }
            }
            Err(_) => self.stuck = true,
        }
        Some(item)
    }
}

impl<T: Pushable, R: fmt::Debug> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("lexer", &self.lexer)
            .field("reader", self.get_ref())
            .finish()
    }
}
