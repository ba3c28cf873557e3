//! `preceded_by` and `not_preceded_by`, against a loop that applies each rule by hand.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_runtime::{Document, Lexgen, PushLexer, Streamable};

type Item = (String, Range<usize>);

macro_rules! lexer {
    ($name:ident $(, $option:meta)*) => {
        #[derive(Lexgen, Clone, Debug, PartialEq)]
        #[lexgen(skip(" +", mode(Initial, Code)), modes(Code), $($option),*)]
        enum $name {
            #[regex("@[a-z]+", not_preceded_by = r"\w")]
            Mention,
            #[regex("(?m)^#", not_preceded_by = r"\n")]
            Title,
            #[token("`", push = Code)]
            #[token("`", mode = Code, pop)]
            Tick,
            #[lexgen(fallback)]
            Text,
            #[token("if", mode = Code, not_preceded_by = "[.]|@")]
            If,
            #[token("do", mode = Code)]
            Do,
            #[regex("[a-z]+", mode = Code)]
            Name,
            #[token("'", mode = Code, preceded_by = r"[\w']", not_preceded_by = "[0-9]")]
            Prime,
            #[regex("'[^']*'", mode = Code, not_preceded_by = r"[\w']")]
            Quoted,
            #[regex("(?s).", mode = Code, priority = 0)]
            Other,
            #[eof(mode(*))]
            End,
        }
    };
}

lexer!(Code);
lexer!(Table, backend = "table");
lexer!(Bytes, utf8 = false);
lexer!(ByteTable, utf8 = false, backend = "table");

/// The rule that wins at `at`, other than the fallback, and its length.
fn rule_at(text: &str, at: usize, in_code: bool) -> Option<(&'static str, usize)> {
    let before = text[..at].strip_prefix('\u{FEFF}').unwrap_or(&text[..at]).chars().next_back();
    let (rest, after_word) = (&text[at..], before.is_some_and(char::is_alphanumeric));
    let letters = |text: &str| text.bytes().take_while(u8::is_ascii_lowercase).count();
    let after_operand = after_word || before == Some('\'');
    let first = rest.chars().next()?;
    Some(match first {
        ' ' => ("skip", rest.len() - rest.trim_start_matches(' ').len()),
        '`' => ("Tick", 1),
        '@' if !in_code && !after_word && letters(&rest[1..]) > 0 => {
            ("Mention", 1 + letters(&rest[1..]))
        }
        '#' if !in_code && before.is_none() => ("Title", 1),
        _ if !in_code => return None,
        'a'..='z' => match &rest[..letters(rest)] {
            "if" if !matches!(before, Some('.' | '@')) => ("If", 2),
            "do" => ("Do", 2),
            name => ("Name", name.len()),
        },
        '\'' if after_operand && before != Some('7') => ("Prime", 1),
        '\'' if !after_operand && rest[1..].contains('\'') => ("Quoted", rest[1..].find('\'')? + 2),
        _ => ("Other", first.len_utf8()),
    })
}

fn by_hand(text: &str) -> Vec<Item> {
    let (mut items, mut at, mut in_code) = (Vec::new(), 0, false);
    while at < text.len() {
        let (name, len) = rule_at(text, at, in_code).unwrap_or_else(|| {
            let ends =
                |&end: &usize| text.is_char_boundary(end) && rule_at(text, end, false).is_some();
            ("Text", (at + 1..text.len()).find(ends).unwrap_or(text.len()) - at)
        });
        in_code ^= name == "Tick";
        if name != "skip" {
            items.push((format!("Ok({name})"), at..at + len));
        }
        at += len;
    }
    items.push(("Ok(End)".into(), at..at));
    items
}

fn random_text(random: &mut fastrand::Rng, pieces: usize) -> String {
    let choices =
        ["@", "@a", "if", "do", "x", " ", "   ", "`", "'", ".", "7", "é", "𝐀", "€", "\n", "#"];
    (0..pieces).map(|_| choices[random.usize(..choices.len())]).collect()
}

