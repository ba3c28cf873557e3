//! Which extras a stream can hold: any that borrow nothing, or a `&mut` to the caller's table.

use core::marker::PhantomData;

use crate::token::{Lexgen, Streamable};

/// Stands for the enum `T` in the type of a stream whose extras are a `&'t mut` to the caller's
/// table. The enum itself needs no such lifetime.
///
/// ```
/// use lexgen_runtime::{Lending, Lexgen, PushLexer};
///
/// #[derive(Lexgen)]
/// #[lexgen(extras = &'t mut Vec<String>, skip " ")]
/// enum Token {
///     #[regex("[a-z]+", |lex| { let word = lex.slice().into(); lex.extras.push(word) })]
///     Word,
/// }
///
/// let mut words = Vec::new();
/// assert_eq!(Token::stream_with_extras("a b".as_bytes(), &mut words).count(), 2);
///
/// let mut lexer = PushLexer::<Lending<Token>>::with_extras(&mut words);
/// lexer.feed(b"c ");
/// lexer.next_token()?;
/// drop(lexer);
/// assert_eq!(words, ["a", "b", "c"]);
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
///
/// The stream cannot outlive the table.
///
/// ```compile_fail,E0597
/// # use lexgen_runtime::Lexgen;
/// # #[derive(Lexgen)]
/// # #[lexgen(extras = &'t mut u8)]
/// # enum Token { #[token("a")] A }
/// let mut stream = {
///     let mut table = 0;
///     Token::stream_with_extras("a".as_bytes(), &mut table)
/// };
/// stream.next();
/// ```
#[derive(Debug)]
pub struct Lending<'t, T>(PhantomData<(&'t (), T)>);

/// A token enum whose extras are a `&mut` to something that borrows nothing. The derive implements it.
pub trait Lends {
    /// What the extras refer to.
    type Table: ?Sized + 'static;
    /// The enum as it is when it borrows from the buffer for `'a`.
    type Token<'a>: Lexgen<'a, Extras = &'a mut Self::Table>;
}

/// The extras as the stream's own lexer holds them.
type Held<T> = <<T as Pushable>::Token<'static> as Lexgen<'static>>::Extras;

/// A [`Streamable`] enum, or a [`Lending`]. Whatever a callback leaves in the extras stays valid when
/// the text is gone.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot lex a stream",
    note = "a stream reuses its buffer, so `extras` must not borrow from the input",
    note = "nor may another generic parameter of the enum have to outlive the input",
    note = "extras that are a `&mut` to a table work with `stream_with_extras` and `PushLexer<Lending<_>>`"
)]
pub trait Pushable: Sized {
    /// The extras as the caller sees them.
    type StreamExtras;
    /// The enum as it is when it borrows from the buffer for `'a`.
    type Token<'a>: Lexgen<'a>;
    /// The enum that this stands for.
    #[doc(hidden)]
    type __Enum;

    /// # Safety
    ///
    /// The result may only be kept in a value whose type mentions `Self`.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    unsafe fn __hold(extras: Self::StreamExtras) -> Held<Self>;

    #[doc(hidden)]
    fn __show(held: &Held<Self>) -> &Self::StreamExtras;

    /// # Safety
    ///
    /// As for `__hold`, since the caller can write through the result.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    unsafe fn __show_mut(held: &mut Held<Self>) -> &mut Self::StreamExtras;
}

#[allow(unsafe_code)]
impl<T: Streamable> Pushable for T {
    type StreamExtras = T::StreamExtras;
    type Token<'a> = T::Token<'a>;
    type __Enum = T;

    unsafe fn __hold(extras: T::StreamExtras) -> T::StreamExtras {
        extras
    }

    fn __show(held: &T::StreamExtras) -> &T::StreamExtras {
        held
    }

    unsafe fn __show_mut(held: &mut T::StreamExtras) -> &mut T::StreamExtras {
        held
    }
}

// A callback sees `&'a mut Table`, where `'a` is the buffer's lifetime. It cannot put any of the text
// there: the table's type is `'static`, and no `&mut` can be made from shared text.
#[allow(unsafe_code)]
impl<'t, T: Lends> Pushable for Lending<'t, T> {
    type StreamExtras = &'t mut T::Table;
    type Token<'a> = T::Token<'a>;
    type __Enum = T;

    unsafe fn __hold(extras: &'t mut T::Table) -> &'static mut T::Table {
        // SAFETY: the caller keeps it in a value that cannot be used after `'t`.
        unsafe { &mut *core::ptr::from_mut(extras) }
    }

    fn __show<'h>(held: &'h &'static mut T::Table) -> &'h &'t mut T::Table {
        held
    }

    unsafe fn __show_mut<'h>(held: &'h mut &'static mut T::Table) -> &'h mut &'t mut T::Table {
        // SAFETY: only the lifetime changes. The caller may store a reference that lasts for `'t`
        // where one that claims `'static` was, but keeps it in a value that cannot be used after `'t`.
        unsafe { &mut *core::ptr::from_mut(held).cast() }
    }
}

/// Gives what stands for an enum in the type of its stream, if its extras last for `'t`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot lex a stream",
    note = "a stream reuses its buffer, so `extras` must not borrow from the input",
    note = "nor may another generic parameter of the enum have to outlive the input",
    note = "extras that are a `&mut` to a table work with `stream_with_extras` and `PushLexer<Lending<_>>`"
)]
pub trait StreamsAs<'t> {
    /// `Self`, or a [`Lending`].
    type Param: Pushable<__Enum = Self>;
}

impl<T: Streamable> StreamsAs<'_> for T {
    type Param = T;
}

/// [`StreamsAs::Param`], in a form from which the compiler can also infer `T`.
#[cfg(feature = "std")]
pub type StreamParam<'t, T> = <() as BothWays<'t, T>>::Param;

/// The compiler learns nothing about an unknown `T` from `T::Param`. But it can choose the one impl
/// for `()` without knowing `T`, and that impl's bounds lead from the parameter back to the enum.
#[cfg(feature = "std")]
pub trait BothWays<'t, T> {
    type Param: Pushable;
}

#[cfg(feature = "std")]
impl<'t, T: StreamsAs<'t, Param = P>, P: Pushable<__Enum = T>> BothWays<'t, T> for () {
    type Param = P;
}
