//! The part of a lexer whose size depends on its rules.

/// Inline storage, so that lexing never allocates. `DOOMED` is 0 for a lexer that can never look
/// ahead without bound, and `CUT` is 1 for one that has `truncate`.
#[derive(Clone)]
pub struct Memory<const DOOMED: usize, const CUT: usize> {
    doomed: [u8; DOOMED],
    cut: [u32; CUT],
}

mod sealed {
    pub trait Sealed {}
    impl<const DOOMED: usize, const CUT: usize> Sealed for super::Memory<DOOMED, CUT> {}
}

/// [`Memory`] of any size. Sealed, because a stream relies on it holding no reference.
pub trait Storage: sealed::Sealed + Clone + Send + Sync + Unpin + 'static {
    const NEW: Self;

    fn doomed(&mut self) -> &mut [u8];
    /// How many characters of the last token `truncate` left, or 0 for all.
    fn cut(&self) -> usize;
    fn set_cut(&mut self, count: u32);
}

impl<const DOOMED: usize, const CUT: usize> Storage for Memory<DOOMED, CUT> {
    const NEW: Self = Self { doomed: [0; DOOMED], cut: [0; CUT] };

    #[inline(always)]
    fn doomed(&mut self) -> &mut [u8] {
        &mut self.doomed
    }

    #[inline(always)]
    fn cut(&self) -> usize {
        if CUT == 0 { 0 } else { usize::try_from(self.cut[0]).unwrap_or(usize::MAX) }
    }

    #[inline(always)]
    fn set_cut(&mut self, count: u32) {
        self.cut = [count; CUT];
    }
}
