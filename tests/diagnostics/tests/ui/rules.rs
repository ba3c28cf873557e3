use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip r"\s*")]
enum Empty {
    #[regex("[0-9]*")]
    Digits,
    #[regex("||")]
    Or,
    #[token("")]
    End,
    #[regex("x?", followed_by = "y")]
    Before,
}

#[derive(Lexgen)]
enum Nothing {
    #[regex(r"[^\s\S]")]
    Class,
    #[regex("a$b")]
    Anchor,
    #[regex("[0-9]", except = r"\d")]
    Except,
    #[token("c", not_followed_by = "d*")]
    Context,
}

fn main() {}
