//! Starts a lexeme: takes blanks and one-byte tokens from a table, and calls state code for the rest.

use super::code;
use super::context::When;
use super::cursor::Cursor;
use super::run::Run;
use super::window::Window;

/// The state code for lexemes that start with some bytes: from the start to the code and the end.
pub type StateFn = fn(&[u8], usize, &mut Cursor, ()) -> (u32, usize);
/// The same in a lexer that has conditions.
pub type StateFnWhen = fn(&[u8], usize, &mut Cursor, When<'_>) -> (u32, usize);

/// The arguments of a scan: the cursor, the text, and what an entry takes to ask about conditions.
pub type Scan<'a, W> = (&'a mut Cursor, &'a [u8], W);

/// Either kind of entry.
pub trait Enter: Copy + 'static {
    type When<'a>: Copy;

    fn call(
        self,
        text: &[u8],
        pos: usize,
        cursor: &mut Cursor,
        when: Self::When<'_>,
    ) -> (u32, usize);
}

macro_rules! enter {
    ($($entry:ty => $when:ty),*) => {$(
        impl Enter for $entry {
            type When<'a> = $when;

            #[inline(always)]
            fn call(self, text: &[u8], pos: usize, cursor: &mut Cursor, when: Self::When<'_>) -> (u32, usize) {
                self(text, pos, cursor, when)
            }
        }
    )*};
}

enter!(StateFn => (), StateFnWhen => When<'a>);

/// In [`Dispatch::singles`]: the byte is blank. The one value above it means that it needs state code.
pub const BLANK: u16 = u16::MAX - 1;

const SPACES: Run<1> = Run {
    terms: [(0, b' ', b' ')],
    inverted: false,
    pair: None,
    members: &{
        let mut members: [u8; 256] = [0; 256];
        members[b' ' as usize] = 1;
        members
    },
};

/// What one mode does with the first byte of a lexeme. `N` is a power of two.
pub struct Dispatch<E: 'static, const N: usize, const B: usize> {
    /// The bytes to pass over first. With no terms there are none.
    pub blank: Run<B>,
    /// By byte: its code if it is a whole lexeme, whatever follows.
    pub singles: &'static [u16; 256],
    /// By byte: an index into `entries`.
    pub entry_of: &'static [u8; 256],
    pub entries: &'static [E; N],
    /// Whether a rule can match the empty string, and so at the end of the input.
    pub nullable: bool,
    /// Whether the lexer has states that can be doomed.
    pub doomable: bool,
}

impl<E: Enter, const N: usize, const B: usize> Dispatch<E, N, B> {
    /// Reads the next lexeme, sets the cursor's span, and returns the code.
    #[inline(always)]
    pub fn scan<const FAST: bool>(&self, (cursor, text, when): Scan<'_, E::When<'_>>) -> u32 {
        let mut pos = cursor.end();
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
                    if FAST && first == b' ' && self.singles[usize::from(b' ')] == BLANK {
                        // Indentation takes one comparison for each vector, and all blanks several.
                        let next;
                        (pos, next) = SPACES.skip::<FAST>(Window::new(text), pos + 1);
                        let Some(next) = next else { break 'ended };
                        first = next;
                    }
                    if self.singles[first as usize] == BLANK {
                        let next;
                        (pos, next) = self.blank.skip::<FAST>(Window::new(text), pos + 1);
                        let Some(next) = next else { break 'ended };
                        first = next;
                    }
                    single = self.singles[first as usize];
                }
                if single >= BLANK {
                    let (code, end) = self.enter((cursor, text, when), pos, first);
                    cursor.set_end(end);
                    return code;
                }
            }
            cursor.set_start(pos);
            cursor.set_end(pos + 1);
            return single as u32;
        }
        if !cursor.is_final() {
            return code::BLANKS;
        }
        cursor.set_start(pos);
        cursor.set_end(pos);
        if self.nullable { code::DRIVER } else { code::END }
    }

    /// Like [`scan`](Self::scan), but a blank is a lexeme like any other.
    #[inline(always)]
    pub fn scan_blanks_too(&self, (cursor, text, when): Scan<'_, E::When<'_>>) -> u32 {
        let pos = cursor.end();
        let Some(&first) = text.get(pos) else {
            cursor.set_start(pos);
            return code::DRIVER;
        };
        let (code, end) = self.enter((cursor, text, when), pos, first);
        cursor.move_end(end);
        code
    }

    /// Runs the state code for the lexeme whose `first` byte is at `pos`.
    #[inline(always)]
    pub fn enter(
        &self,
        (cursor, text, when): Scan<'_, E::When<'_>>,
        pos: usize,
        first: u8,
    ) -> (u32, usize) {
        cursor.set_start(pos);
        let entry = self.entries[self.entry_of[first as usize] as usize % N];
        if self.doomable && cursor.has_doomed() {
            return enter_beside_doomed(text, pos, cursor, when, entry);
        }
        entry.call(text, pos, cursor, when)
    }
}

#[cold]
#[inline(never)]
fn enter_beside_doomed<E: Enter>(
    text: &[u8],
    pos: usize,
    cursor: &mut Cursor,
    when: E::When<'_>,
    entry: E,
) -> (u32, usize) {
    entry.call(cursor.readable(text, pos), pos, cursor, when)
}
