//! The lexer that is fed bytes and does no I/O. The one over a reader is built on it.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use super::buffer::Encoding;
use super::error::StreamError;
use super::lending::Pushable;
use super::lexeme::{Lexeme, SharedTracker};
use super::loan::{Loan, ModeOf};
use crate::error::LexError;
use crate::lexer::Lexer;
use crate::location::Tracker;
use crate::scan::{Attempt, Edge, Reader, Stopped};

/// 64 MiB, or 16 KiB where `usize` has 16 bits.
const DEFAULT_BUFFER_LIMIT: usize = 1 << if usize::BITS > 16 { 26 } else { 14 };

pub(super) type NextToken<'a, T> =
    Result<Option<Lexeme<'a, <T as Pushable>::Token<'a>>>, StreamError>;

/// A lexer that is handed its input piece by piece: for async code, or `no_std` with `alloc`.
///
/// The tokens do not depend on where the pieces are cut, and each comes out as soon as it is
/// certain.
///
/// ```
/// use lexgen_runtime::{Lexgen, PushLexer};
///
/// #[derive(Lexgen)]
/// enum Token {
///     #[regex(r"[0-9]+(\.[0-9]+)?")]
///     Number,
/// }
///
/// let mut lexer = PushLexer::<Token>::new();
/// lexer.feed(b"7.");
/// assert!(lexer.next_token()?.is_none());
/// lexer.feed(b"25");
/// lexer.finish();
/// assert_eq!(lexer.next_token()?.unwrap().text, "7.25");
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct PushLexer<T: Pushable> {
    loan: Loan<T>,
    limit: usize,
    lexeme_tracker: SharedTracker,
    /// Separate, because invalid bytes can be reported ahead of the token that surrounds them.
    invalid_tracker: Tracker,
    /// What `held_offset` was when the lexer was last given its text.
    attached_at: u64,
    /// Set once a callback has done something that the stream cannot follow.
    fault: Option<Fault>,
    /// The long lexeme that the lexer stopped in.
    paused: Option<Paused>,
    /// If the lexer stopped in a `fallback`: the rules that were found not to end it so far.
    fallback_under: Option<InForce>,
    /// Once the lexer's end is here, [`is_ready`](Self::is_ready) must be asked before it is run.
    checked_until: usize,
}

/// What a callback did to stop the stream.
#[derive(Clone, Copy)]
struct Fault {
    /// Where its token starts.
    offset: u64,
    /// The method that it called, unless it replaced the lexer.
    call: Option<Stopped>,
}

impl Fault {
    fn error(self) -> StreamError {
        let Self { offset, call } = self;
        let in_on_token: bool = call.is_some_and(|call| call.in_on_token);
        match call.map(|call| call.method) {
            Some("span") => StreamError::SpanOverflow { offset },
            method => StreamError::CallbackReadAhead { offset, method, in_on_token },
        }
    }
}

/// Where a lexer that has run out of text gets more. A closure would be built again for each token.
pub(super) trait Supply {
    /// Returns false if there is nothing to give for now.
    fn feed<T: Pushable>(&mut self, lexer: &mut PushLexer<T>) -> Result<bool, StreamError>;
}

impl Supply for () {
    fn feed<T: Pushable>(&mut self, _: &mut PushLexer<T>) -> Result<bool, StreamError> {
        Ok(false)
    }
}

/// A scan that goes on as text arrives, only to find when the lexer can read its lexeme whole.
/// Otherwise the lexer would read it from its start for every piece.
#[derive(Clone, Copy)]
struct Paused {
    /// Where it began, in the whole input, and in which mode.
    from: (u64, u8),
    attempt: Attempt,
    /// How much of the lexeme had arrived.
    len: usize,
}

/// What decides which rules are in force. The caller can change it while the lexer waits.
#[derive(PartialEq)]
struct InForce {
    mode: u8,
    conditions: Vec<bool>,
}

/// A shorter lexeme is simply read again.
const SHORTEST_PAUSED: usize = 32;

impl<T: Pushable<StreamExtras: Default>> Default for PushLexer<T> {
    fn default() -> Self {
        Self::with_extras(Default::default())
    }
}

impl<T: Pushable> PushLexer<T> {
    /// A lexer that has been fed nothing.
    pub fn new() -> Self
    where
        T::StreamExtras: Default,
    {
        Self::default()
    }

