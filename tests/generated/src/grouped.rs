//! The enums with groups that the build script wrote.

use lexgen_runtime::{Lexgen, PushLexer, Span};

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
