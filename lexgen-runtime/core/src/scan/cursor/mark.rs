//! A byte-order mark at the start of the input.
//!
//! Rules may match it, and if none does it is skipped. Either way the input's first line starts
//! after it, for anchors and for columns.

use super::{Cursor, Edge};
use crate::scan::code;

pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The length of the mark that starts `text`, or 0.
#[inline]
pub(crate) fn mark_len(text: &[u8]) -> usize {
    if matches!(text, [0xEF, 0xBB, 0xBF, ..]) { BYTE_ORDER_MARK.len() } else { 0 }
}

impl Cursor {
    #[inline]
    pub(super) fn is_just_after_mark(&self, text: &[u8], pos: usize) -> bool {
        pos == BYTE_ORDER_MARK.len() && self.holds_start() && mark_len(text) != 0
    }

    /// The outcome of a scan from offset 0 that gave `code` and `end`: the same, unless it failed on a
    /// mark. `unexpected` is the lexer's own code for a character that starts no rule.
    #[cold]
    pub fn or_skip_mark(
        &mut self,
        text: &[u8],
        (code, end): (u32, usize),
        unexpected: u32,
    ) -> (u32, usize) {
        let has_failed: bool = code == unexpected || (code::FAILED..code::PROCEED).contains(&code);
        if !has_failed || !self.holds_start() {
            return (code, end);
        }
        match text {
            _ if mark_len(text) != 0 => {
                self.note_examined(end);
                (code::AGAIN, BYTE_ORDER_MARK.len())
            }
            // Without `utf8`, a mark can arrive a byte at a time.
            [0xEF] | [0xEF, 0xBB] if self.edge() == Edge::Open => (code::DRIVER, end),
            _ => (code, end),
        }
    }
}
