//! A text and its tokens, kept up to date through edits. It works for any `Token` that does not
//! borrow the text, and whose extras are `Clone + Default + PartialEq`.

use std::ops::Range;

use lexgen_runtime::{Lexer, Lexgen, Span, State};

use super::Token;

pub struct Entry {
    pub token: Result<Token, <Token as Lexgen<'static>>::Error>,
    pub span: Span,
    /// The lexer's state after this token.
    state: State<Token>,
    /// This token and all before it depend only on the text before this offset.
    examined: usize,
}

pub struct Change {
    /// The indices of the new tokens. Those before them are as they were, and those after have moved.
    pub tokens: Range<usize>,
    /// The text that was lexed again.
    pub read: Span,
}

#[derive(Default)]
pub struct Document {
    pub text: String,
    pub entries: Vec<Entry>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let mut document: Self = Self::default();
        document.edit(0..0, text);
        document
    }

    /// Replaces the text in `range` with `typed`.
    pub fn edit(&mut self, range: Span, typed: &str) -> Change {
        self.text.replace_range(range.clone(), typed);
        let moved = |old: usize| -> usize { old - range.len() + typed.len() };

        // Resume after the last token that never looked at the edit.
        let kept: usize = self.entries.partition_point(|old| old.examined <= range.start);
        let mut lexer: Lexer<Token> = Token::lexer(&self.text);
        let mut examined: usize = 0;
        if let Some(last) = self.entries[..kept].last() {
            (lexer, examined) = (lexer.resuming(last.span.end, &last.state), last.examined);
        }
        let from: usize = lexer.span().end;

        // An anchor sees the character before a token, so that must be past the edit too.
        let mut next: usize = self.entries.partition_point(|old| old.span.end <= range.end);
        let mut fresh: Vec<Entry> = Vec::new();
        let reused: usize = loop {
            let Some(token) = lexer.next() else { break self.entries.len() };
            let (end, state): (usize, State<Token>) = (lexer.span().end, lexer.state());
            examined = examined.max(lexer.examined());
            next += self.entries[next..].partition_point(|old| moved(old.span.end) < end);
            let mut here = self.entries[next..].iter().take_while(|old| moved(old.span.end) == end);
            let agrees: Option<usize> = here.position(|old| old.state == state);
            fresh.push(Entry { token, span: lexer.span(), state, examined });
            // A state does not say whether `#[eof]` has been yielded.
            if let Some(index) = agrees.filter(|_| end < self.text.len()) {
                break next + index + 1;
            }
        };

        for old in &mut self.entries[reused..] {
            old.span = moved(old.span.start)..moved(old.span.end);
            old.examined = moved(old.examined).max(examined);
        }
        let is_same = |(new, old): &(&Entry, &Entry)| -> bool {
            new.span.end <= range.start && (&new.token, &new.span) == (&old.token, &old.span)
        };
        let same: usize = fresh.iter().zip(&self.entries[kept..]).take_while(is_same).count();
        let tokens: Range<usize> = kept + same..kept + fresh.len();
        self.entries.splice(kept..reused, fresh);
        Change { tokens, read: from..lexer.examined().min(self.text.len()) }
    }
}
