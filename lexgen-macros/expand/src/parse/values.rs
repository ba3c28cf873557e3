//! The pieces that arguments are made of.

use lexgen_automata::pattern::Case;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseBuffer, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Lit, Result, Token};

use crate::closure::{Closure, flattened, is_unfinished, punctuation};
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
            until_comma(input, false);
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

/// `= "pattern"`, after the argument `key`, which is at `span`.
pub fn pattern(input: ParseStream, key: &str, span: Span) -> Result<Text> {
    if input.parse::<Token![=]>().is_err() || input.is_empty() || input.peek(Token![,]) {
        let message = format!("`{key}` needs a pattern, as in `{key} = \"...\"`");
        return Err(Error::new(span, message));
    }
    text(input)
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
    let mut known: Vec<&str> = Vec::new();
    for (name, _) in choices {
        known.push(name);
    }
    Ok(choices[index_of_choice(input, key, &known)?].1)
}

fn index_of_choice(input: ParseStream, key: &str, known: &[&str]) -> Result<usize> {
    let example = format!("{key} = \"{}\"", known[0]);
    equals(input, &example)?;
    let lit: syn::LitStr = expect(input, "a string", &example)?;
    let written = lit.value();
    let found = known.iter().position(|name| *name == written);
    let what = format!("`{key}` value");
    found.ok_or_else(|| {
        Error::new(lit.span(), unknown(&what, &written.escape_debug().to_string(), known))
    })
}

/// What follows `ignore`: `(case)`, `(ascii_case)` or `()`.
pub fn case(input: ParseStream) -> Result<Case> {
    if input.cursor().group(Delimiter::Parenthesis).is_some_and(|(inside, ..)| inside.eof()) {
        return input.parse::<TokenTree>().map(|_| Case::Exact);
    }
    let flags = names(input, "ignore(case)")?;
    if let Some(second) = flags.get(1) {
        return Err(Error::new(second.span(), "give either `case` or `ascii_case`"));
    }
    match flags[0].to_string().as_str() {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        other => Err(Error::new(flags[0].span(), unknown("flag", other, &["case", "ascii_case"]))),
    }
}

pub fn type_tokens(input: ParseStream, example: &str) -> Result<TokenStream> {
    expect::<syn::Type>(input, "a type", example).map(ToTokens::into_token_stream)
}

pub fn callback(input: ParseStream) -> Result<Callback> {
    let span = input.span();
    if input.peek(Lit) || input.is_empty() || input.peek(Token![,]) {
        return Err(Error::new(span, "expected a callback: a function's path, or a closure"));
    }
    let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
    let written: TokenStream = until_comma(input, is_closure);
    if !is_closure {
        check_finished(&flattened(written.clone()))?;
        return Ok(Callback::new(written, None));
    }
    let Some(mut closure) = Closure::parse(written.clone()).filter(|it| !it.body.is_empty()) else {
        return Err(Error::new(span, "expected a closure with a body, as in `|lex| lex.slice()`"));
    };
    check_finished(&closure.body)?;
    // Statements need no braces around them.
    if closure.body.iter().any(|token| punctuation(token) == Some(';')) {
        let statements: TokenStream = closure.body.drain(..).collect();
        let mut block = Group::new(Delimiter::Brace, statements.clone());
        block.set_span(statements.span());
        closure.body.push(block.into());
    }
    Ok(Callback::new(written, Some(closure)))
}

fn check_finished(expression: &[TokenTree]) -> Result<()> {
    match expression.last().filter(|_| is_unfinished(expression)) {
        Some(mark) => {
            let message = format!("this callback is not finished: expected more after `{mark}`");
            Err(Error::new(mark.span(), message))
        }
        None => Ok(()),
    }
}

/// The tokens up to the comma that ends an argument. A comma between a closure's bars does not end
/// it, and nor does one between angle brackets, as in `parse::<A, B>()`.
fn until_comma(input: ParseStream, is_closure: bool) -> TokenStream {
    let taken = input.step(|cursor| {
        let (mut tokens, mut rest) = (Vec::new(), *cursor);
        // A closure that came in a macro's `$closure:expr` is one group, with its bars inside.
        let is_whole = matches!(cursor.token_tree(), Some((TokenTree::Group(_), _)));
        let mut bars_to_come: u32 = if is_closure && !is_whole { 2 } else { 0 };
        while let Some((token, next)) = rest.token_tree() {
            match punctuation(&token) {
                Some('|') => bars_to_come = bars_to_come.saturating_sub(1),
                Some(',') if bars_to_come == 0 && !closes_angle_bracket(next) => break,
                _ => {}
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
