//! Chumsky over a slice of tokens, each with its span in the source.

use chumsky::error::RichPattern;
use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen_runtime::{Lexgen, Span};

use crate::Setting;
use crate::error::Error;
use crate::token::{Kind, Token};

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Vec<(Token, Span)> = (Token::lexer(source).triples())
        .map(|triple| triple.map(|(start, token, end)| (token, start..end)))
        .collect::<Result<_, _>>()?;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let input = tokens.as_slice().map(end..end, |(token, span)| (token, span));
    file().parse(input).into_result().map_err(|errors| convert(&errors[0]))
}

fn file<'t, 's: 't, I>()
-> impl Parser<'t, I, Vec<Setting<'s>>, extra::Err<Rich<'t, Token<'s>, Span>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = Span>,
{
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
        .map_with(|(name, value), extra| Setting { name, value, span: extra.span() })
        .repeated()
        .collect()
}

fn convert(error: &Rich<Token, Span>) -> Error {
    let wanted = error.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(token) => Some(token.kind().name()),
        RichPattern::Label(label) => Some(label.as_ref()),
        _ => None,
    });
    Error::expected(wanted, error.found(), error.span().clone())
}
