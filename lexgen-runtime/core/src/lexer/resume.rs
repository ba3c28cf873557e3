//! Going back to where a lexer was, in the same text or an edited one.

use core::fmt;

use super::Lexer;
use crate::memory::Storage;
use crate::modes::Stack;
use crate::scan::{Cause, Stalls};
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
    /// The steps that have consumed nothing at this offset, which decide when the lexer gives up.
    stalls: Stalls,
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Saves the position, the modes and a copy of the extras, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        self.cursor.note_reading_everything(Cause::Checkpoint);
        Checkpoint(self.clone())
    }

    /// Returns to a checkpoint, which can be used again, and so to the text that it was made on.
    /// To go on in other text, use [`resuming`](Self::resuming).
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>)
    where
        T::Extras: Clone,
    {
        let mut saved = checkpoint.0.clone();
        if core::ptr::eq(self.text(), saved.text()) && self.cursor.holds_start() {
            saved.cursor.learn_from_later(&mut self.cursor);
            if let Some(for_ends) = saved.memory.end_tracker_mut() {
                *for_ends = self.latest_tracker();
            }
        }
        saved.cursor.take_place_of(&self.cursor);
        *self = saved;
    }

    /// The modes and a copy of the extras, as a [`State`] for [`resuming`](Self::resuming).
    pub fn state(&self) -> Snapshot<T::Extras, T::__Stack>
    where
        T::Extras: Clone,
    {
        let modes: T::__Stack = self.modes.without_opener();
        Snapshot { extras: self.extras.clone(), modes, stalls: self.cursor.stalls() }
    }

    /// Goes on from a byte offset in a [`state`](Self::state), which may come from another text.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the text or inside a character.
    #[must_use]
    #[track_caller]
    pub fn resuming(mut self, offset: usize, state: &Snapshot<T::Extras, T::__Stack>) -> Self
    where
        T::Extras: Clone,
    {
        let Snapshot { extras, modes, stalls } = state.clone();
        self.restart(offset, Cause::Resuming);
        self.cursor.set_stalls(stalls);
        Self { extras, modes, ..self }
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
