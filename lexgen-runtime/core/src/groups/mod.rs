//! The named groups of a match: where they are, and how they fill a token's fields.

mod field;
mod lexeme;

pub use field::{AnyField, Misread, NotConverted, field, whole_token};
pub use lexeme::{ABSENT, Lexeme};

use crate::lexer::Lexer;
use crate::source::Span;
use crate::source::sealed::Text;
use crate::token::Lexgen;

/// The start and end of each group that a rule asks for, as offsets into the text in hand.
pub struct Groups<'s, S: ?Sized, const N: usize> {
    source: &'s S,
    offsets: [[usize; 2]; N],
}

/// One group that took part in the match.
pub struct Group<'s, S: ?Sized> {
    text: &'s S,
    place: Span,
}

impl<'s, S: Text + ?Sized, const N: usize> Groups<'s, S, N> {
    /// A group that takes part in every match.
    #[inline(always)]
    pub fn certain(&self, index: usize) -> Group<'s, S> {
        let [start, end] = self.offsets.get(index).copied().unwrap_or([0, 0]);
        Group { text: self.source.part(start..end), place: start..end }
    }

    #[inline(always)]
    pub fn optional(&self, index: usize) -> Option<Group<'s, S>> {
        (self.offsets.get(index)?[0] != ABSENT).then(|| self.certain(index))
    }

    #[inline(always)]
    pub fn certain_text(&self, index: usize) -> &'s S {
        self.certain(index).text
    }

    #[inline(always)]
    pub fn optional_text(&self, index: usize) -> Option<&'s S> {
        Some(self.optional(index)?.text)
    }
}

/// Runs a generated search on the last match. It gives `None` if the answer depends on a character
/// that has not arrived, and the rule is then tried again when it has.
#[inline(always)]
pub fn find<'s, T: Lexgen<'s>, const N: usize>(
    lexer: &mut Lexer<'s, T>,
    search: impl FnOnce(Lexeme<'_>) -> Option<[[usize; 2]; N]>,
) -> Option<Groups<'s, T::Source, N>> {
    let offsets = search(Lexeme::new(&lexer.cursor, lexer.text(), T::Source::UTF8));
    if offsets.is_none() {
        lexer.request_more();
    }
    Some(Groups { source: lexer.source, offsets: offsets? })
}
