//! Winnow over a slice of tokens, each with its span in the source.

use lexgen_runtime::{Lexgen, Span};
use winnow::combinator::{cut_err, eof, opt, repeat_till, separated_foldl1, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::Setting;
use crate::error::Error;
use crate::token::{Kind, Token};

type Input<'t, 's> = TokenSlice<'t, (Token<'s>, Span)>;

/// Its contexts are the kinds that were expected.
type Failure = ContextError<Kind>;

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Vec<(Token, Span)> = (Token::lexer(source).triples())
        .map(|triple| triple.map(|(start, token, end)| (token, start..end)))
        .collect::<Result<_, _>>()?;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let mut file = repeat_till(0.., setting, eof).map(|(settings, _)| settings);
    file.parse(TokenSlice::new(&tokens)).map_err(|error| {
        // The offset counts tokens.
        let found = tokens.get(error.offset());
        let span = found.map_or(end..end, |(_, span)| span.clone());
        Error::expected(error.inner().context(), found.map(|(token, _)| token), span)
    })
}

fn setting<'s>(input: &mut Input<'_, 's>) -> ModalResult<Setting<'s>, Failure> {
    let name = any.verify_map(|(token, span): &(Token<'s>, Span)| match token {
        Token::Name(name) => Some((*name, span.start)),
        _ => None,
    });
    (name.context(Kind::Name), token(Kind::Equals), sum, token(Kind::Semicolon))
        .map(|((name, start), _, value, last)| Setting { name, value, span: start..last.end })
        .parse_next(input)
}

fn sum(input: &mut Input) -> ModalResult<f64, Failure> {
    separated_foldl1(product, token(Kind::Plus), |left, _, right| left + right).parse_next(input)
}

fn product(input: &mut Input) -> ModalResult<f64, Failure> {
    separated_foldl1(atom, token(Kind::Star), |left, _, right| left * right).parse_next(input)
}

fn atom(input: &mut Input) -> ModalResult<f64, Failure> {
    let number = any.verify_map(|(token, _): &(Token, Span)| match token {
        Token::Number(value) => Some(*value),
        _ => None,
    });
    if opt(token(Kind::Open)).parse_next(input)?.is_some() {
        return cut_err(terminated(sum, token(Kind::Close))).parse_next(input);
    }
    // Without the cut, the error would be reported at the operator before.
    cut_err(number.context(Kind::Number).context(Kind::Open)).parse_next(input)
}

/// One token of a kind. Gives its span.
fn token<'t, 's: 't>(kind: Kind) -> impl Parser<Input<'t, 's>, Span, ErrMode<Failure>> {
    any.verify_map(move |(token, span): &(Token, Span)| {
        (token.kind() == kind).then(|| span.clone())
    })
    .context(kind)
}
