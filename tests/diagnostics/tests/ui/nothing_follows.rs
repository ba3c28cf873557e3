//! Five mistakes give five errors. The code that uses the lexer adds no error or warning.

mod callbacks {
    use lexgen_runtime::Lexer;

    pub fn newline<'s>(lex: &mut Lexer<'s, super::Token<'s>>) {
        lex.extras.lines += 1;
    }
}

use callbacks::newline;
use lexgen_runtime::Lexgen;

#[derive(Default)]
struct State {
    lines: usize,
}

#[derive(Lexgen, Debug)]
#[lexgen(extra = State, kind = Kind, modes(Text))]
enum Token<'s> {
    #[token("\n", newline, priorty = 3)]
    Newline,
    #[regex("[a-z", push = Text)]
    Name(&'s str),
    #[regex("[0-9]*", |lex| lex.slice().parse().ok())]
    Number(u64),
    // The other mistakes do not put off checking the callbacks.
    #[token("a", |_| 1.5)]
    Letter(u8),
}

fn main() {
    let mut lex = Token::lexer("");
    lex.set_mode(TokenMode::Text);
    let kinds: Vec<Kind> = lex.by_ref().flatten().map(|token| token.kind()).collect();
    println!("{kinds:?} {}", lex.extras.lines);
    let _ = Token::stream(std::io::empty()).next_token();
}
