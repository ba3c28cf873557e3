//! Python's INDENT and DEDENT, in rules alone. One line can close several blocks, so `Dedent`
//! matches the empty string for as long as the innermost block is deeper than the line.

use std::fmt::Display;

use lexgen_runtime::{Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(extras = Blocks, error(String, at_line))]
// A line starts in `Initial`, opens or closes blocks in `Margin`, and goes on in `Code`.
#[lexgen(modes(Margin, Code))]
// Blank lines and comment lines say nothing about indentation.
#[lexgen(skip r" *(#.*)?\r?\n| +\z| *#.*\z")]
#[lexgen(skip(" *", |lex| lex.extras.margin = lex.slice().len(), switch = Margin))]
#[lexgen(skip("", mode = Margin, switch = Code, priority = 0))]
#[lexgen(skip(r" +|#[^\r\n]*", mode = Code))]
// The end of the input closes every block.
#[lexgen(skip(r"\z", when = |blocks| !blocks.open.is_empty(), mode = Code, switch = Initial))]
enum Token<'s> {
    #[token("", indent, when = |it| it.margin > it.innermost(), mode = Margin, switch = Code)]
    Indent,
    #[token("", dedent, when = |it| it.margin < it.innermost(), mode = Margin, switch = Margin)]
    Dedent,
    #[regex(r"\r?\n", mode = Code, switch = Initial)]
    Newline,
    #[regex("[a-z]+", mode = Code)]
    Name(&'s str),
    #[token(":", mode = Code)]
    Colon,
}

#[derive(Default)]
struct Blocks {
    /// The margin of each open block.
    open: Vec<usize>,
    /// The margin of the current line.
    margin: usize,
}

impl Blocks {
    fn innermost(&self) -> usize {
        self.open.last().copied().unwrap_or(0)
    }
}

fn indent<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.extras.open.push(lex.extras.margin);
}

fn dedent<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<(), String> {
    lex.extras.open.pop();
    if lex.extras.margin > lex.extras.innermost() {
        // The block goes on at the new margin, so that each `Indent` still gets its `Dedent`.
        indent(lex);
        return Err(at_line(lex, "this margin matches no outer block"));
    }
    Ok(())
}

fn at_line<'s>(lex: &mut Lexer<'s, Token<'s>>, message: impl Display) -> String {
    format!("line {}: {message}", lex.location().line)
}

const SOURCE: &str = "if a:\n  if b:\n\n # why\n      c\nd:\n  e";

fn main() {
    println!("{SOURCE}\n");
    Token::lexer(SOURCE).for_each(|token| println!("{token:?}"));
}

#[test]
fn blocks_open_and_close() {
    use Token::*;
    let lines: [&[Token]; 5] = [
        &[Name("if"), Name("a"), Colon, Newline],
        &[Indent, Name("if"), Name("b"), Colon, Newline],
        &[Indent, Name("c"), Newline],
        &[Dedent, Dedent, Name("d"), Colon, Newline],
        &[Indent, Name("e"), Dedent],
    ];
    for source in [SOURCE, &SOURCE.replace('\n', "\r\n")] {
        assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>(), Ok(lines.concat()));
    }
}

#[test]
fn the_end_closes_every_block_on_a_stream_too() {
    for end in ["", " ", " # why", "\n", "\n   ", "\n   # why", "\n\n"] {
        let source = format!("a\n b\n  c{end}");
        let mut lexer = lexgen_runtime::PushLexer::<Token>::new();
        let mut seen = Vec::new();
        for byte in source.bytes().map(Some).chain([None]) {
            match byte {
                Some(byte) => lexer.feed(&[byte]),
                None => lexer.finish(),
            }
            while let Some(lexeme) = lexer.next_token().unwrap() {
                seen.push(format!("{:?}", lexeme.token.unwrap()));
            }
        }
        seen.retain(|token| token.ends_with("dent"));
        assert_eq!(seen, ["Indent", "Indent", "Dedent", "Dedent"], "{source:?}");
    }
}

#[test]
fn a_margin_between_two_blocks_is_an_error() {
    let errors: Vec<_> = Token::lexer("a\n    b\n  c\n").filter_map(Result::err).collect();
    assert_eq!(errors, ["line 3: this margin matches no outer block"]);
}
