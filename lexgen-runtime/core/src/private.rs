//! What generated code calls. None of it is public API: it changes with the derive, whose version
//! is pinned to this crate's. All of it is safe to call with any arguments.

#![allow(missing_docs)]

pub mod groups {
    pub use crate::groups::*;
}

pub use core::convert::identity;
pub use core::fmt;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::__lexgen_users_code as users_code;
pub use crate::__lexgen_with_streams as with_streams;
pub use crate::act::*;
pub use crate::callback::call::*;
pub use crate::callback::outcome::{
    Outcome, from_slice, made_error, with_nothing, with_token, with_unit,
};
pub use crate::callback::returned::{Otherwise, for_fields, for_payload};
pub use crate::hint::{either, rarely, settled};
pub use crate::memory::Memory;
pub use crate::modes::{Modes, OneMode};
pub use crate::scan::code::*;
pub use crate::scan::{
    Aligned, BLANK, Cells, Classes, Cursor, Deferred, Dispatch, Division, Front, FrontMode,
    HAS_SHUFFLE, Keywords, Letters, Native, Pass, Portable, Quote, Run, Set, StateFn, StateFnWhen,
    Tables, When, WideRun, Window, enter, guard, scan_block, walk,
};
#[cfg(feature = "alloc")]
pub use crate::stream::{Lending, Lends, StreamsAs};
pub use crate::token::HasModes;
#[cfg(feature = "alloc")]
pub use crate::tokens::Path;
#[cfg(feature = "alloc")]
pub use crate::trace::{Rivals, Trace, TracedGrammar, TracedRule, Tracer};
pub use crate::{Explanation, LexError, Lexer, Lexgen, Streamable};

use core::marker::PhantomData;

use crate::memory::Storage;
use crate::modes::Stack;

/// What a scan needs of a lexer: its cursor, its text, its mode and its extras.
#[inline(always)]
pub fn parts<'a, 's, T: Lexgen<'s>>(
    lexer: &'a mut Lexer<'s, T>,
) -> (&'a mut Cursor, &'s [u8], usize, &'a T::Extras) {
    (&mut lexer.cursor, lexer.source.as_ref(), usize::from(lexer.modes.mode()), &lexer.extras)
}

#[inline(always)]
pub fn mode<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> usize {
    usize::from(lexer.modes.mode())
}

/// A code that is seldom met. Hidden from the optimiser, a `match` on it is not merged with one on
/// the common codes.
#[cold]
#[inline(always)]
pub fn rare(code: u32) -> u32 {
    core::hint::black_box(code)
}

/// The `push` of a rule.
#[inline]
pub fn push_mode<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    mode: T::Mode,
) -> Result<(), LexError> {
    lexer.push_from(mode, Some(lexer.cursor.match_start()))
}

/// Whether a callback named `skip` is [`skip`](crate::skip), and not the user's own. The optimiser
/// folds this to a constant.
#[inline(always)]
pub fn is_skip<'s, T: Lexgen<'s>, F>(_: &Lexer<'s, T>, callback: &F) -> bool {
    core::any::type_name_of_val(callback) == core::any::type_name_of_val(&crate::skip::<T>)
}

/// The body of a hidden method that the lexer has no rule for, and so never calls.
pub fn no_such_rule() -> ! {
    unreachable!("the lexer has no such rule")
}

/// The length of the UTF-8 character whose first byte is the non-ASCII `lead`.
#[inline(always)]
pub fn char_len(lead: u8) -> usize {
    2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}

/// The work a lexer has done beyond one pass over its text. It is counted only if the enum was
/// derived in a test, or with debug assertions.
pub fn steps<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> u64 {
    lexer.memory.steps().into()
}

/// [`steps`] of the lexer inside a push lexer.
#[cfg(feature = "alloc")]
pub fn push_steps<T: Streamable>(lexer: &crate::PushLexer<T>) -> u64 {
    lexer.steps()
}

pub const fn explanation(
    report: &'static str,
    dot: &'static str,
    mermaid: &'static str,
) -> Explanation {
    Explanation { report, dot, mermaid }
}

/// Builds a user's error type. Called as `(&Convert::<E>::NEW).convert(error)`, method resolution
/// takes [`ByFrom`] where it applies, and only otherwise adds the reference that reaches
/// [`ByDefault`].
pub struct Convert<E>(PhantomData<E>);

impl<E> Convert<E> {
    pub const NEW: Self = Self(PhantomData);
}

pub trait ByFrom<E> {
    fn convert(&self, error: LexError) -> E;
}

impl<E: From<LexError>> ByFrom<E> for Convert<E> {
    #[inline]
    fn convert(&self, error: LexError) -> E {
        E::from(error)
    }
}

pub trait ByDefault<E> {
    fn convert(&self, _: LexError) -> E
    where
        E: DefaultError,
    {
        E::new()
    }
}

impl<E> ByDefault<E> for &Convert<E> {}

#[diagnostic::on_unimplemented(
    message = "the lexer has no way to make a `{Self}` for text that no rule matches",
    label = "needs `From<LexError>` or `Default`",
    note = "or give a callback that makes one: `#[lexgen(error({Self}, callback))]`"
)]
pub trait DefaultError {
    fn new() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    fn new() -> Self {
        E::default()
    }
}

/// Keeps items only if there are streams.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_with_streams {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_with_streams {
    ($($item:tt)*) => {};
}

/// See [`Cursor::after_call`].
#[inline(always)]
pub fn after_act<'s, T: Lexgen<'s>, A>(acted: A, lexer: &Lexer<'s, T>) -> A {
    lexer.cursor.after_call();
    acted
}
