//! Which encoding an input is in: what it declares or the user names, never a guess.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lexgen_runtime::{Lexer, Lexgen};

use crate::charset::Charset;

/// How far into a Python file its declaration is looked for.
const DECLARATION_LIMIT: usize = 4096;

/// Decides from the first bytes of an input. Returns `None` if that takes more of them, which it
/// never does once `head` is `complete`.
pub fn detect(
    head: &[u8],
    complete: bool,
    given: Option<Charset>,
    is_python: bool,
) -> Option<Result<Charset, String>> {
    let suggest = |name: &str| {
        Err(format!("it looks like UTF-16 with no byte-order mark; try --encoding {name}"))
    };
    Some(match (head, Encoding::for_bom(head), given) {
        ([] | [_] | [0 | 0xEF | 0xFF, _] | [0 | 0xFF, _, _], ..) if !complete => return None,
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], ..) => {
            Err("it is in UTF-32; convert it to UTF-8".to_owned())
        }
        (_, Some((encoding, _)), _) => Ok(Charset::Web(encoding)),
        (_, None, Some(charset)) => Ok(charset),
        ([1..=0x7F, 0] | [1..=0x7F, 0, 0], ..) if !complete => return None,
        ([1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..], ..) => {
            Err("it looks like UTF-32; convert it to UTF-8".to_owned())
        }
        ([1..=0x7F, 0, ..], ..) => suggest("utf-16le"),
        ([0, 1..=0x7F, ..], ..) => suggest("utf-16be"),
        _ if is_python => return declared_in_python(head, complete),
        _ => Ok(Charset::Web(UTF_8)),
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

fn declared_in_python(head: &[u8], complete: bool) -> Option<Result<Charset, String>> {
    let is_last_try = complete || head.len() >= DECLARATION_LIMIT;
    let head = &head[..head.len().min(DECLARATION_LIMIT)];
    let mut lexer = if is_last_try { Lexer::new(head) } else { Lexer::new_partial(head) };
    match lexer.next() {
        Some(Ok(Declaration::Coding)) => {
            let comment = String::from_utf8_lossy(lexer.slice());
            let name = comment.rsplit([':', '=', ' ', '\t']).next().unwrap_or_default();
            Some(declared(name))
        }
        None if !is_last_try => None,
        _ => Some(Ok(Charset::Web(UTF_8))),
    }
}

fn declared(name: &str) -> Result<Charset, String> {
    // Python lets anything follow these names, and editors add a kind of line ending to any.
    let spelled = name.replace('_', "-").to_ascii_lowercase();
    let prefixes = ["utf-8-", "latin-1-", "iso-8859-1-", "iso-latin-1-"];
    let stem = prefixes.into_iter().find(|prefix| spelled.starts_with(prefix));
    let stem =
        stem.or_else(|| ["-unix", "-dos", "-mac"].iter().find_map(|end| name.strip_suffix(end)));
    match Charset::named(name).or_else(|| Charset::named(stem?)) {
        Some(Charset::Web(encoding)) if encoding == UTF_16LE || encoding == UTF_16BE => {
            Err(format!("it declares `{name}`, but is not in UTF-16; try --encoding utf-8"))
        }
        Some(charset) => Ok(charset),
        None => Err(format!(
            "it declares the unknown encoding `{name}`; convert it to UTF-8, and give --encoding utf-8"
        )),
    }
}
