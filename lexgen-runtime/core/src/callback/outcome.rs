//! What each value that a callback may return means.
//!
//! | The rule yields | The callback's result implements |
//! |---|---|
//! | A token that holds a value | [`Value`] |
//! | A token that holds nothing, or that groups fill | [`NoValue`] |
//! | No token | [`NoToken`] |
//!
//! In each, `F` is the error that the result holds, or the lexer's own error `E` if it holds none.
//! As an associated type, it would make the compiler report a wrong return type twice.

#![allow(missing_docs)]

use super::{Filter, FilterResult, Skip};
use crate::lexer::Lexer;
use crate::token::Lexgen;

/// Every return value comes down to one of these.
pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    Reject,
    Fail(E),
}

impl<T, E> Outcome<T, E> {
    #[inline]
    pub(super) fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(f(value)),
            Self::Skip => Outcome::Skip,
            Self::Reject => Outcome::Reject,
            Self::Fail(error) => Outcome::Fail(error),
        }
    }

    /// Converts a callback's error into the lexer's.
    #[inline]
    pub fn convert<F: IntoError<E>>(outcome: Outcome<T, F>) -> Self {
        match outcome {
            Outcome::Emit(value) => Self::Emit(value),
            Outcome::Skip => Self::Skip,
            Outcome::Reject => Self::Reject,
            Outcome::Fail(error) => Self::Fail(error.into_error()),
        }
    }
}

/// `Into<E>`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "this callback's error is `{Self}`, but the lexer's is `{E}`",
    label = "`{Self}` does not convert into `{E}`",
    note = "to keep it, set `#[lexgen(error = ...)]` to a type that has `From<{Self}>`",
    note = "a rule's callback can discard it, by turning its `Result` into an `Option` with `.ok()`"
)]
pub trait IntoError<E> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> IntoError<E> for F {
    #[inline]
    fn into_error(self) -> E {
        self.into()
    }
}

/// The error that an error callback made.
pub fn made_error<E, R: IntoError<E>>(returned: R) -> E {
    returned.into_error()
}

/// The results that give a `P`, which is a token's payload or the whole token.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but it must make the whole token",
    label = "cannot fill the token",
    note = "return `{P}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "or give each field a name, and the pattern a group `(?<name>...)` for each"
)]
pub trait Value<P, E, F> {
    fn outcome(self) -> Outcome<P, F>;
}

/// The results allowed where a token needs no value from the callback. `None` stands for the rule's
/// own token, and `Some` for one that the callback chose in its place.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token takes no value from it",
    label = "nothing receives this value",
    note = "to keep the value, give the variant one unnamed field for it",
    note = "otherwise return `()`, `bool`, `Option<()>`, `Skip` or `{T}`, or a `Result`, `Filter` \
            or `FilterResult` of `()` or `{T}`"
)]
pub trait NoValue<'s, T: Lexgen<'s>, F> {
    fn outcome(self) -> Outcome<Option<T>, F>;
}

/// The results allowed for a `skip` or `more` rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule yields no token",
    label = "nothing receives this value",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait NoToken<E, F> {
    fn outcome<T>(self) -> Outcome<T, F>;
}

/// Implements `Value` for each return type, from its error type and its outcome.
macro_rules! values {
    ($($(for<$extra:ident>)? ($returned:ty, $error:ty) |$value:ident| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<P, E, $($extra)?> Value<P, E, $error> for $returned {
            #[inline]
            fn outcome(self) -> Outcome<P, $error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

values! {
    (P, E) |value| Outcome::Emit(value);
    (Option<P>, E) |value| value.map_or(Outcome::Reject, Outcome::Emit);
    (Filter<P>, E) |value| match value {
        Filter::Emit(value) => Outcome::Emit(value),
        Filter::Skip => Outcome::Skip,
    };
    for<F> (Result<P, F>, F) |value| value.map_or_else(Outcome::Fail, Outcome::Emit);
    for<F> (FilterResult<P, F>, F) |value| match value {
        FilterResult::Emit(value) => Outcome::Emit(value),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Fail(error),
    };
}

/// Likewise for `NoValue`.
macro_rules! no_values {
    ($($(for<$extra:ident>)? ($returned:ty, $error:ty) |$value:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexgen<'s>, $($extra)?> NoValue<'s, T, $error> for $returned {
            #[inline]
            fn outcome(self) -> Outcome<Option<T>, $error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

no_values! {
    ((), T::Error) |()| Outcome::Emit(None);
    (bool, T::Error) |keep| if keep { Outcome::Emit(None) } else { Outcome::Reject };
    (Skip, T::Error) |Skip| Outcome::Skip;
    (T, T::Error) |token| Outcome::Emit(Some(token));
    (Option<()>, T::Error) |value| own_token(value);
    (Filter<()>, T::Error) |value| own_token(value);
    (Filter<T>, T::Error) |value| chosen_token(value);
    for<F> (Result<(), F>, F) |value| own_token(value);
    for<F> (Result<Skip, F>, F) |value| NoToken::<F, F>::outcome(value);
    for<F> (Result<T, F>, F) |value| chosen_token(value);
    for<F> (FilterResult<(), F>, F) |value| own_token(value);
    for<F> (FilterResult<T, F>, F) |value| chosen_token(value);
}

#[inline]
fn own_token<T, E>(returned: impl Value<(), E, E>) -> Outcome<Option<T>, E> {
    returned.outcome().map(|()| None)
}

#[inline]
fn chosen_token<T, E>(returned: impl Value<T, E, E>) -> Outcome<Option<T>, E> {
    returned.outcome().map(Some)
}

/// Implements `NoToken` for each type, and for a `Result` of it.
macro_rules! no_tokens {
    ($($returned:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> NoToken<E, E> for $returned {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, E> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F> NoToken<E, F> for Result<$returned, F> {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, F> {
                self.map_or_else(Outcome::Fail, |_| Outcome::Skip)
            }
        }
    )*};
}

no_tokens!((), Skip);

// In these three, the lexer only gives the types. It comes last so that the callback has finished
// with it.

/// The outcome of a callback on a variant that holds nothing.
#[inline]
pub fn with_unit<'s, T: Lexgen<'s>, F, R: NoValue<'s, T, F>>(
    variant: T,
    returned: R,
    _: &Lexer<'s, T>,
) -> Outcome<T, F> {
    returned.outcome().map(|chosen| chosen.unwrap_or(variant))
}

/// The outcome of a callback on a variant whose fields no groups can fill.
#[inline]
pub fn with_token<'s, T: Lexgen<'s>, F, R: Value<T, T::Error, F>>(
    returned: R,
    _: &Lexer<'s, T>,
) -> Outcome<T, F> {
    returned.outcome()
}

/// The outcome of a callback on a `skip` or `more` rule.
#[inline]
pub fn with_nothing<'s, T: Lexgen<'s>, F, R: NoToken<T::Error, F>>(
    returned: R,
    _: &Lexer<'s, T>,
) -> Outcome<T, F> {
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
pub fn from_slice<'s, S: ?Sized, P: FromSlice<'s, S>>(slice: &'s S) -> P {
    P::from_slice(slice)
}
