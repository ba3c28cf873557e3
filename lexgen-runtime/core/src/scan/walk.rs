//! The table back end's common case. As state code does, it leaves anything else to the driver.

use super::code;
use super::cursor::Cursor;
use super::tables::{Accept, DEAD, Tables};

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
