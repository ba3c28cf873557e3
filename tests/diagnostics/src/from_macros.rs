//! Enums that `macro_rules!` puts together, from each kind of fragment.

/// The runtime, as a library that wraps it would expose it.
pub use lexgen_runtime as runtime;

macro_rules! keywords {
    ($visibility:vis $name:ident { $($(#[$meta:meta])* $variant:ident = $text:literal),* }) => {
        /// From names, literals and attributes.
        #[derive($crate::from_macros::runtime::Lexgen, Clone, Copy, Debug)]
        #[lexgen(crate = $crate::from_macros::runtime, skip " +", kind = KeywordKind)]
        $visibility enum $name {
            $($(#[$meta])* #[doc = $text] #[token($text)] $variant,)*
        }
    };
}

keywords!(pub Keyword {
    If = "if",
    #[regex("el(se)?if", priority = 3)]
    #[lexgen(name = "an alternative")]
    Else = "else"
});

macro_rules! values {
    (
        $lifetime:lifetime, $value:ty, $slice:ty, $extras:ty, $error:ty, $runtime:path, $mode:ident,
        $pattern:expr, $priority:literal, $limit:expr, $utf8:literal, $closure:expr, $function:path,
        $function_expr:expr, |$lex:ident| $body:block, $option:meta, $argument:meta
    ) => {
        /// From types, paths, expressions and blocks.
        #[derive(lexgen_runtime::Lexgen, Clone, Copy, Debug)]
        #[lexgen(crate = $runtime, extras = $extras, error = $error, utf8 = $utf8, $option)]
        #[lexgen(lifetime = $lifetime, type T = $slice, modes($mode), subpattern number = $pattern)]
        #[lexgen(skip($pattern, priority = 1), allow(unreachable))]
        pub enum Value<$lifetime, T> {
            /// By each form of callback.
            #[regex($pattern, $closure, priority = $priority, max_len = $limit)]
            #[token("p", $function, $argument)]
            #[token("e", $function_expr)]
            #[token("c", callback = $closure)]
            #[token("b", |$lex| $body)]
            #[token("m", |lex| lex.slice().len(), push = $mode)]
            Length($value),
            /// By the slice.
            #[token("s", mode = $mode, pop)]
            Slice(&$lifetime str),
            /// By the slice, as a parameter.
            #[token("t")]
            Parameter(T),
        }
    };
}

values!(
    'a, usize, &str, Option<&'a str>, (), lexgen_runtime, Inner,
    "[0-9]+", 3, 9, true, |lex| lex.slice().len() + 1, callbacks::seven,
    callbacks::seven, |lex| { lex.span().len() * 2 }, kind = ValueKind, ignore(case)
);

/// Reached by a path.
pub mod callbacks {
    /// Takes any lexer.
    #[must_use]
    pub const fn seven<T>(_: &T) -> usize {
        7
    }
}

#[test]
fn they_lex() {
    use Value::{Length, Parameter, Slice};
    use lexgen_runtime::Lexgen;
    crate::assert_tokens!(Keyword::lexer("if elif"), [Keyword::If, Keyword::Else]);
    assert_eq!(KeywordKind::Else.name(), "an alternative");
    crate::assert_tokens!(
        Value::lexer("12Pecbmst"),
        [
            Length(3),
            Length(7),
            Length(7),
            Length(2),
            Length(2),
            Length(1),
            Slice("s"),
            Parameter("t")
        ]
    );
}
