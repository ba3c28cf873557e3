//! PHP 8.2, as its own `token_get_all` sees it with `short_open_tag` off.
//!
//! `cargo run --example php -- FILE` lists the tokens of a file. A file starts in `Html`, but nearly
//! all the rules are for code, so code is `Initial` and those rules name no mode.

use std::io::{self, Write};

use lexgen_runtime::{Lexer, Lexgen};

#[rustfmt::skip]
#[allow(non_camel_case_types, clippy::upper_case_acronyms)]
#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(start = Html, ignore(ascii_case))]
// The extras are the labels of the heredocs that are open. Callbacks enter their modes.
#[lexgen(extras = Vec<String>, allow(unreachable_modes))]
// `Gaps`, `Operands` and `Holes` only lend their rules.
#[lexgen(modes(Html, Gaps, Operands, Initial: Gaps + Operands, Property: Gaps, Offset: Operands))]
#[lexgen(modes(Holes, Quoted: Holes, Shell: Holes, Heredoc: Holes, Nowdoc, DocEnd, VarName))]
#[lexgen(subpattern start = r"[a-z_\x{80}-\x{10FFFF}]", subpattern part = "[(?&start)0-9]")]
#[lexgen(subpattern label = "(?&start)(?&part)*", subpattern margin = r"[ \t]*(?&label)")]
#[lexgen(subpattern nl = r"\r\n|\r|\n", subpattern ws = r"[ \t\r\n]")]
#[lexgen(subpattern digits = "[0-9]+(_[0-9]+)*", subpattern hex = "[0-9a-f]+(_[0-9a-f]+)*")]
#[lexgen(subpattern int = "(?&digits)|0x(?&hex)|0b[01]+(_[01]+)*|0o[0-7]+(_[0-7]+)*")]
#[lexgen(subpattern float = r"(?&digits)?\.(?&digits)|(?&digits)\.(?&digits)?")]
// In a string: what starts an interpolation, and one character or escape.
#[lexgen(subpattern hole = r"\$(?&start)|\$\{|\{\$", subpattern unit = r"(?s)\\.|[^\\]|\\\z")]
#[lexgen(skip("", mode = Property, pop), skip("", mode = VarName, switch = Initial))]
enum Token {
    #[lexgen(fallback(mode = Html))] T_INLINE_HTML,
    #[regex(r"<\?php([ \t]|(?&nl)|\z)", mode = Html, switch = Initial)] T_OPEN_TAG,
    #[token("<?=", mode = Html, switch = Initial)] T_OPEN_TAG_WITH_ECHO,
    #[regex(r"\?>(?&nl)?", switch = Html)] T_CLOSE_TAG,

    #[regex("(?&ws)+", mode = Gaps)] T_WHITESPACE,
    #[regex(r"(?s)/\*\*(?&ws).*?(\*/|\z)", mode = Gaps)] T_DOC_COMMENT,
    #[regex(r"(?s)/\*.*?(\*/|\z)", mode = Gaps)]
    #[regex(r"(#|//)[^\r\n]*?", followed_by = r"[\r\n]|\?>|\z", except = r"#\[.*", mode = Gaps)]
    #[regex(r"#\[[^\r\n]*?", followed_by = r"[\r\n]|\?>|\z", mode = Property)]
    T_COMMENT,

