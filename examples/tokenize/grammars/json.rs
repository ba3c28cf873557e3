//! JSON, as RFC 8259 defines it.

use lexgen_runtime::Lexgen;

use super::error::{Error, fail};

#[rustfmt::skip]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error)]
#[lexgen(skip r"[ \t\r\n]+")]
// Near misses. Each loses a tie to the real token, and gives one error where there would be several.
#[lexgen(skip(r#""([^"\\\r\n]|\\[^\r\n])*""#, |_| fail("invalid escape or control character in a string"), priority = 0))]
#[lexgen(skip(r"[-0-9][-+.0-9A-Za-z]*", |_| fail("invalid number"), priority = 0))]
#[lexgen(skip(r"\p{XID_Start}\p{XID_Continue}*", |_| fail("a word needs double quotes"), priority = 0))]
#[lexgen(skip(r"//[^\r\n]*|/\*(?s:.)*?\*/", |_| fail("JSON has no comments")))]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)] String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,

    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,

    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}
