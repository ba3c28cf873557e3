//! Names that generated code might have relied on, all taken by the user.

#![allow(dead_code, non_camel_case_types, non_upper_case_globals, clippy::enum_glob_use)]

crate::on_both_back_ends! {
    /// Its variants are named after the trait's types and the prelude's, and are all in scope.
    #[derive(lexgen_runtime::Lexgen, Clone, Copy, Debug)]
    #[lexgen(skip " +", kind = Kind, modes(Error, Mode), error = (), explain)]
    #[lexgen(skip("<", push = Error), more(">", mode = Error, switch = Mode))]
    pub enum Token {
        /// Like `Lexgen::Error`.
        #[token("error")]
        Error,
        /// Like `Lexgen::Source`.
        #[token("source")]
        Source,
        /// Like `Lexgen::Extras`.
        #[token("extras", |_| ())]
        Extras,
        /// Like `Lexgen::Mode`.
        #[token("mode", mode = Mode, pop)]
        Mode,
        /// Like the prelude's.
        #[regex("[a-z]+", |lex| lex.slice().len())]
        Some(core::primitive::usize),
        /// Like the prelude's.
        #[regex("[0-9]+(e[0-9]+)?", max_len = 5)]
        None,
        /// Like the prelude's.
        #[regex(r"\p{Lu}+", followed_by = r"\s*!")]
        Ok,
        /// Like the prelude's.
        #[token("!")]
        Err,
        /// Like the runtime's.
        #[token("?")]
        Lexer,
        /// A keyword.
        #[token(".")]
        r#loop,
    }

    use Token::*;

    /// Its variant has its own name.
    #[derive(lexgen_runtime::Lexgen, Clone, Copy, Debug)]
    pub enum Item {
        /// Like the enum.
        #[token("item")]
        Item,
        /// Like `Streamable::Token`.
        #[token("token")]
        Token,
    }

    struct Result;
    struct Option;
    struct Default;
    struct Lexgen;
    struct LexError;
    struct u8;
    struct u32;
    struct usize;
    struct bool;
    struct str;
    mod std {}

    // A `let` with one of these names would be a pattern that matches the constant.
    const code: () = ();
    const error: () = ();
    const pos: () = ();
    const start: () = ();
    const text: () = ();
    const byte: () = ();
    const mode: () = ();
    const cursor: () = ();
    const token: () = ();

    const FIRST: Token = Error;

    #[test]
    fn they_lex() {
        use lexgen_runtime::Lexgen as _;
        crate::assert_tokens!(
            Token::lexer("error source extras ab 1 A !?.<>mode"),
            [Error, Source, Extras, Some(2), None, Ok, Err, Lexer, r#loop, Mode]
        );
        assert_eq!(r#loop.kind().name(), "`.`");
    }
}
