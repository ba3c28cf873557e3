//! Finds `(?&name)`, which `regex-syntax` does not parse.

use std::ops::Range;

/// One `(?&name)` in a pattern's text.
pub(super) struct Reference {
    pub name: String,
    pub range: Range<usize>,
}

/// Rewrites each reference as a plain group of the same length, so that offsets keep their meaning.
/// The parser then knows a reference by where its group starts.
pub(super) fn disguise(text: &str) -> (String, Vec<Reference>) {
    let mut disguised = text.to_owned();
    let mut references = Vec::new();
    for (start, opener) in text.match_indices("(?&") {
        let backslashes = start - text[..start].trim_end_matches('\\').len();
        let rest = &text[start + opener.len()..];
        let name = &rest[..rest.find(|c: char| c != '_' && !c.is_alphanumeric()).unwrap_or(0)];
        if backslashes % 2 == 0 && !name.is_empty() && rest[name.len()..].starts_with(')') {
            disguised.replace_range(start + 1..start + 3, "__");
            let range = start..start + opener.len() + name.len() + 1;
            references.push(Reference { name: name.to_owned(), range });
        }
    }
    (disguised, references)
}
