//! Which encoding an input is in: what it declares or the user names, never a guess.

use encoding_rs::{Encoding, UTF_8};
use lexgen_runtime::{Lexer, Lexgen};

/// How far into a Python file its declaration is looked for.
const DECLARATION_LIMIT: usize = 4096;

/// Takes the labels of the WHATWG Encoding Standard, also with `_` for `-` or a `-` too many.
pub fn named(name: &str) -> Result<&'static Encoding, String> {
    [name.to_owned(), name.replace('_', "-"), name.replace(['-', '_'], "")]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or_else(|| format!("unknown encoding `{name}`; try a name such as windows-1252"))
}

/// Decides from the first bytes of an input. Returns `None` if that takes more of them, which it
/// never does once `head` is `complete`.
pub fn detect(
    head: &[u8],
    complete: bool,
    given: Option<&'static Encoding>,
    is_python: bool,
) -> Option<Result<&'static Encoding, String>> {
    let suggest = |name: &str| {
        Err(format!("it looks like UTF-16 with no byte-order mark; try --encoding {name}"))
    };
    Some(match (head, Encoding::for_bom(head), given) {
        ([] | [_] | [0 | 0xEF | 0xFF, _] | [0 | 0xFF, _, _], ..) if !complete => return None,
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], ..) => {
            Err("it is in UTF-32; convert it to UTF-8".to_owned())
        }
        (_, Some((encoding, _)), _) | (_, None, Some(encoding)) => Ok(encoding),
        ([1..=0x7F, 0, ..], ..) => suggest("utf-16le"),
        ([0, 1..=0x7F, ..], ..) => suggest("utf-16be"),
        _ if is_python => return declared_in_python(head, complete),
        _ => Ok(UTF_8),
    })
}

/// A comment such as `# -*- coding: koi8-r -*-`, on the first or second line.
#[derive(Lexgen)]
#[lexgen(utf8 = false)]
#[lexgen(subpattern comment = r"[ \t\f]*#(?-u:[^\r\n])*?")]
enum Declaration {
    #[regex(r"(((?&comment)|[ \t\f]*)(\r\n?|\n))??(?&comment)coding[:=][ \t]*[-_.0-9A-Za-z]+")]
    Coding,
}

fn declared_in_python(head: &[u8], complete: bool) -> Option<Result<&'static Encoding, String>> {
    let is_last_try = complete || head.len() >= DECLARATION_LIMIT;
    let head = &head[..head.len().min(DECLARATION_LIMIT)];
    let mut lexer = if is_last_try { Lexer::new(head) } else { Lexer::new_partial(head) };
    match lexer.next() {
        Some(Ok(Declaration::Coding)) => {
            let comment = String::from_utf8_lossy(lexer.slice());
            let name = comment.rsplit([':', '=', ' ', '\t']).next().unwrap_or_default();
            // Editors add a kind of line ending, as in `utf-8-unix`.
            let shorter = name.rsplit_once('-').filter(|(_, last)| last.len() >= 3);
            let encoding = named(name).or_else(|error| named(shorter.ok_or(error)?.0));
            let unknown = format!("it declares the unknown encoding `{name}`; give --encoding");
            Some(encoding.map_err(|_| unknown))
        }
        None if !is_last_try => None,
        _ => Some(Ok(UTF_8)),
    }
}
