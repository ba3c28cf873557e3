//! LALRPOP with an external lexer: `Lexer::triples` is the iterator that it asks for.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_runtime::Lexgen;

use crate::Setting;
use crate::error::Error;
use crate::token::Token;

lalrpop_mod!(settings);

pub fn parse(source: &str) -> Result<Vec<Setting<'_>>, Error> {
    let names = |terminals: Vec<String>| terminals.into_iter().map(|name| name.replace('"', "`"));
    settings::FileParser::new().parse(Token::lexer(source).triples()).map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
            Error::expected(names(expected), Some(&token), start..end)
        }
        ParseError::UnrecognizedEof { location, expected } => {
            Error::expected(names(expected), None, location..location)
        }
        ParseError::ExtraToken { token: (start, token, end) } => {
            Error::expected(["end of input"], Some(&token), start..end)
        }
        ParseError::InvalidToken { .. } => unreachable!("only LALRPOP's own lexer reports this"),
    })
}
