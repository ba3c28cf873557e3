//! Groups and `FromStr` fill a token's fields, and a callback may make the whole token.

use std::net::Ipv4Addr;
use std::num::ParseIntError;

use lexgen_runtime::{Filter, LexError, Lexer, Lexgen, PushLexer, Span};

fn items<'s, T: Lexgen<'s, Extras: Default>>(text: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(text).collect()
}

#[test]
fn a_field_is_a_slice_a_span_a_parsed_value_or_an_option() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})(-(?<day>[0-9]{2}))?")]
        Date { year: u16, month: u8, day: Option<u8> },
        #[regex(r#""(?<body>[^"]*)""#)]
        Text { body: &'s str },
        #[regex("@(?<name>[a-z]+)")]
        Mention { name: Span },
        #[regex("[0-9]+")]
        Byte(u8),
        #[regex("(?<radix>[0-9]+)#(?<digits>[0-9a-z]+)", |_, radix, digits| {
            u32::from_str_radix(digits, radix.parse().ok()?).ok()
        })]
        Based(u32),
    }
    assert_eq!(
        items(r#"2024-02-29 1999-12 "é" @ab 7 300 16#ff"#),
        [
            Ok(Token::Date { year: 2024, month: 2, day: Some(29) }),
            Ok(Token::Date { year: 1999, month: 12, day: None }),
            Ok(Token::Text { body: "é" }),
            Ok(Token::Mention { name: 25..27 }),
            Ok(Token::Byte(7)),
            Err(LexError::Rejected),
            Ok(Token::Based(255)),
        ]
    );
}

#[test]
fn types_are_told_by_what_they_are_and_not_by_their_spelling() {
    type Text<'s> = &'s str;
    type Maybe<T> = Option<T>;
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ", type Word = &str)]
    enum Token<'s, Word, N: std::str::FromStr> {
        #[regex("[a-z]+")]
        Alias(Text<'s>),
        #[regex("[A-Z]+")]
        Fixed(Word),
        #[regex("!+")]
        At(std::ops::Range<usize>),
        #[regex("(?<type>[0-9]+)(?<unit>[a-z]+)?(?<mark>!)?")]
        Length { r#type: N, unit: Maybe<Word>, mark: Option<Span> },
    }
    assert_eq!(
        items::<Token<&str, i64>>("a B !! 1px 2!"),
        [
            Ok(Token::Alias("a")),
            Ok(Token::Fixed("B")),
            Ok(Token::At(4..6)),
            Ok(Token::Length { r#type: 1, unit: Some("px"), mark: None }),
            Ok(Token::Length { r#type: 2, unit: None, mark: Some(12..13) }),
        ]
    );
}

#[test]
fn a_failed_parse_is_converted_where_the_error_type_can_take_it() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Other,
        Overflow,
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Overflow
        }
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = Fault, skip " ")]
    enum Token {
        #[regex("(?<host>[0-9.]+)(:(?<port>[0-9]+))?")]
        Address { host: Ipv4Addr, port: Option<u16> },
    }
    let valid = Token::Address { host: Ipv4Addr::LOCALHOST, port: Some(80) };
    let found = items("127.0.0.1:80 1.2.3.4:70000 1.2:80");
    assert_eq!(found, [Ok(valid), Err(Fault::Overflow), Err(Fault::Other)]);
}

#[test]
fn each_rule_of_a_variant_has_its_own_groups() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ", subpattern digit = "(?<last>[0-9])", allow(surprises))]
    enum Token<'s> {
        #[regex("(?<word>[a-z]+?)s*(?&digit)+(,(?&digit))?", ignore(case))]
        #[regex("<(?<word>.*?)>", followed_by = " *;")]
        Entry { word: &'s str, last: Option<char> },
        #[token(";")]
        End,
    }
    let entry = |word: &'static str, last: Option<char>| Ok(Token::Entry { word, last });
    let found = items("CatSS12 b1,3 <é>x> ;");
    let expected = [entry("Cat", Some('2')), entry("b", Some('3')), entry("é>x", None)];
    assert_eq!(found[..3], expected);
}

#[test]
fn bytes_are_parsed_if_they_are_text() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<key>[^=]+)=(?<value>[^;]*);")]
        Pair { key: &'s [u8], value: String },
    }
    let pair = Token::Pair { key: b"\xFF", value: "é".to_owned() };
    assert_eq!(items(&b"\xFF=\xC3\xA9;a=\xFF;"[..]), [Ok(pair), Err(LexError::Rejected)]);
}

