//! Chumsky over the slice of a `Tokens`.

use chumsky::error::RichPattern;
use chumsky::prelude::*;
use lexgen_runtime::Span;

use crate::Setting;
use crate::error::Error;
use crate::lexed::{Lexed, bytes_of, lex};
use crate::token::{Kind, Token};

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Lexed = lex(source)?;
    file(&tokens).parse(&tokens[..]).into_result().map_err(|errors| convert(&errors[0], &tokens))
}

fn file<'t, 's: 't>(
    tokens: &'t Lexed<'s>,
) -> impl Parser<'t, &'t [Token<'s>], Vec<Setting<'s>>, extra::Err<Rich<'t, Token<'s>>>> {
    let sum = recursive(|sum| {
        let number = select! { Token::Number(value) => value }.labelled(Kind::Number.name());
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factors = just(Token::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| left * right);
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, |left, right| left + right)
    });
    let name = select! { Token::Name(name) => name }.labelled(Kind::Name.name());
    name.then(sum.delimited_by(just(Token::Equals), just(Token::Semicolon)))
        .map_with(|(name, value), extra| {
            let indices: SimpleSpan = extra.span();
            Setting { name, value, span: bytes_of(tokens, indices.into_range()) }
        })
        .repeated()
        .collect()
}

fn convert(error: &Rich<Token>, tokens: &Lexed) -> Error {
    let wanted = error.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(token) => Some(token.kind().name()),
        RichPattern::Label(label) => Some(label.as_ref()),
        _ => None,
    });
    let span: Span = bytes_of(tokens, error.span().into_range());
    Error::expected(wanted, error.found(), span)
}
