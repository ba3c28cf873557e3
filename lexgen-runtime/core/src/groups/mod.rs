//! The named groups of a match: where they are, and how they fill a token's fields.

// What is `pub` here is reached through `__private` alone.
#![allow(missing_docs)]

mod field;
mod lexeme;

pub use field::{AnyField, NotConverted, field, whole_token};
pub use lexeme::{ABSENT, Lexeme};

use crate::lexer::Lexer;
use crate::source::Span;
use crate::source::sealed::Text;
use crate::token::Lexgen;

/// The start and end of each group that a rule asks for, as offsets into the text in hand.
pub struct GroupOffsets<'s, S: ?Sized, const N: usize> {
    source: &'s S,
    offsets: [[usize; 2]; N],
}

/// One group that took part in the match.
pub struct Group<'s, S: ?Sized> {
    text: &'s S,
    place: Span,
}

impl<'s, S: Text + ?Sized, const N: usize> GroupOffsets<'s, S, N> {
    /// The groups without any text that a callback has given back. One that has lost all its text
    /// is empty, and as an optional group it is absent.
    #[inline(always)]
    pub fn within_token<T: Lexgen<'s>>(&self, lexer: &Lexer<'s, T>) -> Self {
        let (mut offsets, token_end) = (self.offsets, lexer.cursor.end());
        for [start, end] in &mut offsets {
            if *start != ABSENT && *end > token_end {
                (*start, *end) = (if *start < token_end { *start } else { ABSENT }, token_end);
            }
        }
        Self { source: self.source, offsets }
    }

    /// A group that takes part in every match.
    #[inline(always)]
    pub fn certain(&self, index: usize) -> Group<'s, S> {
        let [start, end] = self.offsets.get(index).copied().unwrap_or([0, 0]);
        // A group that was given back whole starts at `ABSENT`.
        let place: Span = start.min(end)..end;
        Group { text: self.source.part(place.clone()), place }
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
) -> Option<GroupOffsets<'s, T::Source, N>> {
    let offsets = search(Lexeme::new(&lexer.cursor, lexer.text(), T::Source::UTF8));
    if offsets.is_none() {
        lexer.request_more();
    }
    Some(GroupOffsets { source: lexer.source, offsets: offsets? })
}
