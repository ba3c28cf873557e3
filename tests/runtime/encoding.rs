//! Streams that are not plain UTF-8.

use lexgen_runtime::{Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip r"\s+", modes(Quoted))]
    #[lexgen(more("<", push = Quoted), more("[^>]+", mode = Quoted))]
    enum Token {
        #[regex(r"\A#")] First,
        #[regex(r"\p{L}+")] Word,
        #[regex("'[^']*'")] Text,
        #[token(">", mode = Quoted, pop)] Kept,
    }
}

#[test]
fn invalid_bytes_come_between_the_tokens_around_them() {
    check_streamed::<Token>(
        b"a\n\xC3\xA9\xFFb",
        &["Word `a` 0..1", "Word `é` 2..4", "invalid 4+1 at 2:2", "Word `b` 5..6"],
    );
}

#[test]
fn invalid_bytes_at_the_start_at_the_end_and_in_a_row() {
    check_streamed::<Token>(b"\xFFa", &["invalid 0+1 at 1:1", "Word `a` 1..2"]);
    check_streamed::<Token>(b"\xFE", &["invalid 0+1 at 1:1"]);
    check_streamed::<Token>(b"a\xF0\x9F\x98", &["Word `a` 0..1", "invalid 1+3 at 1:2"]);
    check_streamed::<Token>(
        b"\x80\xE2\x82\xC0b",
        &["invalid 0+1 at 1:1", "invalid 1+2 at 1:2", "invalid 3+1 at 1:4", "Word `b` 4..5"],
    );
}

#[test]
fn a_surrogate_is_invalid() {
    let expected = ["invalid 0+1 at 1:1", "invalid 1+1 at 1:2", "invalid 2+1 at 1:3"];
    check_streamed::<Token>(b"\xED\xA0\x80", &expected);
}

#[test]
fn invalid_bytes_cut_a_match_short() {
    check_streamed::<Token>(
        b"'a\xFFb",
        &["!Unterminated { rule: Text } `'a` 0..2", "invalid 2+1 at 1:3", "Word `b` 3..4"],
    );
}

#[test]
fn kept_text_goes_on_over_invalid_bytes() {
    check_streamed::<Token>(
        b" <a\n\xE2\x82b> c",
        &["invalid 4+2 at 2:1", "Kept `<a\n\x1A\x1Ab>` 1..8", "Word `c` 9..10"],
    );
}

#[test]
fn a_split_character_is_not_invalid_until_the_end() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, b"\xE6\xBC"), NOTHING);
    assert_eq!(feed(lexer, b"\xA2 \xE6"), ["Word `漢` 0..3"]);
    assert_eq!(finish(lexer), ["invalid 4+1 at 1:3"]);
}

#[test]
fn a_utf8_mark_is_skipped_only_at_the_start() {
    check::<Token>(
        "\u{FEFF}#a\u{FEFF}",
        &["First `#` 3..4", "Word `a` 4..5", "!Unexpected `\u{FEFF}` 5..8"],
    );
}

#[test]
fn the_marks_of_other_encodings_are_named() {
    check_streamed::<Token>(b"\xFF\xFEa\0", &["UTF-16LE"]);
    check_streamed::<Token>(b"\xFF\xFE", &["UTF-16LE"]);
    check_streamed::<Token>(b"\xFE\xFF\0a", &["UTF-16BE"]);
    check_streamed::<Token>(b"\xFF\xFE\0\0a\0\0\0", &["UTF-32LE"]);
    check_streamed::<Token>(b"\0\0\xFE\xFF\0\0\0a", &["UTF-32BE"]);
    check::<Token>("\0a", &["!Unexpected `\0` 0..1", "Word `a` 1..2"]);
}

#[test]
fn the_messages_name_the_cause() {
    let message = |input: &[u8]| Token::stream(input).next_token().unwrap_err().to_string();
    assert_eq!(message(b"\n \xE9"), "invalid UTF-8 at byte 2 (line 2, column 2)");
    assert_eq!(
        message(b"\xFF\xFEa\0"),
        "the input starts with a UTF-16LE byte-order mark; convert it to UTF-8"
    );
}

#[test]
fn bytes_start_after_a_byte_order_mark_that_arrived_alone() {
    tokens! {
        #[lexgen(utf8 = false)]
        enum Bytes {
            #[regex(r"\A#", priority = 9)] First,
            #[token("#")] Later,
        }
    }
    check_streamed::<Bytes>("\u{FEFF}##", &["First `#` 3..4", "Later `#` 4..5"]);
}

#[test]
fn anchors_hold_after_a_mark_that_a_rule_or_a_fallback_took() {
    tokens! {
        enum Fallback {
            #[regex("(?m)^#", priority = 9)] Heading,
            #[lexgen(fallback)] Text,
        }
    }
    check::<Fallback>(
        "\u{FEFF}#a#",
        &["Text `\u{FEFF}` 0..3", "Heading `#` 3..4", "Text `a#` 4..6"],
    );
    check::<Fallback>("a\u{FEFF}#", &["Text `a\u{FEFF}#` 0..5"]);
    tokens! {
        #[lexgen(skip "\u{FEFF}")]
        enum Skipping {
            #[regex(r"\A#", priority = 9)] First,
            #[token("#")] Later,
        }
    }
    check_kinds::<Skipping>("\u{FEFF}##", "First Later");
    check_kinds::<Skipping>("\u{FEFF}\u{FEFF}#", "Later");
}

#[test]
fn a_mark_is_skipped_if_the_rule_that_it_starts_fails() {
    tokens! {
        enum Started {
            #[regex("\u{FEFF}a+;")] Marked,
            #[regex("a+")] Run,
        }
    }
    check::<Started>("\u{FEFF}aa;", &["Marked `\u{FEFF}aa;` 0..6"]);
    check::<Started>("\u{FEFF}aa", &["Run `aa` 3..5"]);
}
