//! What a generated search for groups reads.

use crate::scan::{Cursor, Edge, Run, Window};
use crate::source::{chars_back, chars_forward};

/// The offset of a group that took no part.
pub const ABSENT: usize = usize::MAX;

/// How far past the match a run may read. That lets it use whole vectors, and still keeps it linear.
const SLACK: usize = 32;

/// The last match, within the text in hand.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub start: usize,
    pub end: usize,
    cursor: &'a Cursor,
    /// Ends no more than `SLACK` bytes after the match.
    text: &'a [u8],
    utf8: bool,
}

impl<'a> Lexeme<'a> {
    #[inline(always)]
    pub(super) fn new(cursor: &'a Cursor, text: &'a [u8], utf8: bool) -> Self {
        let text = text.get(..cursor.end().wrapping_add(SLACK)).unwrap_or(text);
        Self { start: cursor.match_start(), end: cursor.end().min(text.len()), cursor, text, utf8 }
    }

    /// The byte at `pos`, unless the match has ended.
    #[inline(always)]
    pub fn byte(&self, pos: usize) -> Option<u8> {
        if pos < self.end { self.text.get(pos).copied() } else { None }
    }

    /// The code point at `pos`, unless the match has ended.
    #[inline]
    pub fn point(&self, pos: usize) -> Option<u32> {
        let lead = self.byte(pos)?;
        let first = u32::from(lead) & (0x7F >> lead.leading_ones().min(7));
        let rest = self.text.get(pos + 1..pos + lead.leading_ones().max(1) as usize)?;
        Some(rest.iter().fold(first, |point, &byte| point << 6 | u32::from(byte & 0x3F)))
    }

    /// Where `run` ends, which may be after the match does.
    #[inline(always)]
    pub fn skip<const FAST: bool, const N: usize>(&self, run: &Run<N>, pos: usize) -> usize {
        run.skip::<FAST>(Window::new(self.text), pos).0
    }

    /// The offset `count` characters after `pos`.
    #[inline(always)]
    pub fn after(&self, pos: usize, count: usize) -> usize {
        chars_forward(self.text, pos, count, self.utf8)
    }

    /// The offset `count` characters before the end of the match.
    #[inline(always)]
    pub fn before_end(&self, count: usize) -> usize {
        chars_back(self.text, self.end, count, self.utf8)
    }

    /// The kind of what precedes the match, as [`Cursor::behind`] numbers it.
    #[inline]
    pub fn behind(&self) -> usize {
        self.cursor.behind(self.text, self.start)
    }

    /// The kind of what follows it, if that is known yet.
    #[inline]
    pub fn ahead(&self) -> Option<usize> {
        let kind = |byte: u8| self.cursor.behind(&[byte], 1);
        match (self.text.get(self.end), self.cursor.edge()) {
            (Some(&byte), _) => Some(kind(byte)),
            (None, Edge::Final) => Some(0),
            (None, Edge::Invalid) => Some(kind(u8::MAX)),
            (None, Edge::Open) => None,
        }
    }
}
