//! Text that `more` rules keep for the next token, and the end of the input.

use super::Cursor;
use crate::error::RuleName;

/// Text that `more` rules have kept for the next token.
#[derive(Clone, Copy)]
pub(super) struct Kept {
    pub start: usize,
    pub end: usize,
    rule: RuleName,
}

impl Cursor<'_> {
    /// Keeps the last lexeme as the start of the next.
    #[inline]
    pub fn keep(&mut self, rule: &'static &'static str) {
        let rule = self.joined.map_or(RuleName(rule), |first| first.rule);
        self.kept = Some(Kept { start: self.start, end: self.end, rule });
    }

    #[inline(always)]
    pub fn is_keeping(&self) -> bool {
        self.kept.is_some()
    }

    /// Extends the lexeme just matched back over the kept text.
    #[inline]
    pub fn join(&mut self) {
        self.joined = self.kept.take();
        if let Some(kept) = self.joined {
            self.start = kept.start;
        }
    }

    /// True the first time the input is found to be used up.
    #[inline]
    pub fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.ended, true)
    }

    /// The first `more` rule of the text that the last lexeme began with.
    pub(crate) fn joined_rule(&self) -> Option<RuleName> {
        self.joined.map(|kept| kept.rule)
    }
}
