//! Lines and columns, counted only when someone asks.

use core::fmt;

use crate::scan::{Task, mark_len, with_widest};
use crate::source::is_continuation;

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
    /// Whether more text may follow.
    pub is_open: bool,
}

/// An offset whose location is known. The next is counted from here, which makes the total linear.
#[derive(Clone, Copy)]
pub(crate) struct Tracker {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
    /// How many characters before that column take two UTF-16 units.
    pub pairs: usize,
}

impl Tracker {
    /// At the start of the input, whose first character has this location.
    pub const fn first(line: usize, column: usize) -> Self {
        Self { offset: 0, line, column, pairs: 0 }
    }

    /// Moves on to `offset`, and gives its location. After a CR that ends the text it stays one byte
    /// short, because an LF may yet arrive.
    #[inline]
    pub fn locate(&mut self, lines: Lines<'_>, offset: usize) -> Location {
        self.advance(lines, lines.last_decided(offset));
        let mut there: Self = *self;
        if there.offset < offset {
            there.count_forward(lines, offset);
        }
        let Self { line, column, pairs, .. } = there;
        Location { line, column, utf16_column: column.saturating_add(pairs) }
    }

    /// Moves on to `offset`, unless it is there or past it already.
    #[inline]
    pub fn advance(&mut self, lines: Lines<'_>, offset: usize) {
        // From one token to the next there are mostly a few bytes of one line, which are each a column.
        let is_plain = |byte: &u8| (b'\r' + 1..0x80).contains(byte);
        match lines.text.get(self.offset..offset) {
            Some(between) if between.len() < SHORT && between.iter().all(is_plain) => {
                (self.offset, self.column) = (offset, self.column.saturating_add(between.len()));
            }
            _ if offset > self.offset => self.count_forward(lines, offset),
            _ => {}
        }
    }

    fn count_forward(&mut self, lines: Lines<'_>, offset: usize) {
        let (mut from, to) = (lines.clamp(self.offset), lines.clamp(offset));
        let breaks: usize = count_breaks(lines.text, from, to);
        if breaks != 0 {
            *self = Self::first(self.line.saturating_add(breaks), 1);
            from = line_start(lines.text, from, to);
        }
        let (chars, pairs) = lines.width(from, to);
        self.offset = offset;
        self.column = self.column.saturating_add(chars);
        self.pairs = self.pairs.saturating_add(pairs);
    }

    /// Moves back to `offset`, or to before it on the same line. `earlier` is at or before `offset`,
    /// and gives the column if that line starts no later than it.
    pub fn retreat(&mut self, lines: Lines<'_>, offset: usize, earlier: Self) {
        let (to, from) = (lines.clamp(offset), lines.clamp(self.offset));
        let breaks: usize = count_breaks(lines.text, to, from);
        let line: usize = self.line.saturating_sub(breaks);
        if breaks == 0 {
            let (chars, pairs) = lines.width(to, from);
            let (column, pairs) =
                (self.column.saturating_sub(chars), self.pairs.saturating_sub(pairs));
            *self = Self { offset, line, column, pairs };
            return;
        }
        let floor: usize = lines.clamp(earlier.offset).min(to);
        *self = match line_start(lines.text, floor, to) {
            start if start == floor => Self { line, ..earlier },
            start => Self { offset: start, ..Self::first(line, 1) },
        };
    }

    #[inline]
    pub const fn compact(self) -> CompactTracker {
        CompactTracker {
            offset: Compact::new(self.offset),
            line: Compact::new(self.line),
            column: Compact::new(self.column),
            pairs: Compact::new(self.pairs),
        }
    }
}

/// A [`Tracker`] as a lexer holds it.
#[derive(Clone, Copy)]
pub struct CompactTracker {
    offset: Compact,
    line: Compact,
    column: Compact,
    pairs: Compact<4>,
}

impl CompactTracker {
    pub(crate) const START: Self = Tracker::first(1, 1).compact();

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.offset.get()
    }

    #[inline]
    pub(crate) fn expand(self) -> Tracker {
        let Self { offset, line, column, pairs } = self;
        Tracker { offset: offset.get(), line: line.get(), column: column.get(), pairs: pairs.get() }
    }
}

/// A count in `N` bytes, which stops at the most that they hold. Six are enough for any offset
/// into memory.
#[derive(Clone, Copy)]
pub(crate) struct Compact<const N: usize = 6>([u8; N]);

impl<const N: usize> Compact<N> {
    pub const ZERO: Self = Self([0; N]);

    #[inline(always)]
    pub const fn new(value: usize) -> Self {
        let (value, most) = (value as u64, u64::MAX >> (64 - 8 * N));
        let bytes: [u8; 8] = if value < most { value } else { most }.to_le_bytes();
        match bytes.first_chunk() {
            Some(low) => Self(*low),
            None => Self::ZERO,
        }
    }

    #[inline(always)]
    pub fn get(self) -> usize {
        let mut bytes: [u8; 8] = [0; 8];
        if let Some(low) = bytes.first_chunk_mut() {
            *low = self.0;
        }
        u64::from_le_bytes(bytes) as usize
    }
}

impl Lines<'_> {
    /// Whether the location of `offset` depends on a byte that has not arrived: a CR ends a line
    /// only if no LF follows.
    #[inline]
    pub fn is_undecided_at(self, offset: usize) -> bool {
        self.is_open && offset == self.text.len() && self.text.last() == Some(&b'\r')
    }

    /// `offset`, or the one before it if its location is undecided.
    #[inline]
    pub fn last_decided(self, offset: usize) -> usize {
        offset - usize::from(self.is_undecided_at(offset))
    }

    /// The nearest offset that is in the text, and not in a byte-order mark.
    #[inline]
    fn clamp(self, offset: usize) -> usize {
        let floor: usize = if self.utf8 && self.from_start { mark_len(self.text) } else { 0 };
        offset.max(floor).min(self.text.len())
    }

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

/// Fewer bytes than this are quicker to test one by one.
const SHORT: usize = 24;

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
