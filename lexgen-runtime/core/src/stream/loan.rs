//! A buffer, and the lexer to which its text is lent.

#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::buffer::Buffer;
use super::lending::Pushable;
use crate::error::LexError;
use crate::lexer::Lexer;
use crate::location::{Lines, Tracker};
use crate::memory::Storage;
use crate::modes::Stack;
use crate::scan::{Cursor, Edge, Tables};
use crate::source::sealed::Text;
use crate::token::Lexgen;

type SourceOf<T> = <<T as Pushable>::Token<'static> as Lexgen<'static>>::Source;
pub(super) type ModeOf<T> = <<T as Pushable>::Token<'static> as Lexgen<'static>>::Mode;

/// The lexer is either attached, and reads the buffer's text, or detached, and has no text. The only
/// way to change the buffer is [`buffer_mut`](Self::buffer_mut), which detaches it.
pub(super) struct Loan<T: Pushable> {
    /// `'static` is untrue of its text, so no method gives out a reference with that lifetime.
    /// Boxed so that moving `self` asserts nothing about it.
    lexer: Box<Lexer<'static, T::Token<'static>>>,
    buffer: Buffer,
}

impl<T: Pushable> Loan<T> {
    pub const TABLES: &'static Tables = T::Token::<'static>::__TABLES;
    pub const CONDITIONAL: bool = T::Token::<'static>::__CONDITIONAL;

    /// An empty buffer and a detached lexer.
    pub fn new(extras: T::StreamExtras) -> Self {
        // SAFETY: it is kept in `Self`, whose type mentions `T`.
        let extras = unsafe { T::__hold(extras) };
        Self {
            lexer: Box::new(Lexer::partial_with_extras(Self::no_text(), extras)),
            buffer: Buffer::new(SourceOf::<T>::UTF8),
        }
    }

    fn no_text() -> &'static SourceOf<T> {
        // SAFETY: no bytes are valid UTF-8.
        unsafe { Text::from_validated(&[]) }
    }

    /// Clears the lexer's references into the buffer. It then only waits.
    pub fn detach(&mut self) {
        self.lexer.source = Self::no_text();
        self.lexer.cursor.set_edge(Edge::Open);
        self.lexer.cursor.drop_block();
    }

    /// Shows the lexer the buffer's text, after which lies `edge`.
    pub fn attach(&mut self, edge: Edge) {
        // SAFETY: the buffer keeps its text valid for this source type, on the heap, where it stays
        // until `buffer_mut` has taken this reference back.
        self.lexer.source =
            unsafe { Text::from_validated(&*core::ptr::from_ref(self.buffer.text())) };
        self.lexer.cursor.set_edge(edge);
    }

    pub fn buffer(&self) -> &Buffer {
        &self.buffer
    }

    /// Detaches the lexer, so that the buffer can change. It must not be replaced by another.
    pub fn buffer_mut(&mut self) -> &mut Buffer {
        self.detach();
        &mut self.buffer
    }

    /// The lexer, to be run for a token that borrows the buffer for `'a`.
    ///
    /// # Safety
    ///
    /// If anything with the lifetime `'a` is kept, `self` must stay borrowed for `'a`. A signature
    /// could only demand that whether or not a token is found.
    #[inline(always)]
    pub unsafe fn lexer<'a>(&mut self) -> &mut Lexer<'a, T::Token<'a>> {
        let lexer: *mut Lexer<'static, T::Token<'static>> = &raw mut *self.lexer;
        // SAFETY: the two types differ in lifetimes only. Running the lexer leaves nothing with the
        // lifetime `'a` in it: `lex` is generic over that, and `Pushable` makes the extras
        // independent of it. That leaves its own references, which `detach` clears.
        unsafe { &mut *lexer.cast() }
    }

    /// What the lexer sees: nothing, if it is detached.
    pub fn text(&self) -> &[u8] {
        self.lexer.text()
    }

    pub fn lines(&self) -> Lines<'_> {
        self.lexer.lines()
    }

    #[inline(always)]
    pub fn cursor(&self) -> &Cursor {
        &self.lexer.cursor
    }

    pub fn cursor_mut(&mut self) -> &mut Cursor {
        &mut self.lexer.cursor
    }

    pub fn set_first_location(&mut self, line: usize, column: usize) {
        self.lexer.set_first_location(line, column);
    }

    pub fn withdraw_trackers(&mut self, earlier: Tracker) {
        self.lexer.withdraw_trackers(earlier);
    }

    pub fn shift_trackers(&mut self, shifted: &dyn Fn(Tracker) -> Tracker) {
        self.lexer.shift_trackers(shifted);
    }

    pub fn steps(&self) -> u32 {
        self.lexer.memory.steps()
    }

    pub fn count_steps(&mut self, steps: usize) {
        self.lexer.memory.count_steps(steps);
    }

    pub fn extras(&self) -> &T::StreamExtras {
        T::__show(&self.lexer.extras)
    }

    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        // SAFETY: as in `new`.
        unsafe { T::__show_mut(&mut self.lexer.extras) }
    }

    /// Whether the `when` condition with this number holds.
    pub fn holds(&self, condition: u32) -> bool {
        T::Token::<'static>::__when(&self.lexer.extras, condition)
    }

    pub fn mode_number(&self) -> u8 {
        self.lexer.modes.mode()
    }

    pub fn mode(&self) -> ModeOf<T> {
        self.lexer.mode()
    }

    pub fn opened_at(&self) -> Option<u64> {
        self.lexer.modes.opener()
    }

    pub fn set_mode(&mut self, mode: ModeOf<T>) {
        self.lexer.set_mode(mode);
    }

    pub fn push_mode(&mut self, mode: ModeOf<T>) -> Result<(), LexError> {
        self.lexer.push_mode(mode)
    }

    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.lexer.pop_mode()
    }
}
