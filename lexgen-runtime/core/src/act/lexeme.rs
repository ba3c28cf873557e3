//! Steps on the text of a lexeme that has been matched.

use crate::lexer::Lexer;
use crate::memory::{Limit, Storage};
use crate::scan::{FindKeyword, Reader, Thread};
use crate::source::sealed::Text;
use crate::source::{chars_back, chars_forward};
use crate::token::Lexgen;

/// Runs a generated keyword look-up on the latest match.
#[inline(always)]
pub fn keyword<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, find: FindKeyword) -> u32 {
    find(lexer.text(), lexer.cursor.match_start(), lexer.cursor.end()).0
}

/// Gives back trailing context that is always `count` characters long.
#[inline]
pub fn drop_tail<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) {
    let end = chars_back(lexer.text(), lexer.cursor.end(), count, T::Source::UTF8);
    lexer.give_back(end);
}

/// Gives back trailing context after a lexeme that is always `count` characters long.
#[inline]
pub fn keep_head<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) {
    let end = chars_forward(lexer.text(), lexer.cursor.match_start(), count, T::Source::UTF8);
    lexer.give_back(end);
}

/// Gives back trailing context when neither length is fixed, and returns `code`; or waits.
///
/// The context's automaton has `THREADS - 1` states. If it has no loop, no tail is longer than that.
pub fn split<'s, T: Lexgen<'s>, const THREADS: usize>(
    lexer: &mut Lexer<'s, T>,
    head: usize,
    is_tail_bounded: bool,
    code: u32,
) -> u32 {
    let mut threads: [Thread; THREADS] = [(0, 0); THREADS];
    let reader = Reader::new(T::__TABLES, lexer.text(), &lexer.cursor, &|_| true);
    if let Ok(end) = reader.longest_head(
        head,
        is_tail_bounded.then_some(THREADS.saturating_sub(1)),
        &mut threads,
    ) {
        lexer.give_back(end);
        return code;
    }
    lexer.cursor.wait_keeping(lexer.cursor.start(), lexer.cursor.match_start())
}

/// Whether the token has more than `count` characters.
#[inline]
pub fn is_longer_than<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: usize) -> bool {
    let len: usize = lexer.cursor.span().len();
    len > count && measure(lexer, Limit::MaxLen, count) < len
}

/// Cuts the token's slice to `count` characters, or with 0 leaves it whole.
#[inline(always)]
pub fn truncate<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: u32) {
    lexer.memory.set_cut(count);
    if count != 0 && lexer.cursor.start() != lexer.cursor.match_start() {
        // Moves the ruler, from which `slice` then has little to count.
        measure(lexer, Limit::Truncate, lexer.memory.cut());
    }
}

/// The length in bytes of the token's first `count` characters.
#[inline]
fn measure<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, limit: Limit, count: usize) -> usize {
    let mut ruler = lexer.memory.ruler(limit);
    let (len, steps) = lexer.measure(&mut ruler, count);
    lexer.memory.set_ruler(limit, ruler);
    lexer.memory.count_steps(steps);
    len
}
