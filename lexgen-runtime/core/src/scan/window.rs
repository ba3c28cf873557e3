//! The text that state code reads, with a bound that makes a vector load one comparison.

/// The most that is read at once: the widest vector that scans a run, and the byte after it.
const REACH: usize = 17;

#[derive(Clone, Copy)]
pub struct Window<'s> {
    text: &'s [u8],
    /// From any offset below this, `text` has `REACH` bytes.
    limit: usize,
}

impl<'s> Window<'s> {
    #[inline(always)]
    pub fn new(text: &'s [u8]) -> Self {
        Self { text, limit: text.len().saturating_sub(REACH - 1) }
    }

    #[inline(always)]
    pub fn text(self) -> &'s [u8] {
        self.text
    }

    /// The bytes from `pos`, unless the text ends too soon.
    #[inline(always)]
    pub(super) fn reach(self, pos: usize) -> Option<&'s [u8; REACH]> {
        if pos >= self.limit {
            return None;
        }
        // SAFETY: `pos < limit`, which only `new` sets, so `pos + REACH <= text.len()`.
        #[allow(unsafe_code)]
        Some(unsafe { &*self.text.as_ptr().add(pos).cast() })
    }
}
