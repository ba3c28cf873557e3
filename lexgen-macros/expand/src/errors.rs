//! Collects errors, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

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
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

/// A message followed by advice.
pub fn with_help(message: impl Display, help: impl Display) -> String {
    format!("{message}\nhelp: {help}")
}

/// The nearest of `known`, if one is near enough for `written` to be a misspelling of it.
pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = written.len().clamp(3, 12) / 3;
    let comparable = known.into_iter().filter(|name| name.len().abs_diff(written.len()) <= allowed);
    let (distance, nearest) = comparable.map(|name| (edit_distance(written, name), name)).min()?;
    (distance <= allowed).then_some(nearest)
}

pub fn did_you_mean<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(written, known).map(|name| format!("did you mean `{name}`?"))
}

/// The error for a name that is not one of `known`.
pub fn unknown(what: &str, written: &str, known: &[&str]) -> String {
    let help = did_you_mean(written, known.iter().copied())
        .unwrap_or_else(|| format!("expected {}", one_of(known)));
    with_help(format!("unknown {what} `{written}`"), help)
}

/// The names as a list that ends in "or", in lines that fit a terminal.
fn one_of(names: &[&str]) -> String {
    const PER_LINE: usize = 6;
    let separator = |index: usize| match index {
        0 => "",
        _ if index + 1 == names.len() => " or ",
        _ if index % PER_LINE == 0 => ",\n      ",
        _ => ", ",
    };
    names.iter().enumerate().map(|(index, name)| format!("{}`{name}`", separator(index))).collect()
}

/// Insertions, deletions, substitutions and swaps of neighbours, ignoring ASCII case.
fn edit_distance(a: &str, b: &str) -> usize {
    const LONGEST: usize = 64;
    let letters =
        |text: &str| text.to_ascii_lowercase().chars().take(LONGEST).collect::<Vec<char>>();
    let (a, b) = (letters(a), letters(b));
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let substitute = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = substitute.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}
