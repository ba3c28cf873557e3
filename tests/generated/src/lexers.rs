//! The enums that the build script wrote, and their callbacks.

// Which callbacks and fields are used depends on the seeds.
#![allow(dead_code)]
// Clippy takes two `skip` rules with one argument in common for a repeated attribute.
#![allow(clippy::duplicated_attributes)]

use lexgen_runtime::{Filter, Lexer, Lexgen, PushLexer};

use crate::subject::{Compiled, Numbered, Request, Subject, item, steps, tokens};

fn reject_odd<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.span().len() % 2 != 1
}

fn skip_odd<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Filter<()> {
    if lexer.span().len() % 2 == 1 { Filter::Skip } else { Filter::Emit(()) }
}

fn bump_ascii<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    match lexer.lookahead().as_ref().first() {
        Some(byte) => lexer.bump(usize::from(byte.is_ascii())),
        None => _ = lexer.request_more(),
    }
}

fn as_str(text: &[u8]) -> &str {
    std::str::from_utf8(text).unwrap()
}

macro_rules! subject {
    ($token:ident, $read:path) => {
        Subject {
            whole: |input| tokens($token::lexer($read(&input.text[..])), input),
            partial: |input| tokens(Lexer::<$token>::new_partial($read(&input.text[..])), input),
            steps: |input| steps($token::lexer($read(&input.text[..])), input),
            push: |mode| {
                let mut lexer = PushLexer::<$token>::new();
                lexer.set_mode($token::__MODES[mode]);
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
                let mut stream = $token::stream(reader);
                stream.set_mode($token::__MODES[mode]);
                Box::new(move || Ok(item(stream.next_token()?)))
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
