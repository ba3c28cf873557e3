//! Keeps maximal munch linear, after Reps, "Maximal-munch tokenization in linear time" (1998).
//!
//! When a scan runs far past its last accept and fails, every state it passed through on the way
//! is doomed at that offset: a later scan that arrives there will fail too. Reps stores those
//! pairs in a table. Here they are recomputed, by stepping the set of doomed states along the
//! text beside the live state, which needs a few words and no allocation.

use super::tables::Tables;
use crate::source::Span;

/// A set of states, and the offset at which they are doomed.
struct States<'a> {
    bits: &'a mut [u64],
    at: usize,
}

impl States<'_> {
    fn insert(bits: &mut [u64], state: u32) {
        // Bit 0 is state 1; the dead state wraps round and falls outside.
        let bit = state.wrapping_sub(1) as usize;
        if let Some(word) = bits.get_mut(bit / 64) {
            *word |= 1 << (bit % 64);
        }
    }

    fn contains(&self, state: u32) -> bool {
        let bit = state.wrapping_sub(1) as usize;
        self.bits.get(bit / 64).is_some_and(|word| word & (1 << (bit % 64)) != 0)
    }

    /// Steps every state to offset `to`, and returns how many steps that took.
    fn advance(&mut self, tables: &Tables, text: &[u8], to: usize, scratch: &mut [u64]) -> u64 {
        let mut steps = 0;
        while self.at < to {
            let Some((class, len)) = tables.classes.at(text, self.at) else { break };
            scratch.fill(0);
            for (index, mut word) in self.bits.iter().copied().enumerate() {
                while word != 0 {
                    let state = index as u32 * 64 + word.trailing_zeros() + 1;
                    Self::insert(scratch, tables.next(state, class));
                    word &= word - 1;
                    steps += 1;
                }
            }
            self.bits.copy_from_slice(scratch);
            self.at += len;
        }
        steps
    }
}

/// The doomed states during one scan.
pub(super) struct Doomed<'a> {
    tables: &'a Tables,
    text: &'a [u8],
    /// Stays at the token's start, because the next token may begin anywhere after that.
    kept: States<'a>,
    /// Runs beside the live state.
    ahead: States<'a>,
    scratch: &'a mut [u64],
    /// No doomed state lives past this offset; 0 if there are none.
    until: usize,
    pub steps: u64,
}

impl<'a> Doomed<'a> {
    /// Takes up the set that the last scan left in `memory` and `range`, for a scan from `from`.
    #[inline]
    pub fn resume(
        tables: &'a Tables,
        text: &'a [u8],
        memory: &'a mut [u64],
        range: &Span,
        from: usize,
    ) -> Self {
        let words = memory.len() / 3;
        let (kept, rest) = memory.split_at_mut(words);
        let (ahead, rest) = rest.split_at_mut(words);
        let mut doomed = Self {
            tables,
            text,
            kept: States { bits: kept, at: range.start },
            ahead: States { bits: ahead, at: 0 },
            scratch: &mut rest[..words],
            until: if from < range.end { range.end } else { 0 },
            steps: 0,
        };
        if doomed.until != 0 {
            doomed.steps += doomed.kept.advance(tables, text, from, doomed.scratch);
            doomed.ahead.bits.copy_from_slice(doomed.kept.bits);
            doomed.ahead.at = doomed.kept.at;
        }
        doomed
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.until == 0
    }

    /// Whether `state` at `pos` is known to reach no accept. `pos` must not decrease.
    #[inline(always)]
    pub fn contains(&mut self, state: u32, pos: usize) -> bool {
        pos < self.until && self.look_up(state, pos)
    }

    #[cold]
    fn look_up(&mut self, state: u32, pos: usize) -> bool {
        self.steps += self.ahead.advance(self.tables, self.text, pos, self.scratch);
        self.ahead.at == pos && self.ahead.contains(state)
    }

    /// Records a scan that began in `state` at `pos`, last accepted at `accept`, and gave up at
    /// `stop`.
    #[cold]
    pub fn record(&mut self, mut state: u32, mut pos: usize, accept: usize, stop: usize) {
        if self.until == 0 {
            self.kept.bits.fill(0);
            self.kept.at = pos;
        }
        // With trailing context, the kept set can already be past this accept.
        while pos <= accept || pos < self.kept.at {
            let Some((class, len)) = self.tables.classes.at(self.text, pos) else { return };
            state = self.tables.next(state, class);
            pos += len;
            self.steps += 1;
        }
        self.steps += self.kept.advance(self.tables, self.text, pos, self.scratch);
        States::insert(self.kept.bits, state);
        self.until = self.until.max(stop);
    }

    /// What to pass to the next [`Doomed::resume`].
    #[inline]
    pub fn range(&self) -> Span {
        if self.until == 0 { 0..0 } else { self.kept.at..self.until }
    }
}
