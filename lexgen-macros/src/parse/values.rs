//! The pieces that arguments are made of.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{ParseBuffer, ParseStream};
use syn::{Error, Lit, Result, Token};

use crate::errors::{Errors, unknown, with_help};
use crate::spec::{Callback, Text};

/// Parses comma-separated items, going on after a bad one. Returns whether all were good.
pub fn each(
    input: ParseStream,
    errors: &mut Errors,
    mut item: impl FnMut(ParseStream, &mut Errors) -> Result<()>,
) -> bool {
    let before = errors.count();
    while !input.is_empty() {
        let ended = |()| match input.is_empty() || input.peek(Token![,]) {
            true => Ok(()),
            false => Err(input.error("expected `,` before this")),
        };
        if let Err(error) = item(input, errors).and_then(ended) {
            errors.push(error);
            until_comma(input);
        }
        let _ = input.parse::<Token![,]>();
    }
    errors.count() == before
}

/// The name of an argument.
pub fn key(input: ParseStream) -> Result<(String, Span)> {
    let ident =
        Ident::parse_any(input).map_err(|_| input.error("expected the name of an argument"))?;
    Ok((ident.to_string(), ident.span()))
}

pub fn equals(input: ParseStream, example: &str) -> Result<()> {
    let missing =
        |error: Error| Error::new(error.span(), format!("expected `=`, as in `{example}`"));
    input.parse::<Token![=]>().map(drop).map_err(missing)
}

pub fn parenthesized<'a>(input: ParseStream<'a>, example: &str) -> Result<ParseBuffer<'a>> {
    if !input.peek(syn::token::Paren) {
        return Err(Error::new(input.span(), format!("expected parentheses, as in `{example}`")));
    }
    let content;
    syn::parenthesized!(content in input);
    Ok(content)
}

/// A list of names in parentheses.
pub fn names(input: ParseStream, example: &str) -> Result<Vec<Ident>> {
    let span = input.span();
    let content = parenthesized(input, example)?;
    let names = content.parse_terminated(<Ident as syn::parse::Parse>::parse, Token![,])?;
    match names.is_empty() {
        true => Err(Error::new(span, format!("expected a name, as in `{example}`"))),
        false => Ok(names.into_iter().collect()),
    }
}

pub fn text(input: ParseStream) -> Result<Text> {
    let span = input.span();
    let help = match input.parse() {
        Ok(Lit::Str(lit)) => {
            return Ok(Text {
                value: lit.value().into_bytes(),
                is_byte_string: false,
                span: lit.span(),
            });
        }
        Ok(Lit::ByteStr(lit)) => {
            return Ok(Text { value: lit.value(), is_byte_string: true, span: lit.span() });
        }
        Ok(Lit::Char(lit)) => format!("write {:?}", lit.value().to_string()),
        Ok(_) => "put the text in double quotes".to_owned(),
        Err(_) => "a derive cannot see constants or expand macros; to reuse a pattern, define a \
                   `subpattern`"
            .to_owned(),
    };
    Err(Error::new(span, with_help("expected a string literal", help)))
}

pub fn number(input: ParseStream, example: &str) -> Result<usize> {
    equals(input, example)?;
    let span = input.span();
    let parsed = input.parse::<syn::LitInt>().and_then(|lit| lit.base10_parse::<u32>());
    let message = format!("expected a number from 0 to {}, as in `{example}`", u32::MAX);
    parsed.map(|value| value as usize).map_err(|_| Error::new(span, message))
}

pub fn boolean(input: ParseStream, example: &str) -> Result<bool> {
    equals(input, example)?;
    let message = |error: Error| Error::new(error.span(), "expected `true` or `false`");
    input.parse::<syn::LitBool>().map(|lit| lit.value).map_err(message)
}

/// `= "choice"`, for one of `choices`.
pub fn choice<T: Copy>(input: ParseStream, key: &str, choices: &[(&str, T)]) -> Result<T> {
    equals(input, &format!("{key} = \"{}\"", choices[0].0))?;
    let lit: syn::LitStr = input.parse()?;
    let written = lit.value();
    let known: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let found = choices.iter().find(|choice| choice.0 == written).map(|choice| choice.1);
    let what = format!("`{key}` value");
    found.ok_or_else(|| {
        Error::new(lit.span(), unknown(&what, &written.escape_debug().to_string(), &known))
    })
}

pub fn type_tokens(input: ParseStream) -> Result<TokenStream> {
    input.parse::<syn::Type>().map(ToTokens::into_token_stream)
}

pub fn callback(input: ParseStream) -> Result<Callback> {
    if input.peek(Lit) || input.is_empty() || input.peek(Token![,]) {
        return Err(input.error("expected a callback: a function's path, or a closure"));
    }
    let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
    Ok(Callback { tokens: until_comma(input), is_closure })
}

/// The tokens up to the comma that ends an argument. Commas between angle brackets, as in
/// `parse::<A, B>()`, are not inside a group, and do not.
fn until_comma(input: ParseStream) -> TokenStream {
    let taken = input.step(|cursor| {
        let (mut tokens, mut rest) = (Vec::new(), *cursor);
        while let Some((token, next)) = rest.token_tree() {
            if punctuation(&token) == Some(',') && !closes_angle_bracket(next) {
                break;
            }
            tokens.push(token);
            rest = next;
        }
        Ok((tokens.into_iter().collect(), rest))
    });
    taken.unwrap_or_default()
}

/// Whether an unmatched `>` comes before anything that only a new argument could contain.
fn closes_angle_bracket(mut cursor: Cursor) -> bool {
    let mut depth = 0;
    let mut after_dash = false;
    while let Some((token, next)) = cursor.token_tree() {
        let mark = punctuation(&token);
        match mark {
            Some('<') => depth += 1,
            Some('>') if after_dash => {}
            Some('>') if depth == 0 => return true,
            Some('>') => depth -= 1,
            Some('=' | '|') if depth == 0 => return false,
            _ => {}
        }
        after_dash = mark == Some('-');
        cursor = next;
    }
    false
}

fn punctuation(token: &TokenTree) -> Option<char> {
    if let TokenTree::Punct(punct) = token { Some(punct.as_char()) } else { None }
}
