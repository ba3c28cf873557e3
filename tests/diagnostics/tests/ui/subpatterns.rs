use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digit = "[0-9]", subpattern arrow = "->")]
#[lexgen(subpattern list = r"\((?&item)*\)")]
#[lexgen(subpattern item = "(?&digit)|(?&list)")]
#[lexgen(subpattern broken = "[a-")]
#[lexgen(subpattern unused = "a)")]
enum Token {
    #[regex("(?&digits)+")]
    Misspelt,
    #[regex("(?&letter)+")]
    Undefined,
    #[regex(r"[^\s(?&arrow)]+")]
    InClass,
    #[regex("[!-(?&digit)]")]
    InRange,
    #[regex("(?&digit+")]
    Unclosed,
    #[regex("(?&list)")]
    Cyclic,
    // The mistake in `broken` is reported once, where it is.
    #[regex("(?&broken)")]
    #[regex("(?&broken)!")]
    UsesBroken,
}

fn main() {}
