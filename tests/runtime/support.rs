//! Runs a lexer in each way there is, and writes each item as `token text span`.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_runtime::{Lexeme, Lexer, Lexgen, PushLexer, Stream, StreamError, Streamable};

pub const NOTHING: [&str; 0] = [];

pub trait Tokens: for<'a> Streamable<StreamExtras: Default, Token<'a>: Debug> {}

impl<T: for<'a> Streamable<StreamExtras: Default, Token<'a>: Debug>> Tokens for T {}

fn show(token: &Result<impl Debug, impl Debug>, text: &[u8], span: impl Debug) -> String {
    let text =
        std::str::from_utf8(text).map_or_else(|_| text.escape_ascii().to_string(), Into::into);
    match token {
        Ok(token) => format!("{token:?} `{text}` {span:?}"),
        Err(error) => format!("!{error:?} `{text}` {span:?}").replace('"', ""),
    }
}

pub fn show_lexeme<'a, T: Lexgen<'a> + Debug>(lexeme: &Lexeme<'a, T>) -> String {
    show(&lexeme.token, lexeme.text.as_ref(), &lexeme.span)
}

fn show_error(error: &StreamError) -> String {
    match error {
        StreamError::Io(error) => format!("{:?}", error.kind()),
        StreamError::InvalidUtf8 { offset, len, location, .. } => {
            format!("invalid {offset}+{len} at {location}")
        }
        StreamError::WrongEncoding { encoding, .. } => encoding.to_string(),
        StreamError::BufferLimit { offset, limit, .. } => format!("over {limit} at {offset}"),
        StreamError::CallbackReadAhead { offset, .. } => format!("read ahead at {offset}"),
        _ => unreachable!("{error}"),
    }
}

fn goes_on(error: &StreamError) -> bool {
    matches!(error, StreamError::Io(_) | StreamError::InvalidUtf8 { .. })
}

pub fn next<'s, T: Lexgen<'s> + Debug>(lexer: &mut Lexer<'s, T>) -> Option<String> {
    Some(show(&lexer.next()?, lexer.slice().as_ref(), lexer.span()))
}

pub fn rest<'s, T: Lexgen<'s> + Debug>(lexer: &mut Lexer<'s, T>) -> Vec<String> {
    std::iter::from_fn(|| next(lexer)).collect()
}

/// Takes what is certain so far. Returns false after an error that would only repeat.
fn drain_into<T: Tokens>(lexer: &mut PushLexer<T>, seen: &mut Vec<String>) -> bool {
    loop {
        match lexer.next_token() {
            Ok(Some(lexeme)) => seen.push(show_lexeme(&lexeme)),
            Ok(None) => return true,
            Err(error) => {
                seen.push(show_error(&error));
                if !goes_on(&error) {
                    return false;
                }
            }
        }
    }
}

pub fn drain<T: Tokens>(lexer: &mut PushLexer<T>) -> Vec<String> {
    let mut seen = Vec::new();
    drain_into(lexer, &mut seen);
    seen
}

pub fn feed<T: Tokens>(lexer: &mut PushLexer<T>, bytes: impl AsRef<[u8]>) -> Vec<String> {
    lexer.feed(bytes.as_ref());
    drain(lexer)
}

pub fn finish<T: Tokens>(lexer: &mut PushLexer<T>) -> Vec<String> {
    lexer.finish();
    drain(lexer)
}

/// Feeds pieces of `size` bytes, taking tokens after each.
pub fn pushed<T: Tokens>(mut lexer: PushLexer<T>, input: &[u8], size: usize) -> Vec<String> {
    let mut seen = Vec::new();
    let alive = input.chunks(size).all(|chunk| {
        lexer.feed(chunk);
        drain_into(&mut lexer, &mut seen)
    });
    if alive {
        seen.extend(finish(&mut lexer));
    }
    seen
}

pub fn read_all<T: Tokens>(stream: &mut Stream<T, impl Read>) -> Vec<String> {
    let mut seen = Vec::new();
    while let Some(item) = stream.next_token().transpose() {
        seen.push(item.as_ref().map_or_else(show_error, show_lexeme));
        if item.is_err_and(|error| !goes_on(&error)) {
            break;
        }
    }
    seen
}

/// Asserts what a stream gives, in pieces of every size.
#[track_caller]
pub fn check_streamed<T: Tokens>(input: impl AsRef<[u8]>, expected: &[&str]) {
    let input = input.as_ref();
    for size in 1..=input.len().max(1) {
        assert_eq!(pushed(PushLexer::<T>::new(), input, size), expected, "in pieces of {size}");
    }
}

/// Asserts what a text gives, both in memory and on a stream.
#[track_caller]
pub fn check<'s, T>(input: &'s T::Source, expected: &[&str])
where
    T: Tokens + Lexgen<'s, Extras: Default> + Debug,
{
    assert_eq!(rest(&mut T::lexer(input)), expected, "in memory");
    check_streamed::<T>(input, expected);
}

/// A reader that gives these results, one a call, and then the end of the input.
pub struct Script(pub VecDeque<Result<&'static [u8], io::ErrorKind>>);

impl Read for Script {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(room)
    }
}

/// Texts made of these pieces, the same on every run. Most are long enough to be read in blocks.
pub fn mixtures(pieces: &[&str]) -> Vec<String> {
    let mut seed = 1u64;
    let mut piece = || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        pieces[(seed >> 33) as usize % pieces.len()]
    };
    (0..120).map(|round| (0..round % 8 + round / 40 * 70).map(|_| piece()).collect()).collect()
}

/// Asserts that mixtures of the pieces give the same in memory, on a stream, and when resumed after
/// some token; and that the tokens up to that one do not depend on the text past `examined`.
#[track_caller]
pub fn check_mixtures<T>(pieces: &[&str])
where
    T: Tokens + for<'s> Lexgen<'s, Source = str, Extras: Default + Clone> + Debug,
{
    for text in mixtures(pieces) {
        let expected = rest(&mut T::lexer(&text));
        for size in [1, 2, 7, 100, usize::MAX] {
            let streamed = pushed(PushLexer::<T>::new(), text.as_bytes(), size);
            assert_eq!(streamed, expected, "{text:?} in pieces of {size}");
        }
        let mut lexer = T::lexer(&text);
        for taken in (1..=expected.len() / 9).map(|step| step * 9) {
            lexer.nth(8);
            let Some(seen) = text.get(..lexer.examined()) else { continue };
            let mut resumed = T::lexer(&text).resuming(lexer.span().end, &lexer.state());
            assert_eq!(rest(&mut resumed), expected[taken..], "{text:?} after {taken}");
            let other = format!("{seen}{}", pieces[taken / 9 % pieces.len()]);
            assert_eq!(rest(&mut T::lexer(&other))[..taken], expected[..taken], "{text:?}");
        }
    }
}

/// Like [`check`], for the first word of each item alone.
#[track_caller]
pub fn check_kinds<'s, T>(input: &'s T::Source, expected: &str)
where
    T: Tokens + Lexgen<'s, Extras: Default> + Debug,
{
    let items = rest(&mut T::lexer(input));
    let kinds: Vec<_> = items.iter().filter_map(|item| item.split(' ').next()).collect();
    assert_eq!(kinds.join(" "), expected);
    check_streamed::<T>(input, &items.iter().map(String::as_str).collect::<Vec<_>>());
}
