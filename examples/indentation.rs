//! Python's INDENT and DEDENT. One line can close several blocks, and a rule yields one token, so
//! the rules find where each line's code starts and a small iterator does the rest.

use lexgen_runtime::{Lexgen, Peeking};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip " +")]
// Blank lines and comment lines say nothing about indentation.
#[lexgen(skip(r"(?mR)^ *(#.*)?\r?\n", priority = 3))]
#[lexgen(skip r"#[^\r\n]*")]
enum Token<'s> {
    #[regex(r"(?mR)^ +", |lex| lex.slice().len(), followed_by = r"[^ #\r\n]")]
    Margin(usize),
    #[regex(r"\r?\n")]
    Newline,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token(":")]
    Colon,
    Indent,
    Dedent,
}

/// Replaces each line's `Margin`, or its lack of one, with `Indent` or `Dedent` tokens.
struct Blocks<'s> {
    lexer: Peeking<'s, Token<'s>>,
    /// The margin of each open block.
    open: Vec<usize>,
    /// The margin of the current line.
    margin: usize,
    previous: Token<'s>,
}

impl<'s> Blocks<'s> {
    fn new(source: &'s str) -> Self {
        let lexer = Token::lexer(source).peeking();
        Self { lexer, open: Vec::new(), margin: 0, previous: Token::Newline }
    }

    fn read(&mut self) -> Result<Option<Token<'s>>, String> {
        if self.previous == Token::Newline || self.lexer.peek().is_none() {
            self.margin = match self.lexer.next_if(|token| matches!(token, Token::Margin(_))) {
                Some(Token::Margin(width)) => width,
                _ => 0,
            };
        }
        let innermost = self.open.last().copied().unwrap_or(0);
        if self.margin < innermost {
            self.open.pop();
            return Ok(Some(Token::Dedent));
        }
        if self.margin > innermost {
            self.open.push(self.margin);
            return match self.previous {
                Token::Dedent => Err(self.error("this margin matches no outer block")),
                _ => Ok(Some(Token::Indent)),
            };
        }
        self.lexer.next().transpose().map_err(|error| self.error(error))
    }

    fn error(&mut self, message: impl std::fmt::Display) -> String {
        format!("line {}: {message}", self.lexer.lexer_mut().location().line)
    }
}

impl<'s> Iterator for Blocks<'s> {
    type Item = Result<Token<'s>, String>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read().transpose()?;
        self.previous = *item.as_ref().unwrap_or(&Token::Indent);
        Some(item)
    }
}

const SOURCE: &str = "if a:\n  if b:\n\n # why\n      c\nd:\n  e";

fn main() {
    println!("{SOURCE}\n");
    Blocks::new(SOURCE).for_each(|token| println!("{token:?}"));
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
        assert_eq!(Blocks::new(source).collect::<Result<Vec<_>, _>>(), Ok(lines.concat()));
    }
}

#[test]
fn a_margin_between_two_blocks_is_an_error() {
    let errors: Vec<_> = Blocks::new("a\n    b\n  c\n").filter_map(Result::err).collect();
    assert_eq!(errors, ["line 3: this margin matches no outer block"]);
}
