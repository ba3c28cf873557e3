//! No attribute or pattern makes the derive panic, hang or write code that does not parse.
//!
//! Each line of the input is one attribute or variant, chosen by its first character. Text between
//! backticks becomes a string literal, so that a pattern needs no second level of escapes.

#![no_main]

fn with_literals(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ => format!("{part:?}"),
    };
    text.split('`').enumerate().map(part).collect()
}

fn item(text: &str) -> String {
    let (mut options, mut generics, mut variants) = (String::new(), String::new(), String::new());
    for (index, line) in text.lines().enumerate() {
        let mut characters = line.chars();
        let form = characters.next();
        let rest = with_literals(characters.as_str());
        match form {
            Some('l') => options += &format!("#[lexgen({rest})]"),
            Some('g') => generics = rest,
            Some('v') => variants += &rest,
            Some('e') => variants += &format!("#[eof({rest})] V{index},"),
            Some('t') => variants += &format!("#[token({rest})] V{index},"),
            _ => variants += &format!("#[regex({rest})] V{index},"),
        }
    }
    format!("{options} enum Token {generics} {{ {variants} }}")
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Raising the limit is asking for a long build.
    if text.contains("state_limit") {
        return;
    }
    if let Ok(input) = item(text).parse() {
        assert!(!lexgen_expand::derive_lexgen(input).to_string().contains("which is a bug"));
    }
});
