//! A user's pattern, made safe and short enough to show.

use std::ops::Range;

/// How many characters are shown on each side of a fault, and of the fault itself.
const REACH: usize = 40;

/// The pattern on one line, and carets under `range` on the next.
pub fn with_caret(pattern: &str, range: Range<usize>) -> String {
    let part = |range: Range<usize>| pattern.get(range).unwrap_or("");
    let before = part(0..range.start);
    let before = match before.char_indices().nth_back(REACH) {
        Some((cut, _)) => format!("...{}", printable(&before[cut..])),
        None => printable(before),
    };
    let fault = shortened(part(range.clone()));
    let after = shortened(part(range.end..pattern.len()));
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&fault).max(1)));
    format!("    {before}{fault}{after}\n    {indent}{carets}")
}

/// The start of `text`, with `...` if there is more.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(REACH) {
        Some((cut, _)) => format!("{}...", printable(&text[..cut])),
        None => printable(text),
    }
}

/// Escapes what would break the line or control the terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\\' | '"' | '\'' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}

/// Columns in a terminal, counting the main East Asian and emoji blocks as two.
fn width(text: &str) -> usize {
    let is_wide = |c: char| {
        matches!(u32::from(c), 0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF
            | 0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFF)
    };
    text.chars().map(|c| 1 + usize::from(is_wide(c))).sum()
}
