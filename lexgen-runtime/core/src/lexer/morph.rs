//! Reading on with another token enum.

use super::Lexer;
use crate::memory::Storage;
use crate::modes::Stack;
use crate::token::Lexgen;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Goes on from the same position with another token enum, in its `Initial` mode. The extras
    /// are converted with [`Into`].
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// [`morph`](Self::morph), with extras made from the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, f: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, mut cursor, memory: old, .. } = self;
        cursor.forget_automaton();
        let mut memory: U::__Memory = Storage::NEW;
        memory.count_steps(old.steps() as usize);
        Lexer { extras: f(extras), source, cursor, modes: Stack::NEW, memory }
    }

    /// Runs another token enum from the end of the last token, with default extras. What it
    /// consumes joins that token, and this lexer's modes and extras stay as they are.
    ///
    /// If it reaches the edge of what a stream holds, that counts as
    /// [`request_more`](Self::request_more).
    ///
    /// ```
    /// use lexgen_runtime::{Lexer, Lexgen};
    ///
    /// #[derive(Lexgen)]
    /// enum Inside {
    ///     #[regex("[^>]*>")]
    ///     Rest,
    /// }
    ///
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("<", |lex| lex.with::<Inside, _>(|inner| matches!(inner.next(), Some(Ok(_)))))]
    ///     Tag,
    /// }
    ///
    /// assert_eq!(Token::lexer("<ab>").spanned().next(), Some((Ok(Token::Tag), 0..4)));
    /// ```
    #[inline]
    pub fn with<U, R>(&mut self, run: impl FnOnce(&mut Lexer<'s, U>) -> R) -> R
    where
        U: Lexgen<'s, Source = T::Source>,
        U::Extras: Default,
    {
        let mut cursor = self.cursor.inner();
        cursor.set_tracker(self.latest_tracker());
        let (extras, source) = (Default::default(), self.source);
        let mut inner = Lexer { extras, source, cursor, modes: Stack::NEW, memory: Storage::NEW };
        let result = run(&mut inner);

        self.memory.count_steps(inner.memory.steps() as usize);
        let stands: bool = self.cursor.follow_inner(&inner.cursor);
        // Unless it was replaced by a lexer over other text.
        if core::ptr::eq(source, inner.source) {
            self.cursor.join_inner(&inner.cursor);
            if stands {
                self.learn_lines(inner.latest_tracker());
            }
        }
        result
    }
}
