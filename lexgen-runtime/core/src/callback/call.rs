//! Calls a user's closure or function, and tells the compiler the types that it takes.

#![allow(missing_docs)]

use crate::error::LexError;
use crate::lexer::Lexer;
use crate::token::Lexgen;

/// Expands to its input. The compiler parses that by itself, so a syntax error in it goes no further.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_users_code {
    ($($token:tt)*) => { $($token)* };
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

/// A function that takes nothing but the lexer. It is a trait for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "a function gets only the lexer: groups are passed to a closure",
    label = "must have one parameter",
    note = "name each of the groups as a parameter of a closure, as in `|lex, digits| parse(lex, digits)`"
)]
pub trait TakesOnlyLexer<L, Rest, R> {
    fn call(self, lexer: L) -> R;
}

#[diagnostic::do_not_recommend]
impl<L, R, F: FnOnce(L) -> R> TakesOnlyLexer<L, (), R> for F {
    #[inline(always)]
    fn call(self, lexer: L) -> R {
        self(lexer)
    }
}

// No function is an iterator, so this never applies. But with only one impl to try, the compiler
// would report that impl's bound, and not the message above.
#[diagnostic::do_not_recommend]
impl<L, F: Iterator> TakesOnlyLexer<L, [(); 0], ()> for F {
    fn call(self, _: L) {}
}

/// Calls the callback of a rule with named groups, if that is a function.
#[inline(always)]
pub fn call_beside_groups<L, Rest, R>(function: impl TakesOnlyLexer<L, Rest, R>, lexer: L) -> R {
    function.call(lexer)
}
