//! The class tables put every character where `regex-syntax` does.

use lexgen_generated::grammar::Case;
use lexgen_generated::oracle::parse;
use lexgen_runtime::Lexgen;
use regex_syntax::hir::{Class, HirKind};

macro_rules! classes {
    ($name:ident, $($option:meta),*) => {
        #[derive(Lexgen)]
        #[lexgen($($option),*)]
        enum $name {
            #[regex(r"\d+")]
            Digits,
            #[regex(r"[\p{XID_Continue}--\d]+")]
            Word,
            #[regex(r"\s")]
            Blank,
            #[regex(r"[\P{XID_Continue}--\s]+")]
            Other,
        }
    };
}

classes!(Code, utf8 = true);
classes!(Table, backend = "table");

#[test]
fn every_character_has_its_class() {
    let mut class_of = vec![Code::Other as u8; 0x11_0000];
    for (token, pattern) in
        [(Code::Word, r"\p{XID_Continue}"), (Code::Digits, r"\d"), (Code::Blank, r"\s")]
    {
        let HirKind::Class(Class::Unicode(class)) = parse(pattern, Case::Exact).into_kind() else {
            panic!("{pattern} is not a class");
        };
        let token = token as u8;
        class
            .iter()
            .for_each(|range| class_of[range.start() as usize..=range.end() as usize].fill(token));
    }

    let text: String = ('\0'..=char::MAX).collect();
    let mut expected: Vec<(u8, usize)> = Vec::new();
    for (offset, character) in text.char_indices() {
        let class = class_of[character as usize];
        if class == Code::Blank as u8 || expected.last().is_none_or(|last| last.0 != class) {
            expected.push((class, offset));
        }
    }
    let code = Code::lexer(&text).spanned().map(|(token, span)| (token.unwrap() as u8, span.start));
    let table =
        Table::lexer(&text).spanned().map(|(token, span)| (token.unwrap() as u8, span.start));
    assert_eq!(Vec::from_iter(code), expected);
    assert_eq!(Vec::from_iter(table), expected);
}

macro_rules! words {
    ($name:ident, $($option:meta),*) => {
        #[derive(Lexgen, Debug)]
        #[lexgen(skip " +", $($option),*)]
        enum $name {
            #[token("да")]
            #[token("é字")]
            #[regex("(?i)as")]
            Keyword,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Name,
            #[regex("[0-9][0-9a-z]*")]
            Number,
        }
    };
}

words!(Words, utf8 = true);
words!(WordsByTable, backend = "table");

#[test]
fn the_front_ends_words_where_the_table_does() {
    let characters = ('!'..'\u{1000}').chain(('\u{1000}'..=char::MAX).step_by(251));
    let text: String =
        characters.map(|c| format!("b{c}д 1a{c}b {c}1 д{c} a{c} é{c} é字 ")).collect();
    let table = WordsByTable::lexer(&text).spanned();
    let mut front = Words::lexer(&text).spanned();
    for (token, span) in table {
        let found = front.next().map(|(token, span)| (token.map(|token| token as u8), span));
        assert_eq!(found, Some((token.map(|token| token as u8), span.clone())), "{}", &text[span]);
    }
    assert!(front.next().is_none());
}
