//! Lines and columns, counted only when someone asks.

use core::fmt;

use crate::scan::{Task, with_widest};
use crate::source::{BYTE_ORDER_MARK, is_continuation};

/// A line and column, all counted from 1. It displays as `line:column`.
///
/// A line ends at LF, CRLF or a lone CR. A leading byte-order mark takes no column, except under
/// `utf8 = false`, where both columns count every byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// The column, in UTF-16 code units. The Language Server Protocol wants this minus one.
    pub utf16_column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The text that a [`Tracker`] moves over.
#[derive(Clone, Copy)]
pub(crate) struct Lines<'a> {
    pub text: &'a [u8],
    pub utf8: bool,
    /// False once a stream has discarded the start of its input.
    pub from_start: bool,
}

/// The last location asked for. The next is counted from here, which makes the total linear.
// Packed, to keep a `Lexer` within two cache lines.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(crate) struct Tracker {
    pub offset: usize,
    /// The line and the column, less one.
    pub line: usize,
    pub column: usize,
    /// How many characters before that column take two UTF-16 units.
    pub pairs: u32,
}

impl Tracker {
    pub const START: Self = Self { offset: 0, line: 0, column: 0, pairs: 0 };

    pub fn location(&self) -> Location {
        let (line, column) = (self.line.saturating_add(1), self.column.saturating_add(1));
        Location { line, column, utf16_column: column.saturating_add(self.pairs as usize) }
    }

    pub fn seek(&mut self, lines: Lines<'_>, offset: usize) -> Location {
        let text = lines.text;
        let floor = match lines.utf8 && lines.from_start && text.starts_with(BYTE_ORDER_MARK) {
            true => BYTE_ORDER_MARK.len(),
            false => 0,
        };
        let from = self.offset.clamp(floor, text.len());
        let to = offset.clamp(floor, text.len());
        let breaks = count_breaks(text, from.min(to), from.max(to));
        let shift = if to < from { usize::saturating_sub } else { usize::saturating_add };
        let (column, pairs) = if breaks == 0 {
            let (chars, pairs) = lines.width(from.min(to), from.max(to));
            (shift(self.column, chars), shift(self.pairs as usize, pairs))
        } else {
            lines.width(line_start(text, floor, to), to)
        };
        let pairs = u32::try_from(pairs).unwrap_or(u32::MAX);
        *self = Self { offset, line: shift(self.line, breaks), column, pairs };
        self.location()
    }
}

impl Lines<'_> {
    /// The characters between two offsets, and how many of them take two UTF-16 units.
    fn width(self, from: usize, to: usize) -> (usize, usize) {
        let bytes = &self.text[from..to];
        if !self.utf8 || bytes.is_ascii() {
            return (bytes.len(), 0);
        }
        let chars = count(bytes, bytes, |byte, _| !is_continuation(byte));
        (chars, count(bytes, bytes, |byte, _| byte >= 0xF0))
    }
}

fn is_break(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

fn ends_line(text: &[u8], index: usize) -> bool {
    is_break(text[index], text.get(index + 1).copied().unwrap_or(0))
}

/// Where the line that holds `offset` starts, if not before `floor`.
fn line_start(text: &[u8], floor: usize, mut offset: usize) -> usize {
    // A long line is passed a block at a time.
    while offset - floor > BLOCK && count_breaks(text, offset - BLOCK - 1, offset) == 0 {
        offset -= BLOCK + 1;
    }
    (floor..offset).rfind(|&at| ends_line(text, at)).map_or(floor, |at| at + 1)
}

fn count_breaks(text: &[u8], from: usize, to: usize) -> usize {
    if from == to {
        return 0;
    }
    count(&text[from..to - 1], &text[from + 1..to], is_break) + usize::from(ends_line(text, to - 1))
}

/// Counts the pairs that pass `test`.
fn count(left: &[u8], right: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let pairs = Pairs { left, right, test };
    if left.len() < BLOCK { pairs.count() } else { with_widest(pairs) }
}

/// Summing this many at a time in a `u8` lets the optimiser use vectors.
const BLOCK: usize = 128;

struct Pairs<'a, F> {
    left: &'a [u8],
    right: &'a [u8],
    test: F,
}

impl<F: Fn(u8, u8) -> bool> Pairs<'_, F> {
    #[inline(always)]
    fn count(&self) -> usize {
        let (mut left, mut right, mut total) = (self.left, self.right, 0);
        while let (Some((a, after_a)), Some((b, after_b))) =
            (left.split_first_chunk::<BLOCK>(), right.split_first_chunk::<BLOCK>())
        {
            total += self.in_block(a, b);
            (left, right) = (after_a, after_b);
        }
        total + self.in_block(left, right)
    }

    #[inline(always)]
    fn in_block(&self, left: &[u8], right: &[u8]) -> usize {
        let mut hits = 0u8;
        for (&a, &b) in left.iter().zip(right) {
            hits = hits.wrapping_add(u8::from((self.test)(a, b)));
        }
        usize::from(hits)
    }
}

impl<F: Fn(u8, u8) -> bool> Task for Pairs<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run(self) -> usize {
        self.count()
    }
}
