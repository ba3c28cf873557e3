use lexgen_runtime::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex(r"[a-z]+(?=\()")]
    Call,
    #[regex(r"[0-9]+\.(?!\.)")]
    Float,
    #[regex(r"(?<=\.)[a-z]+")]
    Field,
    #[regex(r#"(['"]).*?\1"#)]
    Quoted,
    #[regex(r"(?P<tag>[A-Z]+).*(?P=tag)")]
    Heredoc,
    #[regex(r"\033")]
    Escape,
    #[regex(br"[\200-\377]+")]
    High,
    #[regex(r"[\<\>]")]
    Angles,
    #[regex(r"\<=")]
    Less,
    #[regex(r"\p{Block=Greek}")]
    Block,
    #[regex("(?>a+)b")]
    Atomic,
    #[regex("a(?#why)")]
    Comment,
    #[regex(r"(\((?1)*\))")]
    Nested,
    #[regex(r"if\b")]
    If,
    #[regex(b"[^a]")]
    Byte,
    #[regex(r"(?-u)\xC3")]
    Half,
    #[token(b"\xFF")]
    ByteToken,
}

fn main() {}
