//! Which error a lexer has met.

use crate::error::{LexError, RuleName};
use crate::lexer::Lexer;
use crate::modes::Stack;
use crate::scan::{Edge, code};
use crate::source::chars_forward;
use crate::source::sealed::Text;
use crate::token::Lexgen;

/// The error for a code from [`code::FAILED`] up.
#[inline]
pub fn failure<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> LexError {
    let Some(number) = code.checked_sub(code::UNTERMINATED) else {
        return match code {
            code::REJECTED => LexError::Rejected,
            code::STALLED => LexError::Stalled,
            _ => LexError::Unexpected,
        };
    };
    if !T::Source::UTF8 && number % 2 == 1 {
        let from = lexer.cursor.match_start();
        let read = lexer.text().get(from..lexer.cursor.end()).unwrap_or(&[]);
        if core::str::from_utf8(read).is_err_and(|error| error.valid_up_to() == 0) {
            // Not even one character was read, so nothing has begun.
            lexer.cursor.move_end(from + 1);
            return LexError::Unexpected;
        }
    }
    let mut index = number as usize / 2;
    while T::__CONDITIONAL && T::__TABLES.name_gates.get(index) != 0 {
        let gate = T::__TABLES.name_gates.get(index);
        match T::__when(&lexer.extras, (gate / 2).wrapping_sub(1)) {
            true if gate % 2 == 1 => return LexError::Rejected,
            true => break,
            false => index += 1,
        }
    }
    let rule = const { T::__TABLES.names }.get(index);
    rule.map_or(LexError::Unexpected, |name| LexError::Unterminated { rule: RuleName(name) })
}

/// Gives an error on an empty match the next character, so that it is not met again. At the end of
/// the input there is none, and no empty match is taken after this.
#[cold]
pub fn make_progress<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    let (text, cursor) = (lexer.text(), &mut lexer.cursor);
    if cursor.match_start() != cursor.end() {
        return;
    }
    if cursor.end() >= text.len() && cursor.edge() != Edge::Open {
        cursor.give_up_here();
    }
    cursor.move_end(chars_forward(text, cursor.end(), 1, T::Source::UTF8));
}

/// True the first time the input is found to be used up.
#[inline]
pub fn reach_end<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.cursor.reach_end()
}

/// The error for input that ends inside a pushed mode or after kept text, given the names of the
/// modes and of the rules from `Tables::first_action`.
#[cold]
pub fn left_open<'s, T: Lexgen<'s>>(
    lexer: &Lexer<'s, T>,
    modes: &'static [&'static str],
    rules: &'static [&'static str],
) -> Option<LexError> {
    let (cursor, mode) = (&lexer.cursor, usize::from(lexer.modes.mode()));
    let is_kept = cursor.start() < cursor.end();
    let rule = rules.get(usize::from(cursor.kept_rule())).filter(|_| is_kept && mode == 0);
    let rule = RuleName(rule.or(modes.get(mode))?);
    (is_kept || lexer.modes.depth() > 0).then_some(LexError::Unterminated { rule })
}
