//! The jobs that lex from an `io::Read`, and the readers they use.

use std::io::{self, Read};

/// Hands over one byte a call.
pub struct Drip<'a>(pub &'a [u8]);

impl Read for Drip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// Repeats a text until it has produced 5 GiB, and ends with a whole copy.
pub struct Flood<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    copies: u64,
}

impl<'a> Flood<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let copies = (5u64 << 30).div_ceil(text.len() as u64);
        let rest = &[];
        Self { text, rest, copies }
    }

    /// The copies not yet begun.
    pub fn copies(&self) -> u64 {
        self.copies
    }
}

impl Read for Flood<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.copies > 0 {
            self.copies -= 1;
            self.rest = self.text;
        }
        self.rest.read(buffer)
    }
}

/// Defines `main` for a worker that lexes through `Token::stream`.
#[macro_export]
macro_rules! streamed {
    () => {
        fn tokens(text: &str, sink: $crate::Sink) {
            let mut stream = Token::stream(text.as_bytes());
            while let Some(lexeme) = stream.next_token().expect("the stream failed") {
                let span = lexeme.span.start as usize..lexeme.span.end as usize;
                sink($crate::kind!(lexeme.token), span);
            }
        }

        #[inline(never)]
        fn count(reader: impl std::io::Read) -> u64 {
            let mut stream = Token::stream(reader);
            let mut sum = 0;
            while let Some(lexeme) = stream.next_token().expect("the stream failed") {
                sum = $crate::fold(sum, $crate::kind!(lexeme.token) as u64);
            }
            sum
        }

        /// Checks every token of the flood against one copy lexed in memory, and returns the
        /// offset at which the last one ends.
        fn flood(text: &str) -> u64 {
            let expected: Vec<_> = Token::lexer(text).spanned().collect();
            let reader = $crate::Flood::new(text.as_bytes());
            let copies = reader.copies();
            let mut stream = Token::stream(reader);
            let mut end = 0;
            for base in (0..copies).map(|copy| copy * text.len() as u64) {
                for (token, span) in &expected {
                    let lexeme = stream.next_token().expect("the stream failed");
                    let lexeme = lexeme.expect("the stream ended early");
                    end = base + span.end as u64;
                    assert_eq!(lexeme.span, base + span.start as u64..end);
                    assert_eq!($crate::kind!(lexeme.token), $crate::kind!(*token));
                }
            }
            assert!(matches!(stream.next_token(), Ok(None)));
            end
        }

        fn main() -> std::io::Result<()> {
            $crate::serve(
                tokens,
                &mut [
                    ("count", &mut |text| count(text.as_bytes())),
                    ("drip", &mut |text| count($crate::Drip(text.as_bytes()))),
                    ("flood", &mut flood),
                ],
            )
        }
    };
}
