//! What can be wrong with a pattern's text.

use std::ops::Range;

use regex_syntax::ast;

/// How deep a pattern may nest, subpatterns included. The passes recurse over patterns.
pub(super) const NEST_LIMIT: usize = 250;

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
        Self::new(
            format!("the pattern is nested deeper than the limit of {NEST_LIMIT} levels"),
            range,
        )
        .help(
            "this limit cannot be raised: remove redundant groups\n\
                 help: to match nested text, use modes (`push` and `pop`)",
        )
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
