//! The scan of a mode that has a front, when its next piece is not known to be simple.

use super::block::Block;
use super::code;
use super::cursor::{Cursor, Next};
use super::dispatch::Scan;
use super::front::Front;
use super::vector::{Shuffle, ShuffleTask, may_have_shuffle, with_shuffle};
use crate::hint::rarely;

/// State code reads a shorter text in less time than it takes to divide it.
const WORTH_A_BLOCK: usize = 32;

/// A generated type that stands for such a mode. Unlike arguments, its items are known inside the
/// function that is compiled for wider vectors. `W` is what state code takes to ask about conditions.
pub trait FrontMode<W>: Copy {
    const FRONT: &'static Front;

    /// Runs the state code for the lexeme whose `first` byte is at `start`. Returns its code and end.
    fn enter(scan: Scan<'_, W>, start: usize, first: u8) -> (u32, usize);
    /// The mode's whole scan, which calls [`scan_block`].
    fn scan(cursor: &mut Cursor, text: &[u8], when: W) -> u32;
}

/// Reads the next lexeme, sets the cursor's span, and returns the code.
///
/// `None` leaves it to state code alone. That reads a lexer's first token, since some lexers are made
/// to read only one.
#[inline(always)]
pub fn scan_block<M: FrontMode<W>, W: Copy>(
    mode: M,
    (cursor, text, when): Scan<'_, W>,
) -> Option<u32> {
    if cursor.next() == Next::NO_BLOCK {
        if text.len() >= WORTH_A_BLOCK && may_have_shuffle() {
            cursor.drop_block();
        }
        return None;
    }
    if !cursor.next().is_unknown() {
        // The caller has tried front 0 already.
        let simple: Option<u32> =
            if M::FRONT.number == 0 { None } else { M::FRONT.take(cursor, text) };
        return Some(simple.unwrap_or_else(|| read_hard::<M, W>(cursor, text, when)));
    }
    if cursor.end() >= text.len() {
        return None;
    }
    Some(with_shuffle(Refill(mode, when), cursor, text))
}

/// Reads the next lexeme when nothing is known about it.
#[derive(Clone, Copy)]
struct Refill<M, W>(M, W);

impl<M: FrontMode<W>, W: Copy> ShuffleTask<&mut Cursor> for Refill<M, W> {
    type Output = u32;

    #[inline(always)]
    fn run<V: Shuffle>(self, cursor: &mut Cursor, text: &[u8]) -> u32 {
        let front: &Front = M::FRONT;
        if cursor.needs_attention() {
            rarely();
            return code::ATTEND;
        }
        if !find_piece::<V>(front, cursor, text) {
            return self.otherwise(cursor, text);
        }
        let is_final: bool = cursor.is_final();
        let entry: u32 = front.look_up_anywhere(cursor.block(), text, is_final);
        cursor.set_next(Next::new(entry, front.number));
        front.take(cursor, text).unwrap_or_else(|| read_hard::<M, W>(cursor, text, self.1))
    }

    #[inline(always)]
    fn otherwise(self, cursor: &mut Cursor, text: &[u8]) -> u32 {
        // In this state the scan does not come back here.
        cursor.do_without_block();
        M::scan(cursor, text, self.1)
    }
}

/// Reads the lexeme that starts with the block's next piece, by state code.
#[inline(never)]
fn read_hard<M: FrontMode<W>, W>(cursor: &mut Cursor, text: &[u8], when: W) -> u32 {
    let start: usize = cursor.block().next_start();
    let Some(&first) = text.get(start) else { return code::END };
    let (code, end) = M::enter((cursor, text, when), start, first);
    cursor.set_end(end);
    if cursor.block().skip_to(end) {
        M::FRONT.look_ahead(cursor, text);
    } else {
        cursor.drop_block();
    }
    code
}

/// Makes the block's next piece the first after the cursor's end, dividing a new block if it must.
/// Returns false if there is none, as at the end of the text or before a piece too long for a block.
#[inline(always)]
fn find_piece<V: Shuffle>(front: &Front, cursor: &mut Cursor, text: &[u8]) -> bool {
    let (next, mut base) = (cursor.next(), cursor.end());
    let block: &mut Block = cursor.block();
    if next.holds_for(front.number, block, base) {
        if block.has_piece() {
            return true;
        }
        base = block.next_start();
    }
    *block = front.division.block_at::<V>(text, base);
    block.has_piece()
}
