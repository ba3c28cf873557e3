//! JavaScript (ES2023). Whether a `/` begins a regex or divides is decided from the tokens before it.

use lexgen_runtime::{Lexer, Lexgen};

use super::error::Error;

#[rustfmt::skip]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(error = Error, extras = Context, modes(Template, Substitution: Initial, Comment))]
#[lexgen(on_token = follow)]
#[lexgen(subpattern eol = r"[\n\r\u{2028}\u{2029}]")]
#[lexgen(subpattern in_line = "[^(?&eol)]")]
#[lexgen(subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexgen(subpattern start = r"[\p{ID_Start}$_]|(?&unicode)")]
#[lexgen(subpattern part = r"[\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode)")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexgen(subpattern decimal = r"((?&integer)|0[0-9]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits)")]
#[lexgen(subpattern radix = "0(?i:x[0-9a-f](_?[0-9a-f])*|o[0-7](_?[0-7])*|b[01](_?[01])*)")]
#[lexgen(subpattern escape = r"\\(\r\n|(?s:.))")]
// One piece of a template's text. A `$` that ends the text has a rule of its own.
#[lexgen(subpattern text = r"[^`\\$]|\$+[^`\\${]|\$*(?&escape)")]
#[lexgen(subpattern class = r"\[([^\]\\(?&eol)]|\\(?&in_line))*\]")]
#[lexgen(skip r"[\t\v\f\u{FEFF}\p{Zs}]+")]
#[lexgen(skip("(?&eol)", |lex| lex.extras.is_new_line = true))]
#[lexgen(skip r"(//|\A#!)(?&in_line)*")]
#[lexgen(skip(r"(?s)/\*.*?\*/", block_comment))]
// This wins only if the comment never closes.
#[lexgen(more(r"/\*", push = Comment), more("(?s).+", mode = Comment))]
pub enum Token {
    #[regex("(?&start)(?&part)*")] Name,
    #[regex("#(?&start)(?&part)*")] PrivateName,
    #[regex("(?&decimal)([eE][+-]?(?&digits))?|(?&radix)|0[0-7]+", not_followed_by = "(?&start)|[0-9]")]
    Number,
    #[regex("((?&integer)|(?&radix))n", not_followed_by = "(?&start)|[0-9]")] BigInt,
    #[regex(r#""([^"\\\n\r]|(?&escape))*"|'([^'\\\n\r]|(?&escape))*'"#)] String,
    #[regex(r"/([^/\[\\(?&eol)]|\\(?&in_line)|(?&class))+/(?&part)*", except = r"/\*.*",
        when = |context| !context.after_operand())]
    Regex,

    #[token("`", push = Template)] TemplateOpen,
    #[regex(r"(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", followed_by = r"`|\$\{", mode = Template)]
    TemplateText,
    #[token("`", mode = Template, pop)] TemplateClose,

    // `Context::previous` takes everything from here to `Of` for a keyword.
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
    // The tokens that `follow` acts on are together, so that one test passes over all others.
    #[token("of")] Of,
    #[token("${", mode = Template, switch = Substitution)] DollarBrace,
    #[token("++")] #[token("--")] IncDec,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("(")] LParen,
    #[token(")")] RParen,

    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(".")] Dot,
    #[token("?.", not_followed_by = "[0-9]")] QuestionDot,
    #[token("...")] Ellipsis,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("=>")] Arrow,
    #[token("<")] #[token(">")] #[token("<=")] #[token(">=")] #[token("==")] #[token("!=")]
    #[token("===")] #[token("!==")] #[token("+")] #[token("-")] #[token("*")] #[token("%")]
    #[token("**")] #[token("<<")] #[token(">>")] #[token(">>>")] #[token("&")] #[token("|")]
    #[token("^")] #[token("!")] #[token("~")] #[token("&&")] #[token("||")] #[token("??")]
    #[token("=")] #[token("+=")] #[token("-=")] #[token("*=")] #[token("%=")] #[token("**=")]
    #[token("<<=")] #[token(">>=")] #[token(">>>=")] #[token("&=")] #[token("|=")] #[token("^=")]
    #[token("&&=")] #[token("||=")] #[token("??=")]
    #[regex("/=?", when = |context| context.after_operand())]
    Operator,
}

fn block_comment(lex: &mut Lexer<Token>) {
    lex.extras.is_new_line |= lex.slice().contains(['\n', '\r', '\u{2028}', '\u{2029}']);
}

/// What the tokens so far say about the next.
#[derive(Default)]
pub struct Context {
    last: Option<Token>,
    before_last: Option<Token>,
    is_new_line: bool,
    /// Whether the latest `)`, `}`, `++`, `--` or `of` ended an operand.
    ended_operand: bool,
    parens: Stack,
    braces: Stack,
}

/// What an opening bracket began.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Expression,
    /// A block, or the head of an `if` or a loop. A statement comes after it.
    Statement,
    Substitution,
}

#[inline(always)]
fn follow(lex: &mut Lexer<Token>, &token: &Token) {
    use Token::*;
    let it: &mut Context = &mut lex.extras;
    match token {
        LParen => it.parens.push(match it.previous() {
            Some(If | While | For | With) => Open::Statement,
            _ => Open::Expression,
        }),
        RParen => it.ended_operand = it.parens.pop() != Some(Open::Statement),
        LBrace => it.braces.push(match it.previous() {
            None | Some(RParen | Semi | LBrace | RBrace | Arrow | Name) => Open::Statement,
            Some(Else | Do | Try | Finally) => Open::Statement,
            _ => Open::Expression,
        }),
        DollarBrace => it.braces.push(Open::Substitution),
        RBrace => match it.braces.pop() {
            Some(Open::Substitution) => lex.set_mode(TokenMode::Template),
            open => it.ended_operand = open == Some(Open::Expression),
        },
        // After a line break it is a prefix.
        IncDec => it.ended_operand = it.after_operand() && !it.is_new_line,
        // It is a keyword only after an operand.
        Of => it.ended_operand = !it.after_operand(),
        _ => {}
    }
    let it: &mut Context = &mut lex.extras;
    (it.before_last, it.last, it.is_new_line) = (it.last, Some(token), false);
}

impl Context {
    /// The last token, but a keyword after a dot is a name.
    #[inline]
    fn previous(&self) -> Option<Token> {
        use Token::*;
        let is_keyword: bool = (Await as u8..=Of as u8).contains(&(self.last? as u8));
        let is_member: bool = matches!(self.before_last, Some(Dot | QuestionDot));
        if is_keyword && is_member { Some(Name) } else { self.last }
    }

    /// If so, a `/` divides.
    fn after_operand(&self) -> bool {
        use Token::*;
        self.previous().is_some_and(|token| match token {
            Name | PrivateName | Number | BigInt | String | Regex | TemplateClose => true,
            RBracket | This | Super | Null | True | False => true,
            RParen | RBrace | IncDec | Of => self.ended_operand,
            _ => false,
        })
    }
}

/// It remembers the innermost 256 brackets, so that memory does not grow with the input.
struct Stack {
    open: [Option<Open>; 256],
    top: u8,
}

impl Default for Stack {
    fn default() -> Self {
        Self { open: [None; 256], top: 0 }
    }
}

impl Stack {
    fn push(&mut self, open: Open) {
        self.top = self.top.wrapping_add(1);
        self.open[usize::from(self.top)] = Some(open);
    }

    fn pop(&mut self) -> Option<Open> {
        let open: Option<Open> = self.open[usize::from(self.top)].take();
        self.top = self.top.wrapping_sub(1);
        open
    }
}
