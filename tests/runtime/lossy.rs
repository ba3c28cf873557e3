//! Streams that read on through invalid UTF-8.

use lexgen_runtime::{Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip r"\s+", skip "#.*", more "@")]
    enum Token {
        #[regex(r"\p{L}+")] Word,
        #[regex(r#""[^"\x00-\x1F]*""#)] Text,
    }
}

#[track_caller]
fn check_lossy(input: &[u8], expected: &[&str]) {
    for size in 1..=input.len() {
        assert_eq!(pushed(PushLexer::<Token>::new().lossy(), input, size), expected, "by {size}");
    }
    assert_eq!(read_all(&mut Token::stream(input).lossy()), expected);
}

#[test]
fn a_bad_byte_does_not_end_a_comment_or_string() {
    check_lossy(b"# caf\xE9 not code\nb", &["Word `b` 16..17"]);
    check_lossy(b"\"\xF0\x9F\x98 \xC3\xA9\xFF\"", &["Text `\"\x7F\x7F\x7F é\x7F\"` 0..9"]);
}

#[test]
fn elsewhere_each_bad_byte_is_an_unexpected_character() {
    check_lossy(
        b"a@\xE2\x82",
        &["Word `a` 0..1", "!Unexpected `@\x7F` 1..3", "!Unexpected `\x7F` 3..4"],
    );
    check_lossy(b"\xFFa", &["!Unexpected `\x7F` 0..1", "Word `a` 1..2"]);
}

#[test]
fn another_encoding_is_still_refused() {
    check_lossy(b"\xFF\xFEa\0", &["UTF-16LE"]);
}

#[test]
fn spans_and_columns_count_each_bad_byte_of_a_long_input() {
    let input = [b"\"", &b"\xE9\xC3\xA9".repeat(50_000)[..], b"\" b"].concat();
    let mut stream = Token::stream(&input[..]).lossy();
    assert_eq!(stream.next_token().unwrap().unwrap().span, 0..150_002);
    assert_eq!(stream.next_token().unwrap().unwrap().column(), 100_004);
}
