//! The lexing half of a language server: it takes a client's edits, and gives semantic tokens.

mod file;
mod token;

use lexgen_runtime::Change;
use lsp_types::{Position, Range, TextDocumentContentChangeEvent};

use crate::file::File;
use crate::token::LEGEND;

const LINE: u32 = 5_000;

fn main() {
    let mut file: File = File::open("let größe = \"😀\"; /* note */\n".repeat(10_000));
    let start: Position = Position::new(LINE, 0);
    for typed in ["x ", "/* two\nlines "] {
        let range: Option<Range> = Some(Range::new(start, start));
        let event =
            TextDocumentContentChangeEvent { range, range_length: None, text: typed.into() };
        let Change { read, .. } = file.change(&event);
        println!("typing {typed:?} read {} of {} bytes", read.len(), file.document.text().len());

        println!("  lines down  units on  length  type");
        for token in file.semantic_tokens(Some(Range::new(start, Position::new(LINE + 1, 0)))) {
            let name: &str = LEGEND[token.token_type as usize].as_str();
            println!(
                "  {:10}  {:8}  {:6}  {name}",
                token.delta_line, token.delta_start, token.length
            );
        }
    }
}