    /// A lexer that has been fed nothing, with the given extras.
    ///
    /// If they are a `&mut` to your own table, `T` is [`Lending<Token>`](crate::Lending).
    pub fn with_extras(extras: T::StreamExtras) -> Self {
        let mut loan: Loan<T> = Loan::new(extras);
        loan.cursor_mut().begin_streaming();
        Self {
            loan,
            limit: DEFAULT_BUFFER_LIMIT,
            lexeme_tracker: SharedTracker::new(Tracker::first(1, 1)),
            invalid_tracker: Tracker::first(1, 1),
            attached_at: 0,
            fault: None,
            paused: None,
            fallback_under: None,
            checked_until: usize::MAX,
        }
    }

    /// Makes invalid UTF-8 no error: each bad byte reads as the one-byte character U+007F, which
    /// `.` and most negated classes match. Spans still count the input's bytes.
    #[must_use]
    pub fn lossy(mut self) -> Self {
        self.loan.buffer_mut().lossy = true;
        self.attach();
        self
    }

    /// Sets the location of the input's first character, as [`Lexer::located_at`] does.
    ///
    /// # Panics
    ///
    /// If the lexer has moved on from the start of the input.
    #[must_use]
    #[track_caller]
    pub fn located_at(mut self, line: usize, column: usize) -> Self {
        assert!(self.position().0 == 0, "cannot call `located_at` after reading from a stream");
        self.loan.set_first_location(line, column);
        self.invalid_tracker = self.loan.cursor().tracker().expand();
        self.lexeme_tracker = SharedTracker::new(self.invalid_tracker);
        self
    }

    /// Appends a copy of `bytes` to the input. They may end in the middle of a character.
    ///
    /// # Panics
    ///
    /// If [`finish`](Self::finish) has been called.
    #[track_caller]
    pub fn feed(&mut self, bytes: &[u8]) {
        assert!(!self.loan.buffer().finished, "cannot feed a lexer after `finish`");
        let Ok(_) = self.fill(bytes.len(), |room| {
            room.copy_from_slice(bytes);
            Ok::<usize, Infallible>(bytes.len())
        });
    }

    /// Marks the end of the input, which settles the last tokens.
    pub fn finish(&mut self) {
        self.loan.buffer_mut().finished = true;
        self.attach();
    }