#[test]
fn groups_are_of_the_rules_own_match_whatever_is_kept_or_cut() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(more "0")]
    enum Token<'s> {
        #[regex("(?<first>[a-z])(?<rest>[a-z]*);", truncate = 2)]
        Word { first: Span, rest: &'s str },
        #[regex("[1-9]+", truncate = 3)]
        Number(u32),
    }
    let word = Token::Word { first: 2..3, rest: "bcd" };
    assert_eq!(items("00abcd;01234"), [Ok(word), Ok(Token::Number(12))]);
}

#[test]
fn a_stream_waits_for_the_character_that_decides_a_group() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex(r"(?<last>x)(?-u:\b)|x")]
        X { last: Option<Span> },
    }
    let (mut lexer, mut found) = (PushLexer::<Token>::new(), Vec::new());
    for piece in ["x", "x", " "] {
        lexer.feed(piece.as_bytes());
        found.push(lexer.next_token().unwrap().map(|lexeme| lexeme.token.unwrap()));
    }
    assert_eq!(found, [None, Some(Token::X { last: None }), Some(Token::X { last: Some(1..2) })]);
}

#[test]
fn a_megabyte_with_an_ambiguous_pattern_is_divided() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[regex("(?<a>(a|aa)*)(?<b>a*a{3})(?<c>a?b*)")]
        Run { a: Span, b: Span, c: Span },
    }
    let end = 1 << 20;
    let expected = Token::Run { a: 0..end - 3, b: end - 3..end, c: end..end + 2 };
    assert_eq!(items(&*("a".repeat(end) + "bb")), [Ok(expected)]);
}

#[test]
fn a_callback_may_vet_a_token_that_groups_fill_or_make_it_whole() {
    #[derive(Debug, PartialEq)]
    struct Unparsed(usize);
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = usize, skip("(?<blanks> +),?", |lex, blanks| lex.extras += blanks.len()))]
    enum Token {
        #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)", |_, minute: &str| minute < "60")]
        Time { hour: u8, minute: u8 },
        #[regex("(?<size>x+)(?<mark>!)?", |_, size, mark| {
            Token::Made { size: Unparsed(size.len()), mark: mark.is_some() }
        })]
        Made { size: Unparsed, mark: bool },
        #[token("pair", |_| Token::Pair(1, 2))]
        Pair(u8, u8),
    }
    let mut lexer = Token::lexer("9:30  ,9:75 xx pair");
    let expected = [
        Ok(Token::Time { hour: 9, minute: 30 }),
        Err(LexError::Rejected),
        Ok(Token::Made { size: Unparsed(2), mark: false }),
        Ok(Token::Pair(1, 2)),
    ];
    assert_eq!(Vec::from_iter(&mut lexer), expected);
    assert_eq!(lexer.extras, 4);
}

#[test]
fn a_callback_on_a_variant_with_a_field_may_return_the_enum() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_or(Token::Big(lex.slice()), Token::Small))]
        #[regex("-[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().ok().map(Token::Small))]
        #[token("?", |_| None)]
        Small(u8),
        #[regex("[a-z]+", word)]
        #[token("!", |_| Err::<Token, ()>(()))]
        Big(&'s str),
    }
    fn word<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Filter<Token<'s>> {
        if lexer.slice() == "one" { Filter::Emit(Token::Small(1)) } else { Filter::Skip }
    }
    let (small, rejected) = (|value: u8| Ok(Token::Small(value)), || Err(LexError::Rejected));
    assert_eq!(
        items("7 300 -2 #3 ? two one !"),
        [small(7), Ok(Token::Big("300")), small(2), small(3), rejected(), small(1), rejected()]
    );
}

#[test]
fn a_closure_with_groups_can_come_from_a_macro() {
    macro_rules! lexer {
        ($callback:expr, $field:ty) => {
            #[derive(Lexgen, Debug, PartialEq)]
            enum Token {
                #[regex("(?<a>a+)(?<b>b+)", $callback)]
                Both($field),
                #[regex("[0-9]")]
                Digit($field),
            }
        };
    }
    lexer!(|_: &mut Lexer<'_, Token>, a, _b| a.len(), usize);
    assert_eq!(items("aab7"), [Ok(Token::Both(2)), Ok(Token::Digit(7))]);
}
