//! The enums with groups that the build script wrote.

use lexgen_runtime::{Lexer, Lexgen, PushLexer, Span};

/// The span and the groups of each token.
pub type Tokens = Vec<(Span, Vec<Option<Span>>)>;

pub struct Subject {
    pub seed: u64,
    pub whole: fn(&[u8]) -> Tokens,
    /// Feeds the text a byte at a time.
    pub pushed: fn(&[u8]) -> Tokens,
}

// Whether it is used depends on the seeds.
#[allow(dead_code)]
fn as_str(text: &[u8]) -> &str {
    std::str::from_utf8(text).unwrap()
}

/// A callback's parameter, which is in an `Option` unless its group takes part in every match.
#[allow(dead_code)]
trait Group {
    /// Where it is in the input, worked out from its address.
    fn place<'s, T: Lexgen<'s>>(self, lexer: &Lexer<'s, T>) -> Option<Span>;
}

impl<S: AsRef<[u8]> + ?Sized> Group for &S {
    fn place<'s, T: Lexgen<'s>>(self, lexer: &Lexer<'s, T>) -> Option<Span> {
        let (group, token): (&[u8], &[u8]) = (self.as_ref(), lexer.slice().as_ref());
        let start = lexer.span().start + (group.as_ptr().addr() - token.as_ptr().addr());
        Some(start..start + group.len())
    }
}

impl<G: Group> Group for Option<G> {
    fn place<'s, T: Lexgen<'s>>(self, lexer: &Lexer<'s, T>) -> Option<Span> {
        self?.place(lexer)
    }
}

macro_rules! subject {
    ($seed:literal, $token:ident, $read:path) => {
        Subject {
            seed: $seed,
            whole: |text| {
                let items = $token::lexer($read(text)).spanned();
                items.filter_map(|(token, span)| Some((span, token.ok()?.groups()))).collect()
            },
            pushed: |text| {
                let (mut lexer, mut tokens) = (PushLexer::<$token>::new(), Tokens::new());
                for piece in text.chunks(1).map(Some).chain([None]) {
                    match piece {
                        Some(piece) => lexer.feed(piece),
                        None => lexer.finish(),
                    }
                    while let Some(lexeme) = lexer.next_token().unwrap() {
                        let span = lexeme.span.start as usize..lexeme.span.end as usize;
                        tokens.extend(lexeme.token.ok().map(|token| (span, token.groups())));
                    }
                }
                tokens
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grouped.rs"));
