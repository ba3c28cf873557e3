//! A lexer's methods for modes.

use super::Lexer;
use crate::error::LexError;
use crate::modes::Stack;
use crate::token::Lexgen;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode that the next token will be read in.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.modes.mode())]
    }

    /// Replaces the current mode, as `switch` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.change_modes(|modes| modes.switch(T::__number(mode)));
    }

    /// Enters a mode and remembers the current one, as `push` does.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeStackFull`] if `mode_depth` modes are already stacked, or if the enum has no
    /// stack, having neither `modes` nor a rule with `push`.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        // Between tokens, the push is put down to the last of them, if there is one.
        let has_lexeme: bool = self.cursor.is_in_callback() || !self.cursor.span().is_empty();
        self.push_from(mode, has_lexeme.then_some(self.cursor.match_start()))
    }

    /// A push by the lexeme that starts at `opener`.
    #[inline]
    pub(crate) fn push_from(
        &mut self,
        mode: T::Mode,
        opener: Option<usize>,
    ) -> Result<(), LexError> {
        let opener: Option<u64> = opener.map(|offset| self.cursor.in_input(offset));
        self.change_modes(|modes| modes.push(T::__number(mode), opener))
            .then_some(())
            .ok_or(LexError::ModeStackFull)
    }

    /// Returns to the mode that the last push left, as `pop` does.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeStackEmpty`] if nothing was pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_modes(Stack::pop).then_some(()).ok_or(LexError::ModeStackEmpty)
    }

    /// While a mode is pushed: the byte offset of the lexeme that made the outermost push. That is the
    /// place to point at when the input ends inside a comment or a string.
    ///
    /// A lexer that was [resumed](Self::resuming) inside the mode has not read that lexeme, and gives
    /// `None`. A [`push_mode`](Self::push_mode) between tokens counts as made by the last of them.
    #[inline]
    pub fn opened_at(&self) -> Option<usize> {
        usize::try_from(self.modes.opener()?).ok()
    }

    /// The block serves all the modes that share a front, and outlasts a stay in any other.
    #[inline(always)]
    fn change_modes<R>(&mut self, change: impl FnOnce(&mut T::__Stack) -> R) -> R {
        let front = |modes: &T::__Stack| T::__FRONTS.get(usize::from(modes.mode())).copied();
        let before = front(&self.modes);
        let result = change(&mut self.modes);
        if front(&self.modes) != before {
            self.cursor.make_stale();
        }
        result
    }
}
