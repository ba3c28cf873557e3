//! The two kinds of input.

use core::fmt::Debug;
use core::ops::Range;

/// A range of byte offsets into the input.
pub type Span = Range<usize>;

/// What a lexer reads: `str`, or `[u8]` under `#[lexgen(utf8 = false)]`.
///
/// The trait is sealed.
pub trait Source: sealed::Text + Debug + PartialEq + Eq + AsRef<[u8]> + 'static {}

impl Source for str {}

impl Source for [u8] {}

pub(crate) mod sealed {
    use super::{Span, is_continuation};

    pub trait Text {
        const UTF8: bool;

        /// The text in `span`, or nothing if `span` is not a valid range. Not panicking lets the
        /// optimiser drop a slice that nobody reads.
        fn part(&self, span: Span) -> &Self;

        /// Likewise for the text from `offset` on.
        fn rest(&self, offset: usize) -> &Self;

        /// Whether a token may start or end at `offset`.
        fn can_split_at(&self, offset: usize) -> bool;

        #[cfg(feature = "logos")]
        fn checked_part(&self, span: Span) -> Option<&Self> {
            let is_valid = self.can_split_at(span.start) && self.can_split_at(span.end);
            (is_valid && span.start <= span.end).then(|| self.part(span))
        }

        /// No character is longer than four bytes, so there is none if it is not that near.
        #[cfg(feature = "logos")]
        fn next_boundary(&self, offset: usize) -> usize {
            (offset..offset.saturating_add(4)).find(|&at| self.can_split_at(at)).unwrap_or(offset)
        }

        /// # Safety
        ///
        /// If `Self::UTF8`, then `bytes` must be valid UTF-8.
        #[allow(unsafe_code)]
        unsafe fn from_validated(bytes: &[u8]) -> &Self;
    }

    impl Text for str {
        const UTF8: bool = true;

        #[inline]
        fn part(&self, span: Span) -> &str {
            // This is `get`, in half the comparisons and with no call. A call would keep `slice` from being
            // inlined into code for wider vectors.
            let bytes: &[u8] = self.as_bytes();
            let is_valid: bool = if span.start <= span.end && span.end < bytes.len() {
                !is_continuation(bytes[span.end])
                    && bytes.get(span.start).is_some_and(|&byte| !is_continuation(byte))
            } else {
                crate::hint::rarely();
                let starts_character: bool =
                    bytes.get(span.start).is_none_or(|&byte| !is_continuation(byte));
                span.start <= span.end && span.end == bytes.len() && starts_character
            };
            if !is_valid {
                crate::hint::rarely();
                return "";
            }
            // SAFETY: the span is in order, in bounds, and on character boundaries.
            #[allow(unsafe_code)]
            unsafe {
                self.get_unchecked(span)
            }
        }

        #[inline]
        fn rest(&self, offset: usize) -> &str {
            if self.as_bytes().get(offset).is_none_or(|&byte| is_continuation(byte)) {
                return "";
            }
            // SAFETY: the offset is in bounds, and on a character boundary.
            #[allow(unsafe_code)]
            unsafe {
                self.get_unchecked(offset..)
            }
        }

        #[inline]
        fn can_split_at(&self, offset: usize) -> bool {
            // `is_char_boundary` would first test for 0, which `bump` pays for each time.
            match self.as_bytes().get(offset) {
                Some(&byte) => !is_continuation(byte),
                None => offset == self.len(),
            }
        }

        #[allow(unsafe_code)]
        unsafe fn from_validated(bytes: &[u8]) -> &str {
            // SAFETY: the caller has validated the bytes.
            unsafe { core::str::from_utf8_unchecked(bytes) }
        }
    }

    impl Text for [u8] {
        const UTF8: bool = false;

        #[inline]
        fn part(&self, span: Span) -> &[u8] {
            self.get(span).unwrap_or(&[])
        }

        #[inline]
        fn rest(&self, offset: usize) -> &[u8] {
            self.get(offset..).unwrap_or(&[])
        }

        #[inline]
        fn can_split_at(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[allow(unsafe_code)]
        unsafe fn from_validated(bytes: &[u8]) -> &[u8] {
            bytes
        }
    }
}

/// Whether `byte` is the second, third or fourth byte of a UTF-8 character.
#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The offset `count` characters after `offset`, or the end of `text` if that comes first.
#[inline]
pub(crate) fn chars_forward(text: &[u8], mut offset: usize, count: usize, utf8: bool) -> usize {
    if !utf8 {
        return offset.saturating_add(count).min(text.len());
    }
    for _ in 0..count {
        if offset >= text.len() {
            break;
        }
        offset += 1;
        while text.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset += 1;
        }
    }
    offset
}

/// The offset `count` characters before `offset`, or 0 if that comes first.
#[inline]
pub(crate) fn chars_back(text: &[u8], mut offset: usize, count: usize, utf8: bool) -> usize {
    if !utf8 {
        return offset.saturating_sub(count);
    }
    for _ in 0..count {
        offset = offset.saturating_sub(1);
        while offset > 0 && text.get(offset).is_some_and(|&byte| is_continuation(byte)) {
            offset -= 1;
        }
    }
    offset
}