    #[token("exit")] #[token("die")] T_EXIT,
    #[token("fn")] T_FN,
    #[token("function")] T_FUNCTION,
    #[token("const")] T_CONST,
    #[token("return")] T_RETURN,
    #[token("yield")] T_YIELD,
    #[token("try")] T_TRY,
    #[token("catch")] T_CATCH,
    #[token("finally")] T_FINALLY,
    #[token("throw")] T_THROW,
    #[token("if")] T_IF,
    #[token("elseif")] T_ELSEIF,
    #[token("endif")] T_ENDIF,
    #[token("else")] T_ELSE,
    #[token("while")] T_WHILE,
    #[token("endwhile")] T_ENDWHILE,
    #[token("do")] T_DO,
    #[token("for")] T_FOR,
    #[token("endfor")] T_ENDFOR,
    #[token("foreach")] T_FOREACH,
    #[token("endforeach")] T_ENDFOREACH,
    #[token("declare")] T_DECLARE,
    #[token("enddeclare")] T_ENDDECLARE,
    #[token("instanceof")] T_INSTANCEOF,
    #[token("as")] T_AS,
    #[token("switch")] T_SWITCH,
    #[token("match")] T_MATCH,
    #[token("endswitch")] T_ENDSWITCH,
    #[token("case")] T_CASE,
    #[token("default")] T_DEFAULT,
    #[token("break")] T_BREAK,
    #[token("continue")] T_CONTINUE,
    #[token("goto")] T_GOTO,
    #[token("echo")] T_ECHO,
    #[token("print")] T_PRINT,
    #[token("class")] T_CLASS,
    #[token("interface")] T_INTERFACE,
    #[token("trait")] T_TRAIT,
    #[token("extends")] T_EXTENDS,
    #[token("implements")] T_IMPLEMENTS,
    #[token("new")] T_NEW,
    #[token("clone")] T_CLONE,
    #[token("var")] T_VAR,
    #[token("eval")] T_EVAL,
    #[token("include")] T_INCLUDE,
    #[token("include_once")] T_INCLUDE_ONCE,
    #[token("require")] T_REQUIRE,
    #[token("require_once")] T_REQUIRE_ONCE,
    #[token("namespace")] T_NAMESPACE,
    #[token("use")] T_USE,
    #[token("insteadof")] T_INSTEADOF,
    #[token("global")] T_GLOBAL,
    #[token("isset")] T_ISSET,
    #[token("empty")] T_EMPTY,
    #[token("__halt_compiler")] T_HALT_COMPILER,
    #[token("static")] T_STATIC,
    #[token("abstract")] T_ABSTRACT,
    #[token("final")] T_FINAL,
    #[token("private")] T_PRIVATE,
    #[token("protected")] T_PROTECTED,
    #[token("public")] T_PUBLIC,
    #[token("readonly")] T_READONLY,
    #[token("unset")] T_UNSET,
    #[token("list")] T_LIST,
    #[token("array")] T_ARRAY,
    #[token("callable")] T_CALLABLE,
    #[token("or")] T_LOGICAL_OR,
    #[token("and")] T_LOGICAL_AND,
    #[token("xor")] T_LOGICAL_XOR,
    #[token("__class__")] T_CLASS_C,
    #[token("__trait__")] T_TRAIT_C,
    #[token("__function__")] T_FUNC_C,
    #[token("__method__")] T_METHOD_C,
    #[token("__line__")] T_LINE,
    #[token("__file__")] T_FILE,
    #[token("__dir__")] T_DIR,
    #[token("__namespace__")] T_NS_C,
    #[regex("yield(?&ws)+from", not_followed_by = "(?&part)")] T_YIELD_FROM,
    #[token("enum", followed_by = "(?&ws)+(?&start)", not_followed_by = "(?&ws)+(extends|implements)")]
    T_ENUM,
    #[regex(r"\([ \t]*(int|integer)[ \t]*\)")] T_INT_CAST,
    #[regex(r"\([ \t]*(double|float|real)[ \t]*\)")] T_DOUBLE_CAST,
    #[regex(r"\([ \t]*(string|binary)[ \t]*\)")] T_STRING_CAST,
    #[regex(r"\([ \t]*array[ \t]*\)")] T_ARRAY_CAST,
    #[regex(r"\([ \t]*object[ \t]*\)")] T_OBJECT_CAST,
    #[regex(r"\([ \t]*(bool|boolean)[ \t]*\)")] T_BOOL_CAST,
    #[regex(r"\([ \t]*unset[ \t]*\)")] T_UNSET_CAST,

