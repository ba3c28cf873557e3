//! What is done before and after a user's code runs.

use crate::lexer::Lexer;
use crate::modes::Stack;
use crate::scan::{BeforeCallback, code};
use crate::token::Lexgen;

/// How a lexer stood before a callback.
#[derive(Clone, Copy)]
pub struct Before {
    cursor: BeforeCallback,
    /// The mode and the depth of its stack, or `None` if they are bound to change.
    modes: Option<(u8, u32)>,
}

impl Before {
    /// For a rule that changes the mode itself, which comes after its callback.
    #[inline(always)]
    pub fn changing_mode(self) -> Self {
        Self { modes: None, ..self }
    }

    /// Whether the callback cannot have changed which rules are in force.
    #[inline(always)]
    fn is_unchanged<'s, T: Lexgen<'s>>(self, lexer: &Lexer<'s, T>) -> bool {
        size_of::<T::Extras>() == 0 && Some((lexer.modes.mode(), lexer.modes.depth())) == self.modes
    }
}

#[inline(always)]
pub fn before_callback<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Before {
    let modes: Option<(u8, u32)> = Some((lexer.modes.mode(), lexer.modes.depth()));
    Before { cursor: lexer.cursor.enter_callback(), modes }
}

/// [`code::PROCEED`] if the result of the callback of the rule `code` stands, or else what to do.
#[inline(always)]
pub fn after_callback<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    before: Before,
    code: u32,
) -> u32 {
    if !lexer.cursor.leave_callback(before.cursor) {
        return code::PROCEED;
    }
    let is_unchanged: bool = before.is_unchanged(lexer);
    lexer.cursor.follow_signals(before.cursor, rule_number::<T>(code), is_unchanged)
}

/// Likewise for `on_token`.
#[inline(always)]
pub fn after_on_token<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, before: Before) -> u32 {
    if !lexer.cursor.leave_callback(before.cursor) {
        return code::PROCEED;
    }
    let is_unchanged: bool = before.is_unchanged(lexer);
    lexer.cursor.follow_signals_of_on_token(before.cursor, is_unchanged)
}

/// Before the action of a rule that can match the empty string.
#[inline]
pub fn step_in_place<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let cursor = &mut lexer.cursor;
    if cursor.match_start() == cursor.end() { cursor.stall() } else { code::PROCEED }
}

/// Keeps the match of the `more` rule `code`.
#[inline]
pub fn keep<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) {
    lexer.cursor.keep_for(rule_number::<T>(code));
}

/// The least code of a rule that does more than yield or skip. Read at compile time, it does not
/// link the tables.
#[inline(always)]
pub(super) fn first_action<'s, T: Lexgen<'s>>() -> u32 {
    const { T::__TABLES.first_action }
}

/// The code of such a rule in the 16 bits in which a lexer remembers it.
#[inline(always)]
pub(super) fn rule_number<'s, T: Lexgen<'s>>(code: u32) -> u16 {
    code.wrapping_sub(first_action::<T>()) as u16
}
