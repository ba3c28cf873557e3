//! Finishes a scan that the front and the state code could not.

use super::around::{first_action, rule_number};
use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::modes::Stack;
use crate::scan::{Driver, Edge, Kept, code};
use crate::token::Lexgen;

/// From an unsettled code to that of a lexeme, or one that says why there is none.
#[inline(never)]
pub fn settle<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> u32 {
    match code {
        code::ATTEND => attend(lexer),
        code::BLANKS => pass_blanks(lexer),
        _ => finish(lexer, code),
    }
}

/// For [`code::DRIVER`] and long rewinds. The choice is made at compile time, so a lexer that does
/// not need the driver links neither that nor the tables.
#[cold]
#[inline(never)]
fn finish<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> u32 {
    if T::__NEEDS_DRIVER { drive(lexer, code) } else { finish_without_driver(lexer, code) }
}

#[inline]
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
        steps: 0,
    };
    if T::__Memory::COUNTS_STEPS && code != code::DRIVER {
        driver.count_rewind();
    }
    let code: u32 =
        if T::__CONDITIONAL { driver.settle(code) } else { driver.settle_unconditional(code) };
    let steps: usize = driver.steps;
    memory.count_steps(steps);
    code
}

/// With no conditions, empty matches or states to doom, state code gives up only where the text ends.
#[inline]
fn finish_without_driver<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> u32 {
    let cursor = &mut lexer.cursor;
    if code != code::DRIVER {
        return code.wrapping_sub(code::LONG_REWIND);
    }
    if cursor.is_final() {
        return code::END;
    }
    lexer.memory.count_steps(cursor.span().len());
    cursor.note_examined(cursor.end());
    cursor.wait(cursor.start())
}

/// Reads the lexeme that starts exactly at the cursor's end, even if it is blank.
#[inline]
fn read_exactly<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let code: u32 = T::__scan_exactly(lexer);
    if code < code::UNSETTLED { code } else { finish(lexer, code) }
}

/// Reads the skips that lie before the edge one by one, to stop before the last if that may go on.
#[inline]
fn pass_blanks<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    loop {
        let code: u32 = read_exactly(lexer);
        if code >= code::FAILED || lexer.cursor.span().is_empty() {
            return code;
        }
    }
}

/// Does what a callback or a clone has left for the next scan.
#[inline]
fn attend<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    lexer.catch_up_lines();
    match lexer.cursor.take_kept() {
        Kept::Nothing => code::AGAIN,
        Kept::Fallback => first_action::<T>() + u32::from(lexer.memory.fallback()),
        Kept::Text => {
            // A skip has to discard the kept text, and passing over blanks would not.
            let (start, end) = (lexer.cursor.start(), lexer.cursor.end());
            let code: u32 = read_exactly(lexer);
            lexer.cursor.join(start, end, code);
            code
        }
    }
}

/// Grows the one character that a `fallback` matched, with the code `own`, up to where another rule
/// matches. `skip` passes over text where none can start. Returns `action`, or waits.
#[inline]
pub fn extend_fallback<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    [own, action]: [u32; 2],
    skip: impl Fn(usize, &[u8], usize) -> usize,
) -> u32 {
    let (start, text, mode) = (lexer.cursor.start(), lexer.text(), usize::from(lexer.modes.mode()));
    let (code, end) = loop {
        let end: usize = skip(mode, text, lexer.cursor.end());
        lexer.cursor.move_end(end);
        if end >= text.len() && lexer.cursor.edge() != Edge::Open {
            break (code::END, end);
        }
        match read_exactly(lexer) {
            code if code == own => {}
            code => break (code, end),
        }
    };
    lexer.give_back(end);
    lexer.cursor.set_start(start);
    lexer.cursor.set_in_fallback(code == code::WAIT);
    if code != code::WAIT {
        return action;
    }
    lexer.memory.set_fallback(rule_number::<T>(own));
    if !lexer.cursor.is_streaming() {
        // This lexer will get no more text, and its user goes on from the remainder.
        lexer.cursor.leave_fallback();
    }
    code
}
