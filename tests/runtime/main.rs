//! The behaviour of lexers and streams, as a user sees it. Every file runs on both back ends.

#![allow(clippy::duplicate_mod)]

mod support;

#[path = "."]
mod state_code {
    macro_rules! tokens {
        ($($item:tt)*) => {
            #[derive(lexgen_runtime::Lexgen, Clone, Debug, PartialEq)]
            $($item)*
        };
    }

    mod buffer_limit;
    mod combined;
    mod conditions;
    mod control;
    mod editing;
    mod empty_matches;
    mod encoding;
    mod error_causes;
    mod fallback;
    mod held_text;
    mod inheritance;
    mod lexer;
    mod location;
    mod lossy;
    mod many_callbacks;
    mod misuse;
    mod modes;
    mod on_token;
    mod reading_ahead;
    mod stream;
}

#[path = "."]
mod table {
    macro_rules! tokens {
        ($($item:tt)*) => {
            #[derive(lexgen_runtime::Lexgen, Clone, Debug, PartialEq)]
            #[lexgen(backend = "table")]
            $($item)*
        };
    }

    mod buffer_limit;
    mod combined;
    mod conditions;
    mod control;
    mod editing;
    mod empty_matches;
    mod encoding;
    mod error_causes;
    mod fallback;
    mod held_text;
    mod inheritance;
    mod lexer;
    mod location;
    mod lossy;
    mod many_callbacks;
    mod misuse;
    mod modes;
    mod on_token;
    mod reading_ahead;
    mod stream;
}
