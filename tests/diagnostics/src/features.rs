//! Every attribute and every kind of callback. These are not inside a macro, where many lints
//! would not look.

use core::num::ParseIntError;

use lexgen_runtime::{Filter, FilterResult, LexError, Lexer, Lexgen, Skip};

/// What callbacks share.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// Line ends so far.
    pub lines: usize,
}

/// A custom error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// From the lexer.
    Lexical(LexError),
    /// From a callback.
    Number,
}

impl From<LexError> for Fault {
    fn from(error: LexError) -> Self {
        Self::Lexical(error)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

/// Over text, as state code.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(extras = Counts, error = Fault, kind = Kind, modes(Text, Raw), explain)]
#[lexgen(subpattern digit = "[0-9]", state_limit = 1000, ties = "deny")]
#[lexgen(skip " +", skip("\n", |lex| lex.extras.lines += 1), skip("\r", newline))]
#[lexgen(skip(r"(?s)/\*.*?\*/", max_len = 1000))]
#[lexgen(more("'", push = Text), more("[^']+", |_| Skip, mode = Text))]
#[non_exhaustive]
pub enum Token<'s> {
    /// A keyword.
    #[token("let", ignore(case))]
    #[token("var", ignore(ascii_case))]
    Let,
    /// A name.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", except = "goto", truncate = 8)]
    #[lexgen(name = "a name")]
    Name(&'s str),
    /// Context of each kind.
    #[regex("(?&digit)+", followed_by = " *%")]
    #[regex("(?&digit)+", followed_by = "#")]
    #[token("@", followed_by = "[a-z]+")]
    #[token("<", not_followed_by = "<+>")]
    #[regex("(?m)^![a-z]+$", and = ".{3}")]
    Context,
    /// Payloads.
    #[regex("(?&digit)+", |lex| lex.slice().parse(), priority = 3, allow_greedy = true)]
    #[regex("#(?&digit)+", |lex| lex.slice().get(1..)?.parse().ok())]
    #[token("a.", |_| 1)]
    #[token("b.", |_| Filter::Emit(2))]
    #[token("c.", callback = |_| FilterResult::<_, Fault>::Emit(3))]
    Number(u8),
    /// Unit callbacks.
    #[token("d.", newline)]
    #[token("e.", |lex| lex.extras.lines > 0)]
    #[token("f.", lexgen_runtime::skip)]
    #[token("g.", |lex| lex.extras.lines = 0; Some(()))]
    Unit,
    /// Changes of mode.
    #[token("'", mode = Text, pop)]
    #[token("`", switch = Raw)]
    #[regex("[^`]*`", mode(Raw), switch = Initial)]
    Text(&'s str),
    /// The end.
    #[eof]
    #[eof(newline, mode = Raw)]
    End,
    /// Made by no rule.
    Synthetic {
        /// Anything.
        depth: u8,
    },
}

const fn newline<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.extras.lines += 1;
}

/// Over bytes, as tables, with every kind of generic parameter.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(utf8 = false, backend = "table", crate = lexgen_runtime, kind = ByteKind)]
#[lexgen(lifetime = 's, type S = &[u8], extras = Option<&'s [u8]>, ties = "specificity")]
#[lexgen(error(usize, |lex| lex.span().start), allow(unreachable))]
pub enum Bytes<'s, 'other, S, T: Default, const N: usize> {
    /// By the concrete parameter.
    #[regex(b"[\x80-\xFF]+")]
    High(S),
    /// By the input's lifetime.
    #[regex("[a-z]+")]
    #[regex("[a-c]")]
    Low(&'s [u8]),
    /// By the others.
    #[token("0", |_| (T::default(), [0; N], ""))]
    Other((T, [u8; N], &'other str)),
}

/// With an error that is made by `Default`.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(error = (), lifetime = none)]
pub enum Unborrowed<'a> {
    /// Not from the input.
    #[token("a", |_| "letter")]
    Label(&'a str),
}

#[test]
fn they_lex() {
    use Token::{Context, End, Let, Name, Number, Text, Unit};
    crate::assert_tokens!(
        Token::lexer("LET abcdefghij @x /* */ 'a b' #7\ng."),
        [Let, Name("abcdefgh"), Context, Name("x"), Text("'a b'"), Number(7), Unit, End]
    );
    crate::assert_tokens!(
        Bytes::<_, u8, 2>::lexer(b"ab\xFF0"),
        [Bytes::Low(b"ab"), Bytes::High([0xFF]), Bytes::Other((0, [0, 0], ""))]
    );
    crate::assert_tokens!(Unborrowed::lexer("a"), [Unborrowed::Label("letter")]);
    let names = [Kind::Let, Kind::Name, Kind::Unit, End.kind()].map(Kind::name);
    assert_eq!(names, ["Let", "a name", "Unit", "end of input"]);
}
