//! The error that every parser reports, and its rendering by codespan-reporting.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::{self, Config};
use lexgen_runtime::{Span, SpannedError};

use crate::token::{DEPTH_LIMIT, Token, TokenError};

#[derive(Debug, PartialEq)]
pub struct Error {
    pub message: String,
    pub span: Span,
}

impl Error {
    /// `found` is `None` at the end of the input.
    pub fn expected(
        wanted: impl IntoIterator<Item: ToString>,
        found: Option<&Token>,
        span: Span,
    ) -> Self {
        let found: &str = found.map_or("end of input", |token| token.kind().name());
        Self::expected_before(wanted, found, span)
    }

    /// Likewise, given the name of what was found.
    pub fn expected_before(
        wanted: impl IntoIterator<Item: ToString>,
        found: &str,
        span: Span,
    ) -> Self {
        let mut wanted: Vec<String> = wanted.into_iter().map(|name| name.to_string()).collect();
        wanted.sort();
        Self { message: format!("expected {}, found {found}", wanted.join(" or ")), span }
    }

    pub fn lexical(error: TokenError, span: Span) -> Self {
        let message = match error {
            TokenError::Lexical(error) => error.to_string(),
            TokenError::TooDeep => format!("more than {DEPTH_LIMIT} nested parentheses"),
        };
        Self { message, span }
    }

    /// The message over the line it is about. Both crates count spans in bytes.
    pub fn render(&self, file_name: &str, source: &str) -> String {
        let label = Label::primary((), self.span.clone());
        let diagnostic = Diagnostic::error().with_message(&self.message).with_label(label);
        term::emit_into_string(&Config::default(), &SimpleFile::new(file_name, source), &diagnostic)
            .unwrap_or_else(|_| format!("error: {}\n", self.message))
    }
}

impl From<SpannedError<TokenError>> for Error {
    fn from(SpannedError { error, span, .. }: SpannedError<TokenError>) -> Self {
        Self::lexical(error, span)
    }
}
