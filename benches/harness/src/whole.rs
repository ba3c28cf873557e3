//! Jobs that lex a whole text before anything reads a token. Each has its module's name in front.
//!
//! | Job | `with_tokens` | `with_arrays` |
//! |---|---|---|
//! | `reused` | `append_to` a `Tokens` that is kept | fills [`Arrays`] that are kept |
//! | `fresh` | `into_tokens` | collects into a new `Vec` |
//! | `reused Vec`, `fresh Vec` | collects the iterator | |
//! | `check` | a [`digest`] of the tokens, then of the errors' spans | the same |

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Defines `main` for a worker with an enum `Token` in each of these modules.
#[macro_export]
macro_rules! whole {
    (with_tokens: $($module:ident)*) => {
        fn main() -> std::io::Result<()> {
            macro_rules! count {
                ($tokens:expr) => {{
                    let tokens = std::hint::black_box(&$tokens);
                    (tokens.len() + tokens.errors().len()) as u64
                }};
            }
            macro_rules! digest {
                ($tokens:expr) => {{
                    let errors = $tokens.errors().iter().map(|error| ((), error.span.clone()));
                    $crate::fold($crate::digest($tokens.spanned()), $crate::digest(errors))
                }};
            }
            $crate::serve(|_, _| {}, &mut [$(
                (concat!(stringify!($module), " reused"), &mut {
                    let mut tokens = engine::Tokens::new();
                    move |text: &'static str| {
                        tokens.clear();
                        $module::Token::lexer(text).append_to(&mut tokens);
                        count!(tokens)
                    }
                }),
                (concat!(stringify!($module), " fresh"), &mut |text| {
                    let tokens = $module::Token::lexer(text).into_tokens();
                    count!(tokens)
                }),
                (concat!(stringify!($module), " reused Vec"), &mut {
                    let mut all = Vec::new();
                    move |text: &'static str| {
                        $crate::collect($module::Token::lexer(text).spanned(), &mut all)
                    }
                }),
                (concat!(stringify!($module), " fresh Vec"), &mut |text| {
                    $crate::collect($module::Token::lexer(text).spanned(), &mut Vec::new())
                }),
                (concat!(stringify!($module), " check"), &mut {
                    let mut reused = engine::Tokens::new();
                    move |text: &'static str| {
                        reused.clear();
                        $module::Token::lexer(text).append_to(&mut reused);
                        let fresh = $module::Token::lexer(text).into_tokens();
                        let digest = digest!(reused);
                        assert_eq!(digest, digest!(fresh), "`append_to` and `into_tokens` differ");
                        digest
                    }
                }),
            )*])
        }
    };
    (with_arrays: $($module:ident)*) => {
        fn main() -> std::io::Result<()> {
            $crate::serve(|_, _| {}, &mut [$(
                (concat!(stringify!($module), " reused"), &mut {
                    let mut arrays = $crate::Arrays::default();
                    move |text: &'static str| arrays.fill($module::Token::lexer(text).spanned())
                }),
                (concat!(stringify!($module), " fresh"), &mut |text| {
                    $crate::collect($module::Token::lexer(text).spanned(), &mut Vec::new())
                }),
                (concat!(stringify!($module), " check"), &mut |text| {
                    let mut arrays = $crate::Arrays::default();
                    arrays.fill($module::Token::lexer(text).spanned());
                    arrays.digest()
                }),
            )*])
        }
    };
}

/// What `Tokens` holds, for a lexer that has only an iterator.
pub struct Arrays<T, E> {
    tokens: Vec<T>,
    starts: Vec<u32>,
    ends: Vec<u32>,
    errors: Vec<(E, Range<usize>)>,
}

impl<T, E> Default for Arrays<T, E> {
    fn default() -> Self {
        Self { tokens: Vec::new(), starts: Vec::new(), ends: Vec::new(), errors: Vec::new() }
    }
}

impl<T: Debug, E> Arrays<T, E> {
    /// Replaces the contents, and returns the number of tokens and errors.
    #[inline(never)]
    pub fn fill(&mut self, lexer: impl Iterator<Item = (Result<T, E>, Range<usize>)>) -> u64 {
        self.tokens.clear();
        self.starts.clear();
        self.ends.clear();
        self.errors.clear();
        for (result, span) in lexer {
            match result {
                Ok(token) => {
                    self.tokens.push(token);
                    self.starts.push(span.start as u32);
                    self.ends.push(span.end as u32);
                }
                Err(error) => self.errors.push((error, span)),
            }
        }
        let filled = black_box(self);
        (filled.tokens.len() + filled.errors.len()) as u64
    }

    /// The [`digest`] of the tokens, folded with that of the errors' spans.
    pub fn digest(&self) -> u64 {
        let span = |index: usize| self.starts[index] as usize..self.ends[index] as usize;
        let tokens = self.tokens.iter().enumerate().map(|(index, token)| (token, span(index)));
        let errors = self.errors.iter().map(|(_, span)| ((), span.clone()));
        crate::fold(digest(tokens), digest(errors))
    }
}

/// Replaces the contents of `all`, and returns their number.
#[inline(never)]
pub fn collect<T>(lexer: impl Iterator<Item = T>, all: &mut Vec<T>) -> u64 {
    all.clear();
    for item in lexer {
        all.push(item);
    }
    black_box(all).len() as u64
}

/// A hash of tokens, with their fields and spans, that is the same under every engine.
pub fn digest(tokens: impl Iterator<Item = (impl Debug, Range<usize>)>) -> u64 {
    let mut hasher = DefaultHasher::new();
    for (token, span) in tokens {
        (format!("{token:?}"), span).hash(&mut hasher);
    }
    hasher.finish()
}
