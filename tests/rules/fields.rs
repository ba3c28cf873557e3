//! Pointers to text as fields, and one name for several groups.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use lexgen_runtime::{LexError, Lexgen};

#[test]
fn a_pointer_gets_the_text() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("'(?<body>[^']*)'(?<suffix>[a-z]+)?")]
        Text { body: Cow<'s, str>, suffix: Option<Rc<str>> },
        #[regex("[A-Z]+")]
        Name(Box<str>),
        #[regex("[0-9]+")]
        Digits(Arc<str>),
    }
    use Token::*;

    let tokens: Vec<_> = Token::lexer("'a'b''C1").map(Result::unwrap).collect();
    let texts = [("a", Some("b".into())), ("", None)]
        .map(|(body, suffix)| Text { body: body.into(), suffix });
    assert_eq!(tokens[..2], texts);
    assert_eq!(tokens[2..], [Name("C".into()), Digits("1".into())]);
    assert!(matches!(tokens[0], Text { body: Cow::Borrowed(_), .. }));
}

#[test]
fn over_bytes_a_str_must_be_valid() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[regex(b"<(?<body>[^>]*)>")]
        Raw { body: Cow<'s, [u8]> },
        #[regex(b"'[^']*'")]
        Text(Box<str>),
    }

    let items: Vec<_> = Token::lexer(b"<\xFF>'a''\xFF'").collect();
    let raw = Token::Raw { body: Cow::Borrowed(b"\xFF") };
    assert_eq!(items, [Ok(raw), Ok(Token::Text("'a'".into())), Err(LexError::Rejected)]);
}

#[test]
fn a_name_in_several_alternatives_is_the_group_that_took_part() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<(?<body>[a-z]*)>|'(?P<body>[a-z]*)'|#(?:-(?<body>[0-9])|(?<body>é+))")]
        Text { body: &'s str },
        #[regex("!(?:(?<x>a)|-(?<x>b)(?<y>c)|d)+", |_, x, y| x.or(y))]
        Last(&'s str),
    }

    let tokens: Vec<_> = Token::lexer("<a>'b'#-1#éé!-bcad").map(Result::unwrap).collect();
    assert_eq!(tokens[..4], ["a", "b", "1", "éé"].map(|body| Token::Text { body }));
    assert_eq!(tokens[4], Token::Last("a"));
}
