//! What the compiler infers and coerces around the derive.

use std::fmt::Debug;

use lexgen_runtime::{Lending, LexError, Lexer, Lexgen, State, Stream, Streamable};

macro_rules! error_of {
    ($function:path) => {{
        #[derive(Lexgen, Debug)]
        #[lexgen(error(String, $function))]
        enum Token {
            #[token("a")]
            A,
        }
        Token::lexer("?").next().unwrap().unwrap_err()
    }};
}

#[test]
fn the_lexer_coerces_to_an_error_function_s_parameter() {
    fn shared(lex: &dyn Debug) -> String {
        format!("{lex:?}")
    }
    fn unique<T>(lex: &mut dyn Iterator<Item = T>) -> String {
        lex.count().to_string()
    }
    fn generic(lex: impl Debug) -> String {
        format!("{lex:?}")
    }
    fn with_cause(_: &dyn Debug, cause: LexError) -> String {
        cause.to_string()
    }
    fn slice<'s, T: Lexgen<'s, Source = str>>(lex: &Lexer<'s, T>) -> &'s str {
        lex.slice()
    }
    assert!(error_of!(shared).starts_with("Lexer"));
    assert_eq!(error_of!(generic), error_of!(shared));
    assert_eq!(error_of!(unique), "0");
    assert_eq!(error_of!(with_cause), "unexpected character");
    assert_eq!(error_of!(slice), "?");
}

#[derive(Lexgen)]
#[lexgen(extras = u8)]
enum Owning {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
#[lexgen(extras = &'t mut u8)]
enum Borrowing {
    #[token("a")]
    A,
}

#[test]
fn a_stream_s_type_gives_its_enum() {
    let stream: Stream<Owning, _> = Lexgen::stream_with_extras(&b"a"[..], 1);
    assert_eq!(stream.count(), 1);

    let mut table = 0;
    let stream: Stream<Lending<Borrowing>, _> = Lexgen::stream_with_extras(&b"aa"[..], &mut table);
    assert_eq!(stream.count(), 2);
}

#[test]
fn generic_code_opens_a_stream_with_extras() {
    fn open<'s, T: Lexgen<'s> + Streamable>(extras: T::StreamExtras) -> Stream<T, &'s [u8]> {
        T::stream_with_extras::<&[u8]>(b"a", extras)
    }
    assert_eq!(open::<Owning>(1).count(), 1);
}

#[test]
fn generic_code_keeps_and_compares_a_state() {
    fn is_kept_by_a_token<T, X>(text: &str, at: usize, state: &State<T>) -> bool
    where
        T: for<'s> Lexgen<'s, Source = str, Extras = X>,
        X: Clone + Default + PartialEq,
    {
        let mut lex = T::lexer(text).resuming(at, state);
        lex.next();
        lex.state() == *state
    }

    #[derive(Lexgen)]
    #[lexgen(modes(Inner))]
    enum Token {
        #[token("a")]
        A,
        #[token("(", push = Inner)]
        Open,
    }
    let (state, text) = (Token::lexer("").state(), String::from("a("));
    assert_eq!([0, 1].map(|at| is_kept_by_a_token::<Token, ()>(&text, at, &state)), [true, false]);
}
