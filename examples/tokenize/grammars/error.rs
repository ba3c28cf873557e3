//! The error type that the grammars share.

use std::fmt;

use lexgen_runtime::LexError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// No rule matched.
    Lex(LexError),
    /// A rule matched a known mistake.
    Invalid(&'static str),
}

/// What the callback of a rule for a known mistake returns.
pub fn fail(message: &'static str) -> Result<(), Error> {
    Err(Error::Invalid(message))
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        Self::Lex(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(LexError::Unterminated { rule, .. }) => match in_words(rule.as_str()) {
                Some(words) => write!(f, "unterminated{words}"),
                None => f.write_str("incomplete token"),
            },
            Self::Lex(error) => error.fmt(f),
            Self::Invalid(message) => f.write_str(message),
        }
    }
}

/// Turns the name of a variant or mode, `RawString`, into ` raw string`. A `skip` rule has no name.
fn in_words(name: &str) -> Option<String> {
    let spaced = |c: char| c.is_uppercase().then_some(' ').into_iter().chain(c.to_lowercase());
    let words = || name.chars().flat_map(spaced).collect::<String>().replace(" f s", " f-s");
    name.chars().all(char::is_alphanumeric).then(words)
}
