use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
enum Order {
    #[regex("[a-z]+")]
    Word,
    #[regex("true|false")]
    Flag,
}

#[derive(Lexgen)]
enum Priority {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("let")]
    Let,
}

#[derive(Lexgen)]
#[lexgen(skip r"\s")]
enum Assorted {
    #[regex(r"\n")]
    Newline,
    #[regex("=")]
    Assign,
    #[token("=")]
    Equals,
    #[token(">=")]
    AtLeast,
    #[token(">=")]
    AtMost,
    #[regex("[0-9]+")]
    #[regex("0[0-7]+")]
    Number,
}

#[derive(Lexgen)]
#[lexgen(modes(Text))]
enum Modes {
    #[token("'", push = Text)]
    Open,
    #[regex("[a-z]+")]
    Name,
    // Reachable: `Name` is not in this mode.
    #[regex("[a-z]+", mode = Text)]
    Chars,
    #[regex("[a-f]", mode = Text)]
    Hex,
}

#[derive(Lexgen)]
enum Context {
    // Reachable: its context makes it the longer match.
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("[a-z]+")]
    Name,
    #[regex("f[a-z]*", followed_by = r"\(")]
    Function,
    #[regex(r"<(?-u:\b)")]
    Less,
    #[regex("<[0-9A-Z_a-z]")]
    Tag,
}

#[derive(Lexgen)]
#[lexgen(ties = "deny", utf8 = false)]
enum Ties {
    #[regex("[0-9]+")]
    Decimal,
    #[regex("[0-9a-f]+")]
    Hex,
}

fn main() {}
