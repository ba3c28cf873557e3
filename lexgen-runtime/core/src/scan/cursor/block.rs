//! The block: the pieces after the cursor's end, and what the first of them is.
//!
//! The masks count from the cursor's end, lowest bit first, and move with it:
//!
//! ```text
//! text     x == 12;        after taking `x`     == 12;
//! firsts   10100101                            0100101
//! lasts    10010011                            0010011
//! ```

use super::Cursor;
use crate::hint::mention;

/// What is known about the block's first piece. It is in one of these states:
///
/// | State | Meaning |
/// |---|---|
/// | simple | The piece is a whole lexeme, whose code is the low 16 bits. |
/// | hard | One of bits 16 to 27 is set: state code must read from the piece's start. |
/// | stale | Bit 31 is set: the piece, if there is one, has not been looked up. |
/// | direct | The next token does without a block: it is the first, or near the edge, or too long. |
///
/// Bits 28 to 30 number the front that divided the block. So for front 0, which is inlined into the
/// user's code, "simple" is one comparison and leaves the code as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Next(u32);

impl Next {
    const STALE: u32 = 1 << 31;
    const FRONT: u32 = 28;
    pub const EMPTY: Self = Self(Self::STALE);
    pub const DIRECT: Self = Self(u32::MAX);

    /// From an entry of the front's tables.
    #[inline(always)]
    pub fn new(entry: u32, front: u32) -> Self {
        Self(entry | front << Self::FRONT)
    }

    #[inline(always)]
    pub fn simple(self, front: u32) -> Option<u32> {
        let code = self.0 ^ front << Self::FRONT;
        if code < 1 << 16 { Some(code) } else { None }
    }

    #[inline(always)]
    pub fn is_stale(self) -> bool {
        self.0 >= Self::STALE
    }

    #[inline(always)]
    pub fn is_from(self, front: u32) -> bool {
        self.0 >> Self::FRONT & 7 == front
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
    pub(in crate::scan) fn set_block(&mut self, (firsts, lasts): (u64, u64)) {
        (self.firsts, self.lasts) = (firsts, lasts);
    }

    #[inline(always)]
    pub(crate) fn make_stale(&mut self) {
        self.next.0 |= Next::STALE;
    }

    #[inline(always)]
    pub(crate) fn do_without_block(&mut self) {
        (self.lasts, self.next) = (0, Next::DIRECT);
    }

    /// Empties the block, so that the next token divides a new one.
    #[inline(always)]
    pub(crate) fn drop_block(&mut self) {
        (self.lasts, self.next) = (0, Next::EMPTY);
    }

    #[inline(always)]
    pub(in crate::scan) fn has_piece(&self) -> bool {
        self.lasts != 0
    }

    /// The first and last bytes of the first piece, counted from the cursor's end.
    #[inline(always)]
    pub(in crate::scan) fn piece(&self) -> (usize, usize) {
        (self.firsts.trailing_zeros() as usize, self.lasts.trailing_zeros() as usize)
    }

    /// Follows a call that may have changed the block. In a loop of tokens the block is then known on
    /// every path, so it stays in registers, and no token waits for the stores of the one before.
    #[inline(always)]
    pub fn after_call(&self) {
        mention(self.firsts ^ self.lasts ^ self.end as u64 ^ u64::from(self.next.0));
    }

    /// Makes the first piece the last token.
    #[inline(always)]
    pub(in crate::scan) fn take_piece(&mut self) {
        let (first, last) = self.piece();
        let len = last.wrapping_add(1);
        (self.start, self.end) = (self.end.wrapping_add(first), self.end.wrapping_add(len));
        self.set_block((self.firsts.wrapping_shr(len as u32), self.lasts.wrapping_shr(len as u32)));
    }

    /// Moves the end, and keeps the pieces that still lie after it.
    #[inline(always)]
    pub(crate) fn move_end(&mut self, end: usize) {
        let distance = end.wrapping_sub(self.end);
        let firsts = self.firsts.wrapping_shr(distance as u32);
        let lasts = self.lasts.wrapping_shr(distance as u32);
        // Inside a piece, a last byte comes before the next first byte. After the first `=` of
        // `== 1`, `firsts` is 001 and `lasts` 101; the bits before the first of `firsts` are 110.
        let splits_a_piece = lasts & firsts.wrapping_sub(1) & !firsts != 0;
        self.set_block((firsts, if distance >= 64 || splits_a_piece { 0 } else { lasts }));
        self.end = end;
        self.make_stale();
    }
}
