//! The automaton as data: character classes and the four-array transition table.
//!
//! The derive writes these; `lexgen_automata::plan::tables` is the other side of the layout. A read out
//! of range gives 0, so a malformed table can cause nothing worse than wrong tokens.

use super::cursor::Cursor;
use super::deferred::Deferred;
use crate::source::is_continuation;

/// An array of unsigned integers, all of one width from 1 to 32 bits, lowest bits first.
///
/// It is stored as a byte string because rustc takes that in far faster than an array literal.
/// Three bytes of padding follow, so that every width is read as four bytes, a shift and a mask.
/// In cells of 2 bits, cell 5 starts at bit 10: it is the bytes from 1, shifted by 2, masked with 3.
#[derive(Clone, Copy)]
pub struct Cells {
    bytes: &'static [u8],
    shift: u32,
    mask: u32,
}

impl Cells {
    /// Cells of `1 << shift` bits.
    pub const fn new(shift: u32, bytes: &'static [u8]) -> Self {
        Self { bytes, shift, mask: u32::MAX >> (32 - (1 << shift)) }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        let bit = (index as u32 as u64) << self.shift;
        if bit / 8 + 4 > self.bytes.len() as u64 {
            return 0;
        }
        // Plain indexing, which is also quick without optimisation.
        let (b, at) = (self.bytes, (bit / 8) as usize);
        u32::from_le_bytes([b[at], b[at + 1], b[at + 2], b[at + 3]]) >> (bit % 8) & self.mask
    }

    /// The number of cells, if they are of whole bytes.
    #[inline(always)]
    fn len(&self) -> usize {
        (self.bytes.len().saturating_sub(3) * 8) >> self.shift
    }
}

/// Maps a character to its class.
#[derive(Clone, Copy)]
pub struct Classes {
    pub utf8: bool,
    /// By ASCII code, or by byte when not `utf8`.
    pub bytes: Cells,
    /// By code point divided by 64, for as far as it reaches: which 64 of `leaves` to read.
    pub blocks: Cells,
    /// Indices into `palette`, which take far fewer bits than classes would.
    pub leaves: Cells,
    pub palette: Cells,
    /// Past the blocks: the sorted first code points of ranges, and the class of each range.
    pub range_starts: Cells,
    pub range_classes: Cells,
}

impl Classes {
    /// The class and length of the character at `pos`, if `text` reaches that far.
    #[inline(always)]
    pub(super) fn at(&self, text: &[u8], pos: usize) -> Option<(u32, usize)> {
        let byte = *text.get(pos)?;
        Some(match byte < 0x80 || !self.utf8 {
            true => (self.bytes.get(usize::from(byte)), 1),
            false => self.wide_out_of_line(text, pos),
        })
    }

    /// One more than the class of the character that ends at `pos`. It is 0 at the start of the
    /// input, and where bytes that should make a character do not.
    #[inline(always)]
    pub fn before(&self, cursor: &Cursor, text: &[u8], pos: usize) -> usize {
        match text.get(pos.wrapping_sub(1)) {
            Some(&byte) if byte < 0x80 => 1 + self.bytes.get(usize::from(byte)) as usize,
            _ if cursor.behind(text, pos) == 0 => 0,
            Some(&byte) if !self.utf8 => 1 + self.bytes.get(usize::from(byte)) as usize,
            _ => last_character(text, pos).map_or(0, |it| 1 + self.of_point(it.into()) as usize),
        }
    }

    /// The class and length of the non-ASCII character at `pos`.
    #[inline(always)]
    pub fn wide(&self, text: &[u8], pos: usize) -> (u32, usize) {
        let (point, len) = decode(text, pos).unwrap_or((0xFFFD, 1));
        (self.of_point(point), len)
    }

    #[inline(never)]
    fn wide_out_of_line(&self, text: &[u8], pos: usize) -> (u32, usize) {
        self.wide(text, pos)
    }

    #[inline(always)]
    pub(super) fn of_point(&self, point: u32) -> u32 {
        let block = (point >> 6) as usize;
        if block < self.blocks.len() {
            let leaf = self.leaves.get(((self.blocks.get(block) << 6) | (point & 63)) as usize);
            return self.palette.get(leaf as usize);
        }
        let (mut low, mut high) = (0, self.range_starts.len());
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.range_starts.get(middle) <= point { low = middle } else { high = middle }
        }
        self.range_classes.get(low)
    }
}

