//! What lexgen adds, in a crate that knows it only as `logos`.

#![deny(warnings)]

mod beside_each_other {
    use logos::{LexError, Lexgen, Logos};

    #[derive(Lexgen, Debug, PartialEq)]
    enum Ours {
        #[regex("[a-z:/]+")]
        Path,
        #[regex("[a-z]+://[a-z.]+")]
        Url,
    }

    #[derive(Logos, Debug, PartialEq)]
    enum Theirs {
        #[regex("[a-z:/]+")]
        Path,
        #[regex("[a-z]+://[a-z.]+")]
        Url,
    }

    #[test]
    fn each_derive_keeps_its_own_defaults() {
        assert_eq!(
            Vec::from_iter(Ours::lexer("a://b?")),
            [Ok(Ours::Path), Err(LexError::Unexpected)]
        );
        assert_eq!(Vec::from_iter(Theirs::lexer("a://b?")), [Ok(Theirs::Url), Err(())]);
        assert_eq!(Theirs::stream(&b"a"[..]).next().unwrap().unwrap(), (Ok(Theirs::Path), 0..1));
    }
}

mod on_a_logos_enum {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(modes(Comment), kind = Kind, more(r"/\*", push = Comment))]
    enum Token<'s> {
        #[regex(r".*?\*/", mode = Comment, pop)]
        #[logos(name = "a comment")]
        Comment(&'s str),
    }

    #[test]
    fn modes_kinds_and_streams_work() {
        let mut stream = Token::stream(&b"/*a*//*b*/"[..]);
        let token = stream.next_token().unwrap().unwrap().token.unwrap();
        assert_eq!((token.kind().name(), token), ("a comment", Token::Comment("/*a*/")));
    }
}

#[test]
fn a_rule_with_captures_keeps_its_lazy_quantifier() {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<(?<name>.*?)>")]
        Tag { name: &'s str },
    }
    assert_eq!(Token::lexer("<a><b>").next(), Some(Ok(Token::Tag { name: "a" })));
}
