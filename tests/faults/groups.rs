//! Groups beside streams and callbacks.

use lexgen_runtime::{Lexgen, PushLexer, Span};

#[test]
fn a_parameter_s_group_waits_for_the_next_character() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = usize, skip r"\s+")]
    #[lexgen(skip(r"#(?<last>(?m:$))?", |lex, last| lex.extras += usize::from(last.is_some())))]
    enum Token {
        #[regex(r"[a-z]+;(?<last>(?m:$))?", |_, last| last.is_some())]
        Statement(bool),
        #[regex(r"!(?<last>(?m:$))?", |_, last| last.is_some())]
        Bang,
    }

    let text = "a; # b;\n#\n!\nc;";
    let expected =
        [Token::Statement(false), Token::Statement(true), Token::Bang, Token::Statement(true)];
    assert_eq!(Token::lexer(text).map(Result::unwrap).collect::<Vec<_>>(), expected);
    for size in 1..=text.len() {
        let (mut lexer, mut tokens) = (PushLexer::<Token>::new(), Vec::new());
        for piece in text.as_bytes().chunks(size).map(Some).chain([None]) {
            match piece {
                Some(piece) => lexer.feed(piece),
                None => lexer.finish(),
            }
            while let Some(lexeme) = lexer.next_token().unwrap() {
                tokens.push(lexeme.token.unwrap());
            }
        }
        assert_eq!((&tokens[..], *lexer.extras()), (&expected[..], 1), "pieces of {size}");
    }
}

#[test]
fn a_field_loses_text_that_its_callback_gave_back() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(r"\$(?<path>[a-z][a-z.]*)", |lex| if lex.slice().ends_with('.') { lex.unbump(1) })]
        Variable { path: &'s str },
        #[regex("(?<value>[0-9]+)(?<dot>[.])?(?<rest>[.]*)", |lex| lex.unbump(lex.slice().len() - 2))]
        Number { value: u32, dot: Option<&'s str>, rest: Span },
        #[token(".")]
        Dot,
    }
    use Token::*;

    let first = |text| Token::lexer(text).spanned().next().unwrap();
    assert_eq!(first("$a.b."), (Ok(Variable { path: "a.b" }), 0..4));
    assert_eq!(first("123.."), (Ok(Number { value: 12, dot: None, rest: 2..2 }), 0..2));
    assert_eq!(first("1.."), (Ok(Number { value: 1, dot: Some("."), rest: 2..2 }), 0..2));
}
