//! What a callback may return, and what each return value means.

use crate::error::LexError;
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
    pub(crate) fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => Outcome::Emit(f(value)),
            Self::Skip => Outcome::Skip,
            Self::Reject => Outcome::Reject,
            Self::Fail(error) => Outcome::Fail(error),
        }
    }

    /// Converts a callback's error into the lexer's.
    #[inline]
    pub fn convert<F: Failure<E>>(outcome: Outcome<T, F>) -> Self {
        match outcome {
            Outcome::Emit(value) => Self::Emit(value),
            Outcome::Skip => Self::Skip,
            Outcome::Reject => Self::Reject,
            Outcome::Fail(error) => Self::Fail(error.into_error()),
        }
    }
}

/// The errors that a callback may fail with. It is a bound of its own, apart from those on the
/// return type, so that each of the two mistakes has its own message.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, but the lexer's error is `{E}`",
    label = "`{Self}` does not convert into `{E}`",
    note = "to discard it, turn the `Result` into an `Option` with `.ok()`",
    note = "to keep it, set `#[lexgen(error = ...)]` to a type that has `From<{Self}>`"
)]
pub trait Failure<E> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> Failure<E> for F {
    #[inline]
    fn into_error(self) -> E {
        self.into()
    }
}

/// The return types allowed for a variant that holds a `P`, in a lexer whose error is `E`.
///
/// `F` is the error that the type holds, or `E` if it holds none. As an associated type, it would
/// make the compiler report a wrong return type twice.
pub trait Payload<P, E, F> {
    fn outcome(self) -> Outcome<P, F>;
}

/// The return types allowed for a variant of `T` that holds nothing.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token holds no value",
    label = "nothing receives this value",
    note = "to keep the value, give the variant a field for it",
    note = "otherwise return `()`, `bool`, `Option<()>`, `Skip` or `{T}`, or a `Result`, `Filter` \
            or `FilterResult` of `()` or `{T}`"
)]
pub trait Unit<'s, T: Lexgen<'s>, F> {
    fn outcome(self, variant: T) -> Outcome<T, F>;
}

/// The return types allowed for a `skip` or `more` rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule yields no token",
    label = "nothing receives this value",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait Silent<E, F> {
    fn outcome<T>(self) -> Outcome<T, F>;
}

/// Implements `Payload` for each return type, from its error type and its outcome.
macro_rules! payload_returns {
    ($($(for<$extra:ident>)? ($returned:ty, $error:ty) |$value:ident| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<P, E, $($extra)?> Payload<P, E, $error> for $returned {
            #[inline]
            fn outcome(self) -> Outcome<P, $error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

payload_returns! {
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

/// Likewise for `Unit`.
macro_rules! unit_returns {
    ($(
        $(for<$extra:ident>)? ($returned:ty, $error:ty)
        |$value:pat_param, $variant:pat_param| $outcome:expr;
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexgen<'s>, $($extra)?> Unit<'s, T, $error> for $returned {
            #[inline]
            fn outcome(self, $variant: T) -> Outcome<T, $error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

unit_returns! {
    ((), T::Error) |(), variant| Outcome::Emit(variant);
    (bool, T::Error) |keep, variant| if keep { Outcome::Emit(variant) } else { Outcome::Reject };
    (Skip, T::Error) |Skip, _| Outcome::Skip;
    (T, T::Error) |token, _| Outcome::Emit(token);
    (Option<()>, T::Error) |value, variant| to_variant(value, variant);
    (Filter<()>, T::Error) |value, variant| to_variant(value, variant);
    (Filter<T>, T::Error) |value, _| Payload::<T, T::Error, _>::outcome(value);
    for<F> (Result<(), F>, F) |value, variant| to_variant(value, variant);
    for<F> (Result<Skip, F>, F) |value, _| Silent::<F, F>::outcome(value);
    for<F> (Result<T, F>, F) |value, _| Payload::<T, F, F>::outcome(value);
    for<F> (FilterResult<(), F>, F) |value, variant| to_variant(value, variant);
    for<F> (FilterResult<T, F>, F) |value, _| Payload::<T, F, F>::outcome(value);
}

#[inline]
fn to_variant<T, E>(returned: impl Payload<(), E, E>, variant: T) -> Outcome<T, E> {
    returned.outcome().map(|()| variant)
}

macro_rules! silent_returns {
    ($($returned:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> Silent<E, E> for $returned {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, E> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F> Silent<E, F> for Result<$returned, F> {
            #[inline]
            fn outcome<T>(self) -> Outcome<T, F> {
                self.map_or_else(Outcome::Fail, |_| Outcome::Skip)
            }
        }
    )*};
}

silent_returns!((), Skip);

// In these two, the lexer comes last so that the callback has finished with it.

/// The outcome of a callback on a unit variant.
#[inline]
pub fn with_unit<'s, T: Lexgen<'s>, F, R: Unit<'s, T, F>>(
    variant: T,
    returned: R,
    _: &Lexer<'s, T>,
) -> Outcome<T, F> {
    returned.outcome(variant)
}

/// The outcome of a callback on a `skip` or `more` rule.
#[inline]
pub fn with_nothing<'s, T: Lexgen<'s>, F, R: Silent<T::Error, F>>(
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

/// Likewise for an error callback that takes the cause.
#[inline]
pub fn call_with_cause<'s, T: Lexgen<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    cause: LexError,
    callback: impl FnOnce(&mut Lexer<'s, T>, LexError) -> R,
) -> R {
    callback(lexer, cause)
}

/// Likewise for `on_token`.
#[inline(always)]
pub fn call_on_token<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: &T,
    callback: impl FnOnce(&mut Lexer<'s, T>, &T),
) {
    callback(lexer, token);
}

/// Likewise for `when`.
#[inline(always)]
pub fn call_when<E>(extras: &E, condition: impl FnOnce(&E) -> bool) -> bool {
    condition(extras)
}

/// A function that can be an error callback. `L` is its first parameter, and `Rest` tells the two
/// impls apart.
#[diagnostic::on_unimplemented(
    message = "this is not an error callback",
    label = "must take `&mut Lexer`, and may take a `LexError` after it"
)]
pub trait ErrorFunction<L, Rest, R> {
    fn call(self, lexer: L, cause: LexError) -> R;
}

#[diagnostic::do_not_recommend]
impl<L, R, F: FnOnce(L) -> R> ErrorFunction<L, (), R> for F {
    #[inline]
    fn call(self, lexer: L, _: LexError) -> R {
        self(lexer)
    }
}

#[diagnostic::do_not_recommend]
impl<L, R, F: FnOnce(L, LexError) -> R> ErrorFunction<L, LexError, R> for F {
    #[inline]
    fn call(self, lexer: L, cause: LexError) -> R {
        self(lexer, cause)
    }
}

/// Calls an error callback that is a function, with the cause if it takes one. The function comes
/// first, so that `L` is known in time for the lexer to be coerced to it, as in a direct call.
#[inline]
pub fn call_error_function<L, Rest, R>(
    function: impl ErrorFunction<L, Rest, R>,
    lexer: L,
    cause: LexError,
) -> R {
    function.call(lexer, cause)
}
