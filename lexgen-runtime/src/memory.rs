//! The part of a lexer whose size depends on its rules: the mode stack and the doomed states.

/// How many modes `push` can stack up.
pub const MODE_DEPTH_LIMIT: usize = 256;

/// Inline storage, so that lexing never allocates. A lexer without modes has `DEPTH` 0, and one
/// that can never look ahead without bound has `WORDS` 0.
#[derive(Clone)]
pub struct Memory<const DEPTH: usize, const WORDS: usize> {
    mode: u8,
    depth: u16,
    stack: [u8; DEPTH],
    doomed: [u64; WORDS],
}

mod sealed {
    pub trait Sealed {}
    impl<const DEPTH: usize, const WORDS: usize> Sealed for super::Memory<DEPTH, WORDS> {}
}

/// [`Memory`] of any size. Sealed, because a stream relies on it holding no reference.
pub trait Storage: sealed::Sealed + Clone + Send + Sync + Unpin + 'static {
    const NEW: Self;

    fn mode(&self) -> u8;
    fn depth(&self) -> usize;
    fn switch(&mut self, mode: u8);
    /// Returns false, and changes nothing, if the stack is full.
    fn push(&mut self, mode: u8) -> bool;
    /// Returns false, and changes nothing, if the stack is empty.
    fn pop(&mut self) -> bool;
    fn doomed(&mut self) -> &mut [u64];
}

impl<const DEPTH: usize, const WORDS: usize> Storage for Memory<DEPTH, WORDS> {
    const NEW: Self = Self { mode: 0, depth: 0, stack: [0; DEPTH], doomed: [0; WORDS] };

    #[inline]
    fn mode(&self) -> u8 {
        if DEPTH == 0 { 0 } else { self.mode }
    }

    #[inline]
    fn depth(&self) -> usize {
        usize::from(self.depth)
    }

    #[inline]
    fn switch(&mut self, mode: u8) {
        self.mode = mode;
    }

    #[inline]
    fn push(&mut self, mode: u8) -> bool {
        let Some(slot) = self.stack.get_mut(usize::from(self.depth)) else {
            return false;
        };
        *slot = self.mode;
        self.depth += 1;
        self.mode = mode;
        true
    }

    #[inline]
    fn pop(&mut self) -> bool {
        let Some(&mode) = self.stack.get(self.depth().wrapping_sub(1)) else {
            return false;
        };
        self.depth -= 1;
        self.mode = mode;
        true
    }

    #[inline]
    fn doomed(&mut self) -> &mut [u64] {
        &mut self.doomed
    }
}
