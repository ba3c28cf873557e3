//! What is done before and after a user's code runs.

use crate::lexer::Lexer;
use crate::modes::Stack;
use crate::scan::{Cursor, Flags, Signal, code};
use crate::token::Lexgen;

/// How a lexer stood before a callback.
#[derive(Clone, Copy)]
pub struct Mark {
    start: usize,
    joined_at: usize,
    end: usize,
    /// `None` if they are bound to change.
    modes: Option<(u8, u32)>,
    in_callback: bool,
}

impl Mark {
    /// For a rule that changes the mode itself, which comes after its callback.
    #[inline(always)]
    pub fn changing_mode(self) -> Self {
        Self { modes: None, ..self }
    }
}

#[inline(always)]
pub fn before_callback<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Mark {
    let Lexer { cursor, modes, .. } = lexer;
    Mark {
        start: cursor.start,
        joined_at: cursor.cold.joined_at,
        end: cursor.end,
        modes: Some((modes.mode(), modes.depth())),
        in_callback: core::mem::replace(&mut cursor.in_callback, true),
    }
}

/// [`code::PROCEED`] if the result of the callback of the rule `code` stands, or else what to do.
#[inline(always)]
pub fn after_callback<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mark: Mark, code: u32) -> u32 {
    lexer.cursor.in_callback = mark.in_callback;
    if !lexer.cursor.signal.any(Signal::INTERRUPTS | Signal::KEPT | Signal::GAVE_BACK) {
        return code::PROCEED;
    }
    let modes = (lexer.modes.mode(), lexer.modes.depth());
    let is_unchanged = size_of::<T::Extras>() == 0 && Some(modes) == mark.modes;
    let rule = code.wrapping_sub(T::__TABLES.first_action) as u16;
    let from = mark.start.max(mark.joined_at);
    follow_signals(&mut lexer.cursor, (mark.start, from, mark.end), rule, is_unchanged)
}

/// Likewise for `on_token`, which comes too late for its token to be read again.
#[inline(always)]
pub fn after_observer<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mark: Mark) -> u32 {
    if !lexer.cursor.signal.any(Signal::INTERRUPTS | Signal::KEPT | Signal::GAVE_BACK) {
        lexer.cursor.in_callback = mark.in_callback;
        return code::PROCEED;
    }
    if lexer.cursor.signal.any(Signal::WANTS_MORE) {
        lexer.cursor.signal.raise(Signal::READ_AHEAD);
    }
    after_callback(lexer, mark, code::PROCEED)
}

#[cold]
fn follow_signals(
    cursor: &mut Cursor,
    (start, from, end): (usize, usize, usize),
    rule: u16,
    is_unchanged: bool,
) -> u32 {
    let raised = cursor.signal.lower(Signal::INTERRUPTS | Signal::GAVE_BACK);
    if raised & Signal::INTERRUPTS != 0 {
        put_back(cursor, start, from, raised);
        return code::WAIT;
    }
    if raised & Signal::GAVE_BACK != 0 && cursor.end <= from && from < end {
        // A parser may change the mode when it sees an empty token, so the first is let through.
        let code = stall(cursor, if is_unchanged { u16::MAX / 2 + 1 } else { 1 });
        if code != code::PROCEED {
            cursor.signal.lower(Signal::KEPT);
            cursor.commit(start, end);
            return code::STALLED;
        }
    }
    if !cursor.signal.any(Signal::KEPT) {
        return code::PROCEED;
    }
    if start == from {
        cursor.cold.kept_rule = rule;
    }
    code::AGAIN
}

/// Undoes the match at `from`, which the text from `start` was kept for.
fn put_back(cursor: &mut Cursor, start: usize, from: usize, raised: u8) {
    cursor.signal.lower(Signal::KEPT);
    cursor.wait_keeping(start, from);
    if raised & Signal::FATAL != 0 {
        cursor.signal.raise(raised & Signal::FATAL);
    } else if raised & Signal::WANTS_MORE == 0 {
        // The callback ran the lexer to the edge, and took that for the end.
        cursor.signal.raise(Signal::READ_AHEAD);
    }
    cursor.cold.joined_at = cursor.cold.joined_at.min(from);
    cursor.flags.set(Flags::IN_FALLBACK, false);
}

/// Counts a step that consumed nothing. Gives [`code::STALLED`] once the weights of those at one
/// offset reach the limit, and [`code::END`] if the lexer is still there after that.
fn stall(cursor: &mut Cursor, weight: u16) -> u32 {
    let cold = &mut cursor.cold;
    if cold.joined_at != cursor.end {
        (cold.joined_at, cold.stalls) = (cursor.end, 0);
    }
    let before = cold.stalls;
    cold.stalls = before.saturating_add(weight);
    match (before, cold.stalls) {
        (u16::MAX, _) => code::END,
        (_, u16::MAX) => code::STALLED,
        _ => code::PROCEED,
    }
}

/// Before the action of a rule that can match the empty string.
#[inline]
pub fn step_in_place<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let cursor = &mut lexer.cursor;
    if cursor.match_start() == cursor.end { stall(cursor, 1) } else { code::PROCEED }
}

/// Keeps the match of the `more` rule `code`.
#[inline]
pub fn keep<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, code: u32) {
    let cursor = &mut lexer.cursor;
    if cursor.start == cursor.match_start() {
        cursor.cold.kept_rule = code.wrapping_sub(T::__TABLES.first_action) as u16;
    }
    cursor.keep();
}
