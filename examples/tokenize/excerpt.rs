//! An error message with its source line.

use lexgen_runtime::Location;
use unicode_width::UnicodeWidthStr;

use crate::escape::visible;

/// How many characters of a line are shown before an error, and how many from its start on.
const REACH: usize = 60;

/// The bytes that are sure to hold one character more than that.
pub const CONTEXT: usize = (REACH + 1) * 4;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// Whether `after` holds all that an excerpt shows of it.
pub fn is_enough(after: &str) -> bool {
    after.len() >= CONTEXT || after.contains(LINE_BREAKS)
}

/// Renders a message that covers the first `len` bytes of `after`.
pub fn render(
    file: &str,
    at: Location,
    message: &str,
    (before, after): (&str, &str),
    len: usize,
) -> String {
    let in_line = |c: &char| !LINE_BREAKS.contains(c);
    let mut left: Vec<char> = before.chars().rev().take_while(in_line).take(REACH + 1).collect();
    let mut right: Vec<char> = after.chars().take_while(in_line).take(REACH + 1).collect();
    for side in [&mut left, &mut right] {
        if side.len() > REACH {
            side.splice(REACH.., ['.'; 3]);
        }
    }
    left.reverse();
    let marked = after.char_indices().take(right.len().min(REACH)).filter(|c| c.0 < len).count();

    let show = |chars: &[char]| visible(&String::from_iter(chars).replace('\t', "    "));
    let indent = " ".repeat(show(&left).width());
    let carets = "^".repeat(show(&right[..marked]).width().max(1));
    let (file, number) = (visible(file), at.line.to_string());
    let (gutter, line) = (" ".repeat(number.len()), show(&left) + &show(&right));
    format!("{file}:{at}: {message}\n {number} | {line}\n {gutter} | {indent}{carets}\n")
}
