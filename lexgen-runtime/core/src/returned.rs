//! Tells a callback that makes the whole token from one that does not.
//!
//! One trait for both would leave the type of `lex.slice().parse().ok()` ambiguous. So each case has
//! an inherent method, which method resolution takes if its bound may hold, and a trait's method of
//! the same name for when it cannot.

use core::marker::PhantomData;

use crate::callback::{Failure, Filter, FilterResult, Outcome, Payload, Skip};
use crate::lexer::Lexer;
use crate::token::Lexgen;

/// What a callback returned, where a `P` is hoped for to make a `T`. `E` is the lexer's error, and `F`
/// the callback's.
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

/// For any other variant with fields.
#[inline(always)]
pub fn for_fields<'s, T: Lexgen<'s>, F, R>(
    returned: R,
    _: &Lexer<'s, T>,
) -> Returned<R, T, T, T::Error, F> {
    Returned(returned, PhantomData)
}

impl<R: Payload<P, E, F>, P, T, E, F> Returned<R, P, T, E, F> {
    #[inline(always)]
    pub fn __wrap(self, variant: impl FnOnce(P) -> T) -> Outcome<T, F> {
        self.0.outcome().map(variant)
    }

    #[inline(always)]
    pub fn __or_fill(self, _: impl FnOnce(Unneeded) -> Result<P, Option<E>>) -> Outcome<P, E>
    where
        F: Failure<E>,
    {
        Outcome::convert(self.0.outcome())
    }
}

impl<R, T, E, F> Returned<R, T, T, E, F> {
    /// For fields that no groups can fill.
    #[inline(always)]
    pub fn __whole(self) -> Outcome<T, F>
    where
        R: WholeToken<T, E, F>,
    {
        self.0.whole()
    }
}

pub trait Otherwise<R, P, T, E, F>: Sized {
    fn __returned(self) -> R;

    #[inline(always)]
    fn __wrap(self, _: impl FnOnce(P) -> T) -> Outcome<T, F>
    where
        R: AnotherToken<P, T, E, F>,
    {
        self.__returned().another()
    }

    #[inline(always)]
    fn __or_fill(self, fill: impl FnOnce(Needed) -> Result<P, Option<E>>) -> Outcome<P, E>
    where
        R: Consent<P, E, F>,
        F: Failure<E>,
    {
        match Outcome::convert(self.__returned().consent()) {
            Outcome::Emit(()) => match fill(Needed) {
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

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token holds `{P}`",
    label = "cannot fill the token",
    note = "return `{P}` or `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of either"
)]
pub trait AnotherToken<P, T, E, F> {
    fn another(self) -> Outcome<T, F>;
}

#[diagnostic::do_not_recommend]
impl<P, T, E, F, R: Payload<T, E, F>> AnotherToken<P, T, E, F> for R {
    #[inline(always)]
    fn another(self) -> Outcome<T, F> {
        self.outcome()
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but it must make the whole token",
    label = "cannot fill the token",
    note = "return `{T}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "or give each field a name, and the pattern a group `(?<name>...)` for each"
)]
pub trait WholeToken<T, E, F> {
    fn whole(self) -> Outcome<T, F>;
}

#[diagnostic::do_not_recommend]
impl<T, E, F, R: Payload<T, E, F>> WholeToken<T, E, F> for R {
    #[inline(always)]
    fn whole(self) -> Outcome<T, F> {
        self.outcome()
    }
}

/// The return types that leave a token's fields to its groups.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but groups fill its token",
    label = "nothing receives this value",
    note = "return `()`, `bool`, `Skip` or `{T}`, or an `Option`, `Result`, `Filter` or \
            `FilterResult` of `()` or `{T}`"
)]
pub trait Consent<T, E, F> {
    fn consent(self) -> Outcome<(), F>;
}

macro_rules! consents {
    ($($(for<$extra:ident>)? ($returned:ty, $error:ty) |$value:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($extra)?> Consent<T, E, $error> for $returned {
            #[inline(always)]
            fn consent(self) -> Outcome<(), $error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

consents! {
    ((), E) |()| Outcome::Emit(());
    (bool, E) |keep| if keep { Outcome::Emit(()) } else { Outcome::Reject };
    (Skip, E) |Skip| Outcome::Skip;
    (Option<()>, E) |value| Payload::<(), E, E>::outcome(value);
    (Filter<()>, E) |value| Payload::<(), E, E>::outcome(value);
    for<F> (Result<(), F>, F) |value| Payload::<(), F, F>::outcome(value);
    for<F> (Result<Skip, F>, F) |value| value.map_or_else(Outcome::Fail, |Skip| Outcome::Skip);
    for<F> (FilterResult<(), F>, F) |value| Payload::<(), F, F>::outcome(value);
}
