//! Fixed-form Fortran ignores blanks and reserves no words. `DO 5 I = 1,25` starts a loop, while
//! `DO 5 I = 1.25` assigns to the variable `DO5I`. Only the comma, far ahead, tells them apart.

use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
#[lexgen(subpattern name = "[A-Z]( *[A-Z0-9])*")]
enum Token {
    // The context counts toward the longest match, so this beats the name `DO5I`.
    #[regex("D *O", followed_by = "[ 0-9]+(?&name) *=[ A-Z0-9.]+,")]
    Do,
    #[regex("(?&name)", |lex| lex.slice().replace(' ', ""))]
    Name(String),
    #[regex("[0-9]( *[0-9])*", |lex| lex.slice().replace(' ', "").parse().ok())]
    Integer(u32),
    #[regex(r"[0-9]+\.[0-9]*", |lex| lex.slice().parse().ok())]
    Real(f64),
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
}

fn tokens(statement: &str) -> Vec<Token> {
    Token::lexer(statement).collect::<Result<_, _>>().expect("a valid statement")
}

fn main() {
    for statement in ["DO 5 I = 1,25", "DO 5 I = 1.25"] {
        println!("{statement}\t{:?}", tokens(statement));
    }
}

#[test]
fn a_comma_makes_a_loop() {
    use Token::*;
    let expected = [Do, Integer(5), Name("I".into()), Equals, Integer(1), Comma, Integer(25)];
    assert_eq!(tokens("DO 5 I = 1,25"), expected);
    assert_eq!(tokens("DO5I=1,25"), expected);
}

#[test]
fn a_point_makes_an_assignment() {
    use Token::*;
    assert_eq!(tokens("DO 5 I = 1.25"), [Name("DO5I".into()), Equals, Real(1.25)]);
}
