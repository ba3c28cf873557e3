//! The enums that the build script wrote.

// Which callbacks and fields are used depends on the seeds.
#![allow(dead_code, unused_imports, unused_macros)]
// Clippy takes two `skip` rules with one argument in common for a repeated attribute.
#![allow(clippy::duplicated_attributes)]

use lexgen_runtime::{Document, Lexer, Lexgen, PushLexer};

use crate::callbacks::*;
use crate::subject::{
    Compiled, Numbered, Request, Subject, at_once, enter, entries, item, number, steps, tokens,
};

fn as_str(text: &[u8]) -> &str {
    std::str::from_utf8(text).unwrap()
}

/// Calls `located_at` on a lexer or a stream, if the grammar says to.
macro_rules! located {
    ($token:ident, $lexer:expr) => {
        match <$token>::FIRST_LOCATION {
            Some([line, column]) => $lexer.located_at(line, column),
            None => $lexer,
        }
    };
}

macro_rules! subject {
    ($token:ident, $read:path) => {
        Subject {
            whole: |input| tokens(located!($token, $token::lexer($read(&input.text[..]))), input),
            at_once: |input, taken, path| {
                at_once(located!($token, $token::lexer($read(&input.text[..]))), input, taken, path)
            },
            partial: |input| {
                let lexer = Lexer::<$token>::new_partial($read(&input.text[..]));
                tokens(located!($token, lexer), input)
            },
            resume: |input, last| entries($token::lexer($read(&input.text[..])), input, last),
            steps: |input| steps($token::lexer($read(&input.text[..])), input),
            push: |mode| {
                let mut lexer = located!($token, PushLexer::<$token>::new());
                enter::<$token>(mode, |mode| lexer.set_mode(mode));
                Box::new(move |request| {
                    match request {
                        Request::Feed(bytes) => lexer.feed(bytes),
                        Request::Finish => lexer.finish(),
                        Request::Next => return Ok(item(lexer.next_token()?)),
                    }
                    Ok(None)
                })
            },
            stream: |reader, mode| {
                let mut stream = located!($token, $token::stream(reader));
                enter::<$token>(mode, |mode| stream.set_mode(mode));
                Box::new(move || Ok(item(stream.next_token()?)))
            },
        }
    };
}

macro_rules! document {
    ($token:ident, $read:path) => {
        |text| {
            let mut document = Document::<$token>::new($read(text));
            Box::new(move |range, typed| {
                let change = document.edit(range, $read(typed));
                (change, document.tokens().map(|(token, span)| (number(token), span)).collect())
            })
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
