//! Rust, edition 2024.

use lexgen_runtime::{Lexer, Lexgen};

use super::error::{Error, fail};

#[rustfmt::skip]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error, extras = Hashes)]
#[lexgen(modes(Comment, DocComment, NestedComment, RawString))]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern suffix = "(?&name)?")]
#[lexgen(subpattern decimal = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?_*(?&decimal)")]
#[lexgen(subpattern escape = r#"\\([nrt0'"\\]|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f][0-9A-Fa-f_]*\})"#)]
#[lexgen(skip r"\p{Pattern_White_Space}+")]
// Block comments nest. Only the `*/` of the outermost one yields a token.
#[lexgen(more(r"/\*", push = Comment))]
#[lexgen(more(r"/\*!", push = DocComment))]
#[lexgen(more(r"/\*\*", not_followed_by = "[*/]", push = DocComment))]
#[lexgen(more(r"[^*/]+|[*/]", mode(Comment, DocComment, NestedComment)))]
#[lexgen(more(r"/\*", mode(Comment, DocComment, NestedComment), push = NestedComment))]
#[lexgen(more(r"\*/", mode = NestedComment, pop))]
// A raw string ends at a quote with as many hashes as it began with.
#[lexgen(more(r##"[bc]?r#+""##, open_raw_string, push = RawString))]
#[lexgen(more(r#"[^"]+|""#, mode = RawString))]
// Near misses. Each loses a tie to the real token.
#[lexgen(skip(r#"[bc]?"([^"\\]|\\(?s:.))*""#, |_| fail("invalid escape in a string"), priority = 0))]
#[lexgen(skip(r"b?'((?&name)|\\[^\r\n][^'\r\n]*)?'", |_| fail("invalid character literal"), priority = 0))]
pub enum Token {
    #[regex(r"\A#![^\r\n]*(?mR:$)", except = r"#!\s*(\[.*)?")] Shebang,
    #[regex(r"//(!|/[^/\r\n])[^\r\n]*|///")]
    #[token("*/", mode = DocComment, pop)]
    DocComment,
    #[regex(r"//[^\r\n]*")] LineComment,
    #[token("*/", mode = Comment, pop)] Comment,

    #[regex("(?&name)")] Identifier,
    #[regex("r#(?&name)")] RawIdentifier,
    #[regex("'(r#)?(?&name)")] Lifetime,
    #[regex(r"b?'([^'\\\t\r\n]|(?&escape))'(?&suffix)")] Character,
    #[regex(r#"[bc]?"([^"\\]|(?&escape)|\\[\r\n])*"(?&suffix)"#)] String,
    #[regex(r#"[bc]?r"[^"]*"(?&suffix)"#)]
    #[regex("\"#+(?&suffix)", close_raw_string, mode = RawString, pop)]
    RawString,
    // `1.` is a float, but `1..2` and `1.max(2)` begin with an integer.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[.\p{XID_Start}_]")]
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&suffix)")]
    #[regex("(?&decimal)f(32|64)")]
    Float,
    #[regex("((?&decimal)|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+)(?&suffix)")] Integer,

    #[token("abstract")] Abstract,
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("become")] Become,
    #[token("box")] Box,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("do")] Do,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("final")] Final,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("gen")] Gen,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("macro")] Macro,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("override")] Override,
    #[token("priv")] Priv,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("type")] Type,
    #[token("typeof")] Typeof,
    #[token("unsafe")] Unsafe,
    #[token("unsized")] Unsized,
    #[token("use")] Use,
    #[token("virtual")] Virtual,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("yield")] Yield,
    #[token("_")] Underscore,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("<<=")] LtLtEq,
    #[token(">>=")] GtGtEq,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token(">")] Gt,
    #[token("<")] Lt,
    #[token(">=")] GtEq,
    #[token("<=")] LtEq,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEq,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("#")] Hash,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
}

/// How many hashes the raw string in progress began with.
#[derive(Default)]
pub struct Hashes(usize);

fn open_raw_string(lex: &mut Lexer<Token>) -> Result<(), Error> {
    lex.extras.0 = lex.slice().matches('#').count();
    if lex.extras.0 > 255 { fail("a raw string can have at most 255 hashes") } else { Ok(()) }
}

/// With too few hashes the string goes on, and any too many are not part of it.
fn close_raw_string(lex: &mut Lexer<Token>) {
    let (needed, after_quote): (usize, &str) = (lex.extras.0, &lex.last_match()[1..]);
    let found: usize = after_quote.bytes().take_while(|&byte| byte == b'#').count();
    if found < needed {
        lex.more();
    } else if found > needed {
        lex.unbump(after_quote.len() - needed);
    }
}
