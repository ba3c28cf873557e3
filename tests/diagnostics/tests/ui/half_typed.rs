use lexgen_runtime::{Lexer, Lexgen};

#[derive(Lexgen)]
enum Arguments {
    #[regex("a", followed_by)]
    Bare,
    #[regex("b", priority = 3, not_followed_by =)]
    NoValue,
    #[regex("c", followed_by "x")]
    NoEquals,
}

#[derive(Lexgen)]
enum Closures {
    #[regex("a", |lex| lex.)]
    Dot(u8),
    #[regex("b", |lex| { lex.slice().len(). })]
    InBlock(usize),
    #[regex("c", u8::)]
    Path(u8),
}

#[derive(Lexgen)]
enum Groups {
    #[regex("0x(?<digits>[0-9a-f]+)", hex)]
    Number(u32),
}

fn hex(_: &mut Lexer<Groups>, digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok()
}

fn main() {
    Arguments::lexer("").next();
    Closures::lexer("").next();
}
