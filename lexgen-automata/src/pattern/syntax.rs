//! Words for the errors of `regex-syntax`, with what to write instead.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir;

use super::error::{Fault, range_of};

/// The fault for a syntax error in `text`.
pub(super) fn fault(error: &ast::Error, text: &str) -> Fault {
    let range = range_of(error.span());
    if let ErrorKind::NestLimitExceeded(_) = error.kind() {
        return Fault::too_deep(range.start..range.start + 1);
    }
    if *error.kind() == ErrorKind::FlagUnrecognized && text.get(range.clone()) == Some("&") {
        return Fault::new("expected a subpattern's name and `)` after this", range)
            .help("a subpattern is used as `(?&name)`");
    }
    let is_escape =
        matches!(error.kind(), ErrorKind::UnsupportedBackreference | ErrorKind::EscapeUnrecognized);
    if let Some(fault) = octal(text, range.start).filter(|_| is_escape) {
        return fault;
    }
    foreign(error.kind(), text, range.clone()).unwrap_or_else(|| {
        let help = advice(error.kind(), text, range.clone());
        let message = match error.kind() {
            ErrorKind::DecimalInvalid => "this count is too large".to_owned(),
            ErrorKind::RepetitionMissing => "there is nothing here to repeat".to_owned(),
            ErrorKind::RepetitionCountDecimalEmpty => "expected a count after `{`".to_owned(),
            ErrorKind::EscapeUnexpectedEof => "the pattern ends inside an escape".to_owned(),
            ErrorKind::ClassRangeInvalid => "this range runs backwards".to_owned(),
            kind => kind.to_string(),
        };
        Fault { help, ..Fault::new(message, range) }
    })
}

