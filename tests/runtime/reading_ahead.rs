//! A callback on a stream gets the answer it gets in memory, or the stream stops with an error.

use lexgen_runtime::{LexError, Lexer, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip r"\s+", more "@", extras = u32)]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[token("R", |lex| lex.remainder().len())] Remainder(usize),
        #[token("S", |lex| lex.source().len())] Source(usize),
        #[token("B", |lex| lex.bump(2))] Bump,
        #[token("C", |lex| lex.clone().count())] Cloned(usize),
        #[token("D", |lex| lex.clone().source().len())] ClonedSource(usize),
        #[token("K", |lex| { let start = lex.checkpoint(); lex.next(); lex.rewind(&start) })] Rewound,
        #[token("N", |lex| lex.next().is_some_and(|token| token.is_ok()))] Nested,
        #[token("M", morph)] Morphed(usize),
        #[token("X", |lex| *lex = Lexer::new(lex.lookahead()))] Replaced,
        #[token("P", place)] Place(String),
        #[regex("<[A-Z]", heredoc)] Heredoc,
    }
}

tokens! {
    #[lexgen(extras = u32)]
    enum Digits {
        #[regex("[0-9]+")] Run,
    }
}

fn morph(lex: &mut Lexer<Token>) -> usize {
    let mut digits = std::mem::replace(lex, Lexer::new("")).morph::<Digits>();
    digits.next();
    *lex = digits.morph();
    lex.slice().len()
}

fn place(lex: &mut Lexer<Token>) -> String {
    format!("{:?} {}-{}", lex.span(), lex.location(), lex.end_location())
}

/// Runs to the next copy of the letter after `<`.
fn heredoc(lex: &mut Lexer<Token>) -> bool {
    let Some(at) = lex.lookahead().find(lex.slice().chars().last().unwrap()) else {
        lex.request_more();
        return false;
    };
    lex.bump(at + 1);
    lex.extras += 1;
    true
}

/// Asserts `whole` in memory and once all the input is there; and that on the way, each size of
/// piece gives either that, or its first item and then an error at offset 2.
#[track_caller]
fn check_same_or_error(input: &str, whole: &[&str]) {
    assert_eq!(rest(&mut Token::lexer(input)), whole);
    let mut lexer = PushLexer::<Token>::new();
    lexer.feed(input.as_bytes());
    assert_eq!(finish(&mut lexer), whole);

    let refused = [whole[0], "read ahead at 2"];
    assert_eq!(pushed(PushLexer::<Token>::new(), input.as_bytes(), 1), refused);
    for size in 2..=input.len() {
        let seen = pushed(PushLexer::<Token>::new(), input.as_bytes(), size);
        assert!(seen == whole || seen == refused, "in pieces of {size}: {seen:?}");
    }
}

const A: &str = "Word `a` 0..1";

#[test]
fn remainder_and_source() {
    check_same_or_error("a R b", &[A, "Remainder(2) `R` 2..3", "Word `b` 4..5"]);
    check_same_or_error("a S b", &[A, "Source(5) `S` 2..3", "Word `b` 4..5"]);
}

#[test]
fn bump() {
    check_same_or_error("a B12b", &[A, "Bump `B12` 2..5", "Word `b` 5..6"]);
    assert_eq!(feed(&mut PushLexer::<Token>::new(), "B12"), ["Bump `B12` 0..3"]);
}

#[test]
fn a_clone_or_a_checkpoint() {
    check_same_or_error("a C b", &[A, "Cloned(1) `C` 2..3", "Word `b` 4..5"]);
    check_same_or_error("a K b", &[A, "Rewound `K` 2..3", "Word `b` 4..5"]);
}

#[test]
fn the_start_of_the_text_is_gone_even_when_its_end_is_there() {
    for last in ["S", "D"] {
        let lexer = &mut PushLexer::<Token>::new();
        assert_eq!(feed(lexer, "abcdef "), ["Word `abcdef` 0..6"]);
        lexer.feed(last.as_bytes());
        assert_eq!(finish(lexer), ["read ahead at 7"]);
    }
}

#[test]
fn a_nested_next() {
    check_same_or_error("a N bc d", &[A, "Nested `bc` 4..6", "Word `d` 7..8"]);
}

#[test]
fn a_morph() {
    check_same_or_error("a M123b", &[A, "Morphed(3) `123` 3..6", "Word `b` 6..7"]);
}

#[test]
fn replacing_the_lexer_does_not_end_the_stream_quietly() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "X").last().unwrap(), "read ahead at 0");
    assert_eq!(feed(lexer, "a b"), ["read ahead at 0"]);
}

