//! A few dozen tokens in a row, and the state in which to lex them again.
//!
//! A state with a stack of modes is larger than many tokens, so there is one for each chunk, and
//! lexing starts and stops only between chunks.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::tree::{Node, Size};
use crate::source::Span;

/// What a chunk's own bytes may come to for each of its tokens. With the spans, which take two to
/// six, that stays within the 16 that a document promises.
const OVERHEAD_PER_TOKEN: usize = 10;

/// What an allocator may add to a chunk's three allocations.
const ALLOCATOR_OVERHEAD: usize = 3 * 16;

/// Tokens of type `I`, and the state `S` that the lexer had before the first.
#[derive(Clone)]
pub struct Chunk<I, S> {
    pub state: S,
    pub tokens: Box<[I]>,
    /// For each token, its distance from the end of the one before, and its length.
    pub spans: Box<[u8]>,
}

/// Divides a lexer's tokens into chunks.
pub struct Chunker<I, S> {
    finished: Vec<(Size, Chunk<I, S>)>,
    /// The rest describe the chunk that is being filled.
    state: S,
    start: usize,
    tokens: Vec<I>,
    spans: Vec<u8>,
    last_end: usize,
}

impl<I, S> Chunker<I, S> {
    /// The fewest tokens in any chunk but a document's last.
    const FULL: usize =
        (size_of::<Node<Chunk<I, S>>>() + ALLOCATOR_OVERHEAD).div_ceil(OVERHEAD_PER_TOKEN);

    pub fn new(start: usize, state: S) -> Self {
        let (finished, tokens, spans) = (Vec::new(), Vec::new(), Vec::new());
        Self { finished, state, start, tokens, spans, last_end: start }
    }

    pub fn push(&mut self, token: I, span: Span) {
        self.tokens.push(token);
        // Wrapping, because a callback can move the lexer back.
        write_number(&mut self.spans, span.start.wrapping_sub(self.last_end));
        write_number(&mut self.spans, span.end.wrapping_sub(span.start));
        self.last_end = span.end;
    }

    /// Whether the chunk that is being filled can end here.
    pub fn is_full(&self) -> bool {
        self.tokens.len() >= Self::FULL && self.last_end > self.start
    }

    /// Whether [`finish`](Self::finish) would leave no chunk with too few tokens.
    pub fn can_finish(&self) -> bool {
        self.is_full() || !self.finished.is_empty() && self.last_end > self.start
    }

    /// Ends a chunk at `end`, and starts another in `next_state`.
    pub fn cut(&mut self, end: usize, examined: usize, next_state: S) {
        let size = Size {
            bytes: end - self.start,
            tokens: self.tokens.len(),
            examined: examined.max(end) - self.start,
        };
        let chunk = Chunk {
            state: core::mem::replace(&mut self.state, next_state),
            tokens: self.tokens.drain(..).collect(),
            spans: self.spans.drain(..).collect(),
        };
        self.finished.push((size, chunk));
        self.start = end;
    }

    /// The chunks that were cut. If the last has too few tokens, it joins the one before.
    pub fn finish(mut self) -> Vec<(Size, Chunk<I, S>)> {
        if let [.., (size, chunk), (last_size, last)] = &mut self.finished[..] {
            if last_size.tokens < Self::FULL {
                *size = size.followed_by(*last_size);
                append(&mut chunk.tokens, &mut last.tokens);
                append(&mut chunk.spans, &mut last.spans);
                self.finished.pop();
            }
        }
        self.finished
    }
}

fn append<T>(first: &mut Box<[T]>, second: &mut Box<[T]>) {
    *first = core::mem::take(first).into_iter().chain(core::mem::take(second)).collect();
}

/// Takes the next span off the front of a chunk's `spans`. The token before it ended at `last_end`.
pub fn read_span(spans: &mut &[u8], last_end: usize) -> Span {
    let start: usize = last_end.wrapping_add(read_number(spans));
    start..start.wrapping_add(read_number(spans))
}

/// Seven bits to a byte, lowest first. The top bit says that another byte follows.
fn write_number(bytes: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn read_number(bytes: &mut &[u8]) -> usize {
    let (mut number, mut shift): (usize, u32) = (0, 0);
    while let Some((&byte, rest)) = bytes.split_first() {
        *bytes = rest;
        number |= usize::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_of_any_size_come_back() {
        let spans = [0..0, 127..255, 255..20_000, 3..4, usize::MAX / 2..usize::MAX];
        let mut chunker = Chunker::new(0, ());
        spans.iter().for_each(|span| chunker.push((), span.clone()));
        let (mut bytes, mut last_end) = (&chunker.spans[..], 0);
        for span in spans {
            assert_eq!(read_span(&mut bytes, last_end), span);
            last_end = span.end;
        }
        assert!(bytes.is_empty());
    }
}
