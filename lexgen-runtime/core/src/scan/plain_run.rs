//! Reads pieces one after another while they are plain: simple, and of a rule that only yields a variant.
//!
//! This does what the iterator's `take` and `Refill` do, on a copy of the block that stays in registers.

use super::block::{Block, REACH};
use super::cursor::{Cursor, Next};
use super::divide::{Padding, bytes_at};
use super::front::Front;
use super::vector::{LISTED, List, ListDebt, ListTables, Shuffle};
use crate::hint::rarely;

/// Where the tokens of a run go.
pub(crate) trait Output {
    /// The codes below this are plain.
    fn codes(&self) -> u32;
    /// Whether some of their tokens hold their text.
    fn holds_text(&self) -> bool;
    /// Makes room for a token for each bit of `ends`.
    fn reserve(&mut self, ends: u64);
    /// # Safety
    ///
    /// There must be room, which this uses up.
    #[allow(unsafe_code)]
    unsafe fn push(&mut self, code: u32, start: usize, end: usize);
    /// Writes the plain tokens of `list` after the others, but does not count them yet.
    ///
    /// # Safety
    ///
    /// There must be room for [`LISTED`] tokens.
    #[allow(unsafe_code)]
    unsafe fn write_list(&mut self, list: &List);
    /// # Safety
    ///
    /// The last call must have been to `write_list`, with a list of at least `count` plain tokens.
    #[allow(unsafe_code)]
    unsafe fn keep(&mut self, count: usize);
}

pub(crate) struct PlainRun<'a> {
    front: &'a Front,
    block: Block,
}

impl<'a> PlainRun<'a> {
    /// `None` if the next token is known not to have one of the first `codes`. Likewise if more text may
    /// come, since a run takes the end of the text for that of the input.
    #[inline(always)]
    pub fn start(front: &'a Front, cursor: &mut Cursor, codes: u32) -> Option<Self> {
        let (next, end, mut block) = (cursor.next(), cursor.end(), *cursor.block());
        if !next.is_unknown() {
            next.simple(front.number).filter(|&code| code < codes)?;
        } else if cursor.needs_attention() {
            return None;
        } else if !next.holds_for(front.number, &mut block, end) {
            block = Block::empty_at(end);
        }
        cursor.is_final().then_some(Self { front, block })
    }

    /// Reads on until a piece is not plain, and returns that piece's entry. `None` if
    /// it stops because no block holds the next lexeme.
    #[inline(always)]
    pub fn read<V: Shuffle>(
        &mut self,
        text: &[u8],
        output: &mut impl Output,
        tables: Option<&ListTables>,
        debt: &mut ListDebt,
    ) -> Option<u32> {
        let Self { front, block } = self;
        loop {
            let mut padding: Padding = Padding::uninit();
            let base: usize = if block.has_piece() { block.base() } else { block.next_start() };
            let (bytes, len): (&[u8; REACH], usize) =
                bytes_at::<V, REACH>(text, base, &mut padding)?;
            if !block.has_piece() {
                *block = front.division.block::<V>(base, bytes.first_chunk()?, len);
                if !block.has_piece() {
                    return None;
                }
                if let Some(tables) = tables.filter(|_| debt.allows_list()) {
                    take_listed::<V>(tables, block, bytes.first_chunk()?, output, debt);
                    if !block.has_piece() {
                        continue;
                    }
                }
            }
            output.reserve(block.ends());
            while let Some(piece) = block.piece_in(bytes) {
                // After the text's end come NULs. That is as good a follower as none, or makes a piece hard.
                let entry: u32 = front.look_up(piece);
                if entry >= output.codes() {
                    rarely();
                    return Some(entry);
                }
                let (start, end) = block.pop();
                // SAFETY: there is room for each of the block's ends, and each turn has removed one.
                #[allow(unsafe_code)]
                unsafe {
                    output.push(entry, start, end);
                }
            }
        }
    }

    /// Leaves the cursor where the next lexeme starts, or among the blanks before it. `entry` is what
    /// [`read`](Self::read) returned.
    #[inline(always)]
    pub fn finish(self, cursor: &mut Cursor, entry: Option<u32>) {
        cursor.set_end(self.block.next_start());
        *cursor.block() = self.block;
        let Some(entry) = entry else { return cursor.do_without_block() };
        cursor.set_next(Next::new(entry, self.front.number));
        if !self.front.serves_iterator {
            cursor.make_stale();
        }
    }
}

/// About how many pieces could be read one at a time, in the time that a list takes. Larger tables take more
/// permutations, and tokens that hold text are still made in a loop.
#[inline(always)]
fn cost_of_list(tables: &ListTables, holds_text: bool) -> usize {
    3 + tables.keys / 64 + 3 * usize::from(holds_text)
}

/// What a list costs on top of that if it stops short. The branch for that is mispredicted, and is found
/// out later than it would be in the loop.
const COST_OF_STOPPING: usize = 8;

/// Takes the first pieces of `block` at once, as far as they are plain. If all that were listed are, the
/// next block starts after them.
#[inline(always)]
#[allow(unsafe_code)]
fn take_listed<V: Shuffle>(
    tables: &ListTables,
    block: &mut Block,
    bytes: &[u8; 64],
    output: &mut impl Output,
    debt: &mut ListDebt,
) {
    let base: usize = block.base();
    let bits: (u32, u64, u64) = (base as u32, block.starts(), block.ends());
    // This comes first because a branch in the midst of the look-up makes it spill registers.
    output.reserve((1 << LISTED) - 1);
    let Some(list) = V::list(tables, bytes, bits, output.codes()) else { return };
    // SAFETY: that is the room which it needs.
    unsafe { output.write_list(&list) };
    let cost: usize = cost_of_list(tables, output.holds_text());
    // The two ways are kept apart so that the next block does not wait for this one's look-up.
    if list.plain < list.count {
        rarely();
        // SAFETY: that many have just been written.
        unsafe { output.keep(list.plain) };
        debt.record(cost + COST_OF_STOPPING, list.plain);
        block.skip_to(base + list.after_plain);
    } else {
        // SAFETY: likewise.
        unsafe { output.keep(list.count) };
        debt.record(cost, list.count);
        *block = Block::empty_at(base + list.after_all);
    }
}
