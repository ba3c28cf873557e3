//! What the cursor knows about the block's next piece, and how moving it affects that.

use super::Cursor;
use crate::hint::mention;
use crate::scan::block::Block;

/// What is known about the block's next piece. It is in one of these states:
///
/// | State | Meaning |
/// |---|---|
/// | simple | The piece is a whole lexeme, whose code is the low 16 bits. |
/// | hard | One of bits 16 to 27 is set: state code must read from the piece's start. |
/// | not looked up | Only bit 31 is set: there is no piece left, or it is near the end of the text. |
/// | stale | Bits 31 and 0 are set: the cursor may have moved, the mode changed, or a signal been raised. |
/// | no block | All bits are set: the next token is read by state code. |
///
/// Bits 28 to 30 number the front that divided the block. So for front 0, which is inlined into the
/// user's code, "simple" is one comparison and leaves the code as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Next(u32);

impl Next {
    const UNKNOWN: u32 = 1 << 31;
    const FRONT: u32 = 28;
    const STALE: u32 = Self::UNKNOWN | 1;
    /// From a front that does not exist, so that the next token divides a new block.
    pub const NEW_BLOCK: Self = Self::not_looked_up(7);
    pub const NO_BLOCK: Self = Self(u32::MAX);

    /// From an entry of the front's tables.
    #[inline(always)]
    pub fn new(entry: u32, front: u32) -> Self {
        Self(entry | front << Self::FRONT)
    }

    #[inline(always)]
    pub const fn not_looked_up(front: u32) -> Self {
        Self(Self::UNKNOWN | front << Self::FRONT)
    }

    #[inline(always)]
    pub fn simple(self, front: u32) -> Option<u32> {
        let code: u32 = self.0 ^ front << Self::FRONT;
        if code < 1 << 16 { Some(code) } else { None }
    }

    /// Whether it is neither simple nor hard.
    #[inline(always)]
    pub fn is_unknown(self) -> bool {
        self.0 >= Self::UNKNOWN
    }

    /// When the next piece is unknown: whether `block` is this front's and of use from the offset `end`.
    /// If so, it is left with only the pieces from there on.
    #[inline(always)]
    pub fn holds_for(self, front: u32, block: &mut Block, end: usize) -> bool {
        self == Self::not_looked_up(front)
            || self.0 >> Self::FRONT & 7 == front && block.skip_to(end)
    }
}

impl Cursor {
    #[inline(always)]
    pub(in crate::scan) fn next(&self) -> Next {
        self.next
    }

    #[inline(always)]
    pub(in crate::scan) fn set_next(&mut self, next: Next) {
        self.next = next;
    }

    #[inline(always)]
    pub(in crate::scan) fn block(&mut self) -> &mut Block {
        &mut self.block
    }

    /// Makes the next scan check the signals, the mode and the block before it takes a piece.
    #[inline(always)]
    pub(crate) fn make_stale(&mut self) {
        self.next.0 |= Next::STALE;
    }

    #[inline(always)]
    pub(crate) fn do_without_block(&mut self) {
        self.next = Next::NO_BLOCK;
    }

    /// Makes the next token divide a new block.
    #[inline(always)]
    pub(crate) fn drop_block(&mut self) {
        self.next = Next::NEW_BLOCK;
    }

    /// Follows a call that may have changed the block. In a loop of tokens the block is then known on
    /// every path, so it stays in registers, and no token waits for the stores of the one before.
    #[inline(always)]
    pub fn after_call(&self) {
        mention(self.block.digest() ^ u64::from(self.next.0));
    }

    /// Makes the block's next piece the last token.
    #[inline(always)]
    pub(in crate::scan) fn take_piece(&mut self) {
        (self.start, self.end) = self.block.pop();
    }

    /// Moves the end forward. The next scan passes the pieces before it, in a lexer that `has_front`.
    #[inline(always)]
    pub(crate) fn extend_to(&mut self, end: usize, has_front: bool) {
        self.end = end;
        if has_front {
            self.make_stale();
        }
    }

    /// Moves the end either way.
    #[inline(always)]
    pub(crate) fn move_end(&mut self, end: usize) {
        if end < self.end {
            // The pieces from there on have been taken.
            self.drop_block();
        }
        self.extend_to(end, true);
    }
}
