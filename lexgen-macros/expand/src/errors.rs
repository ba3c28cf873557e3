//! Collects errors, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for error in &self.0 {
            error.to_compile_error().to_tokens(&mut tokens);
        }
        tokens
    }
}

/// A message followed by advice.
pub fn with_help(message: impl Display, help: impl Display) -> String {
    format!("{message}\nhelp: {help}")
}

/// The nearest of `known`, if one is near enough for `written` to be a misspelling of it.
pub fn nearest<'a>(written: &str, known: &[&'a str]) -> Option<&'a str> {
    let allowed = written.len().clamp(3, 12) / 3;
    let mut best: Option<(usize, &str)> = None;
    for &name in known {
        if name.len().abs_diff(written.len()) <= allowed {
            let distance: usize = edit_distance(written, name);
            if distance <= allowed && best.is_none_or(|best| (distance, name) < best) {
                best = Some((distance, name));
            }
        }
    }
    Some(best?.1)
}

pub fn did_you_mean(written: &str, known: &[&str]) -> Option<String> {
    Some(format!("did you mean `{}`?", nearest(written, known)?))
}

pub fn as_strs(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// The error for a name that is not one of `known`.
pub fn unknown(what: &str, written: &str, known: &[&str]) -> String {
    let help =
        did_you_mean(written, known).unwrap_or_else(|| format!("expected {}", one_of(known)));
    with_help(format!("unknown {what} `{written}`"), help)
}

/// The names as a list that ends in "or", in lines that fit a terminal.
fn one_of(names: &[&str]) -> String {
    const PER_LINE: usize = 6;
    let mut list: String = String::new();
    for (index, name) in names.iter().enumerate() {
        list += match index {
            0 => "",
            _ if index + 1 == names.len() => " or ",
            _ if index % PER_LINE == 0 => ",\n      ",
            _ => ", ",
        };
        list += &format!("`{name}`");
    }
    list
}

/// Insertions, deletions, substitutions and swaps of neighbours, ignoring ASCII case.
fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b): (Vec<char>, Vec<char>) = (letters(a), letters(b));
    let mut table: Vec<Vec<usize>> = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                table[i][j] = i + j;
                continue;
            }
            let substitute = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = substitute.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}

/// The start of a name, in lower case.
fn letters(name: &str) -> Vec<char> {
    const LONGEST: usize = 64;
    let mut letters: Vec<char> = Vec::new();
    for letter in name.chars().take(LONGEST) {
        letters.push(letter.to_ascii_lowercase());
    }
    letters
}
