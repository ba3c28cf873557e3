//! Goes through a document's tokens.

use super::chunk::{Chunk, read_span};
use super::tree::{Found, Tree};
use crate::source::Span;

pub struct Iter<'a, I, S> {
    tree: &'a Tree<Chunk<I, S>>,
    /// The index in the document of the next token.
    index: usize,
    /// What is left of the chunk in hand.
    tokens: &'a [I],
    spans: &'a [u8],
    last_end: usize,
}

impl<'a, I, S> Iter<'a, I, S> {
    pub fn starting_at(tree: &'a Tree<Chunk<I, S>>, index: usize) -> Self {
        let Some(Found { chunk, before, .. }) = tree.find(|size| size.tokens, index) else {
            return Self { tree, index: tree.size().tokens, tokens: &[], spans: &[], last_end: 0 };
        };
        let (mut spans, mut last_end): (&[u8], usize) = (&chunk.spans, before.bytes);
        for _ in before.tokens..index {
            last_end = read_span(&mut spans, last_end).end;
        }
        Self { tree, index, tokens: &chunk.tokens[index - before.tokens..], spans, last_end }
    }
}

impl<'a, I, S> Iterator for Iter<'a, I, S> {
    type Item = (&'a I, Span);

    fn next(&mut self) -> Option<Self::Item> {
        if self.tokens.is_empty() {
            *self = Self::starting_at(self.tree, self.index);
        }
        let (token, rest) = self.tokens.split_first()?;
        let span: Span = read_span(&mut self.spans, self.last_end);
        (self.tokens, self.index, self.last_end) = (rest, self.index + 1, span.end);
        Some((token, span))
    }

    /// Goes down the tree, so that `skip` does not visit the tokens that it passes.
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        *self = Self::starting_at(self.tree, self.index.saturating_add(n));
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left: usize = self.tree.size().tokens - self.index;
        (left, Some(left))
    }
}

impl<I, S> ExactSizeIterator for Iter<'_, I, S> {}

// The derive would ask for tokens that can be cloned.
impl<I, S> Clone for Iter<'_, I, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
