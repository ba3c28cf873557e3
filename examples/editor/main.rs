//! Lexes again only what an edit touched. Copy `document.rs`, and give it your own `Token`.

mod document;

use document::{Change, Document};
use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Text), skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[/*=;]")]
    Operator,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Text,
}

fn main() {
    let line: &str = "name = \"text\"; /* note */\n";
    let mut document: Document = Document::new(&line.repeat(10_000));
    for typed in ["x", "y = ", "/*"] {
        let at: usize = line.len() * 5_000;
        let Change { tokens, read } = document.edit(at..at, typed);
        println!("typing `{typed}` read {} of {} bytes:", read.len(), document.text.len());
        for entry in &document.entries[tokens] {
            println!("    {:?}\t{:?}", entry.token, &document.text[entry.span.clone()]);
        }
    }
}
