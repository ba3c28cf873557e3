//! Winnow over the slice of a `Tokens`.

use std::ops::Range;

use winnow::combinator::{cut_err, eof, opt, repeat_till, separated_foldl1, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::LocatingSlice;
use winnow::token::any;

use crate::Setting;
use crate::error::Error;
use crate::lexed::{Lexed, bytes_of, lex};
use crate::token::{Kind, Token};

type Input<'t, 's> = LocatingSlice<&'t [Token<'s>]>;

/// Its contexts are the kinds that were expected.
type Failure = ContextError<Kind>;

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let tokens: Lexed = lex(source)?;
    let located = setting.with_span().map(|((name, value), indices): (_, Range<usize>)| Setting {
        name,
        value,
        span: bytes_of(&tokens, indices),
    });
    let mut file = repeat_till(0.., located, eof).map(|(settings, _)| settings);
    file.parse(LocatingSlice::new(&tokens[..])).map_err(|error| {
        let at: usize = error.offset();
        Error::expected(error.inner().context(), tokens.get(at), bytes_of(&tokens, at..at + 1))
    })
}

fn setting<'s>(input: &mut Input<'_, 's>) -> ModalResult<(&'s str, f64), Failure> {
    let name = any.verify_map(|token: Token<'s>| match token {
        Token::Name(name) => Some(name),
        _ => None,
    });
    (name.context(Kind::Name), token(Kind::Equals), sum, token(Kind::Semicolon))
        .map(|(name, _, value, _)| (name, value))
        .parse_next(input)
}

fn sum(input: &mut Input) -> ModalResult<f64, Failure> {
    separated_foldl1(product, token(Kind::Plus), |left, _, right| left + right).parse_next(input)
}

fn product(input: &mut Input) -> ModalResult<f64, Failure> {
    separated_foldl1(atom, token(Kind::Star), |left, _, right| left * right).parse_next(input)
}

fn atom(input: &mut Input) -> ModalResult<f64, Failure> {
    let number = any.verify_map(|token: Token| match token {
        Token::Number(value) => Some(value),
        _ => None,
    });
    if opt(token(Kind::Open)).parse_next(input)?.is_some() {
        return cut_err(terminated(sum, token(Kind::Close))).parse_next(input);
    }
    // Without the cut, the error would be reported at the operator before.
    cut_err(number.context(Kind::Number).context(Kind::Open)).parse_next(input)
}

/// One token of a kind.
fn token<'t, 's: 't>(kind: Kind) -> impl Parser<Input<'t, 's>, Token<'s>, ErrMode<Failure>> {
    any.verify(move |token: &Token| token.kind() == kind).context(kind)
}