#[test]
fn an_error_callback() {
    tokens! {
        #[lexgen(error(usize, |lex| lex.remainder().len()))]
        enum Counted { #[token("a")] A }
    }
    assert_eq!(rest(&mut Counted::lexer("a?a")), ["A `a` 0..1", "!1 `?` 1..2", "A `a` 2..3"]);
    check_streamed::<Counted>("a?a", &["A `a` 0..1", "read ahead at 1"]);
}

#[test]
fn an_error_callback_may_ask_for_more() {
    tokens! {
        #[lexgen(error(LexError, rest_of_line))]
        enum Line { #[token("\n")] End }
    }
    fn rest_of_line(lex: &mut Lexer<Line>) -> LexError {
        match lex.lookahead().find('\n') {
            Some(at) => lex.bump(at),
            None if lex.request_more() => {}
            None => lex.bump(lex.lookahead().len()),
        }
        LexError::Unexpected
    }
    check::<Line>("ab\ncd", &["!Unexpected `ab` 0..2", "End `\n` 2..3", "!Unexpected `cd` 3..5"]);
}

#[test]
fn the_error_stays_and_says_what_to_do() {
    let mut stream = Token::stream(&b"R a"[..]);
    for _ in 0..2 {
        let message = stream.next_token().unwrap_err().to_string();
        assert!(message.starts_with("the callback of the token at byte 0 read input"), "{message}");
        assert!(message.ends_with("use `lookahead` and `request_more` instead"), "{message}");
    }
}

#[test]
fn spans_and_locations_count_from_the_start_of_the_stream() {
    check::<Token>(
        "abc\r\n  d @P",
        &["Word `abc` 0..3", "Word `d` 7..8", "Place(\"9..11 2:5-2:7\") `@P` 9..11"],
    );
}

#[test]
fn request_more_waits_for_the_text() {
    check::<Token>("a <E é\n E b", &[A, "Heredoc `<E é\n E` 2..10", "Word `b` 11..12"]);
    check::<Token>("a <E b", &[A, "!Rejected `<E` 2..4", "Word `b` 5..6"]);
}

#[test]
fn request_more_keeps_the_text_of_more_rules() {
    check::<Token>("a @@<E..E b", &[A, "Heredoc `@@<E..E` 2..9", "Word `b` 10..11"]);
}

#[test]
fn request_more_yields_the_token_once_and_at_once() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "<E"), NOTHING);
    assert_eq!(feed(lexer, ".."), NOTHING);
    assert_eq!(feed(lexer, "E"), ["Heredoc `<E..E` 0..5"]);
    assert_eq!(*lexer.extras(), 1);
}

#[test]
fn request_more_stops_at_the_limit_and_at_invalid_bytes() {
    let lexer = &mut PushLexer::<Token>::new();
    lexer.set_buffer_limit(4);
    assert_eq!(feed(lexer, "<E......E"), ["over 4 at 0"]);
    check_streamed::<Token>(b"<E\xFF", &["!Rejected `<E` 0..2", "invalid 2+1 at 1:3"]);
}

#[test]
fn request_more_leaves_a_partial_lexer_before_the_token() {
    let mut lexer = Lexer::<Token>::new_partial("a <E b");
    assert_eq!((rest(&mut lexer), lexer.remainder()), (vec![A.to_owned()], "<E b"));
}

#[test]
fn a_nested_callback_that_waits_is_not_the_end_of_the_input() {
    check_same_or_error("a N<E.E", &[A, "Nested `<E.E` 3..7"]);
}

#[test]
fn the_error_names_the_method_that_was_called() {
    let cases = [
        ("R", "remainder"),
        ("S", "source"),
        ("B", "bump"),
        ("C", "clone"),
        ("K", "checkpoint"),
        ("N", "next"),
    ];
    for (text, method) in cases {
        let mut lexer = PushLexer::<Token>::new();
        lexer.feed(text.as_bytes());
        let message = lexer.next_token().unwrap_err().to_string();
        assert!(message.contains(&format!("through `{method}`;")), "{message}");
    }
    let mut stream = Token::stream(&b"X"[..]);
    assert!(stream.find_map(Result::err).unwrap().to_string().contains("replaced"));
}

#[test]
fn on_token_is_not_told_to_wait() {
    tokens! {
        #[lexgen(on_token = |lex, _| assert_eq!(lex.end_location().line, 2))]
        enum Ends { #[token("\r")] Cr }
    }
    let message = Ends::stream(&b"\r"[..]).next_token().unwrap_err().to_string();
    assert!(message.contains("`on_token`") && message.contains("`end_location`"), "{message}");
    assert!(!message.contains("request_more"), "{message}");
}

#[test]
fn spanned_and_triples_count_from_the_start_of_the_stream() {
    tokens! {
        #[lexgen(skip " ")]
        enum Spans {
            #[token("<", wrapped)] Wrapped(usize),
            #[token(">", swapped_in)] SwappedIn(usize),
            #[regex("[a-z]+;")] Word,
        }
    }
    fn wrapped(lex: &mut Lexer<Spans>) -> Option<usize> {
        let mut spanned = std::mem::replace(lex, Lexer::new("")).spanned();
        let start = spanned.next().map(|(_, span)| span.start);
        std::mem::swap(lex, &mut spanned);
        start.or_else(|| lex.request_more().then_some(0))
    }
    fn swapped_in(lex: &mut Lexer<Spans>) -> Option<usize> {
        let mut triples = Lexer::new("").triples();
        std::mem::swap(lex, &mut triples);
        let start = triples.next().map(|triple| triple.unwrap().0);
        std::mem::swap(lex, &mut triples);
        start.or_else(|| lex.request_more().then_some(0))
    }
    check_kinds::<Spans>("aaaa; <b; cccc; >d;", "Word Wrapped(7) Word SwappedIn(17)");
}
