//! Tells a callback that makes the whole token from one that does not.
//!
//! One trait for both would leave the type of `lex.slice().parse().ok()` ambiguous. So each case has
//! an inherent method, which method resolution takes if its bound may hold, and a trait's method of
//! the same name for when it cannot.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::outcome::{IntoError, NoValue, Outcome, Value};
use crate::lexer::Lexer;
use crate::token::Lexgen;

/// A callback's result `R`, which is first tried as a [`Value`] that gives a `P`. `T` is the token
/// enum, `E` the lexer's error, and `F` the callback's.
pub struct Returned<R, P, T, E, F>(R, PhantomData<(P, T, E, F)>);

/// Marks the fields of a token as ones that have to be filled from text.
#[derive(Clone, Copy)]
pub struct Needed;

/// Marks them as ones that a callback has filled, so that any types will do.
#[derive(Clone, Copy)]
pub struct Unneeded;

/// For a variant with one unnamed field, which `_variant` constructs.
#[inline(always)]
pub fn for_payload<'s, P, T: Lexgen<'s>, F, R>(
    _variant: impl FnOnce(P) -> T,
    returned: R,
    _: &Lexer<'s, T>,
) -> Returned<R, P, T, T::Error, F> {
    Returned(returned, PhantomData)
}

/// For a variant that groups can fill.
#[inline(always)]
pub fn for_fields<'s, T: Lexgen<'s>, F, R>(
    returned: R,
    _: &Lexer<'s, T>,
) -> Returned<R, T, T, T::Error, F> {
    Returned(returned, PhantomData)
}

impl<R: Value<P, E, F>, P, T, E, F> Returned<R, P, T, E, F> {
    /// The callback gave the payload.
    #[inline(always)]
    pub fn __wrap(self, variant: impl FnOnce(P) -> T) -> Outcome<T, F> {
        self.0.outcome().map(variant)
    }

    /// The callback gave the whole token, so the groups are not needed.
    #[inline(always)]
    pub fn __or_fill(self, _: impl FnOnce(Unneeded) -> Result<P, Option<E>>) -> Outcome<P, E>
    where
        F: IntoError<E>,
    {
        Outcome::convert(self.0.outcome())
    }
}

/// The same two methods, for a result that gives no `P`.
pub trait Otherwise<R, P, T, E, F>: Sized {
    fn __returned(self) -> R;

    /// The callback gave a whole token in place of the payload.
    #[inline(always)]
    fn __wrap(self, _: impl FnOnce(P) -> T) -> Outcome<T, F>
    where
        R: WholeToken<P, T, E, F>,
    {
        self.__returned().whole()
    }

    /// The callback leaves the fields to the groups. An error of `None` from `fill` is a rejection.
    #[inline(always)]
    fn __or_fill<'s>(self, fill: impl FnOnce(Needed) -> Result<T, Option<E>>) -> Outcome<T, E>
    where
        T: Lexgen<'s>,
        R: NoValue<'s, T, F>,
        F: IntoError<E>,
    {
        match Outcome::convert(self.__returned().outcome()) {
            Outcome::Emit(chosen) => match chosen.map_or_else(|| fill(Needed), Ok) {
                Ok(token) => Outcome::Emit(token),
                Err(error) => error.map_or(Outcome::Reject, Outcome::Fail),
            },
            Outcome::Skip => Outcome::Skip,
            Outcome::Reject => Outcome::Reject,
            Outcome::Fail(error) => Outcome::Fail(error),
        }
    }
}

impl<R, P, T, E, F> Otherwise<R, P, T, E, F> for Returned<R, P, T, E, F> {
    #[inline(always)]
    fn __returned(self) -> R {
        self.0
    }
}

/// A [`Value`] that gives the enum `T`, with a message that also names the payload `P`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token holds `{P}`",
    label = "cannot fill the token",
    note = "return `{P}` or `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either"
)]
pub trait WholeToken<P, T, E, F> {
    fn whole(self) -> Outcome<T, F>;
}

#[diagnostic::do_not_recommend]
impl<P, T, E, F, R: Value<T, E, F>> WholeToken<P, T, E, F> for R {
    #[inline(always)]
    fn whole(self) -> Outcome<T, F> {
        self.outcome()
    }
}
