//! The table driver: reads one lexeme, whatever the circumstances.

use super::context::{Reader, Undecided};
use super::cursor::{Attempt, Cursor, Edge, SHORT_REWIND, code};
use super::doomed::Doomed;
use super::tables::{Accept, DEAD, Tables};
use crate::error::RuleName;
use crate::source::BYTE_ORDER_MARK;

/// Reads the lexeme after `cursor.end` in a mode, sets the cursor's span, and returns the code of
/// its rule or one from [`code`]. Takes the text, the tables, the memory of doomed states and the mode.
pub type Driver = for<'s> fn(&mut Cursor<'s>, &'s [u8], &Tables, &mut [u64], usize) -> u32;

/// The driver for any automaton.
pub fn step<'s>(
    cursor: &mut Cursor<'s>,
    text: &'s [u8],
    tables: &Tables,
    doomed: &mut [u64],
    mode: usize,
) -> u32 {
    step_with::<true>(cursor, text, tables, doomed, mode)
}

/// The driver for one whose accepts never depend on what follows. It links less code.
pub fn step_unconditional<'s>(
    cursor: &mut Cursor<'s>,
    text: &'s [u8],
    tables: &Tables,
    doomed: &mut [u64],
    mode: usize,
) -> u32 {
    step_with::<false>(cursor, text, tables, doomed, mode)
}

#[inline(always)]
fn step_with<'s, const CONDITIONS: bool>(
    cursor: &mut Cursor<'s>,
    text: &'s [u8],
    tables: &Tables,
    doomed_memory: &mut [u64],
    mode: usize,
) -> u32 {
    let code = loop {
        if let Some(code) = read_lexeme::<CONDITIONS>(cursor, text, tables, doomed_memory, mode) {
            break code;
        }
    };
    cursor.show(text);
    code
}

/// Returns `None` after passing over a byte-order mark.
#[inline(always)]
fn read_lexeme<const CONDITIONS: bool>(
    cursor: &mut Cursor<'_>,
    text: &[u8],
    tables: &Tables,
    doomed_memory: &mut [u64],
    mode: usize,
) -> Option<u32> {
    let from = cursor.end;
    let paused = cursor.paused.take();
    if from >= text.len() {
        cursor.commit(from, from);
        return Some(if cursor.edge == Edge::Final { code::END } else { cursor.wait(from) });
    }

    let reader = Reader { tables, text, cursor };
    let first_state = reader.start(mode, from);
    // The position or the mode may have been changed by hand since the pause.
    let mut attempt = paused
        .filter(|attempt| (attempt.from, attempt.first_state) == (from, first_state))
        .unwrap_or(Attempt { from, first_state, state: first_state, pos: from, accept: None });
    let resumed_at = attempt.pos;
    let mut doomed = Doomed::resume(tables, text, doomed_memory, &cursor.doomed, from);
    let resume_from = advance::<CONDITIONS>(reader, &mut attempt, &mut doomed);

    if let (None, Some((_, end))) = (resume_from, attempt.accept) {
        // A shorter look-ahead is bounded by the automaton's size, so it need not be remembered.
        let bound = SHORT_REWIND.max(tables.doomable as usize);
        if tables.doomable != 0 && attempt.pos - end > bound {
            doomed.record(first_state, from, end, attempt.pos);
        }
    }
    cursor.doomed = doomed.range();
    cursor.steps = cursor.steps.wrapping_add(doomed.steps + (attempt.pos - resumed_at) as u64);

    if resume_from.is_some() {
        cursor.paused = resume_from;
        return Some(cursor.wait(from));
    }
    match attempt.accept {
        Some((code, end)) => {
            cursor.commit(from, end);
            Some(code)
        }
        None => no_match(cursor, text, tables, &attempt),
    }
}

/// Runs the automaton until no rule can go on. If the outcome depends on text that has not
/// arrived, returns the point to resume from.
#[inline(always)]
fn advance<const CONDITIONS: bool>(
    reader: Reader<'_>,
    attempt: &mut Attempt,
    doomed: &mut Doomed<'_>,
) -> Option<Attempt> {
    let Reader { tables, text, cursor } = reader;
    let mut undecided = None;
    loop {
        let accept = tables.accept(attempt.state);
        // A loop can be passed in one go, unless each step has a condition or a doom to check.
        if matches!(accept, Accept::Always(_)) || matches!(accept, Accept::No) && doomed.is_empty()
        {
            attempt.pos = tables.leave(attempt.state, text, attempt.pos).0;
        }
        let Attempt { state, pos, .. } = *attempt;
        let accepted = match accept {
            Accept::Always(code) => Ok(Some(code)),
            Accept::Depends { row } if CONDITIONS => reader.resolve(row, pos),
            Accept::Depends { .. } | Accept::No => Ok(None),
        };
        match accepted {
            // A longer match makes the open question moot.
            Ok(Some(code)) => (attempt.accept, undecided) = (Some((code, pos)), None),
            // With no accept yet, the scan must go on, to find where the error ends.
            Ok(None) if attempt.accept.is_some() && doomed.contains(state, pos) => {
                return undecided;
            }
            Ok(None) => {}
            Err(Undecided) => undecided = undecided.or(Some(*attempt)),
        }
        let Some((class, len)) = tables.classes.at(text, pos) else {
            let could_go_on = cursor.edge == Edge::Open && tables.has_transitions(state);
            return undecided.or(could_go_on.then_some(*attempt));
        };
        let next = tables.next(state, class);
        if next == DEAD {
            return undecided;
        }
        (attempt.state, attempt.pos) = (next, pos + len);
    }
}

#[cold]
fn no_match(
    cursor: &mut Cursor<'_>,
    text: &[u8],
    tables: &Tables,
    failed: &Attempt,
) -> Option<u32> {
    let from = failed.from;
    if from == 0 && cursor.base == 0 {
        if text.starts_with(BYTE_ORDER_MARK) {
            cursor.origin = BYTE_ORDER_MARK.len();
            cursor.move_end(BYTE_ORDER_MARK.len());
            return None;
        }
        if cursor.edge == Edge::Open && BYTE_ORDER_MARK.starts_with(text) {
            return Some(cursor.wait(from));
        }
    }
    if failed.pos == from {
        let len = tables.classes.at(text, from).map_or(1, |(_, len)| len);
        cursor.commit(from, from + len);
        cursor.unterminated = None;
    } else {
        cursor.commit(from, failed.pos);
        cursor.unterminated = tables.rule_in_progress(failed.state).map(RuleName);
    }
    Some(code::ERROR)
}
