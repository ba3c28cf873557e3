//! What a callback may return, and what each return value means.

use crate::lexer::Lexer;
use crate::token::Lexgen;

/// Returned by a callback to drop the match and go on to the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this payload.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that may yield a token, drop its match, or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this payload.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops every match: `#[regex(" +", lexgen_runtime::skip)]`.
#[inline]
pub fn skip<'s, T: Lexgen<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Every return value comes down to one of these.
#[allow(missing_docs)]
pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    Reject,
    Fail(E),
}

impl<T, E> Outcome<T, E> {
    #[inline]
    fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(f(value)),
            Self::Skip => Outcome::Skip,
            Self::Reject => Outcome::Reject,
            Self::Fail(error) => Outcome::Fail(error),
        }
    }

    #[inline]
    fn of_result<V>(result: Result<V, impl Into<E>>, f: impl FnOnce(V) -> Self) -> Self {
        result.map_or_else(|error| Self::Fail(error.into()), f)
    }
}

/// The return types allowed for a variant that holds a `P`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token holds `{P}`",
    label = "cannot fill the token",
    note = "return `{P}`, `Option<{P}>`, `Result<{P}, _>`, `Filter<{P}>` or `FilterResult<{P}, _>`",
    note = "the error in a `Result` or `FilterResult` must convert into `{E}`; `.ok()` discards it"
)]
pub trait Payload<P, E> {
    fn outcome(self) -> Outcome<P, E>;
}

#[diagnostic::do_not_recommend]
impl<P, E> Payload<P, E> for P {
    #[inline]
    fn outcome(self) -> Outcome<P, E> {
        Outcome::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<P, E> Payload<P, E> for Option<P> {
    #[inline]
    fn outcome(self) -> Outcome<P, E> {
        self.map_or(Outcome::Reject, Outcome::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<P, E, F: Into<E>> Payload<P, E> for Result<P, F> {
    #[inline]
    fn outcome(self) -> Outcome<P, E> {
        Outcome::of_result(self, Outcome::Emit)
    }
}

#[diagnostic::do_not_recommend]
impl<P, E> Payload<P, E> for Filter<P> {
    #[inline]
    fn outcome(self) -> Outcome<P, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<P, E, F: Into<E>> Payload<P, E> for FilterResult<P, F> {
    #[inline]
    fn outcome(self) -> Outcome<P, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Fail(error.into()),
        }
    }
}

/// The return types allowed for a variant that holds nothing.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token holds no value",
    label = "cannot become a `{T}`",
    note = "return `()`, `bool`, `Option<()>`, `Skip` or a `{T}`, or a `Result`, `Filter` or \
            `FilterResult` of `()` or `{T}`",
    note = "to keep the value, give the variant a field for it"
)]
pub trait Unit<'s, T: Lexgen<'s>> {
    fn outcome(self, variant: T) -> Outcome<T, T::Error>;
}

/// The return types allowed for a `skip` or `more` rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule yields no token",
    label = "nothing receives this value",
    note = "return `()` or `Skip`, or a `Result` of either whose error converts into `{E}`"
)]
pub trait Silent<E> {
    fn outcome<T>(self) -> Outcome<T, E>;
}

/// Implements `Unit` for each return type, from the expression that gives its outcome.
macro_rules! unit_returns {
    ($($(for<$error:ident>)? ($returned:ty) |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexgen<'s>, $($error: Into<T::Error>)?> Unit<'s, T> for $returned {
            #[inline]
            fn outcome(self, $variant: T) -> Outcome<T, T::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

unit_returns! {
    (()) |(), variant| Outcome::Emit(variant);
    (bool) |keep, variant| if keep { Outcome::Emit(variant) } else { Outcome::Reject };
    (Skip) |Skip, _| Outcome::Skip;
    (T) |token, _| Outcome::Emit(token);
    (Option<()>) |value, variant| Payload::outcome(value).map(|()| variant);
    (Filter<()>) |value, variant| Payload::outcome(value).map(|()| variant);
    (Filter<T>) |value, _| Payload::outcome(value);
    for<F> (Result<(), F>) |value, variant| Payload::outcome(value).map(|()| variant);
    for<F> (Result<Skip, F>) |value, _| Silent::outcome(value);
    for<F> (Result<T, F>) |value, _| Payload::outcome(value);
    for<F> (FilterResult<(), F>) |value, variant| Payload::outcome(value).map(|()| variant);
    for<F> (FilterResult<T, F>) |value, _| Payload::outcome(value);
}

macro_rules! silent_returns {
    ($($returned:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> Silent<E> for $returned {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, E> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F: Into<E>> Silent<E> for Result<$returned, F> {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, E> {
                Outcome::of_result(self, |_| Outcome::Skip)
            }
        }
    )*};
}

silent_returns!((), Skip);

/// The outcome of a callback on a variant with a field, which `variant` constructs.
#[inline]
pub fn with_payload<P, T, E, R: Payload<P, E>>(
    variant: impl FnOnce(P) -> T,
    returned: R,
) -> Outcome<T, E> {
    returned.outcome().map(variant)
}

/// The outcome of a callback on a unit variant.
#[inline]
pub fn with_unit<'s, T: Lexgen<'s>, R: Unit<'s, T>>(
    _: &Lexer<'s, T>,
    variant: T,
    returned: R,
) -> Outcome<T, T::Error> {
    returned.outcome(variant)
}

/// The outcome of a callback on a `skip` or `more` rule.
#[inline]
pub fn with_nothing<T, E, R: Silent<E>>(returned: R) -> Outcome<T, E> {
    returned.outcome()
}

/// The field types that a variant with no callback can fill from the matched text.
#[diagnostic::on_unimplemented(
    message = "this token holds `{Self}`, but it has no callback to make one",
    label = "without a callback the field gets the matched text, a `&{S}`",
    note = "add a callback after the pattern, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<'s, S: ?Sized> {
    fn from_slice(slice: &'s S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized> FromSlice<'s, S> for &'a S {
    #[inline]
    fn from_slice(slice: &'s S) -> Self {
        slice
    }
}

/// The payload of a variant that has no callback.
#[inline]
pub fn from_slice<'s, T: Lexgen<'s>, P: FromSlice<'s, T::Source>>(lexer: &Lexer<'s, T>) -> P {
    P::from_slice(lexer.slice())
}

/// The return types allowed for an error callback.
#[diagnostic::on_unimplemented(
    message = "this error callback returns `{Self}`, but the lexer's error is `{E}`",
    label = "must return `{E}`, or a type that converts into it"
)]
pub trait MadeError<E> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> MadeError<E> for R {
    fn into_error(self) -> E {
        self.into()
    }
}

/// The error that an error callback made.
pub fn made_error<E, R: MadeError<E>>(returned: R) -> E {
    returned.into_error()
}

/// Calls a closure, giving its parameter the type that the user may have left out.
#[inline]
pub fn call<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}
