//! The input, as logos's module of this name has it.

use core::fmt::Debug;

pub use crate::source::Span;
use crate::source::sealed::Text;

/// `str` or `[u8]`, with all the methods that logos gives them. The trait of this name at the
/// crate's root has them only where they cannot hide another trait's.
///
/// The trait is sealed.
#[allow(clippy::len_without_is_empty)]
pub trait Source: Text + Debug + Eq + AsRef<[u8]> + 'static {
    /// A part of it, which is always `&'a Self`.
    type Slice<'a>: Copy + Debug + Eq + From<&'a Self>;

    /// Its length in bytes.
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The byte or the array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }

    /// The text in `range`, unless that is out of bounds or splits a character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        self.checked_part(range).map(Into::into)
    }

    /// The text in `range`.
    ///
    /// # Safety
    ///
    /// None is needed: a range that [`slice`](Self::slice) refuses gives the empty text.
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.part(range).into()
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool {
        self.can_split_at(index)
    }

    /// The first such place from `index` on, or `index` itself if that is past the end.
    fn find_boundary(&self, index: usize) -> usize {
        self.next_boundary(index)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];
}

/// What [`Source::read`] can give: `u8`, or `&[u8; N]`.
pub trait Chunk<'a>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The one that `bytes` starts with, if there are enough of them.
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
