//! Each way to fill a field, with no prelude.

#![no_implicit_prelude]

use ::core::option::Option;

/// Uses each part of the code for groups.
#[derive(::lexgen_runtime::Lexgen, Clone, Debug)]
#[lexgen(skip("(?<blank> )+", |_, _blank| ()), kind = Kind)]
pub enum Token<'s> {
    /// At fixed distances.
    #[regex("<(?<name>[a-z]+)>")]
    Tag {
        /// Borrowed.
        name: &'s str,
    },
    /// By a second pass, which decodes and looks at both neighbors.
    #[regex(r"(?<value>[0-9]+)(?<unit>\p{Greek}+)?(?<rest>é*$)?")]
    #[regex("#(?<value>[0-9])+", |_| true)]
    Length {
        /// Parsed.
        value: u32,
        /// Optional.
        unit: Option<&'s str>,
        /// A place.
        rest: Option<::lexgen_runtime::Span>,
    },
    /// By a second pass that has nothing to read.
    #[regex(r"(?<first>\A)?!", |_, first| first.is_some())]
    Mark(bool),
    /// Parsed whole.
    #[regex("[A-Z]")]
    Letter(char),
    /// Made by its callback.
    #[token("?", |_| Token::Letter('?'))]
    Pair(u8, u8),
}

#[test]
fn it_lexes() {
    crate::assert_tokens!(
        <Token<'_> as ::lexgen_runtime::Lexgen<'_>>::lexer("! <a> 12μ X ? !"),
        [
            Token::Mark(true),
            Token::Tag { name: "a" },
            Token::Length { value: 12, unit: Option::Some("μ"), rest: Option::None },
            Token::Letter('X'),
            Token::Letter('?'),
            Token::Mark(false),
        ]
    );
}
