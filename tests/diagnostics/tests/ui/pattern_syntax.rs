use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z")]
    Word,
    #[regex("+")]
    Plus,
    #[regex("/*.*(")]
    Open,
    #[regex("[+-*/]")]
    Operator,
    #[regex("[][]|[a[]")]
    Bracket,
    #[regex("{digit}+")]
    Flex,
    #[regex("x{letter}")]
    FlexInside,
    #[regex("a{,3}")]
    Count,
    #[regex("a{99999999999}")]
    HugeCount,
    #[regex("\\")]
    Backslash,
    #[regex(r"\e\[[0-9]+m")]
    Colour,
    #[regex(r"\h+")]
    #[regex(r"\R")]
    #[regex(r"a\Z")]
    #[regex(r"\Q+\E")]
    OtherDialects,
    #[regex("(?z)a")]
    Flag,
    #[regex(r"\p{Lettre}+")]
    Letters,
    #[regex(br"\p{L}+")]
    ByteLetters,
    #[regex("日本語\n)")]
    Wide,
    #[regex("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa|[z-a]|bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb")]
    Long,
    #[regex("[0-9]+", followed_by = "(px", except = "0[")]
    Arguments,
}

fn main() {}