    /// The next token. `None` means "feed me" before [`finish`](Self::finish), and the end after it.
    ///
    /// # Errors
    ///
    /// Each [`StreamError`] says whether lexing can go on.
    #[inline]
    pub fn next_token(&mut self) -> NextToken<'_, T> {
        self.next_or_supply(&mut ())
    }

    /// Sets how many bytes one token and its look-ahead may take. The default is 64 MiB.
    pub fn set_buffer_limit(&mut self, bytes: usize) {
        self.limit = bytes;
        self.attach();
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &T::StreamExtras {
        self.loan.extras()
    }

    /// The state that callbacks share, to change it.
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.loan.extras_mut()
    }

    /// See [`Lexer::mode`].
    pub fn mode(&self) -> ModeOf<T> {
        self.loan.mode()
    }

    /// See [`Lexer::opened_at`]. It counts from the start of the input.
    pub fn opened_at(&self) -> Option<u64> {
        self.loan.opened_at()
    }

    /// See [`Lexer::set_mode`].
    pub fn set_mode(&mut self, mode: ModeOf<T>) {
        self.loan.set_mode(mode);
    }

    /// See [`Lexer::push_mode`].
    ///
    /// # Errors
    ///
    /// If the mode stack is full.
    pub fn push_mode(&mut self, mode: ModeOf<T>) -> Result<(), LexError> {
        self.loan.push_mode(mode)
    }

    /// See [`Lexer::pop_mode`].
    ///
    /// # Errors
    ///
    /// If the mode stack is empty.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.loan.pop_mode()
    }

    pub(crate) fn steps(&self) -> u64 {
        self.loan.steps().into()
    }

    /// The next token, asking `supply` for input until it has none.
    #[inline(always)]
    pub(super) fn next_or_supply<'a>(&'a mut self, supply: &mut impl Supply) -> NextToken<'a, T> {
        loop {
            let is_ready = self.loan.cursor().end() < self.checked_until || self.is_ready();
            // SAFETY: only a lexeme that is returned keeps anything, and then `self` stays borrowed
            // for `'a`.
            #[allow(unsafe_code)]
            let lexer: &mut Lexer<'a, T::Token<'a>> = unsafe { self.loan.lexer() };
            // With an arm for each, a token reaches the caller's code without being tested again.
            match if is_ready { lexer.next() } else { None } {
                Some(Ok(token)) => {
                    return Ok(Some(Lexeme::new(Ok(token), lexer, &self.lexeme_tracker)));
                }
                Some(Err(error)) => {
                    return Ok(Some(Lexeme::new(Err(error), lexer, &self.lexeme_tracker)));
                }
                None => {}
            }
            if !self.refill(supply)? {
                return Ok(None);
            }
        }
    }

    /// Whether running the lexer can yield anything.
    #[cold]
    #[inline(never)]
    fn is_ready(&mut self) -> bool {
        if self.fallback_under.take().is_some_and(|before| before != self.in_force()) {
            self.loan.count_steps(self.loan.cursor().end() - self.loan.cursor().match_start());
            self.loan.cursor_mut().leave_fallback();
        }
        let (here, start) = (self.position(), self.loan.cursor().end());
        // A piece that at least doubles the lexeme's text pays for reading that again.
        let half: usize = self.loan.text().len().saturating_sub(start) / 2;
        let is_needed = |p: &&mut Paused| p.from == here && (p.attempt.pos > start || p.len > half);
        if let Some(Paused { attempt, .. }) = self.paused.as_mut().filter(is_needed) {
            let when = |condition: u32| self.loan.holds(condition);
            let reader =
                Reader::new(Loan::<T>::TABLES, self.loan.text(), self.loan.cursor(), &when);
            let before = attempt.pos;
            let is_undecided = match Loan::<T>::CONDITIONAL {
                true => attempt.is_undecided::<true>(&reader),
                false => attempt.is_undecided::<false>(&reader),
            };
            self.loan.count_steps(attempt.pos - before);
            if is_undecided {
                return false;
            }
        }
        self.paused = None;
        self.attach();
        true
    }

    fn in_force(&self) -> InForce {
        let conditions = (0..Loan::<T>::TABLES.whens).map(|id| self.loan.holds(id)).collect();
        InForce { mode: self.loan.mode_number(), conditions }
    }

    fn position(&self) -> (u64, u8) {
        (self.loan.cursor().span_in_input().end, self.loan.mode_number())
    }

    /// Notes the lexeme that the lexer has stopped in, if it is long or a `fallback`.
    fn pause(&mut self) {
        if self.loan.cursor().is_in_fallback() {
            (self.fallback_under, self.checked_until) = (Some(self.in_force()), 0);
        }
        let (text, cursor) = (self.loan.text(), self.loan.cursor());
        let len: usize = text.len().saturating_sub(cursor.end());
        if self.paused.is_none() && len >= SHORTEST_PAUSED {
            let reader = Reader::new(Loan::<T>::TABLES, text, cursor, &|_| true);
            let state = reader.start(usize::from(self.loan.mode_number()), cursor.end());
            let attempt = Attempt::new(state, cursor.end());
            self.paused = Some(Paused { from: self.position(), attempt, len });
            self.checked_until = 0;
        }
    }

    /// Gives the stopped lexer more text. Returns false if there is none.
    #[cold]
    #[inline(never)]
    fn refill(&mut self, supply: &mut impl Supply) -> Result<bool, StreamError> {
        if let Some(call) = self.loan.cursor_mut().take_interruption() {
            self.fault =
                self.fault.or(Some(Fault { offset: self.held_offset(), call: Some(call) }));
        }
        if let (true, Some(fault)) = (self.has_fault(), self.fault) {
            self.loan.detach();
            return Err(fault.error());
        }
        self.loan.withdraw_trackers(self.lexeme_tracker.get());
        if let (true, Encoding::Foreign(encoding)) =
            (self.is_unstarted(), self.loan.buffer().encoding())
        {
            return Err(StreamError::WrongEncoding { encoding });
        }
        let seen = self.loan.text().len();
        match self.loan.cursor().edge() {
            Edge::Final => return Ok(false),
            Edge::Invalid => return Err(self.pass_invalid()),
            Edge::Open if seen > self.last_allowed() => {
                self.pause();
                return Err(StreamError::BufferLimit {
                    offset: self.held_offset(),
                    limit: self.limit,
                });
            }
            Edge::Open => self.pause(),
        }
        // The limit may have held back text, or its end.
        self.attach();
        if self.loan.text().len() > seen || self.loan.cursor().edge() != Edge::Open {
            return Ok(true);
        }
        supply.feed(self)
    }

    /// Whether a callback has done something that the stream cannot follow.
    fn has_fault(&mut self) -> bool {
        if !self.loan.cursor().is_streaming() {
            // It put another lexer in this one's place, and the position is lost.
            self.fault = self.fault.or(Some(Fault { offset: self.attached_at, call: None }));
        }
        self.fault.is_some()
    }

    /// The offset in the buffer by which the next token must be certain.
    fn last_allowed(&self) -> usize {
        self.loan.cursor().held_from().saturating_add(self.limit)
    }

    fn is_unstarted(&self) -> bool {
        self.loan.cursor().holds_start() && self.loan.buffer().text().is_empty()
    }

    fn held_offset(&self) -> u64 {
        self.loan.cursor().in_input(self.loan.cursor().held_from())
    }

    fn pass_invalid(&mut self) -> StreamError {
        let at = self.loan.buffer().text().len();
        let location = self.invalid_tracker.locate(self.loan.lines(), at);
        let len = self.loan.buffer_mut().absorb_invalid();
        self.loan.cursor_mut().pass_invalid(at + len);
        self.attach();
        StreamError::InvalidUtf8 { offset: self.loan.cursor().in_input(at), len, location }
    }

    /// Appends what `read` writes into a room of `size` bytes.
    pub(super) fn fill<E>(
        &mut self,
        size: usize,
        read: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let count = self.loan.buffer().droppable(self.loan.cursor().held_from());
        if count > 0 {
            self.shift_trackers(count);
            self.loan.buffer_mut().drop_front(count);
            self.loan.cursor_mut().shift(count);
            if let Some(Paused { attempt, .. }) = &mut self.paused {
                attempt.pos = attempt.pos.saturating_sub(count);
            }
        }
        let result = self.loan.buffer_mut().fill(size, self.limit, read);
        self.attach();
        result
    }

    /// Counts the lines in the `count` bytes that are about to be dropped.
    fn shift_trackers(&mut self, count: usize) {
        let mut front = self.lexeme_tracker.get();
        front.advance(self.loan.lines(), count);
        let shifted = |tracker: Tracker| {
            let tracker = if tracker.offset < count { front } else { tracker };
            Tracker { offset: tracker.offset - count, ..tracker }
        };
        self.lexeme_tracker = SharedTracker::new(shifted(front));
        self.invalid_tracker = shifted(self.invalid_tracker);
        self.loan.shift_trackers(&shifted);
    }

    /// Shows the lexer all that has arrived, as far as the limit allows.
    fn attach(&mut self) {
        self.loan.detach();
        let unusable =
            self.is_unstarted() && !matches!(self.loan.buffer().encoding(), Encoding::Usable);
        if self.has_fault() || unusable {
            return;
        }
        let last_allowed: usize = self.last_allowed();
        self.loan.buffer_mut().check_more(last_allowed.saturating_add(1));
        let is_held_back = self.loan.buffer().text().len() > last_allowed;
        self.checked_until = match self.paused {
            Some(_) => 0,
            None if self.fallback_under.is_some() => 0,
            // Callbacks should see nearly as far as the limit allows, wherever they are.
            None if is_held_back => self.loan.cursor().end() + 1 + self.limit / 16,
            None => usize::MAX,
        };
        self.attached_at = self.held_offset();
        self.loan.attach(match self.loan.buffer().invalid_len() {
            // Or else a token at the limit would pass or fail by how soon its end was known.
            _ if is_held_back => Edge::Open,
            Some(_) => Edge::Invalid,
            None if self.loan.buffer().is_complete() => Edge::Final,
            None => Edge::Open,
        });
    }
}

