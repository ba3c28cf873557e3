//! What a callback can do to its match: `unbump`, `more`, `last_match` and `with`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lexer, Lexgen};

use crate::support::*;

tokens! {
    #[lexgen(extras = usize, modes(Long), skip " +")]
    #[lexgen(more(r"\[=*\[", |lex| lex.extras = lex.last_match().len(), push = Long))]
    #[lexgen(more(r"[^\]]+|\]", mode = Long))]
    enum Token {
        #[regex(r"\]=*\]", close, mode = Long, pop)] Long,
        #[regex("[-+*]+", operator)] Operator,
        #[token("@", |lex| -> Option<u8> { lex.more(); None }, push = Long)] Dropped(u8),
        #[regex(r"\p{L}+", |lex| lex.last_match().len())] Name(usize),
        #[token("if")] If,
        #[token("<", tag)] Tag,
    }
}

fn close(lex: &mut Lexer<Token>) {
    if lex.last_match().len() != lex.extras {
        lex.unbump(1);
        lex.more();
    }
}

/// As in PostgreSQL, a longer operator does not end in a sign.
fn operator(lex: &mut Lexer<Token>) {
    let text = lex.last_match();
    lex.unbump(text.len() - text.trim_end_matches(['+', '-']).len().max(1));
}

tokens! {
    #[lexgen(modes(Quoted), skip " +")]
    enum Inside {
        #[regex(r"\p{L}+")] Name,
        #[token("'", push = Quoted)] #[regex("[^']*'", mode = Quoted, pop)] Quote,
        #[token(">")] End,
    }
}

fn tag(lex: &mut Lexer<Token>) -> bool {
    lex.with::<Inside, _>(|inner| inner.map_while(Result::ok).any(|token| token == Inside::End))
}

#[test]
fn long_brackets_end_at_their_own_level() {
    check::<Token>(
        "[==[ é ]] b ]]==][[]]",
        &["Long `[==[ é ]] b ]]==]` 0..18", "Long `[[]]` 18..22"],
    );
    check::<Token>("[=[ ]]", &["!Unterminated { rule: Long } `[=[ ]]` 0..6"]);
}

#[test]
fn what_is_given_back_is_read_again() {
    check::<Token>("**+-", &["Operator `**` 0..2", "Operator `+` 2..3", "Operator `-` 3..4"]);
    check_kinds::<Token>(&"*- if ".repeat(30), &["Operator Operator If"; 30].join(" "));
}

#[test]
fn more_drops_the_result_and_the_change_of_mode() {
    check::<Token>("@@é @if", &["Name(2) `@@é` 0..4", "If `@if` 5..8"]);
    check::<Token>("@ a@?", &["Name(1) `a` 2..3", "!Unexpected `@?` 3..5"]);
    check::<Token>("@", &["!Unterminated { rule: Dropped } `@` 0..1"]);
}

#[test]
fn what_another_enum_consumes_joins_the_token() {
    check::<Token>("@<a '>é' b>if", &["Tag `@<a '>é' b>` 0..12", "If `if` 12..14"]);
    check::<Token>("<a ?a", &["!Rejected `<a ?` 0..4", "Name(1) `a` 4..5"]);
    check::<Token>("<a ", &["!Rejected `<a ` 0..3"]);
}

#[test]
fn mixtures_agree() {
    check_mixtures::<Token>(&[
        "[[", "[=[", "]]", "]=]", "*", "+", "@", "if", "é", " ", " ", "<", ">", "''",
    ]);
}

#[test]
fn with_keeps_the_modes_and_can_nest() {
    tokens! {
        #[lexgen(modes(Round))]
        enum Outer {
            #[token("(", push = Round)] Open,
            #[token(")", mode = Round, pop)] Close,
            #[token("#", |lex| lex.with::<Token, _>(|inner| inner.next()?.ok()), mode = Round)]
            Other(Token),
        }
    }
    check::<Outer>("(# <a>)", &["Open `(` 0..1", "Other(Tag) `# <a>` 1..6", "Close `)` 6..7"]);
}

#[test]
fn a_parser_may_call_unbump_and_with() {
    let text = "abc d> ".repeat(20);
    let mut lexer = Token::lexer(&text);
    lexer.next();
    lexer.unbump(2);
    assert_eq!(next(&mut lexer).unwrap(), "Name(2) `bc` 1..3");
    assert!(tag(&mut lexer));
    assert_eq!(lexer.slice(), "bc d>");
    assert_eq!(next(&mut lexer).unwrap(), "Name(3) `abc` 7..10");
}

#[test]
fn unbump_reaches_into_kept_text() {
    tokens! {
        #[lexgen(more "a")]
        enum Back {
            #[token("b", |lex| lex.unbump(lex.slice().len() - 1))] First,
        }
    }
    check::<Back>("aab", &["First `a` 0..1", "First `a` 1..2", "First `b` 2..3"]);
}

#[test]
fn unbump_refuses_to_leave_the_token_or_split_a_character() {
    for (count, place) in [(3, "before the start of the token"), (1, "inside a UTF-8 character")] {
        let mut lexer = Token::lexer(" é");
        lexer.next();
        let panic = catch_unwind(AssertUnwindSafe(|| lexer.unbump(count))).unwrap_err();
        assert_eq!(
            panic.downcast_ref(),
            Some(&format!("cannot unbump by {count}: that is {place}"))
        );
        assert_eq!(lexer.span(), 1..3);
    }
}

#[test]
fn bytes_can_be_given_back_one_at_a_time() {
    tokens! {
        #[lexgen(utf8 = false)]
        enum Bytes {
            #[token("é", |lex| lex.unbump(1))] Lead,
            #[token(b"\xA9", |lex| lex.more())] Trail,
        }
    }
    check::<Bytes>(
        "éé".as_bytes(),
        &[
            r"Lead `\xc3` 0..1",
            r"Lead `\xa9\xc3` 1..3",
            r"!Unterminated { rule: Trail } `\xa9` 3..4",
        ],
    );
}
