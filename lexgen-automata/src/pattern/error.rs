//! What can be wrong with a pattern's text.

use std::ops::Range;

use regex_syntax::ast;

/// Why a pattern could not be parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    /// Its own text is at fault.
    Fault(Fault),
    /// It uses a subpattern that is, and [`Parser::into_faults`](super::Parser::into_faults) says
    /// how.
    InSubpattern,
}

/// A mistake at one place in a pattern's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What is wrong.
    pub message: String,
    /// The bytes of the text that are wrong.
    pub range: Range<usize>,
    /// What to write instead.
    pub help: Option<String>,
    /// The name, if the mistake is a reference to a subpattern that does not exist.
    pub unknown_name: Option<String>,
}

impl Fault {
    pub(super) fn new(message: impl Into<String>, range: Range<usize>) -> Self {
        Self { message: message.into(), range, help: None, unknown_name: None }
    }

    pub(super) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(super) fn too_deep(range: Range<usize>) -> Self {
        let limit = super::NEST_LIMIT;
        Self::new(format!("the pattern is nested deeper than the limit of {limit} levels"), range)
            .help(
                "this limit cannot be raised: remove redundant groups, or match nested text with \
                 modes (`push` and `pop`)",
            )
    }

    /// Words a syntax error, naming the alternative to what other regex dialects allow.
    pub(super) fn of_syntax(error: &ast::Error, text: &str) -> Self {
        let range = range_of(error.span());
        let rest = text.get(range.start..).unwrap_or("");
        let before = text.get(..range.start).unwrap_or("");
        let unsupported = |what: &str, help: &str| {
            Self::new(format!("{what} is not supported inside a pattern"), range.clone()).help(help)
        };
        let backreference = matches!(error.kind(), ast::ErrorKind::UnsupportedBackreference)
            || rest.starts_with(r"\k")
            || before.ends_with("(?") && rest.starts_with("P=");
        match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => Self::too_deep(range.start..range.start + 1),
            ast::ErrorKind::UnsupportedLookAround if rest.starts_with("(?=") => unsupported(
                "look-ahead",
                r#"move it into an argument after the pattern: `followed_by = "..."`"#,
            ),
            ast::ErrorKind::UnsupportedLookAround if rest.starts_with("(?!") => unsupported(
                "look-ahead",
                "move it into an argument after the pattern: `not_followed_by = \"...\"`, or \
                 `except = \"...\"` to leave out whole lexemes",
            ),
            ast::ErrorKind::UnsupportedLookAround => unsupported(
                "look-behind",
                r"use `(?m)^` or `(?-u:\b)`, or let the rule before it `switch` to another mode",
            ),
            _ if backreference => unsupported(
                "a backreference",
                "write out each alternative, or match the opener and find its closer in a \
                 callback, with `lex.lookahead()` and `lex.bump(n)`",
            ),
            ast::ErrorKind::RepetitionMissing
            | ast::ErrorKind::GroupUnclosed
            | ast::ErrorKind::GroupUnopened
            | ast::ErrorKind::ClassUnclosed
            | ast::ErrorKind::RepetitionCountUnclosed
            | ast::ErrorKind::RepetitionCountDecimalEmpty
                if text.chars().count() <= 3 =>
            {
                Self::new(error.kind().to_string(), range)
                    .help("to match this text as it is, use `#[token]`, or escape it with `\\`")
            }
            kind => Self::new(kind.to_string(), range),
        }
    }
}

impl From<Fault> for PatternError {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

pub(super) fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
