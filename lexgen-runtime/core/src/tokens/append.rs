//! Fills [`Tokens`] from a lexer.
//!
//! Runs of simple pieces that only yield a variant go straight from the front's blocks to the arrays,
//! with no cursor to keep up to date. Every other token is read as the iterator reads it.

use core::marker::PhantomData;

use super::Tokens;
use super::room::Room;
use crate::act::{Actions, Appender};
use crate::error::SpannedError;
use crate::lexer::Lexer;
use crate::memory::Storage;
use crate::scan::{
    FrontMode, LISTED, List, ListDebt, ListTables, Output, PlainRun, Shuffle, ShuffleTask,
    has_avx512, has_shuffle, list_tables, with_avx512, with_shuffle,
};
use crate::token::Lexgen;

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Reads all that the iterator would still yield. Callbacks run as they would there.
    #[inline]
    pub fn into_tokens(mut self) -> Tokens<T, T::Error> {
        let mut tokens: Tokens<T, T::Error> = Tokens::new();
        self.append_to(&mut tokens);
        tokens
    }

    /// [`into_tokens`](Self::into_tokens), but it adds to `tokens`, whose memory can so be used for one
    /// text after another. The lexer stays, with its extras.
    #[inline]
    pub fn append_to(&mut self, tokens: &mut Tokens<T, T::Error>) {
        with_avx512(Append(tokens), self, &[]);
    }
}

/// A way that `append_to` can take, for tests to choose.
#[derive(Clone, Copy, Debug)]
pub enum Path {
    /// A token at a time, by the iterator.
    Portable,
    /// AVX2, NEON or simd128.
    Shuffle,
    /// AVX-512 with VBMI2.
    Avx512,
}

impl Path {
    /// Every path that this processor has.
    pub fn available() -> &'static [Self] {
        match (has_shuffle(), has_avx512()) {
            (false, _) => &[Self::Portable],
            (true, false) => &[Self::Portable, Self::Shuffle],
            (true, true) => &[Self::Portable, Self::Shuffle, Self::Avx512],
        }
    }

    /// `append_to` by this path, if it is available, and otherwise by a narrower one.
    pub fn append<'s, T: Lexgen<'s>>(
        self,
        lexer: &mut Lexer<'s, T>,
        tokens: &mut Tokens<T, T::Error>,
    ) {
        match self {
            Self::Portable => append_without_vectors(lexer, tokens),
            Self::Shuffle => with_shuffle(Append(tokens), lexer, &[]),
            Self::Avx512 => lexer.append_to(tokens),
        }
    }
}

/// `append_to` on a processor that cannot divide a block.
#[inline(never)]
fn append_without_vectors<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<T, T::Error>,
) {
    loop {
        let item: Option<Result<T, T::Error>> = lexer.next();
        if !append_item(tokens, lexer, item) {
            return;
        }
    }
}

/// Adds what `lexer` has just yielded. Returns false at the end.
#[inline(always)]
fn append_item<'s, T: Lexgen<'s>>(
    tokens: &mut Tokens<T, T::Error>,
    lexer: &Lexer<'s, T>,
    item: Option<Result<T, T::Error>>,
) -> bool {
    match item {
        Some(Ok(token)) => {
            tokens.tokens.push(token);
            tokens.spans.push(lexer.span());
        }
        Some(Err(error)) => tokens.errors.push(SpannedError { error, span: lexer.span() }),
        None => return false,
    }
    true
}

struct Append<'a, T, E>(&'a mut Tokens<T, E>);

impl<'s, T: Lexgen<'s>> ShuffleTask<&mut Lexer<'s, T>> for Append<'_, T, T::Error> {
    type Output = ();

    #[inline(always)]
    fn run<V: Shuffle>(self, lexer: &mut Lexer<'s, T>, _: &[u8]) {
        T::__append(lexer, WithVectors::<V, T, T::Error>(self.0, ListDebt::default(), PhantomData));
    }

    #[inline(always)]
    fn otherwise(self, lexer: &mut Lexer<'s, T>, _: &[u8]) {
        append_without_vectors(lexer, self.0);
    }
}

struct WithVectors<'a, V, T, E>(&'a mut Tokens<T, E>, ListDebt, PhantomData<V>);

impl<'s, V: Shuffle, T: Lexgen<'s>> Appender<'s, T> for WithVectors<'_, V, T, T::Error> {
    #[inline(always)]
    fn take_plain<M: FrontMode<W>, W>(
        &mut self,
        lexer: &mut Lexer<'s, T>,
        _: M,
        codes: u32,
        holds_text: bool,
    ) where
        T: Actions<'s>,
    {
        let (text, Tokens { tokens, spans, .. }) = (lexer.text(), &mut *self.0);
        let Some(mut run) = PlainRun::start(M::FRONT, &mut lexer.cursor, codes) else { return };
        let Some(room) = spans.below_4_gib().and_then(|spans| Room::new(tokens, spans)) else {
            return;
        };
        if u32::try_from(text.len()).is_err() || !lexer.cursor.holds_start() {
            return;
        }
        lexer.memory.set_cut(0);
        let tables: &Option<ListTables> =
            const { &if V::LISTS { list_tables(M::FRONT) } else { None } };
        let entry: Option<u32> = run.read::<V>(
            text,
            &mut Plain { lexer, room, codes, holds_text },
            tables.as_ref(),
            &mut self.1,
        );
        run.finish(&mut lexer.cursor, entry);
    }

    #[inline(always)]
    fn push(&mut self, lexer: &Lexer<'s, T>, item: Option<Result<T, T::Error>>) -> bool {
        append_item(self.0, lexer, item)
    }
}

/// Makes plain tokens from their codes, and writes them into the arrays.
struct Plain<'a, 's, T: Lexgen<'s>> {
    lexer: &'a mut Lexer<'s, T>,
    room: Room<'a, T>,
    codes: u32,
    holds_text: bool,
}

impl<'s, T: Actions<'s>> Plain<'_, 's, T> {
    #[inline(always)]
    fn token(&mut self, code: u32, start: usize, end: usize) -> T {
        if self.holds_text {
            self.lexer.cursor.set_start(start);
            self.lexer.cursor.set_end(end);
        }
        T::__plain(self.lexer, code)
    }
}

impl<'s, T: Actions<'s>> Output for Plain<'_, 's, T> {
    #[inline(always)]
    fn codes(&self) -> u32 {
        self.codes
    }

    #[inline(always)]
    fn holds_text(&self) -> bool {
        self.holds_text
    }

    #[inline(always)]
    fn reserve(&mut self, ends: u64) {
        self.room.reserve(ends);
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn push(&mut self, code: u32, start: usize, end: usize) {
        let token: T = self.token(code, start, end);
        // SAFETY: the caller has reserved the room.
        unsafe { self.room.push(token, start as u32, end as u32) };
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn write_list(&mut self, list: &List) {
        // SAFETY: the caller has reserved room for a whole list.
        unsafe { self.room.write_spans(list.spans) };
        // Tokens that hold nothing cost less to write too many of than a branch on their number does.
        for index in 0..if self.holds_text { list.plain.min(LISTED) } else { LISTED } {
            let (code, [start, end]) = (list.codes[index], list.spans[index]);
            let token: T = self.token(code, start as usize, end as usize);
            // SAFETY: as for the spans.
            unsafe { self.room.write_token(index, token) };
        }
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn keep(&mut self, count: usize) {
        // SAFETY: the caller has just had that many written.
        unsafe { self.room.keep(count) };
    }
}
