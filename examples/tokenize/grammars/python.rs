//! Python 3.14, with the expressions inside f-strings and t-strings as tokens.
//!
//! `Newline` ends a logical line and `Indentation` begins one. A lexer from `with_indents` gives
//! `Indent` and `Dedent` in place of `Indentation`.

use lexgen_runtime::{Filter, FilterResult, Lexer, Lexgen, PushLexer};

use super::error::{Error, fail};

pub const UNTERMINATED_F_STRING: &str = "unterminated f-string";

#[rustfmt::skip]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error, extras = Nesting)]
// The text of an f-string has a mode for each kind of quote. Its fields are read in `Initial`.
#[lexgen(modes(Double, Single, TripleDouble, TripleSingle))]
#[lexgen(modes(RawDouble, RawSingle, RawTripleDouble, RawTripleSingle))]
#[lexgen(modes(FormatSpec, RawFormatSpec, NoCode))]
// With indents, a line starts in `LineStart`, and closes blocks in `Margin`.
#[lexgen(modes(LineStart, Margin))]
// Only callbacks enter a format specification.
#[lexgen(allow(unreachable_modes))]
#[lexgen(subpattern newline = r"\r\n?|\n")]
#[lexgen(subpattern blank = r"[ \t\f]")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern real = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
#[lexgen(subpattern prefix = "(?i:[rub]|rb|br)?")]
#[lexgen(subpattern escape = r"\\([^\r\n]|(?&newline))")]
#[lexgen(subpattern f = "(?i:[ft])")]
#[lexgen(subpattern rf = "(?i:r[ft]|[ft]r)")]
// One piece of an f-string's text that is not a quote or a line break.
#[lexgen(subpattern raw = r#"[^"'{}\\\r\n]|\\[^{}]|\\\r\n|\\?(\{\{|\}\})"#)]
#[lexgen(subpattern named = r"\\N\{[-0-9A-Za-z ]+\}", subpattern cooked = "(?&raw)|(?&named)")]
#[lexgen(skip r"((?&blank)|\\(?&newline))+")]
// A line with no code on it has neither `Indentation` nor `Newline`.
#[lexgen(skip(r"(?mR:^)(?&blank)*(?&newline)", priority = 3))]
#[lexgen(skip(r"(?mR:^)(?&blank)+", followed_by = "#", switch = NoCode))]
#[lexgen(skip(r"(?mR:^)(?&blank)+\z", priority = 3, switch = NoCode))]
#[lexgen(skip("(?&newline)", mode = NoCode, switch = Initial))]
#[lexgen(skip("(?&blank)*(?&newline)", mode = LineStart))]
#[lexgen(skip("(?&blank)+", not_followed_by = "[^#]", mode = LineStart))]
#[lexgen(skip("", followed_by = "(?s:.)", mode = Margin, switch = Initial))]
#[lexgen(skip("(?&newline)", mode(FormatSpec, RawFormatSpec)))]
#[lexgen(skip("(?&newline)", leave_f_string, mode(Double, Single, RawDouble, RawSingle)))]
#[lexgen(skip(r"\}", |_| fail("a `}` in an f-string must be doubled"), mode(
    Double, Single, TripleDouble, TripleSingle, RawDouble, RawSingle, RawTripleDouble, RawTripleSingle,
)))]
#[lexgen(skip("0[0-9_]*[1-9][0-9]*", |_| fail("a decimal integer cannot start with 0; octal is `0o`")))]
pub enum Token {
    #[regex("(?&newline)", end_line)]
    #[regex(r"\z", when = |it| it.has_indents && it.open.is_empty(), switch = LineStart)]
    #[eof(end, mode(Initial, NoCode))]
    Newline,
    #[regex(r"(?mR:^)(?&blank)+", outside_brackets, followed_by = r"[^ \t\f\r\n#]")] Indentation,
    #[regex("(?&blank)*", indent, mode = LineStart, switch = Margin)] Indent,
    // Its context makes it as long as the skip that leaves `Margin` for any character.
    #[regex("", dedent, when = |it| it.margin < it.innermost(), followed_by = "(?s:.)?", priority = 3,
        mode = Margin, switch = Margin)]
    Dedent,
    #[regex(r"(?mR:^)#[^\r\n]*", switch = NoCode)]
    #[regex(r"#[^\r\n]*", mode(Initial, NoCode, LineStart))]
    Comment,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex("(?&digits)|0(?i:x(_?[0-9a-f])+|o(_?[0-7])+|b(_?[01])+)")] Integer,
    #[regex("(?&real)")] Float,
    #[regex("(?&real)[jJ]")] Imaginary,
    #[regex(r#"(?&prefix)("([^"\\\r\n]|(?&escape))+"|'([^'\\\r\n]|(?&escape))+')"#)]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    #[regex(r#"(?&prefix)'''([^\\]|(?&escape))*?'''"#)]
    // The context keeps an unclosed `"""` from being read as `""` and the start of another.
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r#"(?&prefix)''"#, not_followed_by = "'")]
    String,

    #[regex(r#"(?&f)""#, push = Double)]
    #[regex(r#"(?&f)'"#, push = Single)]
    #[regex(r#"(?&f)""""#, push = TripleDouble)]
    #[regex(r#"(?&f)'''"#, push = TripleSingle)]
    #[regex(r#"(?&rf)""#, push = RawDouble)]
    #[regex(r#"(?&rf)'"#, push = RawSingle)]
    #[regex(r#"(?&rf)""""#, push = RawTripleDouble)]
    #[regex(r#"(?&rf)'''"#, push = RawTripleSingle)]
    FStringStart,
    // A backslash cannot escape a brace, and one or two quotes do not end a triple-quoted string.
    // So either may come last, before the brace of a field.
    #[regex(r#"((?&cooked)|')+\\?|\\"#, mode = Double)]
    #[regex(r#"((?&cooked)|")+\\?|\\"#, mode = Single)]
    #[regex(r#"((?&raw)|')+\\?|\\"#, mode = RawDouble)]
    #[regex(r#"((?&raw)|")+\\?|\\"#, mode = RawSingle)]
    #[regex(r#"("{0,2}((?&cooked)|['\r\n]))+"#, mode = TripleDouble)]
    #[regex(r#"('{0,2}((?&cooked)|["\r\n]))+"#, mode = TripleSingle)]
    #[regex(r#"("{0,2}((?&raw)|['\r\n]))+"#, mode = RawTripleDouble)]
    #[regex(r#"('{0,2}((?&raw)|["\r\n]))+"#, mode = RawTripleSingle)]
    #[regex(r#"("{0,2}((?&cooked)|['\r\n]))*(""?|"{0,2}\\)"#, followed_by = "[{}]", mode = TripleDouble)]
    #[regex(r#"('{0,2}((?&cooked)|["\r\n]))*(''?|'{0,2}\\)"#, followed_by = "[{}]", mode = TripleSingle)]
    #[regex(r#"("{0,2}((?&raw)|['\r\n]))*(""?|"{0,2}\\)"#, followed_by = "[{}]", mode = RawTripleDouble)]
    #[regex(r#"('{0,2}((?&raw)|["\r\n]))*(''?|'{0,2}\\)"#, followed_by = "[{}]", mode = RawTripleSingle)]
    #[regex(r"([^{}\\\r\n]|\\[^{}\r\n]|(?&named))+\\?|\\", mode = FormatSpec)]
    #[regex(r"[^{}\r\n]+", mode = RawFormatSpec)]
    FStringMiddle,
    #[token("\"", mode(Double, RawDouble), pop)]
    #[token("'", mode(Single, RawSingle), pop)]
    #[token("\"\"\"", mode(TripleDouble, RawTripleDouble), pop)]
    #[token("'''", mode(TripleSingle, RawTripleSingle), pop)]
    #[eof(|_| fail(UNTERMINATED_F_STRING), mode(
        Double, Single, TripleDouble, TripleSingle, RawDouble, RawSingle, RawTripleDouble, RawTripleSingle,
        FormatSpec, RawFormatSpec,
    ))]
    FStringEnd,

    #[token("(", |lex| open(lex, Open::Bracket))] LParen,
    #[token("[", |lex| open(lex, Open::Bracket))] LBracket,
    #[token("{", |lex| open(lex, Open::Bracket))]
    #[token("{", |lex| open(lex, Open::Field(TokenMode::FormatSpec)), push = Initial,
        mode(Double, Single, TripleDouble, TripleSingle, FormatSpec))]
    #[token("{", |lex| open(lex, Open::Field(TokenMode::RawFormatSpec)), push = Initial,
        mode(RawDouble, RawSingle, RawTripleDouble, RawTripleSingle, RawFormatSpec))]
    LBrace,
    #[token(")", close)] RParen,
    #[token("]", close)] RBracket,
    #[token("}", close, mode(Initial, FormatSpec, RawFormatSpec))] RBrace,
    #[token(":", colon)] Colon,
    #[token(":", colon_before_equals, followed_by = "=")] ColonEq,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token(",")] Comma,
    #[token("!")] Bang,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semi,
    #[token("=")] Eq,
    #[token("->")] Arrow,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,
    #[token("@=")] AtEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token(">>=")] GtGtEq,
    #[token("<<=")] LtLtEq,
    #[token("**=")] StarStarEq,
}

