//! Keywords are hashed however the rules are spread over modes.

use lexgen_runtime::Lexgen;

#[test]
fn a_name_rule_in_more_modes_than_its_keywords() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain, modes(Index), skip(" +", mode(*)))]
    enum Token {
        #[token("function")]
        Function,
        #[token("last", mode = Index)]
        Last,
        #[token("self", mode(*))]
        This,
        #[regex("[a-z]+", mode(*))]
        Name,
        #[token("[", push = Index)]
        Open,
        #[token("]", mode = Index, pop)]
        Close,
    }
    use Token::*;

    assert_eq!(
        Token::explain().report.matches("2 looked up after `Name`, by perfect hash").count(),
        2
    );
    let text = "function last self [function last self] ".repeat(20);
    let once = [Function, Name, This, Open, Name, Last, This, Close];
    let tokens: Vec<_> = Token::lexer(&text).map(Result::unwrap).collect();
    assert!(tokens.len() == 160 && tokens.chunks(8).all(|chunk| chunk == once), "{tokens:?}");
}

#[test]
fn a_keyword_with_another_name_rule_in_each_mode() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain, extras = bool, modes(Member), skip(" +", mode(*)))]
    enum Token {
        #[token("self", mode(*))]
        This,
        #[token("await", mode(*), when = |is_async| *is_async)]
        Await,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", mode = Member)]
        Field,
        #[token(".", switch = Member)]
        Dot,
    }
    use Token::*;

    assert_eq!(Token::explain().report.matches("by perfect hash").count(), 2);
    let tokens = |is_async| {
        Token::lexer_with_extras("self a await . self a await", is_async).map(Result::unwrap)
    };
    assert!(tokens(false).eq([This, Name, Name, Dot, This, Field, Field]));
    assert!(tokens(true).eq([This, Name, Await, Dot, This, Field, Await]));
}
