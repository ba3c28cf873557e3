// Edits the middle of the file named by the argument, and prints a line for each edit: what was
// typed, the bytes read again, and the bytes from the edit to where old and new tokens agree.
use document::{Change, Document};

fn main() -> std::io::Result<()> {
    let text: String = std::fs::read_to_string(std::env::args().nth(1).unwrap_or_default())?;
    for typed in ["x", "\"", "/*"] {
        let mut document: Document = Document::new(&text);
        let middle = &document.entries[document.entries.len() / 2..];
        let name = middle.iter().find(|entry| entry.token == Ok(Token::KwReturn));
        let at: usize = name.expect("C has return statements").span.start;
        let before: Vec<usize> = document.entries.iter().map(|entry| entry.span.end).collect();
        let Change { read, .. } = document.edit(at..at, typed);

        let fresh: Document = Document::new(&document.text);
        let tokens = |all: &Document| all.entries.iter().map(|e| (e.token, e.span.clone())).collect::<Vec<_>>();
        assert!(tokens(&document) == tokens(&fresh), "the edited tokens are not those of a fresh run");
        // No lexer can stop before the first token to end where one did before.
        let mut ends = fresh.entries.iter().map(|entry| entry.span.end);
        let agreed = ends.find(|&end| end > at + typed.len() && before.binary_search(&(end - typed.len())).is_ok());
        println!("{typed} {} {}", read.len(), agreed.unwrap_or(fresh.text.len()) - at);
    }
    Ok(())
}
