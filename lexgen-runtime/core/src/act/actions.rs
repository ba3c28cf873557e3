//! The generated functions that turn a scan's code into the lexer's next item.

use crate::error::LexError;
use crate::lexer::Lexer;
use crate::scan::FrontMode;
use crate::token::Lexgen;

/// The derive implements this beside [`Lexgen`], and only its own code calls it. It is a trait so
/// that a user's callbacks can be written in it with the enum's parameters and `Self` in scope.
pub trait Actions<'s>: Lexgen<'s> {
    /// The next item, after a scan that gave `code`. It is all of [`Lexgen::lex`] but that scan, and
    /// is always inlined.
    fn __item(lexer: &mut Lexer<'s, Self>, code: u32) -> Option<Result<Self, Self::Error>>;

    /// The token of a rule that does nothing but yield it.
    fn __plain(lexer: &mut Lexer<'s, Self>, code: u32) -> Self;

    /// Goes on from any other code, out of line. A lexer whose common tokens come from callbacks does
    /// that in `__item` instead.
    fn __act(_: &mut Lexer<'s, Self>, _code: u32) -> Acted<Self, Self::Error> {
        Acted::Nothing
    }
}

/// What [`Actions::__act`] comes to. It is not the lexer's item type, so that a caller copies it out
/// by parts, and can keep the items of its own fast path in registers.
#[repr(u8)]
pub enum Acted<T, E> {
    Token(T),
    Error(E),
    Nothing,
}

/// What the action of one rule comes to, where that is a function of its own.
pub enum Step<T, E> {
    Token(T),
    Error(E),
    /// An error that has yet to become the lexer's own type of error.
    Cause(LexError),
    /// The code to act on next.
    Code(u32),
}

/// What the generated loop of `append_to` gives its tokens to.
pub trait Appender<'s, T: Lexgen<'s>> {
    /// Reads the next pieces from the front of `mode` while they are plain, which the codes below `codes` are.
    /// `holds_text` says whether any of their tokens needs its slice.
    fn take_plain<M: FrontMode<W>, W>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        mode: M,
        codes: u32,
        holds_text: bool,
    ) where
        T: Actions<'s>;

    /// Takes what the lexer has just yielded. Returns false at the end.
    fn push(&mut self, lexer: &Lexer<'s, T>, item: Option<Result<T, T::Error>>) -> bool;
}