/// The fault for a character or class that parses but has no meaning.
pub(super) fn fault_in_leaf(error: &hir::Error, text: &str) -> Fault {
    let range = range_of(error.span());
    if text.get(range.clone()).is_some_and(names_a_block)
        && *error.kind() != hir::ErrorKind::UnicodeNotAllowed
    {
        return Fault::new("Unicode blocks are not supported", range).help(
            "write the block as a range, as in `[\\u{370}-\\u{3FF}]`\n\
             help: or name a script, as in `\\p{Greek}`",
        );
    }
    let help = match error.kind() {
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound => {
            r"name a category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        _ => "Unicode is off under `(?-u)` and in a byte string; turn it on with `(?u:...)`",
    };
    Fault::new(error.kind().to_string(), range).help(help)
}

/// Whether an unknown property is written as `\p{Block=Greek}`, `\p{blk=Greek}` or `\p{InGreek}`.
fn names_a_block(written: &str) -> bool {
    let name = written.split_once('{').map_or("", |(_, name)| name.trim_start());
    match name.split_once(['=', ':', '!']) {
        Some((key, _)) => ["block", "blk"].iter().any(|it| key.trim().eq_ignore_ascii_case(it)),
        None => name
            .strip_prefix("In")
            .is_some_and(|rest| rest.starts_with(|c: char| c == '_' || c.is_uppercase())),
    }
}

/// The fault for the escape at `start` if it is in octal, as `\0`, `\33`, `[\1]` and `\o{33}` are.
fn octal(text: &str, start: usize) -> Option<Fault> {
    let (before, rest) = (text.get(..start)?, text.get(start..)?.strip_prefix('\\')?);
    let (digits, extra) = match rest.strip_prefix("o{") {
        Some(braced) => (braced.split_once('}')?.0, 3),
        None => {
            (&rest[..rest.bytes().take(3).take_while(|it| (b'0'..b'8').contains(it)).count()], 0)
        }
    };
    let value = u32::from_str_radix(digits, 8).ok()?;
    // One digit is a backreference, if there is a group for it to refer to.
    let in_class = before.rfind('[') > before.rfind(']');
    if digits.len() + extra == 1 && value != 0 && !in_class && text.contains('(') {
        return None;
    }
    let mut help = match value {
        ..0x100 => format!(r"write it in hex: `\x{value:02X}`"),
        _ => format!(r"write it in hex: `\u{{{value:X}}}`"),
    };
    if (0x80..0x100).contains(&value) {
        help += "\nhelp: that is one byte in a byte string, and a code point in a string";
    }
    let range = start..start + 1 + digits.len() + extra;
    Some(Fault::new("an octal escape is not supported inside a pattern", range).help(help))
}

/// Recognises what other dialects allow, and names our way to say it.
fn foreign(kind: &ErrorKind, text: &str, range: Range<usize>) -> Option<Fault> {
    // The parser points at the flag in an unknown `(?`, and we at the whole opener.
    let in_opener = text.get(..range.start)?.ends_with("(?");
    let start = if in_opener { range.start - 2 } else { range.start };
    let rest = text.get(start..)?;
    let begins = |openers: &[&str]| openers.iter().any(|opener| rest.starts_with(opener));
    let (what, help) = match kind {
        ErrorKind::UnsupportedLookAround if begins(&["(?="]) => {
            ("look-ahead", r#"move it after the pattern, as `followed_by = "..."`"#)
        }
        ErrorKind::UnsupportedLookAround if begins(&["(?!"]) => (
            "look-ahead",
            "move it after the pattern, as `not_followed_by = \"...\"`\n\
             help: to leave out whole lexemes, use `except = \"...\"`",
        ),
        ErrorKind::UnsupportedLookAround if begins(&["(?<="]) => (
            "look-behind",
            "for one character, move it after the pattern, as `preceded_by = \"...\"`\n\
             help: for more, note the last token in `on_token`, and test that with `when`",
        ),
        ErrorKind::UnsupportedLookAround => (
            "look-behind",
            "for one character, move it after the pattern, as `not_preceded_by = \"...\"`\n\
             help: for more, note the last token in `on_token`, and test that with `when`",
        ),
        _ if *kind == ErrorKind::UnsupportedBackreference || begins(&[r"\k", "(?P="]) => (
            "a backreference",
            "write out each alternative, as in `'[^']*'|\"[^\"]*\"`\n\
             help: or keep the opener in `extras`, read the body with `more` rules in a mode of its \
             own, and give the closer a callback that calls `lex.more()` unless `lex.last_match()` fits",
        ),
        _ if begins(&["(?>"]) => ("an atomic group", "use a plain group, `(?:...)`"),
        _ if begins(&["(?#"]) => {
            ("this kind of comment", "under `(?x)`, `#` starts a comment that ends with its line")
        }
        _ if begins(&["(?P>", r"\g", "(?0)", "(?1)"]) => (
            "a call to a group",
            "use a subpattern, `(?&name)`, or match nested text with modes (`push` and `pop`)",
        ),
        _ => return None,
    };
    let message = format!("{what} is not supported inside a pattern");
    Some(Fault::new(message, start..range.end).help(help))
}

fn advice(kind: &ErrorKind, text: &str, range: Range<usize>) -> Option<String> {
    let (before, written) = (text.get(..range.start)?, text.get(range.clone())?);
    let rest = text.get(range.start..)?;
    Some(match kind {
        ErrorKind::RepetitionMissing if rest.starts_with('{') => about_brace(text, rest),
        ErrorKind::RepetitionCountDecimalEmpty if rest.starts_with(',') => {
            "give the least count too, as in `{0,3}`".to_owned()
        }
        ErrorKind::RepetitionCountDecimalEmpty => about_brace(text, &text[before.rfind('{')?..]),
        ErrorKind::RepetitionCountUnclosed => about_brace(text, rest),
        ErrorKind::ClassUnclosed if rest.contains(']') => {
            r"inside a class, write `\[` and `\]` for the brackets themselves".to_owned()
        }
        ErrorKind::ClassUnclosed if rest.len() > 1 => {
            format!("close it with `]`\nhelp: {}", how_to_escape(text, "["))
        }
        ErrorKind::GroupUnclosed if rest.len() > 1 => {
            format!("close it with `)`\nhelp: {}", how_to_escape(text, "("))
        }
        ErrorKind::RepetitionMissing
        | ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed => how_to_escape(text, rest.get(..1)?),
        ErrorKind::ClassRangeInvalid | ErrorKind::ClassRangeLiteral => {
            r"to match `-` itself, put it last in the class, or write `\-`".to_owned()
        }
        ErrorKind::ClassEscapeInvalid => match written {
            r"\<" | r"\>" => format!("to match `{}` itself, drop the backslash", &written[1..]),
            r"\b" => r"to match a backspace, write `\x08`".to_owned(),
            _ => {
                "an assertion cannot stand in a class; make it an alternative, with `|`".to_owned()
            }
        },
        ErrorKind::FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`".into(),
        ErrorKind::EscapeUnrecognized | ErrorKind::EscapeUnexpectedEof => match written {
            r"\e" => r"write `\x1B`",
            r"\h" => r"write `[ \t]`",
            r"\R" => r"write `(?:\r\n?|\n)`",
            r"\Z" => r"`\z` is the end of the input, and `(?m)$` the end of a line",
            r"\Q" => r"escape each special character with `\`, or use `#[token]`",
            _ => r#"to match a backslash, write `r"\\"`"#,
        }
        .to_owned(),
        _ => return None,
    })
}

/// Advice for a `mark` in the pattern `text` that was probably meant as itself.
fn how_to_escape(text: &str, mark: &str) -> String {
    let help = format!(r#"to match `{mark}` itself, escape it: `r"\{mark}"`"#);
    match text.chars().count() <= 3 && !text.contains(char::is_alphanumeric) {
        true => format!("to match this text as it is, use `#[token]`\nhelp: {help}"),
        false => help,
    }
}

/// Advice for a `{` that starts no count. `from_brace` is the rest of `text` from there.
fn about_brace(text: &str, from_brace: &str) -> String {
    let escape: String = how_to_escape(text, "{");
    match braced_name(from_brace) {
        Some(name) => format!("to use a subpattern, write `(?&{name})`\nhelp: {escape}"),
        None => escape,
    }
}

/// The name in a leading `{name}`, which is how flex refers to a definition.
fn braced_name(text: &str) -> Option<&str> {
    let (name, _) = text.strip_prefix('{')?.split_once('}')?;
    let is_name = name.chars().all(|c| c == '_' || c.is_alphanumeric());
    (is_name && name.starts_with(char::is_alphabetic)).then_some(name)
}
