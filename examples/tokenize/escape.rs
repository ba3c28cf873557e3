//! Makes text from the input safe to send to a terminal.

use std::io::{self, Write};

/// Whether a terminal would act on `c`: a control, a line separator, or a change of direction.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}')
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}

/// `text` with those characters written as Rust escapes.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// Writes a token's text on one line. Backslashes are doubled, and any line break becomes `\n`.
pub fn write_token(out: &mut impl Write, mut text: &str) -> io::Result<()> {
    while let Some((at, c)) = text.char_indices().find(|&(_, c)| c == '\\' || is_active(c)) {
        let escape = if c == '\r' { '\n' } else { c }.escape_default();
        write!(out, "{}{escape}", &text[..at])?;
        let len = if text[at..].starts_with("\r\n") { 2 } else { c.len_utf8() };
        text = &text[at + len..];
    }
    out.write_all(text.as_bytes())
}
