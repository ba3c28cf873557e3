//! Finishes a scan that the fast layers could not.

use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::modes::Stack;
use crate::scan::{Driver, Edge, Flags, Signal, code};
use crate::token::Lexgen;

/// From an unsettled code to that of a lexeme, or one that says why there is none.
#[inline]
pub fn settle<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> u32 {
    if code == code::ATTEND { attend(lexer) } else { drive(lexer, code) }
}

#[cold]
#[inline(never)]
fn drive<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> u32 {
    let Lexer { extras, source, cursor, modes, memory } = lexer;
    let (mut ahead, mut scratch) = (T::__Memory::NEW, T::__Memory::NEW);
    let mut driver = Driver {
        cursor,
        text: (*source).as_ref(),
        tables: T::__TABLES,
        mode: usize::from(modes.mode()),
        when: &|condition| T::__when(extras, condition),
        sets: [memory.doomed(), ahead.doomed(), scratch.doomed()],
    };
    if T::__CONDITIONAL { driver.settle(code) } else { driver.settle_unconditional(code) }
}

/// Reads the lexeme that starts exactly at the cursor's end, even if it is blank.
#[inline]
fn read_exactly<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let code = T::__scan_exactly(lexer);
    if code < code::UNSETTLED { code } else { drive(lexer, code) }
}

#[inline(never)]
fn attend<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    if lexer.cursor.signal.lower(Signal::LAGGING) != 0 {
        lexer.location();
    }
    if lexer.cursor.signal.lower(Signal::KEPT) == 0 {
        return code::AGAIN;
    }
    if lexer.cursor.flags.any(Flags::IN_FALLBACK) {
        return T::__TABLES.first_action
            + u32::from(core::mem::take(&mut lexer.cursor.cold.stalls));
    }
    // A skip has to discard the kept text, and passing over blanks would not.
    let (start, from) = (lexer.cursor.start, lexer.cursor.end);
    let code = read_exactly(lexer);
    let cursor = &mut lexer.cursor;
    // What was kept at the very start is empty, and stays after a byte-order mark that was passed.
    let (start, from) = if from == 0 { (cursor.start, cursor.start) } else { (start, from) };
    if cursor.cold.joined_at != from {
        (cursor.cold.joined_at, cursor.cold.stalls) = (from, 0);
    }
    cursor.start = start;
    if code == code::WAIT {
        cursor.keep();
    }
    code
}

/// Grows the one character that a `fallback` matched, with the code `own`, up to where another rule
/// matches. `skip` passes over text where none can start. Returns `action`, or waits.
#[inline]
pub fn extend_fallback<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    [own, action]: [u32; 2],
    skip: impl Fn(usize, &[u8], usize) -> usize,
) -> u32 {
    let (start, text, mode) = (lexer.cursor.start, lexer.text(), usize::from(lexer.modes.mode()));
    let (code, end) = loop {
        let end = skip(mode, text, lexer.cursor.end);
        lexer.cursor.move_end(end);
        if end >= text.len() && lexer.cursor.edge != Edge::Open {
            break (code::END, end);
        }
        match read_exactly(lexer) {
            code if code == own => {}
            code => break (code, end),
        }
    };
    let cursor = &mut lexer.cursor;
    cursor.give_back(end);
    cursor.start = start;
    cursor.flags.set(Flags::IN_FALLBACK, code == code::WAIT);
    if code != code::WAIT {
        return action;
    }
    cursor.cold.stalls = own.wrapping_sub(T::__TABLES.first_action) as u16;
    cursor.keep();
    if !cursor.flags.any(Flags::STREAMING) {
        // This lexer will get no more text, and its user goes on from the remainder.
        cursor.leave_fallback();
    }
    code
}