    #[token("::")] T_DOUBLE_COLON,
    #[token("\\")] T_NS_SEPARATOR,
    #[token("...")] T_ELLIPSIS,
    #[token("??")] T_COALESCE,
    #[token("=>")] T_DOUBLE_ARROW,
    #[token("++")] T_INC,
    #[token("--")] T_DEC,
    #[token("===")] T_IS_IDENTICAL,
    #[token("!==")] T_IS_NOT_IDENTICAL,
    #[token("==")] T_IS_EQUAL,
    #[token("<=>")] T_SPACESHIP,
    #[token("<=")] T_IS_SMALLER_OR_EQUAL,
    #[token(">=")] T_IS_GREATER_OR_EQUAL,
    #[token("+=")] T_PLUS_EQUAL,
    #[token("-=")] T_MINUS_EQUAL,
    #[token("*=")] T_MUL_EQUAL,
    #[token("**")] T_POW,
    #[token("**=")] T_POW_EQUAL,
    #[token("/=")] T_DIV_EQUAL,
    #[token(".=")] T_CONCAT_EQUAL,
    #[token("%=")] T_MOD_EQUAL,
    #[token("<<=")] T_SL_EQUAL,
    #[token(">>=")] T_SR_EQUAL,
    #[token("&=")] T_AND_EQUAL,
    #[token("|=")] T_OR_EQUAL,
    #[token("^=")] T_XOR_EQUAL,
    #[token("??=")] T_COALESCE_EQUAL,
    #[token("||")] T_BOOLEAN_OR,
    #[token("&&")] T_BOOLEAN_AND,
    #[token("<<")] T_SL,
    #[token(">>")] T_SR,
    #[token("#[")] T_ATTRIBUTE,
    #[token("&")] T_AMPERSAND_NOT_FOLLOWED_BY_VAR_OR_VARARG,
    #[token("&", followed_by = r"(?&ws)*(\$|\.\.\.)")] T_AMPERSAND_FOLLOWED_BY_VAR_OR_VARARG,
    #[token("!=")] #[token("<>")] T_IS_NOT_EQUAL,
    #[token("->", push = Property)] #[token("->", mode = Property)] T_OBJECT_OPERATOR,
    #[token("?->", push = Property)] #[token("?->", mode = Property)] T_NULLSAFE_OBJECT_OPERATOR,

    #[regex("(?&label)", mode = Operands)] #[regex("(?&label)", mode = Property, pop)] T_STRING,
    #[regex(r"namespace(\\(?&label))+")] T_NAME_RELATIVE,
    #[regex(r"(?&label)(\\(?&label))+")] T_NAME_QUALIFIED,
    #[regex(r"(\\(?&label))+")] T_NAME_FULLY_QUALIFIED,
    #[regex(r"\$(?&label)", mode(Operands, Holes))]
    #[regex(r"\$(?&label)", followed_by = r"\??->(?&start)", mode = Holes, push = Property)]
    #[regex(r"\$(?&label)", followed_by = r"\[", mode = Holes, push = Offset)]
    T_VARIABLE,
    #[regex("(?&int)", float_if_too_large, and = ".{18,}")] #[regex("(?&int)")] T_LNUMBER,
    #[regex("(?&float)|((?&digits)|(?&float))e[+-]?(?&digits)")] T_DNUMBER,
    #[regex("(?&int)", mode = Offset)] T_NUM_STRING,

    #[token("${", followed_by = r"(?s).|\z", priority = 3, mode = Holes, push = VarName)]
    T_DOLLAR_OPEN_CURLY_BRACES,
    #[token("{", followed_by = r"(?s)\$.?", priority = 3, mode = Holes, push = Initial)] T_CURLY_OPEN,
    #[regex("(?&label)", followed_by = r"[\[}]", mode = VarName, switch = Initial)] T_STRING_VARNAME,
    #[regex(r"(?s)b?'(\\.|[^\\'])*'")]
    #[regex(r#"(?s)b?"(\\.|[^\\"])*""#, except = "(?s)(?&unit)*(?&hole).*")]
    T_CONSTANT_ENCAPSED_STRING,
    #[regex(r"(?s)b?'(\\.|[^\\'])*\\?\z")]
    #[regex("(?&unit)+?", followed_by = r#""|(?&hole)|\z"#, except = r#"(?s)("|(?&hole)).*"#, mode = Quoted)]
    #[regex("(?&unit)+?", followed_by = r"`|(?&hole)|\z", except = "(?s)(`|(?&hole)).*", mode = Shell)]
    #[regex("(?&unit)+?", followed_by = r"(?&hole)|\z", except = "(?s)(?&hole).*|.*(?&nl)(?&margin).*", mode = Heredoc)]
    #[regex(r"(?s).*?(?&nl)(?<next>(?&margin))", |lex, next| end_line(lex, next), except = "(?s)(?&unit)*(?&hole).*", mode = Heredoc)]
    #[regex(r"(?s).*?(?&nl)(?<next>(?&margin))|.+", |lex, next| end_line(lex, next.unwrap_or("")), mode = Nowdoc)]
    #[token("", followed_by = r"[ \n\r\t\\'#]", mode = Offset, pop)]
    T_ENCAPSED_AND_WHITESPACE,
    #[regex(
        r#"b?<<<[ \t]*(?<tag>(?&label)|"(?&label)"|'(?&label)')(?&nl)(?<next>(?&margin))?"#,
        |lex, tag, next| open_heredoc(lex, tag, next.unwrap_or("")),
    )]
    T_START_HEREDOC,
    #[regex("(?&margin)", |lex| drop(lex.extras.pop()), mode = DocEnd, switch = Initial)] T_END_HEREDOC,

    /// What PHP gives as a plain string, with no name.
    #[regex(r"[;:,.\[\]()|^+\-/*=%!~$<>?@]")]
    #[regex(r#"[;:,.\[()|^&+\-/*=%!~$<>?@{}"`]"#, mode = Offset)] #[token("]", mode = Offset, pop)]
    #[token("{", push = Initial)] #[token("}", |lex| _ = lex.pop_mode())]
    #[regex("b?\"", switch = Quoted)] #[token("\"", mode = Quoted, switch = Initial)]
    #[token("`", switch = Shell)] #[token("`", mode = Shell, switch = Initial)]
    Char,
    #[regex("(?s).", mode = Operands, priority = 0)] T_BAD_CHARACTER,
    #[eof(mode(*))] End,
}

