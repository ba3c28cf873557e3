//! What generated code calls. None of it is public API: it changes with the derive, whose version
//! is pinned to this crate's. All of it is safe to call with any arguments.

#![allow(missing_docs)]

pub use core::fmt;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::callback::{
    Outcome, call, from_slice, made_error, with_nothing, with_payload, with_unit,
};
pub use crate::memory::{MODE_DEPTH_LIMIT, Memory};
pub use crate::scan::code::{DRIVER, END, ERROR, REJECTED, WAIT};
pub use crate::scan::{
    Cells, Classes, Cursor, Dispatch, Front, FrontKeywords, FrontTables, Keywords, Native, Pieces,
    Portable, Run, Tables, WideRun, either, refill, settled, step, step_unconditional, walk,
};
pub use crate::token::Acted;
pub use crate::{Explanation, LexError, Lexer, Lexgen, Streamable};

use core::marker::PhantomData;

use crate::error::RuleName;
use crate::memory::Storage;
use crate::source::sealed::Text;
use crate::source::{chars_back, chars_forward};

#[inline(always)]
pub fn cursor<'a, 's, T: Lexgen<'s>>(lexer: &'a mut Lexer<'s, T>) -> &'a mut Cursor<'s> {
    &mut lexer.cursor
}

#[inline(always)]
pub fn mode<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> usize {
    usize::from(lexer.memory.mode())
}

#[inline]
pub fn switch<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mode: usize) {
    lexer.set_mode(T::__MODES[mode]);
}

#[inline]
pub fn push<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mode: usize) -> Result<(), LexError> {
    lexer.push_mode(T::__MODES[mode])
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

/// Reads the lexeme that a scan has left to the driver.
#[cold]
#[inline(never)]
pub fn fall_back<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    tables: &Tables,
    driver: crate::scan::Driver,
) -> u32 {
    lexer.cursor.give_back(lexer.cursor.start);
    let (text, mode) = (lexer.text(), mode(lexer));
    driver(&mut lexer.cursor, text, tables, lexer.memory.doomed(), mode)
}

/// Runs a generated keyword look-up on the last lexeme.
#[inline(always)]
pub fn keyword<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, find: crate::scan::FindKeyword) -> u32 {
    find(lexer.text(), lexer.cursor.start, lexer.cursor.end).0
}

/// Gives back trailing context that is always `count` characters long.
#[inline]
pub fn drop_tail<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) {
    let end = chars_back(lexer.text(), lexer.cursor.end, count, T::Source::UTF8);
    lexer.cursor.give_back(end);
}

/// Gives back trailing context after a lexeme that is always `count` characters long.
#[inline]
pub fn keep_head<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) {
    let end = chars_forward(lexer.text(), lexer.cursor.start, count, T::Source::UTF8);
    lexer.cursor.give_back(end);
}

/// Gives back trailing context when neither length is fixed.
pub fn split<'s, T: Lexgen<'s>, const THREADS: usize>(
    lexer: &mut Lexer<'s, T>,
    tables: &Tables,
    head: usize,
    code: u32,
) -> u32 {
    let text = lexer.text();
    let mut threads: [crate::scan::Thread; THREADS] = [(0, 0); THREADS];
    crate::scan::split(&mut lexer.cursor, text, tables, head, &mut threads, code)
}

#[inline]
pub fn is_longer_than<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, count: usize) -> bool {
    let Cursor { start, end, .. } = lexer.cursor;
    end.saturating_sub(start) > count
        && chars_forward(lexer.text(), start, count, T::Source::UTF8) < end
}

#[inline]
pub fn truncate<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) {
    lexer.cursor.slice_end =
        chars_forward(lexer.text(), lexer.cursor.start, count, T::Source::UTF8);
}

#[inline]
pub fn untruncate<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.cursor.slice_end = usize::MAX;
}

/// The error for input that ends inside a pushed mode or after `more` text.
#[cold]
pub fn left_open<'s, T: Lexgen<'s>>(
    lexer: &Lexer<'s, T>,
    mode_names: &'static [&'static str],
) -> Option<LexError> {
    let kept = lexer.cursor.joined_rule();
    let mode_name = RuleName(mode_names.get(mode(lexer))?);
    let rule = match kept {
        None if lexer.memory.depth() == 0 => return None,
        Some(rule) if mode(lexer) == 0 => rule,
        _ => mode_name,
    };
    Some(LexError::Unterminated { rule })
}

/// The work a lexer has done beyond one pass over its text.
pub fn steps<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>) -> u64 {
    lexer.cursor.steps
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
