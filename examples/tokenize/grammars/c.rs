//! The preprocessing tokens of C23.

use lexgen_runtime::{LexError, Lexer, Lexgen};

use super::error::Error;

#[rustfmt::skip]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error, extras = Place, modes(Comment, Include))]
// A backslash joins two lines, even inside a token.
#[lexgen(subpattern splice = r"\\(\r\n?|\n)", subpattern s = "(?&splice)*")]
#[lexgen(subpattern escape = r"\\(?&s)[^\r\n]")]
#[lexgen(subpattern universal = r"\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}")]
// U+FFFD stands for a byte of another encoding, which is most likely a letter.
#[lexgen(subpattern first = r"[\p{XID_Start}_$\u{FFFD}]|(?&universal)")]
#[lexgen(subpattern rest = r"[\p{XID_Continue}$\u{FFFD}]|(?&universal)")]
#[lexgen(subpattern prefix = "((u(?&s)8|[uUL])(?&s))?")]
#[lexgen(subpattern header = r#"<[^>\r\n]+>|"[^"\r\n]+""#)]
#[lexgen(skip(r"([ \t\v\f]|(?&splice))+", mode(Initial, Include)))]
#[lexgen(skip(r"[\r\n][ \t\r\n\v\f]*", |lex| lex.extras.in_directive = false))]
// Leaving `Initial` commits to a comment. As one rule, an unclosed `/*` would be `/` and `*`.
#[lexgen(more(r"/(?&s)\*", switch = Comment))]
pub enum Token {
    #[regex(r"(?s).*?\*(?&s)/", mode = Comment, switch = Initial)] Comment,
    #[regex(r"/(?&s)/([^\r\n]|(?&splice))*")] LineComment,

    #[regex("(?&first)(?&rest)*")]
    #[regex("[a-z_]+", mode = Include)]
    // These win only for a word or an operator with a splice in it.
    #[regex("(?&first)((?&s)(?&rest))*", joined, priority = 0)]
    #[regex(r"[-+*/%^&|!=<>](?&s)=|(<(?&s)<|>(?&s)>)((?&s)=)?|\.(?&s)\.(?&s)\.", joined, priority = 0)]
    #[regex(r"-(?&s)[->]|\+(?&s)\+|&(?&s)&|\|(?&s)\||#(?&s)#", joined, priority = 0)]
    #[regex("[:%](?&s)[:>]|<(?&s)[:%]|%(?&s):(?&s)%(?&s):", joined, priority = 0)]
    Identifier,
    #[regex(r"(\.(?&s))?[0-9]((?&s)('?[0-9A-Za-z_]|\.|[eEpP](?&s)[+-]))*")] Number,
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape)|(?&splice))*""#)] String,
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape)|(?&splice))+'")] Character,
    #[regex("(?&header)", mode = Include, switch = Initial)] HeaderName,

    #[token("#", |lex| directive(lex, 0))] #[token("%:", |lex| directive(lex, 0))]
    #[token("#", |lex| directive(lex, 1), followed_by = r"[ \t]*if")]
    #[token("#", |lex| directive(lex, -1), followed_by = r"[ \t]*endif")]
    #[token("#", |lex| directive(lex, 0), switch = Include,
        followed_by = r"[ \t]*(include|include_next|embed)[ \t]*(?&header)")]
    Hash,
    #[token("##")] #[token("%:%:")] HashHash,

    #[token("alignas")] #[token("_Alignas")] Alignas,
    #[token("alignof")] #[token("_Alignof")] Alignof,
    #[token("auto")] Auto,
    #[token("bool")] #[token("_Bool")] Bool,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("constexpr")] Constexpr,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("nullptr")] Nullptr,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("static_assert")] #[token("_Static_assert")] StaticAssert,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("thread_local")] #[token("_Thread_local")] ThreadLocal,
    #[token("true")] True,
    #[token("typedef")] Typedef,
    #[token("typeof")] Typeof,
    #[token("typeof_unqual")] TypeofUnqual,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Atomic")] Atomic,
    #[token("_BitInt")] BitInt,
    #[token("_Complex")] Complex,
    #[token("_Decimal32")] Decimal32,
    #[token("_Decimal64")] Decimal64,
    #[token("_Decimal128")] Decimal128,
    #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary,
    #[token("_Noreturn")] Noreturn,

    #[token("[")] #[token("<:")] LBracket,
    #[token("]")] #[token(":>")] RBracket,
    #[token("{")] #[token("<%")] LBrace,
    #[token("}")] #[token("%>")] RBrace,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token(".")] Dot,
    #[token("->")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("&")] Amp,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("^")] Caret,
    #[token("|")] Pipe,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(";")] Semi,
    #[token("...")] Ellipsis,
    #[token("=")] Eq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("<<=")] LtLtEq,
    #[token(">>=")] GtGtEq,
    #[token("&=")] AmpEq,
    #[token("^=")] CaretEq,
    #[token("|=")] PipeEq,
    #[token(",")] Comma,

    // What only the preprocessor accepts. A lone quote takes the rest of its line, as in gcc.
    #[regex(r".", |lex| other(lex, LexError::Unexpected.into()), priority = 0)]
    #[regex("(?&prefix)''", |lex| other(lex, Error::Invalid("empty character constant")))]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape)|(?&splice))*"#, |lex| other(lex, Error::Invalid("unterminated string")))]
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape)|(?&splice))*", |lex| other(lex, Error::Invalid("unterminated character")))]
    Other,
}

/// Where the lexer is, as the preprocessor sees it.
#[derive(Default)]
pub struct Place {
    in_directive: bool,
    /// How many of `#if` and its kin are open.
    conditions: usize,
}

/// Only the first `#` of a line begins a directive.
fn directive(lex: &mut Lexer<Token>, opens: isize) {
    if !std::mem::replace(&mut lex.extras.in_directive, true) {
        lex.extras.conditions = lex.extras.conditions.saturating_add_signed(opens);
    }
}

/// Text that is no token of C is an error only where it is sure to reach the compiler.
fn other(lex: &mut Lexer<Token>, error: Error) -> Result<(), Error> {
    if lex.extras.in_directive || lex.extras.conditions > 0 { Ok(()) } else { Err(error) }
}

/// The token that the match would be if it were on one line.
fn joined(lex: &mut Lexer<Token>) -> Result<Token, Error> {
    let text = lex.slice().replace("\\\r\n", "").replace("\\\r", "").replace("\\\n", "");
    Token::lexer(&text).next().expect("a match is never empty")
}
