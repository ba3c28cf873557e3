// The ties are warnings, which this makes errors so that they are recorded.
#![deny(deprecated)]

use lexgen_runtime::Logos;

#[derive(Logos)]
enum WithErrorVariant {
    #[token("x")]
    X,
    #[error]
    Bad,
}

#[derive(Logos)]
#[logos(source = String)]
enum WithOwnSource {
    #[token("x")]
    X,
}

#[derive(Logos)]
enum Ties {
    #[regex("[a-z*]+")]
    Glob,
    #[regex("[a-z]+", priority = 2)]
    Name,
    #[regex("[A-Z]+")]
    Upper,
    #[token("X")]
    Hashed,
    #[token("IF")]
    NoTie,
    #[regex("'(?<unread>[a-z]*)'")]
    AsInLogos,
}

fn main() {}
