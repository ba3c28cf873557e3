//! Steps on the text of a lexeme that has been matched.

use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::scan::{FindKeyword, Reader, Thread};
use crate::source::sealed::Text;
use crate::source::{chars_back, chars_forward};
use crate::token::Lexgen;

/// Runs a generated keyword look-up on the latest match.
#[inline(always)]
pub fn keyword<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, find: FindKeyword) -> u32 {
    find(lexer.text(), lexer.cursor.match_start(), lexer.cursor.end).0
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
    let end = chars_forward(lexer.text(), lexer.cursor.match_start(), count, T::Source::UTF8);
    lexer.cursor.give_back(end);
}

/// Gives back trailing context when neither length is fixed, and returns `code`; or waits.
pub fn split<'s, T: Lexgen<'s>, const THREADS: usize>(
    lexer: &mut Lexer<'s, T>,
    head: usize,
    code: u32,
) -> u32 {
    let (text, cursor) = (lexer.text(), &mut lexer.cursor);
    let mut threads: [Thread; THREADS] = [(0, 0); THREADS];
    let reader = Reader::new(T::__TABLES, text, cursor, &|_| true);
    if let Ok(end) = reader.longest_head(head, &mut threads) {
        cursor.give_back(end);
        return code;
    }
    cursor.wait_keeping(cursor.start, cursor.match_start())
}

#[inline]
pub fn is_longer_than<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, count: usize) -> bool {
    let (start, end) = (lexer.cursor.start, lexer.cursor.end);
    end.saturating_sub(start) > count
        && chars_forward(lexer.text(), start, count, T::Source::UTF8) < end
}

/// Cuts the token's slice to `count` characters, or with 0 leaves it whole.
#[inline(always)]
pub fn truncate<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, count: u32) {
    lexer.memory.set_cut(count);
}
