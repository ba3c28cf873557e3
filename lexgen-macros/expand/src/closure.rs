//! Takes a user's closure apart.
//!
//! syn could, with its feature `full`, but that would double the time it takes to build. The body is
//! never parsed, so it is enough to find the bars and the commas between them.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;

/// `move |parameters| body`.
pub struct Closure {
    /// Up to and with the first bar.
    opening: Vec<TokenTree>,
    pub parameters: Vec<TokenStream>,
    closing_bar: TokenTree,
    pub body: Vec<TokenTree>,
}

impl Closure {
    /// `None` if `tokens` do not start as a closure does, or the second bar is missing.
    pub fn parse(tokens: TokenStream) -> Option<Self> {
        let mut tokens = flattened(tokens).into_iter();
        let mut opening: Vec<TokenTree> = vec![tokens.next()?];
        if matches!(&opening[0], TokenTree::Ident(word) if word == "move") {
            opening.push(tokens.next()?);
        }
        if punctuation(opening.last()?) != Some('|') {
            return None;
        }
        let (mut parameters, mut parameter) = (Vec::new(), Vec::new());
        // A comma between angle brackets is inside a type. The `>` of `->` closes none.
        let mut depth: i32 = 0;
        let closing_bar = loop {
            let token = tokens.next()?;
            match punctuation(&token) {
                Some('|') => break token,
                Some(',') if depth == 0 => {
                    parameters.push(stream(std::mem::take(&mut parameter)));
                    continue;
                }
                Some('<') => depth += 1,
                Some('>') if parameter.last().and_then(punctuation) != Some('-') => depth -= 1,
                _ => {}
            }
            parameter.push(token);
        };
        if !parameter.is_empty() {
            parameters.push(stream(parameter));
        }
        Some(Self { opening, parameters, closing_bar, body: tokens.collect() })
    }

    /// The closure as an expression.
    ///
    /// It goes through a macro, so that the compiler parses it apart from the rest of the derive's
    /// output. A syntax error in the body would otherwise lose the whole impl.
    pub fn to_expression(&self) -> TokenStream {
        let Self { opening, parameters, closing_bar, body } = self;
        quote!(__lexgen::users_code!(#(#opening)* #(#parameters),* #closing_bar #(#body)*))
    }
}

/// Each type of iterator that is collected into a stream compiles to much code, so this takes a `Vec`.
pub fn stream(tokens: Vec<TokenTree>) -> TokenStream {
    tokens.into_iter().collect()
}

/// The tokens, seen through the invisible groups that a macro's fragments come in, as far as the
/// first token is such a group.
pub fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat: Vec<TokenTree> = tokens.into_iter().collect();
    while let Some(TokenTree::Group(group)) = flat.first() {
        if group.delimiter() != Delimiter::None {
            break;
        }
        let mut opened: Vec<TokenTree> = group.stream().into_iter().collect();
        opened.extend_from_slice(&flat[1..]);
        flat = opened;
    }
    flat
}

pub fn punctuation(token: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = token { Some(punct.as_char()) } else { None }
}

/// Whether an expression stops at a mark that must have something after it, as `lex.` does.
pub fn is_unfinished(expression: &[TokenTree]) -> bool {
    match expression {
        // A range needs no end.
        [.., TokenTree::Punct(first), TokenTree::Punct(second)]
            if (first.as_char(), first.spacing(), second.as_char())
                == ('.', Spacing::Joint, '.') =>
        {
            false
        }
        [.., last] => punctuation(last).is_some_and(|mark| !matches!(mark, '>' | '?' | ';')),
        [] => true,
    }
}
