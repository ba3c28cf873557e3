//! All of a source's tokens, for a parser that reads a slice. Such a parser counts places in tokens.

use std::ops::Range;

use lexgen_runtime::{Lexgen, Span, Tokens};

use crate::error::Error;
use crate::token::{Token, TokenError};

pub type Lexed<'s> = Tokens<Token<'s>, TokenError>;

/// The tokens, or the first lexical error.
pub fn lex(source: &str) -> Result<Lexed<'_>, Error> {
    let tokens: Lexed = Token::lexer(source).into_tokens();
    match tokens.errors().first() {
        Some(error) => Err(error.clone().into()),
        None => Ok(tokens),
    }
}

/// The bytes of a range of tokens. Past the last token, that is the empty span at its end.
pub fn bytes_of(tokens: &Lexed, range: Range<usize>) -> Span {
    if range.start < tokens.len() {
        return tokens.span(range.start).start..tokens.span(range.end - 1).end;
    }
    let end: usize = tokens.spanned().next_back().map_or(0, |(_, span)| span.end);
    end..end
}
