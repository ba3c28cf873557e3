//! The two scanners that have no front: the table back end's, and that of a crate which is optimised
//! for size. Both read the common case alone, and leave anything else to `settle`.

use super::code;
use super::cursor::Cursor;
use super::tables::{Accept, DEAD, Tables};

/// Reads the lexeme at the cursor's end by state code, sets the cursor's span, and returns the code.
/// `entry` also gets the lexeme's first byte.
#[inline(always)]
pub fn enter(
    cursor: &mut Cursor,
    text: &[u8],
    is_doomable: bool,
    entry: impl FnOnce(&[u8], usize, &mut Cursor, u8) -> (u32, usize),
) -> u32 {
    let start: usize = cursor.end();
    cursor.set_start(start);
    let text: &[u8] = if is_doomable { cursor.readable(text, start) } else { text };
    let Some(&first) = text.get(start) else { return code::DRIVER };
    let (code, end) = entry(text, start, cursor, first);
    cursor.set_end(end);
    code
}

/// Reads the lexeme at `start` in `mode`, sets the cursor's span, and returns the code.
///
/// Each lexer has one copy, in which the widths and sizes of its tables are constants.
#[inline(always)]
pub fn walk(cursor: &mut Cursor, text: &[u8], tables: &Tables, mode: usize, start: usize) -> u32 {
    let text = cursor.readable(text, start);
    let behind = if tables.looks_behind { cursor.behind(text, start) } else { 0 };
    let mut state = tables.start(tables.entry_at(mode, cursor, text, start), behind);
    let (mut pos, mut last) = (start, (code::NO_ACCEPT, start));
    let (code, end) = loop {
        let accept = tables.accept(state);
        if matches!(accept, Accept::Depends { .. }) || tables.whens != 0 && tables.is_gated(state) {
            break (code::DRIVER, pos);
        }
        let (next, len);
        (pos, next, len) = tables.leave(state, text, pos);
        if let Accept::Always(code) = accept {
            last = (code, pos);
            if next == DEAD && len > 0 {
                break last;
            }
        }
        if next == DEAD {
            let failure = match start {
                // It may be a byte-order mark.
                0 => code::DRIVER,
                _ if pos > start => tables.failure(state),
                _ if len > 0 && last.0 == code::NO_ACCEPT => break (code::UNEXPECTED, pos + len),
                _ => code::DRIVER,
            };
            break match pos < text.len() {
                true => cursor.rewind(pos, last, failure),
                false => cursor.rewind_at_end::<true>(pos, last, failure),
            };
        }
        (state, pos) = (next, pos + len);
    };
    cursor.set_span(start, end);
    code
}
