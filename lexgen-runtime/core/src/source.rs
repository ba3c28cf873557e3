//! The two kinds of input.

use core::fmt::Debug;
use core::ops::Range;

/// A range of byte offsets into the input.
pub type Span = Range<usize>;

/// What a lexer reads: `str`, or `[u8]` under `#[lexgen(utf8 = false)]`.
///
/// The trait is sealed.
#[cfg_attr(feature = "logos", allow(clippy::len_without_is_empty))]
pub trait Source: sealed::Text + Debug + PartialEq + Eq + AsRef<[u8]> + 'static {
    /// A part of it, which is always `&'a Self`.
    #[cfg(feature = "logos")]
    type Slice<'a>: Copy + Debug + Eq + From<&'a Self>;

    /// Its length in bytes.
    #[cfg(feature = "logos")]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The byte or the array of bytes at `offset`, if all of it is there.
    #[cfg(feature = "logos")]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }

    /// The text in `range`, unless that is out of bounds or splits a character.
    #[cfg(feature = "logos")]
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        let is_valid = self.can_split_at(range.start) && self.can_split_at(range.end);
        (is_valid && range.start <= range.end).then(|| self.part(range).into())
    }

    /// The text in `range`.
    ///
    /// # Safety
    ///
    /// None is needed: a range that [`slice`](Self::slice) refuses gives the empty text.
    #[cfg(feature = "logos")]
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.part(range).into()
    }

    /// Whether a token may start or end at `index`.
    #[cfg(feature = "logos")]
    fn is_boundary(&self, index: usize) -> bool {
        self.can_split_at(index)
    }

    /// The first such place from `index` on, or `index` itself if that is past the end.
    #[cfg(feature = "logos")]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.as_ref().len()).find(|&at| self.can_split_at(at)).unwrap_or(index)
    }
}

impl Source for str {
    #[cfg(feature = "logos")]
    type Slice<'a> = &'a str;
}

impl Source for [u8] {
    #[cfg(feature = "logos")]
    type Slice<'a> = &'a [u8];
}

/// What [`Source::read`] can give: `u8`, or `&[u8; N]`.
#[cfg(feature = "logos")]
pub trait Chunk<'a>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The one that `bytes` starts with, if there are enough of them.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

#[cfg(feature = "logos")]
impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

#[cfg(feature = "logos")]
impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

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
            // The usual case, in half the comparisons that `get` makes.
            let bytes = self.as_bytes();
            if span.start <= span.end
                && span.end < bytes.len()
                && !is_continuation(bytes[span.end])
                && bytes.get(span.start).is_some_and(|&byte| !is_continuation(byte))
            {
                // SAFETY: the span is in order, in bounds, and on character boundaries.
                #[allow(unsafe_code)]
                return unsafe { self.get_unchecked(span) };
            }
            crate::hint::rarely();
            self.get(span).unwrap_or("")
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
            self.is_char_boundary(offset)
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
