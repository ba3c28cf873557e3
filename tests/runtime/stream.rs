//! Streams and push lexers: what comes out, and when.

use std::io::ErrorKind::{BrokenPipe, Interrupted, InvalidData, WouldBlock};
use std::io::{self, Read};

use lexgen_runtime::{LexError, Lexgen, PushLexer, StreamError};

use crate::support::*;

tokens! {
    #[lexgen(skip r"\s+", extras = usize)]
    enum Token<'s> {
        #[regex(r"\p{L}+", |lex| { lex.extras += 1; lex.slice() })] Word(&'s str),
        #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())] Number(f64),
        #[regex("'[^']*'")] Quoted,
        #[token("if")] If,
        #[token(".")] Dot,
        #[token(";")] Semi,
        #[token("=")] Eq,
        #[token("==")] EqEq,
    }
}

tokens! {
    #[lexgen(skip " ")]
    enum Owned {
        #[regex("[a-z]+", |lex| lex.slice().to_owned())] Word(String),
    }
}

#[test]
fn pieces_may_end_inside_a_token_or_a_character() {
    check::<Token>(
        "if 7.25 7.é漢𝒳 @",
        &[
            "If `if` 0..2",
            "Number(7.25) `7.25` 3..7",
            "Number(7.0) `7` 8..9",
            "Dot `.` 9..10",
            "Word(\"é漢𝒳\") `é漢𝒳` 10..19",
            "!Unexpected `@` 20..21",
        ],
    );
    check::<Token>("", &[]);
    check::<Token>("'ab", &["!Unterminated { rule: Quoted } `'ab` 0..3"]);
}

#[test]
fn bytes_need_not_be_utf8() {
    tokens! {
        #[lexgen(utf8 = false)]
        enum Packet<'s> {
            #[regex(br"\xFF[^\x00]*\x00")] Frame(&'s [u8]),
        }
    }
    check::<Packet>(
        b"\xFF\xFE\0\x80",
        &[r"Frame([255, 254, 0]) `\xff\xfe\x00` 0..3", r"!Unexpected `\x80` 3..4"],
    );
}

#[test]
fn a_token_comes_out_as_soon_as_it_is_certain() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, ";"), ["Semi `;` 0..1"]);
    assert_eq!(feed(lexer, "="), NOTHING);
    assert_eq!(feed(lexer, "="), ["EqEq `==` 1..3"]);
    assert_eq!(feed(lexer, "'a'"), ["Quoted `'a'` 3..6"]);
    assert_eq!(feed(lexer, "@"), ["!Unexpected `@` 6..7"]);
    assert_eq!(feed(lexer, "7."), NOTHING);
    assert_eq!(feed(lexer, "i"), ["Number(7.0) `7` 7..8", "Dot `.` 8..9"]);
    assert_eq!(feed(lexer, "f\n"), ["If `if` 9..11"]);
    assert_eq!(feed(lexer, "x"), NOTHING);
    assert_eq!(finish(lexer), ["Word(\"x\") `x` 12..13"]);
    assert_eq!(finish(lexer), NOTHING);
}

#[test]
fn a_reader_is_not_called_while_a_token_is_certain() {
    let mut stream = Token::stream(Script([Ok(&b"a;"[..]), Ok(b"b")].into()));
    for expected in ["Word(\"a\") `a` 0..1", "Semi `;` 1..2"] {
        assert_eq!(show_lexeme(&stream.next_token().unwrap().unwrap()), expected);
        assert_eq!(stream.get_ref().0.len(), 1);
    }
}

#[test]
fn a_reader_is_not_called_after_its_end() {
    let mut stream = Token::stream(Script([Ok(&b"a"[..]), Ok(b""), Ok(b"b")].into()));
    assert_eq!(read_all(&mut stream), ["Word(\"a\") `a` 0..1"]);
    assert_eq!(read_all(&mut stream), NOTHING);
}

#[test]
fn an_interrupted_read_is_retried_and_other_errors_lose_nothing() {
    let script = [
        Err(WouldBlock),
        Ok(&b"7."[..]),
        Err(Interrupted),
        Err(WouldBlock),
        Ok(b"25 \xC3"),
        Err(BrokenPipe),
        Ok(b"\xA9"),
        Err(Interrupted),
    ];
    assert_eq!(
        read_all(&mut Token::stream(Script(script.into()))),
        [
            "WouldBlock",
            "WouldBlock",
            "Number(7.25) `7.25` 0..4",
            "BrokenPipe",
            "Word(\"é\") `é` 5..7"
        ]
    );
}

