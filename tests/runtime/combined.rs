//! The ways of controlling a lexer, used on one another.

use lexgen_runtime::{Filter, LexError, Lexer, Lexgen};

use crate::support::*;

/// All that a callback can tell of its match.
fn seen<'s, T: Lexgen<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> String {
    format!("{:?} {:?} {}", lex.last_match(), lex.span(), lex.location())
}

tokens! {
    #[lexgen(extras = bool, modes(Inner: Initial, Last), more "@", skip("!", |lex| lex.extras ^= true))]
    #[lexgen(skip("\n +", when = |on| *on), error(String, |lex, cause| format!("{cause} {}", seen(lex))))]
    #[lexgen(allow(surprises))]
    enum Texts {
        #[lexgen(fallback(seen))] Text(String),
        #[lexgen(fallback(piece, mode = Inner, truncate = 3))] Piece(String),
        #[lexgen(fallback(mode = Last, pop))] Tail,
        #[regex("<+", seen, followed_by = "[a ]*>")] Angle(String),
        #[regex(r"\[[^\]]*\]", seen)] Link(String),
        #[token("(", push = Inner)] Open,
        #[token(")", mode = Inner, pop)] Close,
        #[token(";", push = Last)] Semi,
        #[regex("(?m)$", mode = Last, pop)] LineEnd,
        #[eof(seen, mode(*))] End(String),
    }
}

fn piece(lex: &mut Lexer<Texts>) -> String {
    if lex.last_match().ends_with('é') {
        lex.more();
    } else if lex.last_match().ends_with("aa") {
        lex.unbump(1);
    }
    seen(lex)
}

#[test]
fn fallback_with_callbacks_kept_text_and_empty_matches() {
    check_mixtures::<Texts>(&[
        "a", "a", "é", " ", "\n", "@", "!", "<", ">", "[", "]", "(", ")", ")", ";",
    ]);
}

#[test]
fn the_last_match_of_a_fallback_is_all_of_it() {
    check::<Texts>(
        "@ab(",
        &[
            r#"Text("\"ab\" 0..3 1:1") `@ab` 0..3"#,
            "Open `(` 3..4",
            r#"End("\"\" 4..4 1:5") `` 4..4"#,
        ],
    );
}

#[test]
fn a_fallback_may_wait_for_text_after_it() {
    tokens! {
        #[lexgen(more "@")]
        enum Token {
            #[lexgen(fallback(peek))] Text(String),
            #[token(";")] Semi,
        }
    }
    fn peek(lex: &mut Lexer<Token>) -> String {
        if lex.lookahead().len() < 3 {
            lex.request_more();
        }
        format!("{} {:?}", seen(lex), lex.lookahead().get(..3))
    }
    check_mixtures::<Token>(&["a", "b", "@", ";"]);
}

tokens! {
    #[lexgen(extras = u8, modes(Mark), skip r"\s+", more("@+", |lex| lex.extras = 0))]
    #[lexgen(skip("", mode = Mark, pop), on_token = |lex, token| if *token == Words::Else { lex.more() })]
    enum Words {
        #[regex(r"\p{L}+", word)] Name(String),
        #[token("if", when = |count| count % 2 == 0)] If,
        #[token("else")] Else,
        #[token("do", push = Mark)] Do,
        #[token(":", seen, mode = Mark, pop)] Colon(String),
        #[regex("[0-9]+", seen, not_followed_by = "x", max_len = 3)] Number(String),
        #[regex(r"[0-9]+\.+", |lex| lex.unbump(1), followed_by = "[0-9]*")] Dots,
        #[token("<", |lex| lex.with::<Texts, _>(|inner| format!("{:?}", inner.next())))] Other(String),
    }
}

fn word(lex: &mut Lexer<Words>) -> Filter<String> {
    lex.extras = lex.extras.wrapping_add(1);
    match lex.last_match() {
        "x" => return Filter::Skip,
        "é" => lex.more(),
        text if text.ends_with('x') => lex.unbump(1),
        _ => {}
    }
    Filter::Emit(seen(lex))
}

#[test]
fn keywords_and_context_with_callbacks_that_move_the_match() {
    check_mixtures::<Words>(&[
        "if", "else", "do", "x", "é", " ", " ", " ", "\n", "@", ":", "1", "23", ".", "<", "(", ";",
    ]);
}

#[test]
fn byte_order_marks() {
    check_mixtures::<Texts>(&["\u{FEFF}", "a", "("]);
    check_mixtures::<Words>(&["\u{FEFF}", "a", " ", "<", "do"]);
}

#[test]
fn the_end_comes_once_whatever_its_callback_does() {
    tokens! {
        #[lexgen(more "@", modes(Other))]
        enum Token {
            #[token("a", switch = Other)] A,
            #[eof(|lex| lex.more())] Kept,
            #[token("b", |lex| lex.more(), mode = Other)] B,
            #[eof(|lex| lex.unbump(lex.slice().len()), mode = Other)] Back,
        }
    }
    for text in ["", "@", "a", "abb"] {
        let mut lexer = Token::lexer(text);
        let items: Vec<_> = std::iter::from_fn(|| next(&mut lexer)).take(10).collect();
        assert!(items.len() <= 2, "{items:?}");
        check_streamed::<Token>(text, &items.iter().map(String::as_str).collect::<Vec<_>>());
    }
}

#[test]
fn an_error_callback_that_gives_everything_back_is_stopped() {
    tokens! {
        #[lexgen(error(LexError, |lex, cause| { lex.unbump(lex.slice().len()); cause }))]
        enum Token { #[token("a")] A }
    }
    assert_eq!(Token::lexer("?a").take(10).last(), Some(Ok(Token::A)));
}

#[test]
fn a_clone_or_checkpoint_goes_on_alike() {
    for text in mixtures(&["if", "else", "do", "x", "é", " ", "@", ":", "1", ".", "<", "("]) {
        let text = " ".repeat(2000) + &text;
        let (mut lexer, mut items) = (Words::lexer(&text), vec![]);
        loop {
            let (checkpoint, peeked) = (lexer.checkpoint(), next(&mut lexer.clone()));
            lexer.nth(2);
            lexer.rewind(&checkpoint);
            assert_eq!(next(&mut lexer), peeked, "{text:?}");
            let Some(item) = peeked else { break };
            items.push(item);
        }
        assert_eq!(items, rest(&mut Words::lexer(&text)));
    }
}

#[test]
fn an_empty_match_ends_a_fallback_only_by_the_length_of_its_context() {
    tokens! {
        #[lexgen(modes(Line), allow(surprises))]
        enum Token {
            #[regex("[#\n;]", push = Line)] Mark,
            #[lexgen(fallback(mode = Line))] Text,
            #[token("", followed_by = ";", mode = Line, pop)] Before,
            #[regex("(?m)$", mode = Line, pop)] End,
        }
    }
    check_kinds::<Token>("#a\nb;c", "Mark Text Before Mark Text End");
}

#[test]
fn resuming_after_a_byte_order_mark_that_was_a_token() {
    tokens! {
        enum Token {
            #[token("\u{FEFF}")] Mark,
            #[regex("^a")] First,
            #[regex("a")] Later,
        }
    }
    let text = "\u{FEFF}a";
    let mut lexer = Token::lexer(text);
    lexer.next();
    assert_eq!(rest(&mut Token::lexer(text).resuming(3, &lexer.state())), rest(&mut lexer));
}
