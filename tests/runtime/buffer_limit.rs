//! The cap on one token and its look-ahead.

use lexgen_runtime::{Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip " +", more "<")]
    enum Token {
        #[regex(r"\p{L}+")] Word,
        #[token("1")] One,
        #[regex("10+!")] Power,
        #[token("0")] Zero,
    }
}

fn limited(limit: usize) -> PushLexer<Token> {
    let mut lexer = PushLexer::new();
    lexer.set_buffer_limit(limit);
    lexer
}

#[track_caller]
fn check_limit(limit: usize, input: impl AsRef<[u8]>, expected: &[&str]) {
    let input = input.as_ref();
    for size in 1..=input.len() {
        assert_eq!(pushed(limited(limit), input, size), expected, "in pieces of {size}");
    }
    let mut lexer = limited(limit);
    lexer.feed(input);
    assert_eq!(finish(&mut lexer), expected, "finished before the first token");
    let mut stream = Token::stream(input);
    stream.set_buffer_limit(limit);
    assert_eq!(read_all(&mut stream), expected, "from a reader");
}

#[test]
fn it_limits_each_token_and_not_the_input() {
    check_limit(3, "abc def ghi", &["Word `abc` 0..3", "Word `def` 4..7", "Word `ghi` 8..11"]);
    check_limit(3, "abc defg h", &["Word `abc` 0..3", "over 3 at 4"]);
}

#[test]
fn it_is_the_same_whatever_follows_the_token() {
    check_limit(3, "abcd", &["over 3 at 0"]);
    check_limit(3, b"abcd\xFF", &["over 3 at 0"]);
    check_limit(3, "abé", &["over 3 at 0"]);
    check_limit(3, "abc€", &["Word `abc` 0..3", "!Unexpected `€` 3..6"]);
}

#[test]
fn look_ahead_kept_text_and_skipped_text_count() {
    check_limit(3, "100 ", &["One `1` 0..1", "Zero `0` 1..2", "Zero `0` 2..3"]);
    check_limit(3, "1000 ", &["over 3 at 0"]);
    check_limit(3, "<<a <<<a", &["Word `<<a` 0..3", "over 3 at 4"]);
    check_limit(3, "a    b", &["Word `a` 0..1", "over 3 at 1"]);
}

#[test]
fn raising_it_goes_on_with_nothing_lost() {
    let lexer = &mut limited(2);
    assert_eq!(feed(lexer, "a bcdef"), ["Word `a` 0..1", "over 2 at 2"]);
    assert_eq!(feed(lexer, "g h"), ["over 2 at 2"]);
    lexer.set_buffer_limit(5);
    assert_eq!(finish(lexer), ["over 5 at 2"]);
    lexer.set_buffer_limit(usize::MAX);
    assert_eq!(drain(lexer), ["Word `bcdefg` 2..8", "Word `h` 9..10"]);
}

#[test]
fn an_endless_token_gets_a_message_with_the_remedy() {
    let mut stream = Token::stream(std::io::repeat(b'a'));
    stream.set_buffer_limit(100_000);
    assert_eq!(
        stream.next_token().unwrap_err().to_string(),
        "the token at byte 0 does not end within the buffer limit of 100000 bytes; raise the limit \
         with `set_buffer_limit`"
    );
}
