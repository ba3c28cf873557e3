//! A template is text up to the next `{{`, `{%` or `{#`. No pattern needs to say so: `fallback`
//! takes whatever no other rule does.

use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Code, Value: Code, Statement: Code))]
#[lexgen(skip r"(?s)\{#.*?#\}", skip(r"\s+", mode = Code))]
enum Token<'s> {
    #[lexgen(fallback)]
    #[token(r"\{", |_| "{")]
    Text(&'s str),
    #[token("{{", push = Value)]
    OpenValue,
    #[token("{%", push = Statement)]
    OpenStatement,
    #[token("}}", mode = Value, pop)]
    #[token("%}", mode = Statement, pop)]
    Close,
    #[regex("[a-z_]+", mode = Code)]
    Name(&'s str),
    #[token("|", mode = Code)]
    Pipe,
}

const SOURCE: &str = r"p { top: 0 }{# hidden #}{% if user %}Hé, {{ user | upper }} \{{";

fn main() {
    println!("{SOURCE}");
    for (token, span) in Token::lexer(SOURCE).spanned() {
        println!("{span:?}\t{token:?}");
    }
}

#[test]
fn text_runs_up_to_each_tag() {
    use Token::*;
    let tokens: Vec<_> = Token::lexer(SOURCE).map(Result::unwrap).collect();
    assert_eq!(tokens[..5], [Text("p { top: 0 }"), OpenStatement, Name("if"), Name("user"), Close]);
    assert_eq!(tokens[5..11], [Text("Hé, "), OpenValue, Name("user"), Pipe, Name("upper"), Close]);
    assert_eq!(tokens[11..], [Text(" "), Text("{"), Text("{")]);
}

#[test]
fn an_unclosed_tag_is_an_error() {
    let error = Token::lexer("a {{ b").last().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "unterminated Value");
}
