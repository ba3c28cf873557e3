//! Which error is given, and error callbacks that are told of it.

use lexgen_runtime::{LexError, Lexer, Span};

use crate::support::*;

#[derive(Debug, PartialEq)]
pub struct Fault(LexError, Span);

#[test]
fn a_closure_gets_each_cause_at_its_place() {
    tokens! {
        #[lexgen(error(Fault, |lex, cause| Fault(cause, lex.span())))]
        enum Token {
            #[regex("a+", max_len = 1)] Short,
            #[token("b", |_| false)] Refused,
            #[token(")", pop)] Close,
            #[token("<>")] Pair,
        }
    }
    check::<Token>(
        "éaab)<",
        &[
            "!Fault(Unexpected, 0..2) `é` 0..2",
            "!Fault(TooLong, 2..4) `aa` 2..4",
            "!Fault(Rejected, 4..5) `b` 4..5",
            "!Fault(ModeStackEmpty, 5..6) `)` 5..6",
            "!Fault(Unterminated { rule: Pair }, 6..7) `<` 6..7",
        ],
    );
}

#[test]
fn a_function_may_take_the_cause_or_not() {
    tokens! {
        #[lexgen(error(String, with_cause))]
        enum With<'s> { #[token("a")] A(&'s str) }
    }
    tokens! {
        #[lexgen(error(usize, without_cause))]
        enum Without { #[token("a")] A }
    }
    fn with_cause<'s>(lex: &mut Lexer<'s, With<'s>>, cause: LexError) -> String {
        format!("{}: {cause}", lex.location())
    }
    fn without_cause(lex: &mut Lexer<Without>) -> usize {
        lex.span().end
    }
    check::<With>("a?", &["A(\"a\") `a` 0..1", "!1:2: unexpected character `?` 1..2"]);
    check::<Without>("a?", &["A `a` 0..1", "!2 `?` 1..2"]);
}

#[test]
fn it_may_take_more_text_or_keep_the_error_for_the_next_token() {
    tokens! {
        #[lexgen(error(LexError, recover))]
        enum Token { #[regex("[a;]")] Fine }
    }
    fn recover(lex: &mut Lexer<Token>, cause: LexError) -> LexError {
        match (lex.last_match(), lex.lookahead().find(';')) {
            ("@", _) => lex.more(),
            (_, Some(at)) => lex.bump(at),
            (_, None) => drop(lex.request_more()),
        }
        cause
    }
    check::<Token>("?aé;@a", &["!Unexpected `?aé` 0..4", "Fine `;` 4..5", "Fine `@a` 5..7"]);
    check::<Token>("@?a;", &["!Unexpected `@?a` 0..3", "Fine `;` 3..4"]);
}

#[test]
fn a_whole_lexeme_that_its_context_refuses_is_rejected() {
    tokens! {
        #[lexgen(more "@")]
        enum Token {
            #[regex("[0-9]+", not_followed_by = r"\w")] Number,
            #[regex("'[a-z]*'")] Text,
        }
    }
    check::<Token>("34é", &["!Rejected `34` 0..2", "!Unexpected `é` 2..4"]);
    check::<Token>(
        "@??'a",
        &[
            "!Unexpected `@?` 0..2",
            "!Unexpected `?` 2..3",
            "!Unterminated { rule: Text } `'a` 3..5",
        ],
    );
    check_mixtures::<Token>(&["3", "a", "é", "'", " ", "@"]);
}

#[test]
fn a_stray_byte_starts_no_word() {
    tokens! {
        #[lexgen(utf8 = false, skip " ")]
        enum Token { #[regex(r"\w+")] Word }
    }
    check::<Token>(
        b"\xE9 a\xE9",
        &[r"!Unexpected `\xe9` 0..1", "Word `a` 2..3", r"!Unexpected `\xe9` 3..4"],
    );
    check_kinds::<Token>(b"\xE4\xB8 ", "!Unexpected !Unexpected");
}
