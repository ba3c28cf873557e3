//! logos's defaults, and the forms that only it gives a meaning to.

use logos::{Lexer, Logos};

/// Each item and its text, separated by blanks.
fn lexed<'s, T>(text: &'s str) -> String
where
    T: Logos<'s, Source = str, Extras = ()> + std::fmt::Debug,
{
    let show = |(item, span): (Result<T, T::Error>, logos::Span)| match item {
        Ok(token) => format!("{token:?}:{}", &text[span]),
        Err(error) => format!("{error:?}:{}", &text[span]),
    };
    T::lexer(text).spanned().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn priorities_are_computed_and_the_error_is_unit() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-z:/]+")]
        Path,
        #[regex("[a-z]+://[a-z.]+")]
        Url,
        #[regex("[a-c]", priority = 1)]
        NeverWins,
    }
    assert_eq!(lexed::<Token>("a://b a ?"), "Url:a://b Path:a ():?");
}

#[test]
fn quantifiers_are_greedy() {
    #[derive(Logos, Debug)]
    #[logos(subpattern inside = "[a-z<>]*?")]
    enum Token {
        #[regex("<(?&inside)>")]
        Tag,
        #[regex("(?U)1[0-9]+")]
        Swapped,
        #[regex("2[0-9]+??")]
        Twice,
        #[regex(b"#[0-9]{1,3}?")]
        Counted,
    }
    assert_eq!(
        lexed::<Token>("<a><b>123#1232345"),
        "Tag:<a><b> Swapped:123 Counted:#123 Twice:2345"
    );
    assert_eq!(lexed::<Token>("2"), "Twice:2");
}

#[test]
fn subpatterns_are_pasted() {
    #[derive(Logos, Debug)]
    #[logos(subpattern digit = "0-9", subpattern pair = "x y")]
    enum Token {
        #[regex("[(?&digit)a-f]+")]
        Hex,
        #[regex("(?x)(?&pair)")]
        Pair,
    }
    assert_eq!(lexed::<Token>("1f(?u:)xy-"), "Hex:1f(?u:) Pair:xy ():-");
}

#[test]
fn pop_is_a_callback() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<u8>)]
    enum Token {
        #[token(")", pop)]
        Close(u8),
    }
    fn pop(lex: &mut Lexer<Token>) -> Option<u8> {
        lex.extras.pop()
    }
    let items = Vec::from_iter(Token::lexer_with_extras("))", vec![7]));
    assert_eq!(items, [Ok(Token::Close(7)), Err(())]);
}

#[test]
fn what_has_no_bearing_on_the_tokens_is_accepted() {
    #[derive(Logos, Debug)]
    #[logos(export_dir = "target/graphs", skip " ")]
    #[extras]
    enum Token {
        #[token("a")]
        #[logos(skip "b")]
        A,
        #[end]
        _End,
    }
    assert_eq!(lexed::<Token>("a b"), "A:a ():b");
}

#[test]
fn the_lifetime_of_the_input_has_other_names() {
    #[derive(Logos, Debug, PartialEq)]
    enum Named<'input> {
        #[regex("[a-z]+", |lex| { let text: &'s str = lex.slice(); &text[1..] })]
        Tail(&'input str),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type Text = &'static str)]
    enum Fixed<Text> {
        #[regex("[a-z]+")]
        Word(Text),
    }
    let text = String::from("abc");
    assert_eq!(Named::lexer(&text).next(), Some(Ok(Named::Tail("bc"))));
    assert_eq!(Fixed::lexer(&text).next(), Some(Ok(Fixed::Word("abc"))));
}
