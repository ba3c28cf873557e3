//! What a scan returns, besides the small numbers that the derive gives to its rules.

/// The least code of a lexeme that is an error.
pub const FAILED: u32 = 1 << 29;
/// No rule starts with the character.
pub const UNEXPECTED: u32 = FAILED;
/// The lexeme's context, or its callback, turned it down.
pub const REJECTED: u32 = FAILED + 1;
/// Nothing has been consumed for too long.
pub const STALLED: u32 = FAILED + 2;
/// Plus twice an index into `Tables::names`, plus 1 if the scan may have stopped inside a character.
pub(crate) const UNTERMINATED: u32 = FAILED + 4;

/// The input is used up.
pub const END: u32 = UNSETTLED - 1;
/// The next token depends on text that has not arrived.
pub const WAIT: u32 = UNSETTLED - 2;
/// There is no token yet: scan again.
pub const AGAIN: u32 = UNSETTLED - 3;
/// A callback's result stands.
pub const PROCEED: u32 = UNSETTLED - 4;
/// In the tables only: the context of a lazy rule holds here, so the scan goes no further.
pub(crate) const LAZY_END: u32 = UNSETTLED - 5;

/// From here up, a code needs `settle` before it can be acted on.
pub const UNSETTLED: u32 = 1 << 30;
/// Added to the code of a lexeme that the scan went far past.
pub(crate) const LONG_REWIND: u32 = UNSETTLED;
/// Nothing was read, because a signal has to be attended to.
pub const ATTEND: u32 = u32::MAX - 2;
/// Only blanks lie before the edge, and the last skip among them may go on.
pub(crate) const BLANKS: u32 = u32::MAX - 1;
/// State code could not decide this lexeme: it met the edge, or needs the driver.
pub const DRIVER: u32 = u32::MAX;
/// In state code's note of its last accept: there has been none.
pub const NO_ACCEPT: u32 = u32::MAX - 3;
