//! Identifiers go into a symbol table as they are read, and tokens carry a number for each.
//! The table owns its names, so the same enum works on a stream.

use std::collections::HashMap;
use std::rc::Rc;

use lexgen_runtime::{Lexgen, StreamError};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Symbol(usize);

#[derive(Default)]
struct Symbols {
    names: Vec<Rc<str>>,
    by_name: HashMap<Rc<str>, Symbol>,
}

impl Symbols {
    /// Allocates only for a name that is new.
    fn intern(&mut self, name: &str) -> Symbol {
        self.by_name.get(name).copied().unwrap_or_else(|| {
            let (name, symbol) = (Rc::<str>::from(name), Symbol(self.names.len()));
            self.names.push(Rc::clone(&name));
            self.by_name.insert(name, symbol);
            symbol
        })
    }
}

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(extras = Symbols, skip r"\s+")]
enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", |lex| lex.extras.intern(lex.slice()))]
    Name(Symbol),
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
}

const SOURCE: &str = "let größe = x let x = größe";

fn main() -> Result<(), StreamError> {
    let mut stream = Token::stream(SOURCE.as_bytes());
    while let Some(lexeme) = stream.next_token()? {
        println!("{}\t{:?}", lexeme.text, lexeme.token);
    }
    println!("symbols: {:?}", stream.extras().names);
    Ok(())
}

#[test]
fn equal_names_get_one_symbol() {
    use Token::*;
    let mut lexer = Token::lexer(SOURCE);
    let tokens: Vec<_> = lexer.by_ref().map(Result::unwrap).collect();
    let (size, x) = (Name(Symbol(0)), Name(Symbol(1)));
    assert_eq!(tokens, [Let, size, Equals, x, Let, x, Equals, size]);
    assert_eq!(lexer.extras.names, ["größe".into(), "x".into()]);
}
