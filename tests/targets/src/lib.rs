//! Uses each part of the runtime from a function that is not generic, so that the compiler has to
//! make machine code of it. `.ci/targets` builds this.

#![no_std]

use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip r"\s+", modes(Comment), more(r"/\*", push = Comment))]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "[a-z]")]
    Number(u32),
    #[regex(r"(?s).*?\*/", mode = Comment, pop)]
    Comment,
}

#[derive(Lexgen)]
#[lexgen(backend = "table", utf8 = false)]
pub enum Bytes {
    #[regex("[a-z]+", followed_by = " *=")]
    Key,
}

#[inline(never)]
pub fn in_memory(text: &str) -> usize {
    let mut lexer = Token::lexer(text);
    lexer.by_ref().count() + lexer.location().line + Bytes::lexer(text.as_bytes()).count()
}

#[cfg(feature = "alloc")]
#[inline(never)]
pub fn pushed(bytes: &[u8]) -> Option<usize> {
    let mut lexer = lexgen_runtime::PushLexer::<Token>::new();
    lexer.feed(bytes);
    lexer.finish();
    Some(lexer.next_token().ok()??.line())
}

#[cfg(feature = "std")]
#[inline(never)]
pub fn streamed(bytes: &[u8]) -> Option<usize> {
    Some(Token::stream(bytes).next_token().ok()??.line())
}
