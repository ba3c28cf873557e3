//! The current mode, and the stack of those to return to.

use core::fmt::Debug;
use core::hash::Hash;

/// The modes of a lexer that has only `Initial`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OneMode;

/// A stack of `DEPTH` modes of `BITS` bits each, which is 1, 2, 4 or 8. It is inline, so that lexing
/// never allocates. The bits above its top are 0, so that equal stacks compare equal. With 2 bits,
/// saving modes 1, 3 and 2 in turn leaves the byte `00_10_11_01`. Lexing begins in mode `START`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Modes<const BITS: usize, const DEPTH: usize, const BYTES: usize, const START: u8 = 0> {
    mode: u8,
    depth: u32,
    /// Where in the input the outermost push was made, or [`NO_OPENER`].
    opener: u64,
    stack: [u8; BYTES],
}

const NO_OPENER: u64 = u64::MAX;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::OneMode {}
    impl<const A: usize, const B: usize, const C: usize, const D: u8> Sealed
        for super::Modes<A, B, C, D>
    {
    }
}

/// Either of the two. Sealed, because a stream relies on it holding no reference.
pub trait Stack:
    sealed::Sealed + Clone + Debug + Eq + Hash + Send + Sync + Unpin + 'static
{
    const NEW: Self;

    #[inline(always)]
    fn mode(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn depth(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn switch(&mut self, _: u8) {}

    /// Where in the input the outermost push was made, if one was and that is known.
    fn opener(&self) -> Option<u64> {
        None
    }

    /// The modes alone, which owe nothing to the text.
    fn without_opener(&self) -> Self {
        self.clone()
    }

    /// Becomes equal to `other`. Unlike `clone_from`, it passes over the unused part of a large stack.
    #[inline(always)]
    fn copy_from(&mut self, _other: &Self) {}

    /// Returns false, and changes nothing, if the stack is full.
    fn push(&mut self, _mode: u8, _opener: Option<u64>) -> bool {
        false
    }

    /// Returns false, and changes nothing, if the stack is empty.
    fn pop(&mut self) -> bool {
        false
    }
}

impl Stack for OneMode {
    const NEW: Self = Self;
}

impl<const BITS: usize, const DEPTH: usize, const BYTES: usize, const START: u8> Stack
    for Modes<BITS, DEPTH, BYTES, START>
{
    const NEW: Self = Self { mode: START, depth: 0, opener: NO_OPENER, stack: [0; BYTES] };

    #[inline(always)]
    fn mode(&self) -> u8 {
        self.mode
    }

    #[inline(always)]
    fn depth(&self) -> u32 {
        self.depth
    }

    #[inline(always)]
    fn switch(&mut self, mode: u8) {
        self.mode = mode;
    }

    #[inline]
    fn opener(&self) -> Option<u64> {
        (self.depth > 0 && self.opener != NO_OPENER).then_some(self.opener)
    }

    fn without_opener(&self) -> Self {
        Self { opener: NO_OPENER, ..self.clone() }
    }

    #[inline(always)]
    fn copy_from(&mut self, other: &Self) {
        let deepest: usize = self.depth.max(other.depth) as usize;
        // A few vectors are quicker to copy whole.
        let len: usize = if BYTES <= 64 { BYTES } else { (deepest * BITS).div_ceil(8).min(BYTES) };
        self.stack[..len].copy_from_slice(&other.stack[..len]);
        (self.mode, self.depth, self.opener) = (other.mode, other.depth, other.opener);
    }

    #[inline]
    fn push(&mut self, mode: u8, opener: Option<u64>) -> bool {
        let bit = self.depth as usize * BITS;
        let (Some(byte), true) = (self.stack.get_mut(bit / 8), (self.depth as usize) < DEPTH)
        else {
            return false;
        };
        *byte |= self.mode << (bit % 8);
        if self.depth == 0 {
            self.opener = opener.unwrap_or(NO_OPENER);
        }
        (self.mode, self.depth) = (mode, self.depth + 1);
        true
    }

    #[inline]
    fn pop(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else { return false };
        let bit = depth as usize * BITS;
        let Some(byte) = self.stack.get_mut(bit / 8) else { return false };
        (self.mode, self.depth) = (*byte >> (bit % 8), depth);
        *byte &= !(u8::MAX << (bit % 8));
        true
    }
}
