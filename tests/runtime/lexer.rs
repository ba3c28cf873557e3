//! Moving about in a text in memory, and the limits on a lexeme's length.

use lexgen_runtime::{Lexer, Lexgen};

use crate::support::*;

tokens! {
    #[lexgen(skip(r"\s+", mode(Initial, Inner)), modes(Inner), extras = u32)]
    enum Token {
        #[regex(r"\p{L}+", |lex| lex.extras += 1)] Word,
        #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
        #[regex("(?m)^#")] Directive,
        #[token("(", push = Inner)] Open,
        #[regex("[a-z]", mode = Inner)] Letter,
        #[token(")", mode = Inner, pop)] Close,
    }
}

#[test]
fn peeking_keeps_the_spans_of_both_tokens() {
    let mut tokens = Token::lexer("ab 12 ").peeking();
    assert_eq!(tokens.next(), Some(Ok(Token::Word)));
    assert_eq!(tokens.peek(), Some(&Ok(Token::Number)));
    assert_eq!((tokens.slice(), tokens.span(), tokens.peek_span()), ("ab", 0..2, 3..5));
    assert_eq!(tokens.next_if(|token| *token == Token::Word), None);
    assert_eq!(tokens.next_if(|token| *token == Token::Number), Some(Token::Number));
    assert_eq!((tokens.slice(), tokens.span(), tokens.peek_span()), ("12", 3..5, 6..6));
    assert_eq!(tokens.next(), None);
}

#[test]
fn peeking_runs_a_callback_once() {
    let mut tokens = Token::lexer("a b").peeking();
    tokens.peek();
    tokens.peek();
    tokens.next();
    assert_eq!(tokens.lexer().extras, 1);
}

#[test]
fn rewinding_restores_the_position_the_modes_and_the_extras() {
    let mut lexer = Token::lexer("a (b) c");
    lexer.nth(1);
    let checkpoint = lexer.checkpoint();
    for _ in 0..2 {
        assert_eq!(rest(&mut lexer), ["Letter `b` 3..4", "Close `)` 4..5", "Word `c` 6..7"]);
        assert_eq!(lexer.extras, 2);
        lexer.rewind(&checkpoint);
        assert_eq!((lexer.slice(), lexer.span()), ("(", 2..3));
        assert_eq!((lexer.mode(), lexer.extras), (TokenMode::Inner, 1));
    }
}

#[test]
fn starting_at_an_offset_keeps_spans_lines_and_anchors() {
    let text = "é\n#a#";
    let mut lexer = Token::lexer(text).starting_at(3);
    assert_eq!(next(&mut lexer).unwrap(), "Directive `#` 3..4");
    assert_eq!(lexer.location().to_string(), "2:1");
    assert_eq!(rest(&mut Token::lexer(text).starting_at(5)), ["!Unexpected `#` 5..6"]);
    assert_eq!(rest(&mut Token::lexer(text).starting_at(6)), NOTHING);
}

#[test]
#[should_panic(expected = "cannot start at byte 1: that is inside a UTF-8 character")]
fn starting_inside_a_character_panics() {
    let _ = Token::lexer("é").starting_at(1);
}

#[test]
#[should_panic(expected = "cannot start at byte 3: that is past the end of the input")]
fn starting_past_the_end_panics() {
    let _ = Token::lexer("é").starting_at(3);
}

#[test]
fn a_partial_lexer_stops_before_a_token_that_may_grow() {
    let mut lexer = Lexer::<Token>::new_partial("a 7.");
    assert_eq!(rest(&mut lexer), ["Word `a` 0..1"]);
    assert_eq!((lexer.next(), lexer.remainder()), (None, "7."));

    let mut lexer = Lexer::<Token>::partial_with_extras("a(b", 5);
    assert_eq!(rest(&mut lexer), ["Word `a` 0..1", "Open `(` 1..2", "Letter `b` 2..3"]);
    assert_eq!((lexer.remainder(), lexer.extras), ("", 6));
}

tokens! {
    #[lexgen(skip " ", more "@")]
    enum Limited<'s> {
        #[regex(r"\p{Ll}+", max_len = 3)] Short,
        #[regex(r"\p{Lu}+", truncate = 2)] Cut(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().len(), truncate = 2, max_len = 4)] Both(usize),
        #[token("....")] Dots,
    }
}

#[test]
fn max_len_counts_characters_and_gives_one_error() {
    check::<Limited>(
        "ééé abcdefg @ab @abc",
        &[
            "Short `ééé` 0..6",
            "!TooLong `abcdefg` 7..14",
            "Short `@ab` 15..18",
            "!TooLong `@abc` 19..23",
        ],
    );
}

#[test]
fn truncate_shortens_the_text_of_that_token_alone_and_keeps_the_span() {
    check::<Limited>(
        "ÉÉÉ....A 123 12345",
        &[
            "Cut(\"ÉÉ\") `ÉÉ` 0..6",
            "Dots `....` 6..10",
            "Cut(\"A\") `A` 10..11",
            "Both(2) `12` 12..15",
            "!TooLong `12345` 16..21",
        ],
    );
}

#[test]
fn under_bytes_both_count_bytes() {
    tokens! {
        #[lexgen(utf8 = false, skip " ")]
        enum Bytes {
            #[regex("é+", max_len = 3)] Short,
            #[regex("É+", truncate = 2)] Cut,
        }
    }
    check::<Bytes>(
        "é éé ÉÉ".as_bytes(),
        &["Short `é` 0..2", "!TooLong `éé` 3..7", "Cut `É` 8..12"],
    );
}

#[test]
fn starting_after_a_byte_order_mark_is_at_the_start_of_a_line() {
    let text = "\u{FEFF}#";
    assert_eq!(rest(&mut Token::lexer(text)), ["Directive `#` 3..4"]);
    assert_eq!(rest(&mut Token::lexer(text).starting_at(3)), ["Directive `#` 3..4"]);
}