#[test]
fn a_callback_runs_once_for_each_token() {
    let mut stream = Token::stream_with_extras(Script([Ok(&b"a"[..]), Ok(b"b c")].into()), 10);
    stream.next_token().unwrap();
    assert_eq!(*stream.extras(), 11);
    *stream.extras_mut() *= 2;
    assert_eq!(read_all(&mut stream), ["Word(\"c\") `c` 3..4"]);
    assert_eq!(*stream.extras(), 23);
}

#[test]
fn a_token_may_be_many_buffers_long() {
    let long = io::repeat(b'x').take(300_000);
    let mut stream = Token::stream(b"; '".chain(long).chain(&b"';"[..]));
    stream.next_token().unwrap();
    let lexeme = stream.next_token().unwrap().unwrap();
    assert_eq!((lexeme.token, lexeme.span), (Ok(Token::Quoted), 2..300_004));
    assert_eq!(lexeme.text, format!("'{}'", "x".repeat(300_000)));
    assert_eq!(read_all(&mut stream), ["Semi `;` 300004..300005"]);
}

#[test]
fn input_may_be_fed_before_the_last_tokens_are_taken() {
    let lexer = &mut PushLexer::<Token>::new();
    lexer.feed(b"aaaa ; = ");
    lexer.next_token().unwrap();
    lexer.feed(b"");
    lexer.feed(b"=");
    lexer.feed(b"=");
    assert_eq!(drain(lexer), ["Semi `;` 5..6", "Eq `=` 7..8", "EqEq `==` 9..11"]);
}

#[test]
#[should_panic(expected = "cannot feed a lexer after `finish`")]
fn feeding_after_the_end_panics() {
    let mut lexer = PushLexer::<Token>::new();
    lexer.finish();
    lexer.feed(b"a");
}

#[test]
fn owned_tokens_iterate_and_outlive_the_stream() {
    let script = [Ok(&b"ab ?"[..]), Err(WouldBlock), Ok(b"\xFFc")];
    let items: Vec<_> = Owned::stream(Script(script.into()))
        .map(|item| item.map_err(|error| io::Error::from(error).kind()))
        .collect();
    let word = |text: &str, span| Ok((Ok(Owned::Word(text.into())), span));
    let unexpected = Ok((Err(LexError::Unexpected), 3..4));
    assert_eq!(
        items,
        [word("ab", 0..2), unexpected, Err(WouldBlock), Err(InvalidData), word("c", 5..6)]
    );
}

#[test]
fn the_iterator_ends_after_an_error_that_would_repeat() {
    let mut stream = Owned::stream(&b"abcdef"[..]);
    stream.set_buffer_limit(3);
    assert!(matches!(stream.next(), Some(Err(StreamError::BufferLimit { .. }))));
    assert!(stream.next().is_none());
    stream.set_buffer_limit(6);
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Owned::Word("abcdef".into())), 0..6));
}

#[test]
fn streams_and_lexemes_cross_threads() {
    let mut stream = Token::stream("a\n b".as_bytes());
    stream.next_token().unwrap();
    let mut stream = std::thread::spawn(|| stream).join().unwrap();
    let lexeme = stream.next_token().unwrap().unwrap();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert_eq!((lexeme.line(), lexeme.column()), (2, 2)));
        }
    });
    let shown = std::thread::scope(|scope| scope.spawn(move || show_lexeme(&lexeme)).join());
    assert_eq!(shown.unwrap(), "Word(\"b\") `b` 3..4");
}

#[test]
fn a_future_that_holds_a_stream_and_its_lexeme_is_send() {
    use std::task::{Context, Poll, Waker};
    let future = std::pin::pin!(async {
        let mut stream = Token::stream(&b"a"[..]);
        let lexeme = stream.next_token().unwrap().unwrap();
        std::future::ready(()).await;
        show_lexeme(&lexeme)
    });
    let future: std::pin::Pin<&mut (dyn Future<Output = String> + Send)> = future;
    let shown = future.poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(shown, Poll::Ready("Word(\"a\") `a` 0..1".to_owned()));
}
