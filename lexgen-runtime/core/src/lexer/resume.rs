//! Going back to where a lexer was, in the same text or an edited one.

use core::fmt;

use super::Lexer;
use crate::scan::{Flags, Signal};
use crate::source::BYTE_ORDER_MARK;
use crate::token::{HasModes, Lexgen};

/// A saved position, mode stack and copy of the extras. See [`Lexer::checkpoint`].
pub struct Checkpoint<'s, T: Lexgen<'s>>(Lexer<'s, T>);

/// The modes and extras of a lexer for `T`, which owe nothing to its text. See [`Lexer::state`].
///
/// It is `Clone`, `Eq`, `Hash` and `Debug` where the extras are. For an enum with a lifetime, write
/// `State<Token<'static>>`, whatever the lifetime of the text.
pub type State<T> = Snapshot<<T as Lexgen<'static>>::Extras, <T as HasModes>::__Stack>;

/// What [`State`] stands for. It does not name the enum, and so not the text's lifetime.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Snapshot<E, M> {
    extras: E,
    modes: M,
    /// A rule has just matched a leading byte-order mark, so `\A` does not hold after it.
    took_mark: bool,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Saves the position, the modes and a copy of the extras, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Returns to a checkpoint, which can be used again, and so to the text that it was made on.
    /// To go on in other text, use [`resuming`](Self::resuming).
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>)
    where
        T::Extras: Clone,
    {
        let mut saved = checkpoint.0.clone();
        if core::ptr::eq(self.text(), saved.text()) && self.cursor.cold.base == 0 {
            self.cursor.give_back(self.cursor.end);
            saved.cursor.cold.learn_from(&self.cursor.cold);
            saved.cursor.signal.raise(self.cursor.signal.bits() & Signal::SAW_ALL);
        }
        saved.cursor.in_callback = self.cursor.in_callback;
        *self = saved;
    }

    /// The modes and a copy of the extras, as a [`State`] for [`resuming`](Self::resuming).
    pub fn state(&self) -> Snapshot<T::Extras, T::__Stack>
    where
        T::Extras: Clone,
    {
        let took_mark: bool = self.text().get(..self.cursor.end) == Some(BYTE_ORDER_MARK)
            && !self.cursor.flags.any(Flags::AFTER_MARK);
        Snapshot { extras: self.extras.clone(), modes: self.modes.clone(), took_mark }
    }

    /// Goes on from a byte offset in a [`state`](Self::state), which may come from another text.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the text or inside a character.
    #[must_use]
    #[track_caller]
    pub fn resuming(self, offset: usize, state: &Snapshot<T::Extras, T::__Stack>) -> Self
    where
        T::Extras: Clone,
    {
        let Snapshot { extras, modes, took_mark } = state.clone();
        let mut lexer: Self = Self { extras, modes, ..self.starting_at(offset) };
        if took_mark {
            lexer.cursor.flags.set(Flags::AFTER_MARK, false);
        }
        lexer
    }

    /// The tokens so far depend only on the text before this offset.
    ///
    /// It never falls, is past the text's length once the end has been seen, and may be up to 128
    /// bytes too high. A callback that calls [`remainder`](Self::remainder),
    /// [`lookahead`](Self::lookahead) or [`source`](Self::source), or clones the lexer, has seen
    /// the end.
    pub fn examined(&self) -> usize {
        usize::try_from(self.cursor.examined(self.text().len())).unwrap_or(usize::MAX)
    }
}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexgen<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.0.span()).finish_non_exhaustive()
    }
}