/// The code point and length of the character at `pos`, unless it is ASCII or absent.
#[inline(always)]
fn decode(text: &[u8], pos: usize) -> Option<(u32, usize)> {
    let tail = |point: u32, byte: u8| (point << 6) | u32::from(byte & 0x3F);
    match *text.get(pos..)? {
        [a @ 0xC0..=0xDF, b, ..] => Some((tail(u32::from(a & 0x1F), b), 2)),
        [a @ 0xE0..=0xEF, b, c, ..] => Some((tail(tail(u32::from(a & 0x0F), b), c), 3)),
        [a @ 0xF0..=0xFF, b, c, d, ..] => Some((tail(tail(tail(u32::from(a & 7), b), c), d), 4)),
        _ => None,
    }
}

/// The character that ends at `pos`, if the bytes there are valid UTF-8.
#[inline]
fn last_character(text: &[u8], pos: usize) -> Option<char> {
    let last_four: &[u8] = text.get(pos.saturating_sub(4)..pos)?;
    let first: usize = last_four.iter().rposition(|&byte| !is_continuation(byte))?;
    core::str::from_utf8(&last_four[first..]).ok()?.chars().next()
}

/// State 0 is the dead state.
pub(super) const DEAD: u32 = 0;

/// How many start states an entry has: one for each result of `Cursor::behind`.
const STARTS_PER_ENTRY: usize = 5;

type ModeAt = fn(usize, &Cursor, &[u8], usize) -> usize;

/// A whole automaton.
pub struct Tables {
    pub classes: Classes,
    /// The number of classes, which is also the column that stands for the end of input.
    pub columns: u32,
    /// The start states of each entry: first the modes, then the context patterns.
    pub starts: Cells,
    /// Whether the start states of some entry differ.
    pub looks_behind: bool,
    /// If rules have `preceded_by` or `not_preceded_by`: from a mode and a place in the text, to the
    /// entry that has just the mode's rules which may start there.
    pub mode_at: Option<ModeAt>,
    pub default: Cells,
    pub base: Cells,
    pub next: Cells,
    pub check: Cells,
    /// By state. 0: no accept. Odd: `code * 2 + 1`. Even: `(row + 1) * 2`, see `conditions`.
    pub accept: Cells,
    /// For accepts that depend on something. `conditions[row]` is 1 if the next column matters, and
    /// `conditions[row + 1 + column]` is the index of a list of `Candidate`s, best first. Each has
    /// its three fields plus one, or 0 for a field that it lacks. A 0 ends the list.
    pub conditions: Cells,
    /// The number of `when` conditions.
    pub whens: u32,
    /// By state. 0: a rule with no `when` can still match. Otherwise one more than the index in
    /// `conditions` of a list: the conditions, plus one, of the rules that can.
    pub gates: Cells,
    /// By state: the code of an error that ends there, less `code::FAILED`.
    pub failures: Cells,
    /// The rules that such a code can name.
    pub names: &'static [&'static str],
    /// By name. 0: it applies. Otherwise `(condition + 1) * 2`, plus 1 if the error is then a
    /// rejection: it applies if that condition holds, and else the next name is tried.
    pub name_gates: Cells,
    /// States 1 to `doomable` can go on without end and without accepting.
    pub doomable: u32,
    /// The least code of a rule that does more than yield or skip.
    pub first_action: u32,
    /// If some lazy rules have their context tested at run time.
    pub deferred: Option<&'static Deferred>,
}

/// A rule that may accept.
pub(super) struct Candidate {
    pub code: u32,
    /// The entry of the pattern that must not match next.
    pub guard: Option<usize>,
    /// The condition that must hold.
    pub when: Option<u32>,
}

/// What a state says about ending the token here.
pub(super) enum Accept {
    No,
    Always(u32),
    Depends { row: usize },
}

