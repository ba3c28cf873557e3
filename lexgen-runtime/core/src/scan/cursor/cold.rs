//! What a lexer remembers for its rarer work.

use crate::location::Tracker;

/// The unit in which the horizon is kept, so that it fits 32 bits.
const HORIZON_UNIT: u64 = 64;

#[derive(Clone, Copy)]
pub(crate) struct Cold {
    /// The offset of the text in the whole input.
    pub base: u64,
    /// Where the latest match that followed kept text began. It is never past the cursor's end.
    pub joined_at: usize,
    /// The offset at which the doomed states are doomed.
    pub doomed_at: usize,
    pub tracker: Tracker,
    /// Work beyond one pass over the text, and beyond the bounded re-reading that each token may
    /// cause. The tests of linear time count it.
    pub steps: u32,
    horizon: u32,
    /// How near the lexer is to giving up on consuming nothing at `joined_at`. While it waits in a
    /// `fallback`, and so is consuming something, this holds that rule instead, as `kept_rule` would.
    pub stalls: u16,
    /// The first rule of the kept text, counted from `Tables::first_action`.
    pub kept_rule: u16,
}

impl Cold {
    pub const START: Self = Self {
        base: 0,
        joined_at: 0,
        doomed_at: 0,
        tracker: Tracker::START,
        steps: 0,
        horizon: 0,
        stalls: 0,
        kept_rule: 0,
    };

    pub const LONGEST_CHARACTER: usize = 4;

    #[inline]
    pub fn count_steps(&mut self, steps: usize) {
        self.steps = self.steps.wrapping_add(steps as u32);
    }

    /// Records that a scan looked at the character at `pos`.
    #[inline]
    pub fn note_examined(&mut self, pos: usize) {
        let after = self.base.saturating_add(pos.saturating_add(Self::LONGEST_CHARACTER) as u64);
        let units = u32::try_from(after / HORIZON_UNIT + 1).unwrap_or(u32::MAX);
        self.horizon = self.horizon.max(units);
    }

    /// An offset in the whole input that is past all that was noted.
    #[inline]
    pub fn horizon(&self) -> u64 {
        if self.horizon == u32::MAX { u64::MAX } else { u64::from(self.horizon) * HORIZON_UNIT }
    }

    /// Takes over what another lexer has learnt about the same text.
    #[inline]
    pub fn learn_from(&mut self, other: &Self) {
        self.tracker = other.tracker;
        self.horizon = self.horizon.max(other.horizon);
    }
}
