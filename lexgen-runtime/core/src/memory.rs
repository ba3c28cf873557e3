//! The part of a lexer whose size depends on its rules.

use crate::location::CompactTracker;
use crate::source::{chars_back, chars_forward};

/// Inline storage, so that lexing never allocates. Each parameter is the length of one field, and
/// is 0 for a lexer that has no use for it.
#[derive(Clone)]
pub struct Memory<
    const DOOMED: usize,
    const CUT: usize,
    const RULERS: usize,
    const FALLBACK: usize,
    const ENDS: usize,
    const STEPS: usize,
> {
    /// A bit for each state that can be doomed, and for each condition.
    doomed: [u8; DOOMED],
    /// How many characters of the last token `truncate` left, or 0 for all.
    cut: [u32; CUT],
    /// One for each [`Limit`], if a limit is long and tokens can be made of several matches.
    rulers: [Ruler; RULERS],
    /// The `fallback` that waits for its end to arrive, counted from `Tables::first_action`.
    fallback: [u16; FALLBACK],
    /// The last token's end whose location was counted, if a callback might ask for that.
    end_tracker: [CompactTracker; ENDS],
    /// Work beyond one pass over the text, and beyond the bounded re-reading that each token may
    /// cause. The tests of linear time count it, and release builds do not have it.
    steps: [u32; STEPS],
}

/// The arguments of a rule that count a token's characters.
#[derive(Clone, Copy)]
pub enum Limit {
    MaxLen,
    Truncate,
}

/// Counts the characters of a token that grows, without going over them again for each match.
#[derive(Clone, Copy)]
pub struct Ruler {
    /// Where the token starts in the whole input.
    token: u64,
    /// So many bytes at its start are so many characters.
    bytes: usize,
    chars: usize,
}

impl Ruler {
    pub const NEW: Self = Self { token: 0, bytes: 0, chars: 0 };

    /// The length in bytes of the first `count` characters of `text`, the token that starts at
    /// `token`; and how many bytes had to be read for that.
    #[inline]
    pub fn measure(&mut self, token: u64, text: &[u8], count: usize) -> (usize, usize) {
        if token != self.token {
            *self = Self { token, ..Self::NEW };
        }
        let before: usize = self.bytes;
        if self.chars > count {
            let surplus: usize = self.chars - count;
            // The token may have shrunk below the ruler's end, and then there is no counting back.
            *self = match self.bytes <= text.len() {
                true => {
                    Self { token, bytes: chars_back(text, before, surplus, true), chars: count }
                }
                false => Self { token, ..Self::NEW },
            };
        }
        while self.chars < count && self.bytes < text.len() {
            (self.bytes, self.chars) = (chars_forward(text, self.bytes, 1, true), self.chars + 1);
        }
        (self.bytes.min(text.len()), self.bytes.abs_diff(before))
    }
}

mod sealed {
    pub trait Sealed {}
}

/// [`Memory`] of any size. Sealed, because a stream relies on it holding no reference.
pub trait Storage: sealed::Sealed + Clone + Send + Sync + Unpin + 'static {
    const NEW: Self;
    const COUNTS_STEPS: bool;

    fn doomed(&mut self) -> &mut [u8];
    fn cut(&self) -> usize;
    fn set_cut(&mut self, count: u32);
    fn ruler(&self, limit: Limit) -> Ruler;
    fn set_ruler(&mut self, limit: Limit, ruler: Ruler);
    fn fallback(&self) -> u16;
    fn set_fallback(&mut self, rule: u16);
    fn end_tracker(&self) -> Option<&CompactTracker>;
    fn end_tracker_mut(&mut self) -> Option<&mut CompactTracker>;
    fn steps(&self) -> u32;
    fn count_steps(&mut self, steps: usize);
}

impl<const D: usize, const C: usize, const R: usize, const F: usize, const E: usize, const S: usize>
    sealed::Sealed for Memory<D, C, R, F, E, S>
{
}

impl<const D: usize, const C: usize, const R: usize, const F: usize, const E: usize, const S: usize>
    Storage for Memory<D, C, R, F, E, S>
{
    const NEW: Self = Self {
        doomed: [0; D],
        cut: [0; C],
        rulers: [Ruler::NEW; R],
        fallback: [0; F],
        end_tracker: [CompactTracker::START; E],
        steps: [0; S],
    };
    const COUNTS_STEPS: bool = S > 0;

    #[inline(always)]
    fn doomed(&mut self) -> &mut [u8] {
        &mut self.doomed
    }

    #[inline(always)]
    fn cut(&self) -> usize {
        if C == 0 { 0 } else { usize::try_from(self.cut[0]).unwrap_or(usize::MAX) }
    }

    #[inline(always)]
    fn set_cut(&mut self, count: u32) {
        self.cut = [count; C];
    }

    #[inline(always)]
    fn ruler(&self, limit: Limit) -> Ruler {
        self.rulers.get(limit as usize).copied().unwrap_or(Ruler::NEW)
    }

    #[inline(always)]
    fn set_ruler(&mut self, limit: Limit, ruler: Ruler) {
        if let Some(slot) = self.rulers.get_mut(limit as usize) {
            *slot = ruler;
        }
    }

    #[inline(always)]
    fn fallback(&self) -> u16 {
        if F == 0 { 0 } else { self.fallback[0] }
    }

    #[inline(always)]
    fn set_fallback(&mut self, rule: u16) {
        self.fallback = [rule; F];
    }

    #[inline(always)]
    fn end_tracker(&self) -> Option<&CompactTracker> {
        self.end_tracker.first()
    }

    #[inline(always)]
    fn end_tracker_mut(&mut self) -> Option<&mut CompactTracker> {
        self.end_tracker.first_mut()
    }

    #[inline(always)]
    fn steps(&self) -> u32 {
        if S == 0 { 0 } else { self.steps[0] }
    }

    #[inline(always)]
    fn count_steps(&mut self, steps: usize) {
        self.steps = [self.steps().wrapping_add(steps as u32); S];
    }
}
