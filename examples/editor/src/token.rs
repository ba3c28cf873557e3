//! The language, and the colour of each token.

use lexgen_runtime::Lexgen;
use lsp_types::SemanticTokenType;

/// No token borrows the text, since a `Document` changes that.
#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(modes(Text), skip r"\s+")]
pub enum Token {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex("[/*=]")]
    Operator,
    #[token(";")]
    Semicolon,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Text,
}

/// What a server lists in its `SemanticTokensLegend`. A token's type is sent as an index into it.
pub static LEGEND: [SemanticTokenType; 5] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::COMMENT,
    SemanticTokenType::STRING,
];

impl Token {
    /// Its index in [`LEGEND`], if it has a colour.
    pub fn semantic_type(self) -> Option<u32> {
        let wanted: SemanticTokenType = match self {
            Self::Let => SemanticTokenType::KEYWORD,
            Self::Name => SemanticTokenType::VARIABLE,
            Self::Operator => SemanticTokenType::OPERATOR,
            Self::Comment => SemanticTokenType::COMMENT,
            Self::Quote | Self::Text => SemanticTokenType::STRING,
            Self::Semicolon => return None,
        };
        LEGEND.iter().position(|listed| *listed == wanted).map(|index| index as u32)
    }
}
