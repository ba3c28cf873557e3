//! Custom errors, and the spans of errors.

mod enums {
    three_ways! {
        {
            #[lexer(error = Fault)]
            enum ByDefault {
                #[regex("[0-9]+", |lex| lex.slice().parse())]
                Byte(u8),
                #[token("no", |_| false)]
                Rejected,
            }

            #[lexer(extras = usize, error(Fault, unknown))]
            enum ByFunction {
                #[regex("[0-9]+", |lex| lex.slice().parse())]
                Byte(u8),
                #[token("no", |_| None)]
                Rejected(u8),
            }

            #[lexer(skip " ", error(&'s str, |lex| lex.slice()))]
            enum Borrowed<'s> {
                #[regex("'[a-z]*'")]
                Text(&'s str),
            }

            #[lexer(error(String, |lex| to_end_of_word(lex)))]
            enum Recovering {
                #[regex("[0-9]+")]
                Number,
                #[token(" ")]
                Blank,
            }

            #[lexer(error = ())]
            enum Unit {
                #[regex("[0-9]+", |lex| lex.slice().parse().map_err(drop))]
                Byte(u8),
            }
        }

        #[derive(Clone, Debug, Default, PartialEq)]
        pub enum Fault {
            #[default]
            Other,
            Overflow,
            Unknown(String, usize),
        }

        impl From<std::num::ParseIntError> for Fault {
            fn from(_: std::num::ParseIntError) -> Self {
                Self::Overflow
            }
        }

        fn unknown(lex: &mut Lexer<ByFunction>) -> Fault {
            lex.extras += 1;
            Fault::Unknown(lex.slice().to_owned(), lex.span().start)
        }

        fn to_end_of_word(lex: &mut Lexer<Recovering>) -> String {
            lex.bump(lex.remainder().find(' ').unwrap_or(0));
            lex.slice().to_owned()
        }

        #[test]
        fn the_unit_error_can_be_matched() {
            let items: Vec<Result<Unit, ()>> = Unit::lexer("1?256").collect();
            assert_eq!(items, [Ok(Unit::Byte(1)), Err(()), Err(())]);
        }
    }
}

const PIECES: &str = "1~25~n~no~'~ ~é~€";

#[test]
fn made_by_default_or_converted() {
    agree!(enums[ByDefault], PIECES, "Byte Err(Other) Err(Overflow)");
}

#[test]
fn made_by_a_callback() {
    agree!(enums[ByFunction], PIECES, "Byte Err(Unknown(\"no\" Err(Unknown(\"€\" Err(Overflow)");
    agree!(enums[Borrowed], PIECES, "Text Err(\"'no\")");
    agree!(enums[Recovering], PIECES, "Number Blank Err(\"no\")");
}

#[test]
fn from_lex_error_comes_before_default() {
    use lexgen_runtime::{LexError, Lexgen};

    #[derive(Debug, Default, PartialEq)]
    struct Fault(Option<LexError>);

    impl From<LexError> for Fault {
        fn from(error: LexError) -> Self {
            Self(Some(error))
        }
    }

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = Fault)]
    enum Token {
        #[token("a", |_| false)]
        Rejected,
    }

    let expected = [LexError::Rejected, LexError::Unexpected].map(|error| Err(error.into()));
    assert_eq!(Vec::from_iter(Token::lexer("ab")), expected);
}
