use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
enum Classes {
    #[regex("(?<!a)b")]
    InPattern,
    #[token("c", preceded_by = "ab")]
    TwoCharacters,
    #[token("d", not_preceded_by = r"\s*")]
    Repeated,
    #[token("e", preceded_by)]
    HalfTyped,
    #[token("f", preceded_by = "[a-c]", not_preceded_by = "[a-z]")]
    Contradiction,
    #[lexgen(fallback(preceded_by = "a"))]
    Fallback,
}

#[derive(Lexgen)]
enum Hidden {
    #[token("a")]
    Anywhere,
    #[token("a", preceded_by = "[0-9]")]
    AfterDigit,
}

#[derive(Lexgen)]
#[lexgen(utf8 = false)]
enum Mixed {
    #[token("a", preceded_by = r"\w")]
    AfterCharacter,
    #[token("b", preceded_by = b"\xFF")]
    AfterByte,
}

fn main() {}
