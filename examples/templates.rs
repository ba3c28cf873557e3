//! In C++, `>>` is a shift in `a >> b` but closes two templates in `vector<set<int>>`. Only the
//! parser knows which names are templates, so it sets the mode, and in that mode no rule has `>>`.

use lexgen_runtime::{LexError, Lexgen};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Arguments), allow(unreachable_modes))]
#[lexgen(skip(" +", mode(*)))]
enum Token<'s> {
    #[regex("[a-z0-9_]+", mode(*))]
    Word(&'s str),
    #[token("<", mode(*))]
    Less,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token(">", mode = Arguments, pop)]
    CloseTemplate,
    // Inside parentheses, `>>` is a shift again.
    #[token("(", mode(*), push = Initial)]
    Open,
    #[token(")", pop)]
    Close,
}

/// Stands in for a parser, which would look each name up in its symbol table.
fn tokens(source: &str) -> Result<Vec<Token<'_>>, LexError> {
    let mut lexer = Token::lexer(source);
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next().transpose()? {
        let after_template = matches!(tokens.last(), Some(Token::Word("vector" | "bitset")));
        if token == Token::Less && after_template {
            lexer.push_mode(TokenMode::Arguments)?;
        }
        tokens.push(token);
    }
    Ok(tokens)
}

fn main() {
    for source in ["vector<bitset<(8 >> 1)>> v", "a < b >> c"] {
        println!("{source}\n    {:?}", tokens(source));
    }
}

#[test]
fn two_templates_close() {
    use Token::*;
    let tokens = tokens("vector<bitset<(8 >> 1)>> v").unwrap();
    assert_eq!(tokens[..4], [Word("vector"), Less, Word("bitset"), Less]);
    assert_eq!(tokens[4..9], [Open, Word("8"), Shift, Word("1"), Close]);
    assert_eq!(tokens[9..], [CloseTemplate, CloseTemplate, Word("v")]);
}

#[test]
fn after_a_comparison_it_is_a_shift() {
    use Token::*;
    assert_eq!(tokens("a < b >> c").unwrap(), [Word("a"), Less, Word("b"), Shift, Word("c")]);
}
