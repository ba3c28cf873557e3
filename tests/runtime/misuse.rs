//! Odd but safe calls on a stream. Each would read freed memory if the lexer kept a reference
//! into a buffer that has moved, so these are worth running under a memory checker.

use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lexer, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(skip r"\s+")]
    enum Token<'s> {
        #[regex(r"\p{L}+")] Word(&'s str),
        #[token("!", |_| -> bool { panic!("in a callback") })] Panic,
        #[token("<", |lex| *lex = Lexer::new(lex.lookahead()))] Inner,
        #[token(">", |lex| *lex = Lexer::new(FOREIGN).starting_at(FOREIGN.len() - 1))] Foreign,
    }
}

const FOREIGN: &str = "éé\néé éé\néé éé\néé éé\néé x";

/// Enough to make the buffer move.
fn blanks() -> String {
    " ".repeat(100_000)
}

#[test]
fn a_stream_goes_on_after_a_callback_panics() {
    let lexer = &mut PushLexer::<Token>::new();
    assert!(catch_unwind(AssertUnwindSafe(|| feed(lexer, "! é"))).is_err());
    assert_eq!(feed(lexer, format!("é{}", blanks())), ["Word(\"éé\") `éé` 2..6"]);
}

#[test]
fn a_stream_goes_on_after_its_reader_panics() {
    struct Panics(bool);
    impl Read for Panics {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            assert!(std::mem::replace(&mut self.0, true), "in a reader");
            Ok(0)
        }
    }
    let mut stream = Token::stream(b"\n\n ab".chain(Panics(false)).chain(&b"cd"[..]));
    assert!(catch_unwind(AssertUnwindSafe(|| read_all(&mut stream))).is_err());
    let lexeme = stream.next_token().unwrap().unwrap();
    assert_eq!((show_lexeme(&lexeme).as_str(), lexeme.line()), ("Word(\"abcd\") `abcd` 3..7", 3));
}

#[test]
fn a_reader_that_overstates_its_count_gives_no_more_than_it_was_asked() {
    struct Boasts(usize);
    impl Read for Boasts {
        fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
            room.fill(b'a');
            let is_first = self.0 == 0;
            self.0 = if is_first { room.len() } else { self.0 };
            Ok(if is_first { usize::MAX } else { 0 })
        }
    }
    let mut stream = Token::stream(Boasts(0));
    let len = stream.next_token().unwrap().unwrap().text.len();
    assert_eq!(len, stream.get_ref().0);
}

#[test]
fn a_replaced_lexer_does_not_outlive_the_buffer() {
    for text in ["é\n< éé éé ", "é\n> éé éé "] {
        let lexer = &mut PushLexer::<Token>::new();
        lexer.feed(text.as_bytes());
        lexer.next_token().unwrap();
        lexer.next_token().unwrap().unwrap().location();
        assert_eq!(feed(lexer, blanks()), ["read ahead at 0"]);
        assert_eq!(finish(lexer), ["read ahead at 0"]);
    }
}

#[test]
fn a_lexer_may_move_in_the_middle_of_a_token() {
    let mut lexers = vec![PushLexer::<Token>::new(), PushLexer::new()];
    assert_eq!(feed(&mut lexers[0], "ab"), NOTHING);
    assert_eq!(feed(&mut lexers[1], "cd"), NOTHING);
    lexers.swap(0, 1);
    let mut lexer = lexers.pop().unwrap();
    drop(lexers);
    assert_eq!(feed(&mut lexer, format!("e{}", blanks())), ["Word(\"abe\") `abe` 0..3"]);
}