fn pushed<T>(text: &str, size: usize) -> Vec<Item>
where
    T: for<'s> Streamable<StreamExtras = (), Token<'s>: Debug>,
{
    let (mut lexer, mut items) = (PushLexer::<T>::new(), Vec::new());
    for piece in text.as_bytes().chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => lexer.feed(piece),
            None => lexer.finish(),
        }
        while let Some(lexeme) = lexer.next_token().unwrap() {
            items.push((
                format!("{:?}", lexeme.token),
                lexeme.span.start as usize..lexeme.span.end as usize,
            ));
        }
    }
    items
}

fn shown(items: impl Iterator<Item = (impl Debug, Range<usize>)>) -> Vec<Item> {
    items.map(|(token, span)| (format!("{token:?}"), span)).collect()
}

#[test]
fn in_memory_and_on_streams() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..600 {
        let mark = if round % 7 == 0 { "\u{FEFF}" } else { "" };
        let text = format!("{mark}{}", random_text(&mut random, round % 150));
        let (expected, size) = (by_hand(&text), 1 + round % 5);
        let found = [
            shown(Code::lexer(&text).spanned()),
            shown(Table::lexer(&text).spanned()),
            shown(Bytes::lexer(text.as_bytes()).spanned()),
            shown(ByteTable::lexer(text.as_bytes()).spanned()),
            pushed::<Code>(&text, size),
            pushed::<Table>(&text, size),
            pushed::<Bytes>(&text, size),
            pushed::<ByteTable>(&text, size),
        ];
        for (way, found) in found.iter().enumerate() {
            assert_eq!(*found, expected, "way {way} on {text:?}");
        }
    }
}

#[test]
fn after_an_edit() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut document = Document::<Code>::new(random_text(&mut random, 600));
    for round in 0..300 {
        let text = document.text();
        let boundary = |at: usize| (at..).find(|&at| text.is_char_boundary(at)).unwrap();
        let start = boundary(random.usize(..=text.len()));
        let end = boundary((start + round % 3).min(text.len()));
        document.edit(start..end, &random_text(&mut random, round % 2));
        assert_eq!(shown(document.tokens()), by_hand(document.text()));
    }
}

#[test]
fn over_bytes_a_class_is_of_bytes_or_of_valid_characters() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip b"[^!]")]
    enum AfterByte {
        #[token("!", preceded_by = b"[\xA0-\xFF]")]
        Bang,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip b"[^!]")]
    enum AfterCharacter {
        #[token("!", preceded_by = "[^a]")]
        Bang,
    }

    let text = b"!a!\xC3\xA9!\xA9!\xC3\x89!\xC3\xA9\xA9!";
    let found: Vec<bool> = AfterByte::lexer(text).map(|item| item.is_ok()).collect();
    assert_eq!(found, [false, false, true, true, false, true]);
    let found: Vec<bool> = AfterCharacter::lexer(text).map(|item| item.is_ok()).collect();
    assert_eq!(found, [false, false, true, false, true, false]);
}

#[test]
fn other_rules_keep_their_paths() {
    #[derive(Lexgen)]
    #[lexgen(explain, skip " +")]
    enum Token {
        #[token("while")]
        While,
        #[regex("[a-z]+")]
        Name,
        #[regex("@[a-z]+", not_preceded_by = r"\w")]
        Mention,
    }
    let report = Token::explain().report;
    for path in ["blanks:\n    skip ` +`\n", "quickest path:\n    While, Name\n", "by perfect hash"]
    {
        assert!(report.contains(path), "{path}\n{report}");
    }
}

#[test]
fn empty_rules_with_different_tests_are_no_cycle() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(AfterDot))]
    #[lexgen(skip("", preceded_by = "[.]", followed_by = "[a-z]+", switch = AfterDot))]
    #[lexgen(skip("", preceded_by = "[a-z]", mode = AfterDot, switch = Initial))]
    enum Token {
        #[regex("[.a]", priority = 0)]
        Mark,
        #[regex("[a-z]+", mode = AfterDot)]
        Field,
    }
    use Token::*;
    assert!(Token::lexer("a.ab.").map(Result::unwrap).eq([Mark, Mark, Field, Mark]));
}
