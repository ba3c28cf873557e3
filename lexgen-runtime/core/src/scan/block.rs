//! The block: 64 bytes of text that have been cut into pieces.
//!
//! Two masks hold a bit for each byte, lowest bit first. Taking a piece clears a bit in each:
//!
//! ```text
//! text     x == 12; yz       after taking `x`   x == 12; yz
//! starts   10100101010                          00100101010
//! ends     01001001100                          00001001100
//! ```
//!
//! The top bit of `starts` has no end. It is where the next block starts: here at `yz`, which may go
//! on past this one.

use crate::hint::{opaque, rarely};

/// A block's 64 bytes, and enough after them to read eight from the start of any piece.
#[cfg(feature = "alloc")]
pub(super) const REACH: usize = 72;

/// The bits of a block, while it is being divided.
pub(super) struct Masks {
    /// The bytes that belong to some piece.
    pub solid: u64,
    /// Those that belong to the same piece as the byte before.
    pub continues: u64,
    /// One bit, for the first byte that the block says nothing about.
    pub limit: u64,
}

/// Starts and ends take turns, with a start first, though an end and the next start may share a place.
/// Reading a piece relies on that for memory safety, so every method keeps it so.
// The order keeps the masks apart. Side by side they would be read as one vector, which stalls behind
// the two stores that wrote them.
#[derive(Copy)]
#[repr(C)]
pub(crate) struct Block {
    starts: u64,
    /// The offset in the text that bit 0 stands for. It is at most `isize::MAX`.
    base: usize,
    ends: u64,
}

// For the same reason, a clone of a lexer must copy the masks one at a time.
#[allow(clippy::non_canonical_clone_impl)]
impl Clone for Block {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { starts: opaque(self.starts), base: self.base, ends: opaque(self.ends) }
    }
}

/// What the front's tables need to know of a piece.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// The eight bytes from its start, whether or not they are all its own, lowest first.
    pub word: u64,
    /// From 1 to 63.
    pub len: usize,
    /// The byte after it.
    pub follower: u8,
}

impl Block {
    pub const EMPTY: Self = Self { starts: 0, base: 0, ends: 0 };

    /// One with no pieces, after which the next starts at `base`.
    #[inline(always)]
    pub(super) fn empty_at(base: usize) -> Self {
        Self::new(base, Masks { solid: 0, continues: 0, limit: 1 })
    }

    #[inline(always)]
    pub(super) fn new(base: usize, Masks { solid, continues, limit }: Masks) -> Self {
        // A division keeps to this already. But its sets come from generated code, which is not trusted.
        let continues: u64 = continues & solid & solid << 1;
        let solid: u64 = solid & limit.wrapping_sub(1);
        Self {
            starts: (solid | limit) & !continues,
            base: base & isize::MAX as usize,
            ends: solid << 1 & !continues,
        }
    }

    #[inline(always)]
    pub fn has_piece(&self) -> bool {
        self.ends != 0
    }

    /// Where the next piece starts, or else the next block.
    #[inline(always)]
    pub fn next_start(&self) -> usize {
        self.base + self.starts.trailing_zeros() as usize
    }

    #[inline(always)]
    pub fn next_end(&self) -> usize {
        self.base + self.ends.trailing_zeros() as usize
    }

    /// The start and end of the next piece, counted from the base.
    #[inline(always)]
    fn offsets(&self) -> Option<(usize, usize)> {
        if !self.has_piece() {
            return None;
        }
        let (start, end) =
            (self.starts.trailing_zeros() as usize, self.ends.trailing_zeros() as usize);
        // SAFETY: there is an end, so a start comes before it.
        #[allow(unsafe_code)]
        unsafe {
            core::hint::assert_unchecked(self.starts != 0);
            core::hint::assert_unchecked(end.wrapping_sub(start) < 64);
        }
        Some((start, end))
    }

    /// Reads the next piece, unless there is none, or it ends in the last seven bytes of `text`.
    #[inline(always)]
    pub(super) fn peek(&self, text: &[u8]) -> Option<Piece> {
        let (start, end) = self.offsets()?;
        if self.base + end + 7 > text.len() {
            rarely();
            return None;
        }
        // SAFETY: `start < end`, so both reads are within `base + end + 7` bytes. The limit on `base` keeps
        // that sum from overflowing.
        #[allow(unsafe_code)]
        let (word, follower) = unsafe {
            let bytes: *const u8 = text.as_ptr().add(self.base);
            (*bytes.add(start).cast::<[u8; 8]>(), *bytes.add(end))
        };
        Some(Piece { word: u64::from_le_bytes(word), len: end.wrapping_sub(start), follower })
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn base(&self) -> usize {
        self.base
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn starts(&self) -> u64 {
        self.starts
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn ends(&self) -> u64 {
        self.ends
    }

    /// Reads the next piece from the bytes at the block's base.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn piece_in(&self, bytes: &[u8; REACH]) -> Option<Piece> {
        let (start, end) = self.offsets()?;
        let word: u64 = u64::from_le_bytes(*bytes[start..].first_chunk()?);
        Some(Piece { word, len: end.wrapping_sub(start), follower: bytes[end] })
    }

    /// Removes the next piece, and returns its start and end.
    #[inline(always)]
    pub fn pop(&mut self) -> (usize, usize) {
        let span: (usize, usize) = (self.next_start(), self.next_end());
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
        span
    }

    /// Removes the pieces before `offset`. Returns false, and changes nothing, if the others are of no
    /// use, because it is outside the block or inside a piece.
    #[inline(always)]
    pub fn skip_to(&mut self, offset: usize) -> bool {
        let passed: usize = offset.wrapping_sub(self.base);
        if passed >= 64 {
            return false;
        }
        let from_offset: u64 = u64::MAX << passed;
        let (starts, ends) = (self.starts & from_offset, self.ends & from_offset << 1);
        let up_to_start: u64 = starts ^ starts.wrapping_sub(1);
        if starts == 0 || ends & up_to_start != 0 {
            return false;
        }
        (self.starts, self.ends) = (starts, ends);
        true
    }

    /// A value that depends on all of the block.
    #[inline(always)]
    pub fn digest(&self) -> u64 {
        self.starts ^ self.ends ^ self.base as u64
    }
}
