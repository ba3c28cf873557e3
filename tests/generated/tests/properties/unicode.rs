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
