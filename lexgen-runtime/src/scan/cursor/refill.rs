//! What a stream does to the cursor between scans.

use super::Cursor;

impl Cursor<'_> {
    /// The first offset that a later token can include.
    pub(crate) fn held_from(&self) -> usize {
        self.kept.map_or(self.end, |kept| kept.start)
    }

    /// Passes over bytes that belong to no token.
    pub(crate) fn pass_to(&mut self, offset: usize) {
        self.commit(offset, offset);
        if let Some(kept) = &mut self.kept {
            kept.end = offset;
        }
    }

    /// Renumbers every offset after `count` bytes were dropped from the front of `text`.
    pub(crate) fn shift(&mut self, count: usize) {
        let shift = |offset: &mut usize| *offset = offset.saturating_sub(count);
        self.base += count as u64;
        self.origin = self.origin.checked_sub(count).unwrap_or(usize::MAX);
        if self.doomed.start < count {
            // The text that would move them forward is gone. Forgetting costs one more pass.
            self.doomed = 0..0;
        }
        [&mut self.start, &mut self.end, &mut self.doomed.start, &mut self.doomed.end]
            .into_iter()
            .for_each(shift);
        if let Some(kept) = &mut self.kept {
            [&mut kept.start, &mut kept.end].into_iter().for_each(shift);
        }
        if let Some(attempt) = &mut self.paused {
            [&mut attempt.from, &mut attempt.pos].into_iter().for_each(shift);
            if let Some((_, end)) = &mut attempt.accept {
                shift(end);
            }
        }
    }
}
