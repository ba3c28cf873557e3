//! What logos has that the rest of this crate has under no name, or under another.

mod root_source;
pub mod source;

use core::fmt::Debug;

pub use self::root_source::Source;
use crate::act::Appender;
use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::scan::Tables;
use crate::source::Span;
use crate::token::{HasModes, Lexgen};

/// A token enum with logos's defaults. Implement it with `#[derive(Logos)]` only.
///
/// `T: Logos` implies `T: Lexgen` with the same types, so [`Lexer`] and everything else take it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token enum of this kind",
    note = "put `#[derive(Logos)]` on it"
)]
pub trait Logos<'s>: Sized + HasModes {
    /// The state that callbacks share: `()`, or the type given as `extras = T`.
    type Extras;
    /// `str`, or `[u8]` under `utf8 = false`.
    type Source: crate::source::Source
        + for<'a> source::Source<Slice<'a> = &'a <Self as Logos<'s>>::Source>
        + ?Sized;
    /// `()`, or the type given as `error = T`.
    type Error: Clone + Debug + Default + PartialEq + 's;
    /// `()`, or the enum that `modes(..)` declares.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    type __Memory: Storage;
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    #[doc(hidden)]
    const __FRONTS: &'static [u8];
    #[doc(hidden)]
    const __TABLES: &'static Tables;
    #[doc(hidden)]
    const __CONDITIONAL: bool;
    #[doc(hidden)]
    const __NEEDS_DRIVER: bool;
    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u8;
    #[doc(hidden)]
    fn __when(extras: &Self::Extras, condition: u32) -> bool;
    #[doc(hidden)]
    fn __scan_exactly(lexer: &mut Lexer<'s, Self>) -> u32;
    #[doc(hidden)]
    fn __append(lexer: &mut Lexer<'s, Self>, appender: impl Appender<'s, Self>);

    /// Reads one token. This is the lexer's [`Iterator::next`].
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    crate::__lexgen_constructors!(, 's, Self::Source, Self::Extras);
}

// With `Lexgen` as a supertrait instead, `T::Error` and `T::lexer` would be ambiguous.
#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> Lexgen<'s> for T {
    type Extras = T::Extras;
    type Source = T::Source;
    type Error = T::Error;
    type Mode = T::Mode;
    type __Memory = T::__Memory;
    const __MODES: &'static [T::Mode] = T::__MODES;
    const __FRONTS: &'static [u8] = T::__FRONTS;
    const __TABLES: &'static Tables = T::__TABLES;
    const __CONDITIONAL: bool = T::__CONDITIONAL;
    const __NEEDS_DRIVER: bool = T::__NEEDS_DRIVER;

    #[inline(always)]
    fn __number(mode: T::Mode) -> u8 {
        T::__number(mode)
    }

    #[inline(always)]
    fn __when(extras: &T::Extras, condition: u32) -> bool {
        T::__when(extras, condition)
    }

    #[inline(always)]
    fn __scan_exactly(lexer: &mut Lexer<'s, T>) -> u32 {
        T::__scan_exactly(lexer)
    }

    #[inline(always)]
    fn __append(lexer: &mut Lexer<'s, T>, appender: impl Appender<'s, T>) {
        T::__append(lexer, appender);
    }

    #[inline(always)]
    fn lex(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
        T::lex(lexer)
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// logos's older name for [`span`](Self::span).
    #[deprecated = "use `span`"]
    #[doc(hidden)]
    pub fn range(&self) -> Span {
        self.span()
    }
}

/// The functions of [`Lexgen`] that make a lexer, given their visibility, the input's lifetime and
/// type, and the extras. A bound has a binder so that it is no error for it to be false.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_constructors {
    ($visibility:vis, $lifetime:lifetime, $source:ty, $extras:ty) => {
        /// A lexer over text in memory.
        #[inline]
        $visibility fn lexer(source: &$lifetime $source) -> $crate::Lexer<$lifetime, Self>
        where
            for<'__each> $extras: ::core::default::Default,
        {
            $crate::Lexer::new(source)
        }

        /// A lexer over text in memory, starting with the given extras.
        #[inline]
        $visibility fn lexer_with_extras(
            source: &$lifetime $source,
            extras: $extras,
        ) -> $crate::Lexer<$lifetime, Self> {
            $crate::Lexer::with_extras(source, extras)
        }

        $crate::__lexgen_stream_constructors!($visibility, $lifetime);
    };
}

/// Likewise for streams.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_stream_constructors {
    ($visibility:vis, $lifetime:lifetime) => {
        /// A lexer over a file, pipe, socket or any other reader. It does its own buffering.
        $visibility fn stream<__R: $crate::__logos::__private::Read>(reader: __R) -> $crate::Stream<Self, __R>
        where
            for<'__each> Self: $crate::Streamable<StreamExtras: ::core::default::Default>,
        {
            $crate::__logos::__private::stream(reader, ::core::default::Default::default())
        }

        /// A lexer over a reader, starting with the given extras.
        $visibility fn stream_with_extras<__R: $crate::__logos::__private::Read>(
            reader: __R,
            extras: $crate::__logos::__private::ExtrasOf<$lifetime, Self>,
        ) -> $crate::Stream<$crate::__logos::__private::StreamParam<$lifetime, Self>, __R>
        where
            for<'__each> Self: $crate::__private::StreamsAs<$lifetime>,
        {
            $crate::__logos::__private::stream(reader, extras)
        }
    };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_stream_constructors {
    ($visibility:vis, $lifetime:lifetime) => {};
}

/// What generated code uses. With `Logos` in the place of `Lexgen`, the one emitter implements it.
#[allow(missing_docs)]
pub mod __private {
    #[cfg(feature = "std")]
    pub use std::io::Read;

    pub use super::Logos as Lexgen;
    pub use crate::__lexgen_constructors as constructors;
    pub use crate::__private::*;
    #[cfg(feature = "std")]
    pub use crate::stream::StreamParam;

    pub const NOT_IMPORTED: bool = false;

    #[cfg(feature = "std")]
    pub type ExtrasOf<'t, T> = <StreamParam<'t, T> as crate::stream::Pushable>::StreamExtras;

    #[cfg(feature = "std")]
    pub fn stream<T: crate::stream::Pushable, R: Read>(
        reader: R,
        extras: T::StreamExtras,
    ) -> crate::Stream<T, R> {
        crate::Stream::new(reader, extras)
    }
}
