//! The pieces that arguments are made of.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::spanned::Spanned;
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
    let ident = Ident::parse_any(input)
        .map_err(|_| Error::new(input.span(), "expected an option's name"))?;
    Ok((ident.to_string(), ident.span()))
}

/// Parses a `T`, which an error calls `what`.
pub fn expect<T: Parse>(input: ParseStream, what: &str, example: &str) -> Result<T> {
    let span = input.span();
    input.parse().map_err(|_| Error::new(span, format!("expected {what}, as in `{example}`")))
}

pub fn equals(input: ParseStream, example: &str) -> Result<()> {
    expect::<Token![=]>(input, "`=`", example).map(drop)
}

/// `= Name`.
pub fn name(input: ParseStream, example: &str) -> Result<Ident> {
    equals(input, example)?;
    expect(input, "a name", example)
}

/// Checks that nothing follows the argument `key`.
pub fn no_value(input: ParseStream, key: &str) -> Result<()> {
    match input.peek(Token![=]) || input.peek(syn::token::Paren) {
        true => Err(input.error(format!("`{key}` takes no value"))),
        false => Ok(()),
    }
}

pub fn parenthesized<'a>(input: ParseStream<'a>, example: &str) -> Result<ParseBuffer<'a>> {
    if !input.peek(syn::token::Paren) {
        return Err(Error::new(input.span(), format!("expected parentheses, as in `{example}`")));
    }
    let content;
    syn::parenthesized!(content in input);
    Ok(content)
}

/// Takes `(*)`, if that comes next.
pub fn star(input: ParseStream) -> bool {
    let group = input.cursor().group(Delimiter::Parenthesis);
    let inside = group.and_then(|(inside, ..)| inside.punct());
    let is_star = inside.is_some_and(|(mark, rest)| mark.as_char() == '*' && rest.eof());
    is_star && input.parse::<TokenTree>().is_ok()
}

/// A list of names in parentheses.
pub fn names(input: ParseStream, example: &str) -> Result<Vec<Ident>> {
    list(input, example, |content| expect(content, "a name", example))
}

/// A list of one item or more in parentheses.
pub fn list<T>(
    input: ParseStream,
    example: &str,
    item: impl Fn(ParseStream) -> Result<T>,
) -> Result<Vec<T>> {
    let content = parenthesized(input, example)?;
    let mut names = vec![item(&content)?];
    while !content.is_empty() {
        expect::<Token![,]>(&content, "`,`", example)?;
        if !content.is_empty() {
            names.push(item(&content)?);
        }
    }
    Ok(names)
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
        Err(_) if input.is_empty() || input.peek(Token![,]) => "the pattern is missing".to_owned(),
        Err(_) => "a derive cannot see constants or expand macros\n\
                   help: to reuse a pattern, define a `subpattern`"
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
    expect::<syn::LitBool>(input, "`true` or `false`", example).map(|lit| lit.value)
}

/// `= "choice"`, for one of `choices`.
pub fn choice<T: Copy>(input: ParseStream, key: &str, choices: &[(&str, T)]) -> Result<T> {
    let example = format!("{key} = \"{}\"", choices[0].0);
    equals(input, &example)?;
    let lit: syn::LitStr = expect(input, "a string", &example)?;
    let written = lit.value();
    let known: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let found = choices.iter().find(|choice| choice.0 == written).map(|choice| choice.1);
    let what = format!("`{key}` value");
    found.ok_or_else(|| {
        Error::new(lit.span(), unknown(&what, &written.escape_debug().to_string(), &known))
    })
}

pub fn type_tokens(input: ParseStream, example: &str) -> Result<TokenStream> {
    expect::<syn::Type>(input, "a type", example).map(ToTokens::into_token_stream)
}

pub fn callback(input: ParseStream) -> Result<Callback> {
    if input.peek(Lit) || input.is_empty() || input.peek(Token![,]) {
        let message = "expected a callback: a function's path, or a closure";
        return Err(Error::new(input.span(), message));
    }
    if !input.peek(Token![|]) && !input.peek(Token![move]) {
        return Ok(Callback::new(until_comma(input), false));
    }
    let mut tokens = closure_head(input)?;
    let body = until_comma(input);
    // Statements need no braces around them.
    match body.clone().into_iter().any(|token| punctuation(&token) == Some(';')) {
        true => {
            let span = body.span();
            let mut block = Group::new(Delimiter::Brace, body);
            block.set_span(span);
            block.to_tokens(&mut tokens);
        }
        false => tokens.extend(body),
    }
    Ok(Callback::new(tokens, true))
}

/// A closure up to its second `|`, or all of one that came in a macro's `$closure:expr`.
fn closure_head(input: ParseStream) -> Result<TokenStream> {
    let span = input.span();
    let mut head = Vec::new();
    let mut bars = 0;
    while bars < 2 && !input.is_empty() {
        let token: TokenTree = input.parse()?;
        match &token {
            TokenTree::Group(_) if head.is_empty() => return Ok(token.into()),
            _ => bars += usize::from(punctuation(&token) == Some('|')),
        }
        head.push(token);
    }
    match input.is_empty() || input.peek(Token![,]) {
        true => Err(Error::new(span, "expected a closure with a body, as in `|lex| lex.slice()`")),
        false => Ok(head.into_iter().collect()),
    }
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
