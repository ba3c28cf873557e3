//! `Kind::ALL` and `text()`.

#![deny(warnings)]

use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(kind = Kind, utf8 = false, modes(Inner))]
#[repr(u8)]
enum Token {
    #[token("let", ignore(case))]
    #[lexgen(name = "a binding")]
    Let = 7,
    #[token("\"\n", push = Inner)]
    #[token("\"\n", mode = Inner, pop)]
    Quote = 3,
    #[token("+")]
    #[token("-")]
    #[token("+", mode = Inner)]
    Sign,
    #[regex("[0-9]+")]
    #[token("#")]
    #[token("#", mode = Inner)]
    Number,
    #[token(b"\xFF")]
    Byte = 10,
    #[eof]
    End,
}

#[test]
fn every_kind_is_listed_at_its_own_number() {
    use Kind::*;
    assert_eq!(Kind::ALL, [Let, Quote, Sign, Number, Byte, End]);
    assert_eq!(Token::lexer(b"-").next().unwrap().unwrap().kind(), Sign);
    assert!(Kind::ALL.iter().all(|&kind| Kind::ALL[kind as usize] == kind));
}

#[test]
fn a_kind_has_a_text_if_all_its_rules_are_that_token() {
    let texts = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.text()));
    assert_eq!(texts, [Some("let"), Some("\"\n"), None, None, None, None]);
}

#[test]
#[allow(clippy::upper_case_acronyms)]
fn a_variant_named_all_keeps_its_name() {
    #[derive(Lexgen)]
    #[lexgen(kind = Word)]
    enum Sql {
        #[token("all")]
        ALL,
    }
    assert_eq!(Sql::lexer("all").next().unwrap().unwrap().kind(), Word::ALL);
}
