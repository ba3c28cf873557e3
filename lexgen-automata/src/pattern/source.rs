//! A pattern's text, and its syntax tree from `regex-syntax`.

use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind, GroupKind};

use super::error::{Fault, NEST_LIMIT, range_of};
use super::references::{Reference, disguise};
use super::syntax;

/// The letters that stand-in names are made of.
const LETTERS: &[u8] = b"ZYXWVUTSRQPONMLKJIHGFEDCBAzyxwvutsrqponmlkjihgfedcba";

/// How many groups of one pattern can repeat an earlier name. It is parsed again for each.
const MOST_REPEATS: usize = 500;

/// The text of a pattern.
#[derive(Clone, Debug)]
pub struct Source {
    /// The text, in the syntax of the `regex` crate plus `(?&name)`.
    pub text: String,
    /// False for a byte string, which starts under `(?-u)`.
    pub unicode: bool,
}

impl Source {
    /// A pattern written as a string.
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), unicode: true }
    }

    /// A pattern written as a byte string.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut text = String::new();
        for &byte in bytes {
            match byte.is_ascii() {
                true => text.push(char::from(byte)),
                false => drop(write!(text, r"\x{byte:02X}")),
            }
        }
        Self { text, unicode: false }
    }

    /// The pattern that matches `text` as it is.
    pub fn escaping(text: &str) -> Self {
        Self { text: regex_syntax::escape(text), unicode: true }
    }

    /// Parses it, once the two things that `regex-syntax` refuses are disguised: `(?&name)`, and a
    /// group's name that comes again.
    pub(super) fn parse(&self) -> Result<Parsed, Fault> {
        let (mut disguised, references) = disguise(&self.text);
        let (mut repeats, mut next_name) = (0, 0);
        loop {
            let mut parser = ParserBuilder::new().nest_limit(NEST_LIMIT as u32).build();
            let error = match parser.parse(&disguised) {
                Ok(tree) => {
                    if repeats > 0 {
                        group_names(&tree, &self.text)?;
                    }
                    return Ok(Parsed { tree, disguised, references });
                }
                Err(error) => error,
            };
            if !matches!(error.kind(), ErrorKind::GroupNameDuplicate { .. }) {
                return Err(syntax::fault(&error, &self.text));
            }
            let name: Range<usize> = range_of(error.span());
            let stand_in = unused_name(&disguised, name.len(), &mut next_name);
            let Some(stand_in) = stand_in.filter(|_| repeats < MOST_REPEATS) else {
                let message =
                    format!("this pattern passes the limit of {repeats} repeated names of groups");
                return Err(Fault::new(message, name).help("divide it among several rules"));
            };
            disguised.replace_range(name, &stand_in);
            repeats += 1;
        }
    }
}

/// A syntax tree, with the text that it came from. Offsets in that are the same as in the original.
pub(super) struct Parsed {
    pub tree: Ast,
    pub disguised: String,
    pub references: Vec<Reference>,
}

/// A name of `len` bytes that no group in `text` has. `next` numbers the first that is worth trying.
fn unused_name(text: &str, len: usize, next: &mut usize) -> Option<String> {
    for _ in 0..LETTERS.len() {
        let (mut name, mut number) = (String::new(), *next);
        *next += 1;
        for _ in 0..len {
            name.push(char::from(LETTERS[number % LETTERS.len()]));
            number /= LETTERS.len();
        }
        if !text.contains(&format!("<{name}>")) {
            return Some(name);
        }
    }
    None
}

/// Where each group's name is in `text`. Two may be the same only in different alternatives.
fn group_names(tree: &Ast, text: &str) -> Result<Vec<Range<usize>>, Fault> {
    let mut names: Vec<Range<usize>> = Vec::new();
    let parts: &[Ast] = match tree {
        Ast::Alternation(choice) => &choice.asts,
        Ast::Concat(concat) => &concat.asts,
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Group(group) => {
            if let GroupKind::CaptureName { name, .. } = &group.kind {
                names.push(range_of(&name.span));
            }
            std::slice::from_ref(&group.ast)
        }
        _ => &[],
    };
    for part in parts {
        let earlier = if matches!(tree, Ast::Alternation(_)) { 0 } else { names.len() };
        for name in group_names(part, text)? {
            if names[..earlier].iter().any(|other| text[other.clone()] == text[name.clone()]) {
                let message = "an earlier group has this name, and both can be in one match";
                let help = "rename one: groups can share a name only on different sides of a `|`";
                return Err(Fault::new(message, name).help(help));
            }
            names.push(name);
        }
    }
    Ok(names)
}
