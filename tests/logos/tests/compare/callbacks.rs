//! Every form of callback, and every type that one may return.

mod returns {
    three_ways! {
        {
            #[lexer(error = Fault, extras = usize)]
            #[lexer(skip(" ", |lex| lex.extras += 1))]
            #[lexer(skip("_", |_| Skip))]
            #[lexer(skip("-+", |lex| pick(lex, [Ok(()), Err(Small)])))]
            #[lexer(skip("=+", callback = |lex| pick(lex, [Ok(Skip), Err(Small)]), priority = 5))]
            enum Token {
                #[regex("a+", |_| ())]
                #[regex("b+", |lex| pick(lex, [true, false]))]
                #[regex("c+", runtime::skip)]
                #[regex("d+", |lex| pick(lex, [Some(()), None]))]
                #[regex("e+", |lex| pick(lex, [Ok(()), Err(Small)]))]
                #[regex("f+", |lex| pick(lex, [Ok(Skip), Err(Small)]))]
                #[regex("g+", |lex| pick(lex, [Filter::Emit(()), Filter::Skip]))]
                #[regex("h+", |lex| filter_result(lex, ()))]
                #[regex("i+", |_| Token::Other)]
                #[regex("j+", |lex| pick(lex, [Ok(Token::Other), Err(Small)]))]
                #[regex("k+", |lex| pick(lex, [Filter::Emit(Token::Other), Filter::Skip]))]
                #[regex("l+", |lex| filter_result(lex, Token::Other))]
                Unit,
                #[regex("m+", |lex| lex.slice().len())]
                #[regex("n+", |lex| pick(lex, [Some(1), None]))]
                #[regex("o+", |lex| pick(lex, [Ok(2), Err(Small)]))]
                #[regex("p+", |lex| pick(lex, [Filter::Emit(3), Filter::Skip]))]
                #[regex("q+", |lex| filter_result(lex, 4))]
                Value(usize),
                #[regex("r+", |lex| pick(lex, [Some(5), None]))]
                #[regex("s+", |lex| pick(lex, [Some(Some(6)), Some(None), None]))]
                Optional(Option<u8>),
                Other,
            }
        }

        #[derive(Clone, Debug, Default, PartialEq)]
        pub enum Fault {
            #[default]
            Unknown,
            Converted,
        }

        struct Small;

        impl From<Small> for Fault {
            fn from(_: Small) -> Self {
                Self::Converted
            }
        }

        /// One of `choices`, by the length of the match.
        fn pick<T, const N: usize>(lex: &Lexer<Token>, choices: [T; N]) -> T {
            choices.into_iter().nth((lex.slice().len() - 1) % N).unwrap()
        }

        fn filter_result<T>(lex: &Lexer<Token>, value: T) -> FilterResult<T, Small> {
            pick(lex, [FilterResult::Emit(value), FilterResult::Skip, FilterResult::Error(Small)])
        }
    }
}

#[test]
fn every_return_type() {
    agree!(
        returns[Token],
        " ~_~-~=~a~b~c~d~e~f~g~h~i~j~k~l~m~n~o~p~q~r~s~?",
        "Unit Other Value(4) Optional(None) Optional(Some(6)) Err(Unknown) Err(Converted)"
    );
}

mod forms {
    three_ways! {
        {
            #[lexer(extras = Vec<usize>)]
            enum Token<'s> {
                #[token("a", length)]
                #[token("b", callback = length)]
                #[token("c", priority = 9, callback = self::length)]
                #[token("d", constant::<4>, priority = 9)]
                #[token("e", callback = chosen())]
                #[token("f", Helper::shared)]
                #[token("g", |_| 7,)]
                #[token("h", |l| if l.remainder().is_empty() { None } else { Some(8) })]
                #[token("i", |l| { l.remainder().chars().next().map(|next| next as usize) })]
                #[token("j", |l| l.extras.iter().fold(0, |hash, at| hash ^ at), ignore(case))]
                #[token("k", |l| let start = l.span().start; start + 1)]
                Number(usize),
                #[token("l", |lex| lex.extras.push(lex.span().end);)]
                Statement,
                #[regex("'[a-z]*'", |lex| lex.slice().trim_matches('\''))]
                #[regex("<[a-z]*", up_to_bracket)]
                Borrowed(&'s str),
                #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                Inferred(u8),
                #[regex("[x-z]+", |lex| lex.slice().to_uppercase())]
                Owned(String),
            }
        }

        fn length<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
            lex.source().len()
        }

        fn constant<'s, const N: usize>(_: &mut Lexer<'s, Token<'s>>) -> usize {
            N
        }

        fn chosen() -> for<'s> fn(&mut Lexer<'s, Token<'s>>) -> usize {
            |lex| lex.remainder().len()
        }

        struct Helper;

        impl Helper {
            fn shared<'s>(lex: &Lexer<'s, Token<'s>>) -> usize {
                lex.span().end
            }
        }

        fn up_to_bracket<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
            lex.bump(lex.remainder().find('>')? + 1);
            Some(lex.slice())
        }
    }
}

#[test]
fn every_form() {
    agree!(
        forms[Token],
        "a~b~c~d~e~f~g~h~i~j~J~k~l~'~<~>~1~9~x~é",
        "Number(4) Number(7) Number(8) Statement Borrowed Inferred Owned Err"
    );
}

/// Closures that logos cannot parse.
#[test]
fn any_closure_works() {
    use std::collections::HashMap;

    use lexgen_runtime::{Lexer, Lexgen};

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = HashMap<u8, u8>, error(u8,|_|0))]
    enum Token {
        #[token("a", |lex| (lex.span().start + lex.span().end) * 2, priority = 3)]
        #[token("b", |lex: &mut Lexer<'_, Token>| lex.extras.len())]
        #[token("c", |_| -> Result<usize, u8> { Ok(3) }, priority = 3)]
        #[token("d", |_| size_of::<Result<u8, u8>>(), ignore(case))]
        #[token("e", move |lex| if lex.span().start < 9 { 5 } else { 0 }, priority = 3)]
        #[token("f", |lex| [4, 0][lex.extras.len()] | (8 >> 2))]
        #[token("g", Self::seven)]
        #[token("j", |lex| { if lex.remainder().is_empty() { return Some(8); } None })]
        #[token("k", |lex| Some(lex.remainder().find('j')? + 9))]
        Number(usize),
        #[token("h", |lex| lex.span().start < 9, priority = 3)]
        #[token("i", |lex| lex.span().start > 9 || lex.extras.is_empty())]
        Unit,
    }

    impl Token {
        fn seven(_: &mut Lexer<Self>) -> usize {
            7
        }
    }

    let numbers = [2, 0, 3, 2, 5, 6, 7, 9, 8].map(|number| Ok(Token::Number(number)));
    assert_eq!(Vec::from_iter(Token::lexer("abcdefgkj")), numbers);
    assert_eq!(Vec::from_iter(Token::lexer("hi")), [Ok(Token::Unit), Ok(Token::Unit)]);
}
