//! Source that means the same under logos 0.13 to 0.16, and under lexgen.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    TooLarge,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::TooLarge
    }
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error = Fault, extras = usize)]
#[logos(skip r"[ \t]+")]
#[logos(subpattern digit = "[0-9]")]
enum Token<'s> {
    #[token("let", ignore(case))]
    Let,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("(?&digit)+", |lex| lex.slice().parse())]
    Number(u8),
    #[token("\n", new_line)]
    NewLine,
    #[regex("#[a-z]*", |lex| if lex.slice().len() > 1 { Filter::Emit(()) } else { Filter::Skip })]
    Directive,
    #[token("<", bracketed, priority = 5)]
    Bracketed(&'s str),
}

fn new_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

fn bracketed<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<&'s str, Fault> {
    let Some((inside, _)) = lex.remainder().split_once('>') else {
        return FilterResult::Error(Fault::Unknown);
    };
    lex.bump(inside.len() + 1);
    FilterResult::Emit(inside)
}

#[test]
fn tokens_errors_and_extras() {
    use Token::*;
    let mut lexer = Token::lexer("LET lets 7\n# #if <a b> 300 ?").spanned();
    let items: Vec<_> = lexer.by_ref().collect();
    let expected = [
        (Ok(Let), 0..3),
        (Ok(Name("lets")), 4..8),
        (Ok(Number(7)), 9..10),
        (Ok(Directive), 13..16),
        (Ok(Bracketed("a b")), 17..22),
        (Err(Fault::TooLarge), 23..26),
        (Err(Fault::Unknown), 27..28),
    ];
    assert_eq!((&items[..], lexer.extras), (&expected[..], 1));
}