/// A lexer that gives `Indent` and `Dedent`.
pub fn with_indents() -> PushLexer<Token> {
    let nesting: Nesting = Nesting { has_indents: true, ..Nesting::default() };
    let mut lexer: PushLexer<Token> = PushLexer::with_extras(nesting);
    lexer.set_mode(TokenMode::LineStart);
    lexer
}

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    has_indents: bool,
    /// The margin of each open block, in columns.
    blocks: Vec<usize>,
    /// The margin of the current line.
    margin: usize,
}

impl Nesting {
    fn innermost(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

/// What an opening bracket began.
pub enum Open {
    Bracket,
    /// The `{expression}` of an f-string, with the mode for its format specification.
    Field(TokenMode),
}

/// Python's own limit.
const MAX_OPEN: usize = 200;

fn open(lex: &mut Lexer<Token>, what: Open) -> Result<(), Error> {
    if lex.extras.open.len() == MAX_OPEN {
        return fail("too many nested brackets");
    }
    lex.extras.open.push(what);
    Ok(())
}

fn close(lex: &mut Lexer<Token>) -> Result<(), Error> {
    match lex.extras.open.pop() {
        Some(Open::Bracket) => Ok(()),
        Some(Open::Field(_)) => Ok(lex.pop_mode()?),
        None => fail("no bracket is open"),
    }
}

fn outside_brackets(lex: &mut Lexer<Token>) -> Filter<()> {
    if lex.extras.open.is_empty() { Filter::Emit(()) } else { Filter::Skip }
}

fn end_line(lex: &mut Lexer<Token>) -> Filter<()> {
    if lex.extras.has_indents && lex.extras.open.is_empty() {
        lex.set_mode(TokenMode::LineStart);
    }
    outside_brackets(lex)
}

/// A tab goes to the next multiple of eight, and a form feed starts the count again.
fn indent(lex: &mut Lexer<Token>) -> Filter<()> {
    lex.extras.margin = lex.slice().bytes().fold(0, |column: usize, byte: u8| match byte {
        b' ' => column + 1,
        b'\t' => column / 8 * 8 + 8,
        _ => 0,
    });
    if lex.extras.margin <= lex.extras.innermost() {
        return Filter::Skip;
    }
    lex.extras.blocks.push(lex.extras.margin);
    Filter::Emit(())
}

fn dedent(lex: &mut Lexer<Token>) -> Result<(), Error> {
    lex.extras.blocks.pop();
    if lex.extras.margin <= lex.extras.innermost() {
        return Ok(());
    }
    // The block goes on at the new margin, so that each `Indent` still gets its `Dedent`.
    lex.extras.blocks.push(lex.extras.margin);
    fail("this margin matches no outer block")
}

/// The end of the input also ends a line of code.
fn end(lex: &mut Lexer<Token>) -> FilterResult<(), Error> {
    if !lex.extras.open.is_empty() {
        FilterResult::Error(Error::Invalid("a bracket is still open"))
    } else if lex.mode() == TokenMode::Initial && lex.location().column > 1 {
        FilterResult::Emit(())
    } else {
        FilterResult::Skip
    }
}

/// Directly inside a field, a colon begins the format specification.
fn colon(lex: &mut Lexer<Token>) {
    if let Some(&Open::Field(mode)) = lex.extras.open.last() {
        lex.set_mode(mode);
    }
}

/// That holds even for `f"{x:=10}"`.
fn colon_before_equals(lex: &mut Lexer<Token>) -> Token {
    colon(lex);
    if lex.mode() != TokenMode::Initial {
        return Token::Colon;
    }
    lex.bump(1);
    Token::ColonEq
}

/// A rule that fails keeps its mode, so this one leaves the string by hand.
fn leave_f_string(lex: &mut Lexer<Token>) -> Result<(), Error> {
    lex.pop_mode()?;
    fail(UNTERMINATED_F_STRING)
}
