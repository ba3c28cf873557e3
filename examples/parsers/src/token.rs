//! The lexer that the parsers share. Only rowan's has its own, which skips nothing.

use lexgen_runtime::{LexError, Lexer, Lexgen};

/// Parsers recurse on parentheses, so the lexer bounds their depth for all of them.
pub const DEPTH_LIMIT: usize = 50;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Kind, error = TokenError, extras = usize, skip r"\s+", skip "#[^\n]*")]
pub enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexgen(name = "name")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    #[lexgen(name = "number")]
    Number(f64),
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(", open)]
    Open,
    #[token(")", |lex| lex.extras = lex.extras.saturating_sub(1))]
    Close,
    #[token(";")]
    Semicolon,
}

fn open<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<(), TokenError> {
    lex.extras += 1;
    if lex.extras > DEPTH_LIMIT { Err(TokenError::TooDeep) } else { Ok(()) }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenError {
    Lexical(LexError),
    TooDeep,
}

impl From<LexError> for TokenError {
    fn from(error: LexError) -> Self {
        Self::Lexical(error)
    }
}
