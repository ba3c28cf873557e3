//! What a lexer reports about text it cannot turn into a token.

use core::error::Error;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::source::Span;

/// The default error of a lexer. The lexer's span holds the text it is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule starts with this character, or under `utf8 = false` with this byte.
    #[default]
    Unexpected,
    /// A token began but could not be completed, or lacks its `followed_by` text. Or the input
    /// ended in a pushed mode or after `more`.
    #[non_exhaustive]
    Unterminated {
        /// The rule in progress, or the mode that was left open.
        rule: RuleName,
    },
    /// The lexeme is longer than its rule's `max_len`.
    TooLong,
    /// A callback returned `None`, `false` or `Err(())`, or a field could not be parsed. Or the
    /// lexeme is complete, but `not_followed_by` or an anchor refuses the text after it.
    Rejected,
    /// A `push` would have put more modes on the stack than `mode_depth`, which is 256 by default.
    ModeStackFull,
    /// A `pop` found no mode to return to.
    ModeStackEmpty,
    /// The lexer would never move on, because callbacks give back all they match or rules keep
    /// matching the empty string.
    Stalled,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected => f.write_str("unexpected character"),
            Self::Unterminated { rule } => write!(f, "unterminated {}", rule.in_messages()),
            Self::TooLong => f.write_str("token is too long"),
            Self::Rejected => f.write_str("invalid token"),
            Self::ModeStackFull => {
                f.write_str("nested deeper than the limit of `mode_depth` (256 modes by default)")
            }
            Self::ModeStackEmpty => f.write_str("nothing is open for this to close"),
            Self::Stalled => f.write_str("the lexer's rules keep matching here without consuming"),
        }
    }
}

impl Error for LexError {}

/// Lets a callback return `Result<_, ()>`.
impl From<()> for LexError {
    fn from((): ()) -> Self {
        Self::Rejected
    }
}

/// The name of a variant or mode, or the pattern of a `skip` or `more` rule.
// One pointer wide, which keeps `LexError`, and so every item a lexer yields, at two words. Where
// messages use other words than the name, those follow it in the same text, after a NUL.
#[derive(Clone, Copy, Eq)]
pub struct RuleName(pub(crate) &'static &'static str);

impl RuleName {
    /// The name as text.
    pub fn as_str(self) -> &'static str {
        self.0.split_at_checked(self.name_len()).map_or("", |(name, _)| name)
    }

    fn in_messages(self) -> &'static str {
        self.0.get(self.name_len() + 1..).unwrap_or(self.0)
    }

    fn name_len(self) -> usize {
        self.0.bytes().position(|byte| byte == 0).unwrap_or(self.0.len())
    }
}

impl PartialEq for RuleName {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Hash for RuleName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Debug for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl fmt::Display for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A lexer's error with the span it covers, as yielded by [`Triples`](crate::Triples).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SpannedError<E = LexError> {
    /// What went wrong.
    pub error: E,
    /// Where.
    pub span: Span,
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.error, self.span.start)
    }
}

impl<E: Error> Error for SpannedError<E> {}
