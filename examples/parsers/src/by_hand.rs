//! Recursive descent over `Lexer::peeking`.

use lexgen_runtime::{Lexgen, Peeking};

use crate::Setting;
use crate::error::Error;
use crate::token::{Kind, Token};

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let mut parser = Parser { tokens: Token::lexer(source).peeking() };
    let mut settings = Vec::new();
    while parser.tokens.peek().is_some() {
        settings.push(parser.setting()?);
    }
    Ok(settings)
}

struct Parser<'s> {
    tokens: Peeking<'s, Token<'s>>,
}

impl<'s> Parser<'s> {
    fn setting(&mut self) -> Result<Setting<'s>, Error> {
        self.expect(&[Kind::Name])?;
        let (name, start) = (self.tokens.slice(), self.tokens.span().start);
        self.expect(&[Kind::Equals])?;
        let value = self.sum()?;
        self.expect(&[Kind::Semicolon])?;
        Ok(Setting { name, value, span: start..self.tokens.span().end })
    }

    fn sum(&mut self) -> Result<f64, Error> {
        let mut value = self.product()?;
        while self.eat(Kind::Plus) {
            value += self.product()?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<f64, Error> {
        let mut value = self.atom()?;
        while self.eat(Kind::Star) {
            value *= self.atom()?;
        }
        Ok(value)
    }

    fn atom(&mut self) -> Result<f64, Error> {
        if let Token::Number(value) = self.expect(&[Kind::Number, Kind::Open])? {
            return Ok(value);
        }
        let value = self.sum()?;
        self.expect(&[Kind::Close])?;
        Ok(value)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.tokens.next_if(|token| token.kind() == kind).is_some()
    }

    fn expect(&mut self, kinds: &[Kind]) -> Result<Token<'s>, Error> {
        let last_end = self.tokens.span().end;
        match self.tokens.next() {
            Some(Ok(token)) if kinds.contains(&token.kind()) => Ok(token),
            Some(Ok(token)) => Err(Error::expected(kinds, Some(&token), self.tokens.span())),
            Some(Err(error)) => Err(Error::lexical(error, self.tokens.span())),
            None => Err(Error::expected(kinds, None, last_end..last_end)),
        }
    }
}