impl Tables {
    /// Those of a lexer that did not compile.
    pub const EMPTY: Self = {
        let none = Cells::new(3, &[]);
        let (bytes, blocks, leaves, palette, range_starts, range_classes) =
            (none, none, none, none, none, none);
        Self {
            classes: Classes {
                utf8: true,
                bytes,
                blocks,
                leaves,
                palette,
                range_starts,
                range_classes,
            },
            columns: 0,
            starts: none,
            looks_behind: false,
            mode_at: None,
            default: none,
            base: none,
            next: none,
            check: none,
            accept: none,
            conditions: none,
            whens: 0,
            gates: none,
            failures: none,
            names: &[],
            name_gates: none,
            doomable: 0,
            first_action: 0,
            deferred: None,
        }
    };

    /// The entry to scan from at `pos`, for a mode or a context pattern.
    #[inline(always)]
    pub(crate) fn entry_at(&self, entry: usize, cursor: &Cursor, text: &[u8], pos: usize) -> usize {
        self.mode_at.map_or(entry, |mode_at| mode_at(entry, cursor, text, pos))
    }

    #[inline(always)]
    pub(super) fn start(&self, entry: usize, behind: usize) -> u32 {
        self.starts.get(entry * STARTS_PER_ENTRY + behind)
    }

    pub(super) fn next(&self, state: u32, class: u32) -> u32 {
        self.target(self.row(state), class)
    }

    /// The state and its default state, each with its base. A default has no default of its own.
    #[inline(always)]
    fn row(&self, state: u32) -> [(u32, u32); 2] {
        let default = self.default.get(state as usize);
        [(state, self.base.get(state as usize)), (default, self.base.get(default as usize))]
    }

    #[inline(always)]
    fn target(&self, [own, default]: [(u32, u32); 2], class: u32) -> u32 {
        let mut slot = own.1.wrapping_add(class) as usize;
        if self.check.get(slot) != own.0 {
            slot = default.1.wrapping_add(class) as usize;
            if self.check.get(slot) != default.0 {
                return DEAD;
            }
        }
        self.next.get(slot)
    }

    /// Passes over the characters on which `state` loops. Returns where that ends, and the next state
    /// and the length of the character there; the dead state if the text ends.
    #[inline(always)]
    pub(super) fn leave(&self, state: u32, text: &[u8], mut pos: usize) -> (usize, u32, usize) {
        // With the state fixed, no look-up has to wait for the one before it.
        let row = self.row(state);
        while let Some((class, len)) = self.classes.at(text, pos) {
            let next = self.target(row, class);
            if next != state || next == DEAD {
                return (pos, next, len);
            }
            pos += len;
        }
        (pos, DEAD, 0)
    }

    #[inline(always)]
    pub(super) fn accept(&self, state: u32) -> Accept {
        match self.accept.get(state as usize) {
            0 => Accept::No,
            cell if cell % 2 == 1 => Accept::Always(cell / 2),
            cell => Accept::Depends { row: cell as usize / 2 - 1 },
        }
    }

    pub(super) fn needs_column(&self, row: usize) -> bool {
        self.conditions.get(row) != 0
    }

    /// The rules that may accept before `column`, best first.
    pub(super) fn candidates(&self, row: usize, column: u32) -> impl Iterator<Item = Candidate> {
        let list = self.conditions.get(row + 1 + column as usize) as usize;
        let field = |at: usize| self.conditions.get(at).checked_sub(1);
        (list..).step_by(3).map_while(move |at| {
            let guard = field(at + 1).map(|entry| entry as usize);
            Some(Candidate { code: field(at)?, guard, when: field(at + 2) })
        })
    }

    #[inline(always)]
    pub(super) fn is_gated(&self, state: u32) -> bool {
        self.gates.get(state as usize) != 0
    }

    /// The conditions of which one must hold for a gated state to be entered.
    pub(super) fn gate(&self, state: u32) -> impl Iterator<Item = u32> {
        let list = (self.gates.get(state as usize) as usize).saturating_sub(1);
        (list..).map_while(|at| self.conditions.get(at).checked_sub(1))
    }

    #[inline(always)]
    pub(super) fn failure(&self, state: u32) -> u32 {
        super::code::FAILED | self.failures.get(state as usize)
    }
}
