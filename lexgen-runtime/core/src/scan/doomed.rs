//! Keeps maximal munch linear, after Reps, "Maximal-munch tokenization in linear time" (1998).
//!
//! When a scan runs far past its last accept and fails, every state it passed through on the way
//! is doomed at that offset: a later scan that arrives there will fail too. Reps stores those
//! pairs in a table. Here they are recomputed, by stepping the set of doomed states along the
//! text beside the live state, which needs a few bytes and no allocation.
//!
//! ```text
//! text            / * a / * b
//! first scan      1 2 3 3 4 3    accepts `/` in state 1 and fails at the end: {2} is doomed at 2
//! doomed set        2 3 3 4 3    the same steps, taken again only when they are needed
//! second scan           1 2 3    is in a doomed state at `b`, and goes no further
//! ```

use super::context::When;
use super::tables::Tables;

fn insert(bits: &mut [u8], index: u32) {
    if let Some(byte) = bits.get_mut(index as usize / 8) {
        *byte |= 1 << (index % 8);
    }
}

fn contains(bits: &[u8], index: u32) -> bool {
    bits.get(index as usize / 8).is_some_and(|byte| byte & (1 << (index % 8)) != 0)
}

/// A set of states, and the offset at which they are doomed. Bit 0 is state 1; the dead state wraps
/// round and falls outside.
struct States<'a> {
    bits: &'a mut [u8],
    at: usize,
}

impl States<'_> {
    /// Steps every state to offset `to`, and returns how many steps that took.
    fn advance(&mut self, tables: &Tables, text: &[u8], to: usize, scratch: &mut [u8]) -> usize {
        let mut steps = 0;
        while self.at < to {
            let Some((class, len)) = tables.classes.at(text, self.at) else { break };
            scratch.fill(0);
            let (mut live, mut last) = (0, 0);
            for (index, mut byte) in self.bits.iter().copied().enumerate() {
                while byte != 0 {
                    last = tables.next(index as u32 * 8 + byte.trailing_zeros() + 1, class);
                    if last <= tables.doomable {
                        insert(scratch, last.wrapping_sub(1));
                    }
                    byte &= byte - 1;
                    live += 1;
                }
            }
            self.bits.copy_from_slice(scratch);
            let from = self.at;
            self.at = match live {
                0 => to,
                1 => tables.leave(last, text.get(..to).unwrap_or(text), from + len).0,
                _ => from + len,
            };
            steps += live * (self.at - from);
        }
        steps
    }
}

/// The lexer's memory of doomed states, and two spaces of the same size to work in.
pub(crate) type Sets<'a> = [&'a mut [u8]; 3];

/// The doomed states during one scan.
pub(super) struct Doomed<'a> {
    tables: &'a Tables,
    text: &'a [u8],
    /// Where the scan began.
    from: usize,
    /// A bit for each condition that has to stay false for the states to stay doomed.
    assumed: &'a mut [u8],
    /// Goes no further than the token's start, because the next token may begin anywhere after that.
    kept: States<'a>,
    /// Runs beside the live state, once it is needed.
    ahead: States<'a>,
    is_ahead: bool,
    scratch: &'a mut [u8],
    live: bool,
    pub steps: usize,
}

impl<'a> Doomed<'a> {
    /// Takes up the set that was left doomed at `at`, if one was, for a scan from `from`.
    pub fn resume(
        tables: &'a Tables,
        text: &'a [u8],
        [memory, ahead, scratch]: Sets<'a>,
        at: Option<usize>,
        (from, when): (usize, When<'_>),
    ) -> Self {
        let (assumed, kept) =
            memory.split_at_mut(memory.len().min(tables.whens.div_ceil(8) as usize));
        let len = kept.len();
        let still_holds =
            |_: &usize| !(0..tables.whens).any(|id| contains(assumed, id) && when(id));
        let at = at.filter(still_holds);
        Self {
            tables,
            text,
            from,
            assumed,
            kept: States { bits: kept, at: at.unwrap_or(0) },
            ahead: States { bits: &mut ahead[..len], at: 0 },
            is_ahead: false,
            scratch: &mut scratch[..len],
            live: at.is_some(),
            steps: 0,
        }
    }

    /// Whether `state` is one that may be doomed now.
    #[inline(always)]
    pub fn watches(&self, state: u32) -> bool {
        self.live && state <= self.tables.doomable
    }

    /// Whether `state` at `pos` is known to reach no accept. `pos` must not decrease.
    #[cold]
    pub fn contains(&mut self, state: u32, pos: usize) -> bool {
        if !core::mem::replace(&mut self.is_ahead, true) {
            self.steps += self.kept.advance(self.tables, self.text, self.from, self.scratch);
            self.live = self.kept.bits.iter().any(|&byte| byte != 0);
            self.ahead.bits.copy_from_slice(self.kept.bits);
            self.ahead.at = self.kept.at;
        }
        self.steps += self.ahead.advance(self.tables, self.text, pos, self.scratch);
        self.ahead.at == pos && contains(self.ahead.bits, state.wrapping_sub(1))
    }

    /// Records a scan that began in `state`, last accepted at `accept`, and later gave up. `when` is
    /// given if a false condition had a part in that.
    #[cold]
    pub fn record(&mut self, mut state: u32, accept: usize, when: Option<When<'_>>) {
        let mut pos = self.from;
        if !core::mem::replace(&mut self.live, true) {
            self.assumed.fill(0);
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
        if state <= self.tables.doomable {
            insert(self.kept.bits, state.wrapping_sub(1));
        }
        for id in (0..self.tables.whens).filter(|&id| when.is_some_and(|when| !when(id))) {
            insert(self.assumed, id);
        }
    }

    /// What to pass to the next [`Doomed::resume`].
    #[inline]
    pub fn at(&self) -> Option<usize> {
        self.live.then_some(self.kept.at)
    }
}
