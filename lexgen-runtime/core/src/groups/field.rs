//! From a group to the value of a field.
//!
//! A derive sees only how a type is spelt, so the choice between a slice, a span and `FromStr` is
//! left to method resolution: an inherent method is taken where its impl applies, and a trait's
//! method of the same name otherwise.

#[cfg(feature = "alloc")]
use alloc::borrow::ToOwned;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::str::FromStr;

use super::Group;
use crate::callback::returned::{Needed, Unneeded};
use crate::lexer::Lexer;
use crate::source::Span;
use crate::token::Lexgen;

/// A field of type `P`, in a lexer of `S` whose error is `E`. `N` says whether it is ever filled.
pub struct Field<P, S: ?Sized, E, N>(PhantomData<(P, E, N, S)>);

/// The field that `select` picks out of a token. It is never called.
#[inline(always)]
pub fn field<'s, T: Lexgen<'s>, P, N>(
    _: &Lexer<'s, T>,
    _: N,
    _select: fn(Option<&T>) -> Option<&P>,
) -> Field<P, T::Source, T::Error, N> {
    Field(PhantomData)
}

/// The token's slice and span, which fill a field that has no name.
#[inline(always)]
pub fn whole_token<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> Group<'s, T::Source> {
    Group { text: lexer.slice(), place: lexer.cursor.start()..lexer.cursor.end() }
}

/// Why text is no value: the error of `FromStr`, or none if the bytes are not UTF-8.
pub struct Misread<X, E>(Option<X>, PhantomData<E>);

impl<X, E: From<X>> Misread<X, E> {
    #[inline]
    pub fn __error(self) -> Option<E> {
        self.0.map(E::from)
    }
}

pub trait NotConverted<E>: Sized {
    #[inline]
    fn __error(self) -> Option<E> {
        None
    }
}

impl<X, E> NotConverted<E> for Misread<X, E> {}

impl<P, S: ?Sized, E, N> Field<Option<P>, S, E, N> {
    #[inline(always)]
    pub fn __fill<'s, F>(
        self,
        group: impl Into<Option<Group<'s, S>>>,
        read: impl FnOnce(Field<P, S, E, N>, Group<'s, S>) -> Result<P, F>,
    ) -> Result<Option<P>, F>
    where
        S: 's,
    {
        let Some(group) = group.into() else { return Ok(None) };
        Ok(Some(read(Field(PhantomData), group)?))
    }
}

impl<'a, S: ?Sized, E, N> Field<&'a S, S, E, N> {
    #[inline(always)]
    pub fn __read<L>(self, group: Group<'a, S>, _: L) -> Result<&'a S, Misread<Infallible, E>> {
        Ok(group.text)
    }
}

impl<S: ?Sized, E, N> Field<Span, S, E, N> {
    #[inline(always)]
    pub fn __read<'s, T: Lexgen<'s>>(
        self,
        Group { place, .. }: Group<'_, S>,
        lexer: &Lexer<'s, T>,
    ) -> Result<Span, Misread<Infallible, E>> {
        let base = lexer.span().end.wrapping_sub(lexer.cursor.end());
        Ok(base.wrapping_add(place.start)..base.wrapping_add(place.end))
    }
}

/// Lets each pointer hold the text, as a `str` or as the `[u8]` that the input is.
#[cfg(feature = "alloc")]
macro_rules! pointers {
    ($($(#[$condition:meta])? $pointer:ty;)*) => {$(
        $(#[$condition])?
        impl<'a, X: ToOwned + ?Sized + 'a, S: ViewAs<X> + ?Sized, E, N> Field<$pointer, S, E, N>
        where
            $pointer: From<&'a X>,
        {
            #[inline(always)]
            pub fn __read<L>(self, group: Group<'a, S>, _: L) -> Result<$pointer, Misread<Infallible, E>> {
                group.text.view().map(Into::into).ok_or(Misread(None, PhantomData))
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
pointers! {
    alloc::borrow::Cow<'a, X>;
    alloc::boxed::Box<X>;
    alloc::rc::Rc<X>;
    #[cfg(target_has_atomic = "ptr")]
    alloc::sync::Arc<X>;
}

/// What a field does unless its type is one of those above.
pub trait AnyField<P, S: ?Sized, E, N>: Sized {
    #[inline(always)]
    fn __fill<'s, G: Present<'s, S, P, N>>(
        self,
        group: G,
        read: impl FnOnce(Self, Group<'s, S>) -> Result<P, Option<E>>,
    ) -> Result<P, Option<E>>
    where
        S: 's,
    {
        read(self, group.present().ok_or(None)?)
    }

    #[inline(always)]
    fn __read<X, L>(self, group: Group<'_, S>, _: L) -> Result<P, Misread<X, E>>
    where
        P: Parse<S, N, X>,
    {
        P::parse(group.text).map_err(|error| Misread(error, PhantomData))
    }
}

impl<P, S: ?Sized, E, N> AnyField<P, S, E, N> for Field<P, S, E, N> {}

#[diagnostic::on_unimplemented(
    message = "this field's group can be absent, but `{P}` is no `Option`",
    label = "write `Option<{P}>`"
)]
pub trait Present<'s, S: ?Sized, P, N> {
    fn present(self) -> Option<Group<'s, S>>;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, P, N> Present<'s, S, P, N> for Group<'s, S> {
    #[inline(always)]
    fn present(self) -> Option<Self> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, P> Present<'s, S, P, Unneeded> for Option<Group<'s, S>> {
    fn present(self) -> Self {
        self
    }
}

#[diagnostic::on_unimplemented(
    message = "a `{Self}` cannot be made from the matched text",
    label = "not `&{S}` or `Span`, and does not implement `FromStr`",
    note = "implement `FromStr` for it, or add a callback after the pattern that makes the value",
    note = "a `Cow`, `Box`, `Rc` or `Arc` of the text also works, with the feature `alloc`"
)]
pub trait Parse<S: ?Sized, N, X>: Sized {
    fn parse(text: &S) -> Result<Self, Option<X>>;
}

#[diagnostic::do_not_recommend]
impl<S: ViewAs<str> + ?Sized, X, P: FromStr<Err = X>> Parse<S, Needed, X> for P {
    #[inline(always)]
    fn parse(text: &S) -> Result<Self, Option<X>> {
        text.view().ok_or(None)?.parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized, P> Parse<S, Unneeded, Infallible> for P {
    fn parse(_: &S) -> Result<Self, Option<Infallible>> {
        Err(None)
    }
}

/// Input that can be seen as an `X`: as itself, or as a `str` if it is valid UTF-8.
pub trait ViewAs<X: ?Sized> {
    fn view(&self) -> Option<&X>;
}

impl<S: ?Sized> ViewAs<S> for S {
    #[inline(always)]
    fn view(&self) -> Option<&S> {
        Some(self)
    }
}

impl ViewAs<str> for [u8] {
    #[inline]
    fn view(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}
