#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("let")] KwLet,
    #[token("=")] Assign,
    #[regex("[a-z]+")] Ident,
    #[regex("[0-9]+")] Number,
}
