//! The ways to bring the derive and the trait into scope.

mod by_glob {
    use logos::*;

    #[derive(Logos, Debug, PartialEq)]
    pub enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token(" ", skip)]
        _Blank,
    }

    pub struct NoDefault(u8);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = (NoDefault, &'s str))]
    enum Borrows {
        #[token("a", |lex| lex.extras.0.0)]
        A(u8),
    }

    #[test]
    fn makes_a_lexer() {
        assert_eq!(Token::lexer(" a").next(), Some(Ok(Token::Word("a"))));
        let mut lex = Borrows::lexer_with_extras("a", (NoDefault(7), ""));
        assert_eq!(lex.next(), Some(Ok(Borrows::A(7))));
    }
}

mod by_path {
    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum Token {
        #[token("a")]
        A,
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum Wrapped {
        #[token("a")]
        A,
    }

    impl Wrapped {
        pub fn lexer(text: &str) -> Vec<Self> {
            <Self as logos::Logos>::lexer(text).flatten().collect()
        }
    }

    #[test]
    fn leaves_the_name_lexer_free() {
        assert_eq!(Wrapped::lexer("a?a"), [Wrapped::A, Wrapped::A]);
    }

    mod elsewhere {
        use logos::Logos;

        #[test]
        fn the_import_counts_as_used() {
            assert_eq!(super::Token::lexer("a").next(), Some(Ok(super::Token::A)));
        }
    }
}

mod re_exported {
    mod vendor {
        pub use logos as lexing;
    }
    use vendor::lexing::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = vendor::lexing)]
    enum Token {
        #[token("a")]
        A,
    }

    #[test]
    fn makes_a_lexer() {
        assert_eq!(Token::lexer("a").next(), Some(Ok(Token::A)));
    }
}
