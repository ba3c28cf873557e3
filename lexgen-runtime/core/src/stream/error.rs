//! What stops a stream from delivering its next token.

use core::error::Error;
use core::fmt;

use crate::location::Location;

/// A problem with the input as a whole. Text that matches no rule is not one: that is an error in
/// a [`Lexeme`](crate::Lexeme)'s `token`.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. Nothing is lost, and the call can be repeated.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// Bytes that are not UTF-8. The tokens before them have been delivered, and the next call goes
    /// on after them.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The offset of the first bad byte.
        offset: u64,
        /// How many bytes are passed over, from 1 to 3.
        len: usize,
        /// Their line and column.
        location: Location,
    },
    /// The input starts with the byte-order mark of another encoding. The stream cannot go on.
    #[non_exhaustive]
    WrongEncoding {
        /// `"UTF-16LE"`, `"UTF-16BE"`, `"UTF-32LE"` or `"UTF-32BE"`.
        encoding: &'static str,
    },
    /// One token and its look-ahead need more than the buffer limit. The stream goes on if the
    /// limit is raised.
    #[non_exhaustive]
    BufferLimit {
        /// Where the token starts.
        offset: u64,
        /// The limit in bytes.
        limit: usize,
    },
    /// A callback used input that the stream does not hold, so its result could not be trusted.
    /// The stream cannot go on. See [`Lexer::lookahead`](crate::Lexer::lookahead).
    #[non_exhaustive]
    CallbackReadAhead {
        /// Where the callback's token starts; or an earlier offset, if it replaced the lexer.
        offset: u64,
        /// The method of the lexer that it called, such as `"remainder"`; or `None`, if it put
        /// another lexer in that one's place.
        method: Option<&'static str>,
        /// Whether the callback was `on_token`, which cannot wait for more input.
        in_on_token: bool,
    },
    /// A callback asked for a [`span`](crate::Lexer::span) that does not fit a `usize`, as past
    /// 4 GiB on a 32-bit target. The stream cannot go on.
    #[non_exhaustive]
    SpanOverflow {
        /// Where the callback's token starts.
        offset: u64,
    },
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => error.fmt(f),
            Self::InvalidUtf8 { offset, location, .. } => write!(
                f,
                "invalid UTF-8 at byte {offset} (line {}, column {})",
                location.line, location.column
            ),
            Self::WrongEncoding { encoding } => {
                write!(f, "the input starts with a {encoding} byte-order mark; convert it to UTF-8")
            }
            Self::BufferLimit { offset, limit } => write!(
                f,
                "the token at byte {offset} does not end within the buffer limit of {limit} bytes; \
                 raise the limit with `set_buffer_limit`"
            ),
            Self::CallbackReadAhead { offset, method: None, .. } => write!(
                f,
                "the callback of a token at or after byte {offset} replaced the stream's lexer with \
                 another; to run another token enum, use `with`"
            ),
            Self::CallbackReadAhead { offset, method: Some(method), in_on_token } => write!(
                f,
                "the {}callback of the token at byte {offset} read input that the stream does not \
                 hold, through `{method}`; {}",
                if *in_on_token { "`on_token` " } else { "" },
                advice(method, *in_on_token)
            ),
            Self::SpanOverflow { offset } => write!(
                f,
                "the callback of the token at byte {offset} asked for its span, which is past this \
                 target's limit of {} bytes; use the lexeme's `span`, which has 64 bits",
                usize::MAX
            ),
        }
    }
}

/// What a callback that stopped a stream by calling `method` can do instead.
fn advice(method: &str, in_on_token: bool) -> &'static str {
    match (method, in_on_token) {
        ("located_at", _) => "call that on the stream, before its first token",
        ("location" | "end_location", true) => {
            "a CR ends its line only if no LF follows, so ask the stream's `Lexeme` instead"
        }
        ("location" | "end_location", false) => {
            "a CR ends its line only if no LF follows, so first call `request_more` if `lookahead` \
             is empty"
        }
        (_, true) => "it cannot wait for more, so do that in the callback of a rule",
        (_, false) => "use `lookahead` and `request_more` instead",
    }
}

impl Error for StreamError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => error.source(),
            _ => None,
        }
    }
}

#[cfg(feature = "std")]
impl From<std::io::Error> for StreamError {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error)
    }
}

/// Gives back the reader's own error, and wraps the others as `InvalidData`.
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        match error {
            StreamError::Io(error) => error,
            other => Self::new(std::io::ErrorKind::InvalidData, other),
        }
    }
}
