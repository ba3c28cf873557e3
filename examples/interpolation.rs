//! Strings with `${expressions}` in them, and comments that nest, with no hand-written scanning.

use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Text, Comment, Nested))]
#[lexgen(skip r"\s+")]
// `more` keeps the comment's text, so the error for an unclosed one starts at its opener.
#[lexgen(more(r"/\*", push = Comment))]
#[lexgen(more(r"/\*", mode(Comment, Nested), push = Nested))]
#[lexgen(more(r"[^*/]+|[*/]", mode(Comment, Nested)))]
#[lexgen(more(r"\*/", mode = Nested, pop))]
#[lexgen(skip(r"\*/", mode = Comment, pop))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("+")]
    Plus,
    // A plain brace pushes too, so that its `}` does not end the interpolation.
    #[token("{", push = Initial)]
    #[token("${", mode = Text, push = Initial)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"([^"$\\]|\\.)+|\$"#, mode = Text)]
    Text(&'s str),
}

const SOURCE: &str = r#""sum: ${ a /* not /* this */ "one" */ + {"${b}"} }$""#;

fn main() {
    println!("{SOURCE}");
    for (token, span) in Token::lexer(SOURCE).spanned() {
        println!("{span:?}\t{token:?}");
    }
}

#[test]
fn strings_and_comments_nest() {
    use Token::*;
    let tokens: Vec<_> = Token::lexer(SOURCE).map(Result::unwrap).collect();
    let inner = [Open, Quote, Open, Name("b"), Close, Quote, Close];
    assert_eq!(tokens[..5], [Quote, Text("sum: "), Open, Name("a"), Plus]);
    assert_eq!(tokens[5..12], inner);
    assert_eq!(tokens[12..], [Close, Text("$"), Quote]);
}

#[test]
fn an_unclosed_comment_is_one_error_from_its_opener() {
    let mut lexer = Token::lexer("a /* b /* c */ d");
    assert_eq!(lexer.next(), Some(Ok(Token::Name("a"))));
    assert_eq!(lexer.next().unwrap().unwrap_err().to_string(), "unterminated Comment");
    assert_eq!((lexer.span(), lexer.next()), (2..16, None));
}
