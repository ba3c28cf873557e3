//! The trait `Source` at the crate's root, under the feature `logos`.
//!
//! Any crate in a build can turn the feature on, and a glob then imports these methods into crates
//! that never asked for them. They must hide nothing there. For a call on a `&[u8]`, Rust tries these
//! receivers in order, and takes the first that some trait in scope has, whatever the arguments:
//!
//! | Receiver | Taken by |
//! |---|---|
//! | `&[u8]` | The importer's own methods |
//! | `&&[u8]` | Those here, but for `read` |
//! | `&mut &[u8]` | `std::io::Read::read` |
//!
//! So no `read` that a `&[u8]` can call leaves that of `std` alone. Ours takes `self` by value and is
//! implemented for `&&str`, which lets a `&str` call it. Generic code finds another in the supertrait.

use core::fmt::Debug;
use core::ops::Deref;

use super::source::Chunk;
use crate::source::sealed::Text;
use crate::source::{self, Span};

/// What a lexer reads: `str`, or `[u8]` under `#[lexgen(utf8 = false)]`.
///
/// To call `read` on bytes, or any method on a `String` or `Vec`, import
/// [`source::Source`](super::source::Source) instead.
///
/// The trait is sealed.
#[allow(clippy::len_without_is_empty)]
pub trait Source: Sealed + Debug + PartialEq + Eq {
    /// A part of it, which is always `&'a str` or `&'a [u8]`.
    type Slice<'a>: Copy + Debug + Eq;

    #[doc(hidden)]
    fn __as_slice(text: &Self::Text) -> Self::Slice<'_>;

    /// Its length in bytes.
    fn len(self: &&Self) -> usize {
        (**self).as_ref().len()
    }

    /// The byte or the array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(self, offset: usize) -> Option<C>
    where
        Self: Sized + Deref<Target = &'a str>,
    {
        let text: &'a str = *self;
        Sealed::read(text, offset)
    }

    /// The text in `range`, unless that is out of bounds or splits a character.
    fn slice<'a>(self: &&'a Self, range: Span) -> Option<Self::Slice<'a>> {
        Self::text(self).checked_part(range).map(Self::__as_slice)
    }

    /// The text in `range`.
    ///
    /// # Safety
    ///
    /// None is needed: a range that [`slice`](Self::slice) refuses gives the empty text.
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked<'a>(self: &&'a Self, range: Span) -> Self::Slice<'a> {
        Self::__as_slice(Self::text(self).part(range))
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(self: &&Self, index: usize) -> bool {
        Self::text(self).can_split_at(index)
    }

    /// The first such place from `index` on, or `index` itself if that is past the end.
    fn find_boundary(self: &&Self, index: usize) -> usize {
        Self::text(self).next_boundary(index)
    }
}

impl<S: source::Source + ?Sized> Source for S {
    type Slice<'a> = &'a S;

    fn __as_slice(text: &S) -> &S {
        text
    }
}

impl Source for &&str {
    type Slice<'a> = &'a str;

    fn __as_slice(text: &str) -> &str {
        text
    }
}

/// Its methods are never in scope, but can be called on a type parameter that is bound by [`Source`].
pub trait Sealed: AsRef<[u8]> {
    type Text: Text + ?Sized + 'static;

    fn text(source: &Self) -> &Self::Text;

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }
}

impl<S: source::Source + ?Sized> Sealed for S {
    type Text = S;

    fn text(source: &S) -> &S {
        source
    }
}

impl Sealed for &&str {
    type Text = str;

    fn text(source: &Self) -> &str {
        source
    }
}