impl<T: Pushable> fmt::Debug for PushLexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushLexer")
            .field("offset", &self.held_offset())
            .field("finished", &self.loan.buffer().finished)
            .finish_non_exhaustive()
    }
}

#[cfg(all(test, target_pointer_width = "32"))]
mod tests {
    use lexgen_macros::Lexgen;

    use super::{PushLexer, StreamError};

    /// What the derive expects of `lexgen-runtime`.
    mod runtime {
        pub mod __private {
            pub use crate::__private::*;
            pub const OPTIMISED: bool = false;
        }
    }

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(crate = runtime)]
    enum Token {
        #[token("a", |lex| lex.span().end)]
        End(usize),
        #[token("b")]
        Plain,
    }

    #[test]
    fn only_a_callback_that_asks_for_a_span_past_usize_stops_the_stream() {
        let mut lexer = PushLexer::<Token>::new();
        // As if this much had been read and dropped.
        lexer.loan.cursor_mut().set_base(u64::from(u32::MAX) - 1);
        lexer.feed(b"abab");
        assert_eq!(lexer.next_token().unwrap().unwrap().token, Ok(Token::End(usize::MAX)));
        assert_eq!(lexer.next_token().unwrap().unwrap().span, (1 << 32) - 1..1 << 32);
        for _ in 0..2 {
            let error = lexer.next_token().err();
            assert!(matches!(error, Some(StreamError::SpanOverflow { offset: 0x1_0000_0000 })));
        }
    }
}
