//! The table back end's common case. As state code does, it leaves anything else to the driver.

use super::cursor::{Cursor, code};
use super::tables::{Accept, DEAD, Tables};

/// Reads the next lexeme in `mode`, sets the cursor's span, and returns the code.
///
/// Each lexer has one copy, in which the widths and sizes of its tables are constants.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk(cursor: &mut Cursor<'_>, tables: &Tables, mode: usize) -> u32 {
    let (text, start) = (cursor.text(), cursor.end);
    if start >= text.len() {
        return cursor.blank_to_end(start);
    }
    let behind = if tables.looks_behind { cursor.behind(text, start) } else { 0 };
    let mut state = tables.start(mode, behind);
    let (mut pos, mut last) = (start, (code::DRIVER, start));
    let (code, end) = loop {
        let accept = tables.accept(state);
        if let Accept::Depends { .. } = accept {
            break (code::DRIVER, pos);
        }
        let (next, len);
        (pos, next, len) = tables.leave(state, text, pos);
        if let Accept::Always(code) = accept {
            last = (code, pos);
        }
        if next == DEAD {
            break cursor.rewind(pos, last);
        }
        (state, pos) = (next, pos + len);
    };
    (cursor.start, cursor.end) = (start, end);
    code
}
