//! Groups beside streams and callbacks.

use lexgen_runtime::{Lexgen, PushLexer};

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
