//! The traits that the derive implements.

use core::fmt::Debug;

use crate::act::Appender;
use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::modes::Stack;
use crate::scan::Tables;
use crate::source::Source;
#[cfg(feature = "std")]
use crate::stream::{Pushable, Stream, StreamParam, StreamsAs};

/// A token enum that can lex text which lives for `'s`.
///
/// Implement it with `#[derive(Lexgen)]` only: it has hidden items, and they change
/// between releases.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token enum",
    note = "put `#[derive(Lexgen)]` on it"
)]
pub trait Lexgen<'s>: Sized + HasModes {
    /// The state that callbacks share: `()`, or the type given as `extras = T`.
    type Extras;
    /// `str`, or `[u8]` under `utf8 = false`.
    type Source: Source + ?Sized;
    /// [`LexError`](crate::LexError), or the type given as `error = T`.
    type Error: Debug;
    /// `()`, or the enum that `modes(..)` declares: `TokenMode` for an enum named `Token`.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    type __Memory: Storage;
    /// Every mode, in the order of the automaton's entries.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    /// By mode: the number of its front, or 255. Empty if no mode has one.
    #[doc(hidden)]
    const __FRONTS: &'static [u8];
    #[doc(hidden)]
    const __TABLES: &'static Tables;
    /// Whether any accept depends on what follows, or on a `when`.
    #[doc(hidden)]
    const __CONDITIONAL: bool;
    /// Whether some scans need the driver, even in text that is all there.
    #[doc(hidden)]
    const __NEEDS_DRIVER: bool;

    /// The place of a mode in `__MODES`.
    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u8;
    /// Whether the `when` with this number holds.
    #[doc(hidden)]
    fn __when(extras: &Self::Extras, condition: u32) -> bool;
    /// Scans from the cursor's end without passing over blanks.
    #[doc(hidden)]
    fn __scan_exactly(lexer: &mut Lexer<'s, Self>) -> u32;
    /// Gives the appender all that the lexer would still yield.
    #[doc(hidden)]
    fn __append(lexer: &mut Lexer<'s, Self>, appender: impl Appender<'s, Self>);

    /// Reads one token. This is the lexer's [`Iterator::next`].
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer over text in memory.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over text in memory, starting with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// A lexer over a file, pipe, socket or any other reader. It does its own buffering.
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> Stream<Self, R>
    where
        Self: Streamable,
        Self::StreamExtras: Default,
    {
        Stream::new(reader, Default::default())
    }

    /// A lexer over a reader, starting with the given extras.
    ///
    /// It is a `Stream<Self, R>`, or one of [`Lending`](crate::Lending) if the extras are a `&mut`.
    #[cfg(feature = "std")]
    fn stream_with_extras<R: std::io::Read>(
        reader: R,
        extras: <StreamParam<'s, Self> as Pushable>::StreamExtras,
    ) -> Stream<StreamParam<'s, Self>, R>
    where
        Self: StreamsAs<'s>,
    {
        Stream::new(reader, extras)
    }
}

/// Gives the type of a lexer's mode stack. This trait has no lifetime, so generic code knows that a
/// [`State`](crate::State) has the same type whatever text it came from.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token enum",
    note = "put `#[derive(Lexgen)]` on it"
)]
#[doc(hidden)]
pub trait HasModes {
    type __Stack: Stack;
}

/// A token enum that can lex from a buffer that is refilled.
///
/// The derive implements it unless the extras borrow from the input, which a refill would
/// overwrite. Extras that are a `&mut` to the caller's table stream through `Lending` instead. Do
/// not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot lex a stream",
    note = "a stream reuses its buffer, so `extras` must not borrow from the input",
    note = "nor may another generic parameter of the enum have to outlive the input"
)]
pub trait Streamable {
    /// The same type as [`Lexgen::Extras`], known not to borrow.
    type StreamExtras;
    /// The enum as it is when it borrows from the buffer for `'a`.
    type Token<'a>: Lexgen<'a, Extras = Self::StreamExtras>;
}
