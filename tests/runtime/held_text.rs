//! What a callback sees of the text that a stream has been given, and readers that keep failing.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{Lexer, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip " +")]
    enum Token {
        #[regex(r"\p{L}+")] Word,
        #[token("#", |lex| lex.remainder().len())] Rest(usize),
        #[token("+", |lex| lex.bump(3))] Three,
        #[token("<", until_close)] Tag,
        #[token("=", |lex| lex.source()[lex.span()].len())] Indexed(usize),
    }
}

fn until_close(lex: &mut Lexer<Token>) -> Option<()> {
    let Some(at) = lex.lookahead().find('>') else {
        lex.request_more();
        return None;
    };
    lex.bump(at + 1);
    Some(())
}

#[test]
fn text_from_a_later_feed_has_arrived() {
    let mut lexer = PushLexer::<Token>::new();
    lexer.feed(b"a +1");
    assert_eq!(lexer.next_token().unwrap().unwrap().token, Ok(Token::Word));
    lexer.feed(b"23# b");
    lexer.feed(b"cd");
    assert_eq!(finish(&mut lexer), ["Three `+123` 2..6", "Rest(4) `#` 6..7", "Word `bcd` 8..11"]);
}

#[test]
fn all_of_one_large_feed_has_arrived_whatever_the_limit() {
    let text = "+1é <é> ab ".repeat(12_000);
    let expected = rest(&mut Token::lexer(&text));
    for limit in [usize::MAX, 70_000, 1000, 16, 5] {
        let mut lexer = PushLexer::<Token>::new();
        lexer.set_buffer_limit(limit);
        let seen = pushed(lexer, text.as_bytes(), usize::MAX);
        assert!(seen == expected, "with a limit of {limit}: {:?}", seen.last());
    }
}

#[test]
fn the_remainder_of_a_large_finished_feed_is_whole() {
    let mut lexer = PushLexer::<Token>::new();
    lexer.feed(format!("#{}", " ".repeat(200_000)).as_bytes());
    assert_eq!(finish(&mut lexer), ["Rest(200000) `#` 0..1"]);
}

#[test]
fn a_callback_that_asks_for_more_gives_the_same_at_any_cut() {
    check_mixtures::<Token>(&["a", "é", " ", "<", ">"]);
}

#[test]
fn it_cannot_ask_past_the_limit() {
    let mut lexer = PushLexer::<Token>::new();
    lexer.set_buffer_limit(4);
    assert_eq!(feed(&mut lexer, "<a><abcdef>"), ["Tag `<a>` 0..3", "over 4 at 3"]);
}

#[test]
fn indexing_the_source_by_the_span_is_an_error_and_no_panic() {
    let text = " ".repeat(200_000) + "=";
    assert_eq!(rest(&mut Token::lexer(&text)), ["Indexed(1) `=` 200000..200001"]);
    let text = "a ".repeat(100_000) + "=";
    let seen = read_all(&mut Token::stream(text.as_bytes()));
    assert_eq!(seen.last().unwrap(), "read ahead at 200000");
}

fn kinds(reader: impl Read) -> Vec<Result<(), ErrorKind>> {
    let items = Token::stream(reader).take(10);
    items.map(|item| item.map(drop).map_err(|error| io::Error::from(error).kind())).collect()
}

#[test]
fn the_iterator_ends_when_an_error_repeats() {
    let denied = ErrorKind::PermissionDenied;
    let script = [Ok(&b"a "[..])].into_iter().chain([Err(denied); 20]);
    assert_eq!(kinds(Script(script.collect())), [Ok(()), Err(denied)]);
}

#[test]
fn it_goes_on_after_errors_that_pass() {
    for kind in [ErrorKind::WouldBlock, ErrorKind::TimedOut] {
        let script = [Err(kind), Err(kind), Err(kind), Ok(&b"a"[..])];
        assert_eq!(kinds(Script(script.into())), [Err(kind), Err(kind), Err(kind), Ok(())]);
    }
    let other = ErrorKind::Other;
    let script = [Err(other), Ok(&b"a"[..]), Err(other), Ok(b"b")];
    assert_eq!(kinds(Script(script.into())), [Err(other), Err(other), Ok(())]);
}
