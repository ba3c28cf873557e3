//! Names and notes that let a person follow the expansion.

use std::cell::Cell;

use proc_macro2::{Ident, Literal, Span};

/// A local variable of generated code, which a user's tokens cannot name.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The parameter of `lex`.
pub fn lexer() -> Ident {
    local("__lexer")
}

pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// A constant for each code, such as `__CODE_2_NAME`. The number keeps the names apart, and is what
/// the tables hold. Only those that are used are defined, so a keyword costs rustc nothing.
#[derive(Default)]
pub struct Names {
    /// By code: what it stands for, and whether it has been used.
    codes: Vec<(String, Cell<bool>)>,
}

impl Names {
    /// Names the next code.
    pub fn push(&mut self, meaning: String) {
        self.codes.push((meaning, Cell::new(false)));
    }

    pub fn meaning(&self, code: u32) -> &str {
        &self.codes[code as usize].0
    }

    pub fn text(&self, code: u32) -> String {
        self.codes[code as usize].1.set(true);
        constant("CODE", code, self.meaning(code))
    }

    pub fn ident(&self, code: u32) -> Ident {
        Ident::new(&self.text(code), Span::call_site())
    }

    /// The constants that have been used so far.
    pub fn definitions(&self) -> String {
        let mut text = String::new();
        for code in (0..self.codes.len() as u32).filter(|&code| self.codes[code as usize].1.get()) {
            text += &format!("const {}: __lexgen::u32 = {code};", self.text(code));
        }
        text
    }
}

/// An upper-case identifier, of which `meaning` gives only ASCII letters and digits.
pub fn constant(kind: &str, number: u32, meaning: &str) -> String {
    const LONGEST: usize = 40;
    let mut name = format!("__{kind}_{number}");
    let mut previous = ' ';
    for c in meaning.chars().take(LONGEST) {
        if c.is_ascii_alphanumeric() {
            let starts_hump = c.is_ascii_uppercase() && previous.is_ascii_lowercase();
            if starts_hump || !previous.is_ascii_alphanumeric() {
                name.push('_');
            }
            name.push(c.to_ascii_uppercase());
        }
        previous = c;
    }
    name
}

/// A statement that says `text` and does nothing. A comment would not reach the expansion, and a doc
/// comment could be run as a test. `Debug` escapes any text into a valid literal.
pub fn note(text: &str) -> String {
    format!("let _ = {text:?};")
}

/// Code points, or bytes if not `utf8`, for a note. Only the end of a long text is shown.
pub fn shown(points: &[u32], utf8: bool) -> String {
    const LONGEST: usize = 40;
    let left_out: usize = points.len().saturating_sub(LONGEST);
    let mut text = String::from(if left_out == 0 { "`" } else { "...`" });
    for &point in &points[left_out..] {
        match char::from_u32(point) {
            Some(c) if utf8 || c.is_ascii() => text.push(c),
            _ => text += &format!("<{point:X}>"),
        }
    }
    text + "`"
}