/// `next` is the first word of the next line, with its indentation. It was only read to be looked at.
fn open_heredoc(lex: &mut Lexer<Token>, tag: &str, next: &str) {
    lex.extras.push(tag.trim_matches(['"', '\'']).to_owned());
    lex.unbump(next.len());
    lex.set_mode(match tag.starts_with('\'') {
        _ if closes_heredoc(lex, next) => TokenMode::DocEnd,
        true => TokenMode::Nowdoc,
        false => TokenMode::Heredoc,
    });
}

/// Ends a heredoc's text if `next` is its label, and otherwise keeps the text and goes on.
fn end_line(lex: &mut Lexer<Token>, next: &str) {
    lex.unbump(next.len());
    if closes_heredoc(lex, next) {
        lex.set_mode(TokenMode::DocEnd);
    } else if !next.is_empty() {
        lex.more();
    }
}

fn closes_heredoc(lex: &Lexer<Token>, next: &str) -> bool {
    lex.extras.last().is_some_and(|label| next.trim_start_matches([' ', '\t']) == label)
}

fn float_if_too_large(lex: &mut Lexer<Token>) -> Token {
    let text: String = lex.slice().replace('_', "").to_lowercase();
    let (radix, digits): (u32, &str) = match text.split_at(2) {
        ("0x", digits) => (16, digits),
        ("0b", digits) => (2, digits),
        ("0o", digits) => (8, digits),
        _ => (if text.starts_with('0') { 8 } else { 10 }, &text),
    };
    if i64::from_str_radix(digits, radix).is_ok() { Token::T_LNUMBER } else { Token::T_DNUMBER }
}

const SAMPLE: &str = "<b><?PHP Echo \"$a[0] {$b->list}\" . <<<X\n  $c\n  X; ?></b>";

fn main() -> io::Result<()> {
    let text: String = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(path)?,
        None => SAMPLE.to_owned(),
    };
    let mut output = io::BufWriter::new(io::stdout().lock());
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => writeln!(output, "{span:?} {token:?} {:?}", &text[span.clone()])?,
            Err(error) => writeln!(output, "{span:?} error: {error}")?,
        }
    }
    output.flush()
}

#[test]
fn the_sample_has_the_tokens_that_php_gives() {
    use Token::*;
    let tokens: Vec<Token> = Token::lexer(SAMPLE).map(Result::unwrap).collect();
    let tokens: Vec<Token> = tokens.into_iter().filter(|&token| token != T_WHITESPACE).collect();
    let text = T_ENCAPSED_AND_WHITESPACE;
    let expected = [
        &[T_INLINE_HTML, T_OPEN_TAG, T_ECHO, Char, T_VARIABLE, Char, T_NUM_STRING, Char, text][..],
        &[T_CURLY_OPEN, T_VARIABLE, T_OBJECT_OPERATOR, T_STRING, Char, Char, Char],
        &[T_START_HEREDOC, text, T_VARIABLE, text, T_END_HEREDOC, Char],
        &[T_CLOSE_TAG, T_INLINE_HTML, End],
    ];
    assert_eq!(tokens, expected.concat());
}
