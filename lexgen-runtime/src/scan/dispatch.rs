//! Starts a lexeme: takes blanks and one-byte tokens from a table, and calls state code for the rest.

use super::cursor::Cursor;
use super::run::Run;

/// The state code for lexemes that start with some bytes: from the start to the code and the end.
pub type Entry = fn(&mut Cursor<'_>, usize) -> (u32, usize);

/// In [`Dispatch::singles`]: the byte is blank. The one value above it means that it needs state code.
const BLANK: u16 = u16::MAX - 1;

/// What one mode does with the first byte of a lexeme. `N` is a power of two.
pub struct Dispatch<const N: usize, const B: usize> {
    /// The bytes to pass over first. With no terms there are none.
    pub blank: Run<B>,
    /// By byte: its code if it is a whole lexeme, whatever follows.
    pub singles: &'static [u16; 256],
    /// By byte: an index into `entries`.
    pub entry_of: &'static [u8; 256],
    pub entries: &'static [Entry; N],
}

impl<const N: usize, const B: usize> Dispatch<N, B> {
    /// Reads the next lexeme, sets the cursor's span, and returns the code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, cursor: &mut Cursor<'_>) -> u32 {
        let (text, mut pos) = (cursor.text(), cursor.end);
        'ended: {
            if pos >= text.len() {
                break 'ended;
            }
            let mut first = text[pos];
            let mut single = self.singles[first as usize];
            if single >= BLANK {
                if B > 0 && single == BLANK {
                    // Most runs of blanks are of one, which is too little for a vector.
                    pos += 1;
                    if pos >= text.len() {
                        break 'ended;
                    }
                    first = text[pos];
                    if self.singles[first as usize] == BLANK {
                        let next;
                        (pos, next) = self.blank.skip(cursor.window(), pos + 1);
                        let Some(next) = next else { break 'ended };
                        first = next;
                    }
                    single = self.singles[first as usize];
                }
                if single >= BLANK {
                    return self.enter(cursor, pos, first);
                }
            }
            (cursor.start, cursor.end) = (pos, pos + 1);
            return single as u32;
        }
        cursor.blank_to_end(pos)
    }

    /// Like [`scan`](Self::scan), but a blank is a lexeme like any other.
    #[inline]
    pub fn scan_blanks_too(&self, cursor: &mut Cursor<'_>) -> u32 {
        cursor.block.clear();
        match cursor.text().get(cursor.end) {
            Some(&first) => self.enter(cursor, cursor.end, first),
            None => self.scan(cursor),
        }
    }

    /// Runs the state code for the lexeme whose `first` byte is at `pos`.
    #[inline(always)]
    pub(super) fn enter(&self, cursor: &mut Cursor<'_>, pos: usize, first: u8) -> u32 {
        cursor.start = pos;
        let (code, end) = self.entries[self.entry_of[first as usize] as usize % N](cursor, pos);
        cursor.end = end;
        code
    }
}
