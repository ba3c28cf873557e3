//! No prelude, so no trait's methods are in scope either.

#![no_implicit_prelude]

crate::on_both_back_ends! {
    /// Uses each part of the generated code.
    #[derive(::lexgen_runtime::Lexgen, Clone, Copy, Debug)]
    #[lexgen(skip r"\s+", error = u8, kind = Kind, modes(Text), more("'", push = Text), explain)]
    pub enum Token<'s> {
        /// Hashed.
        #[token("if")]
        If,
        /// Vectorised, and beyond ASCII.
        #[regex(r"\p{L}+", truncate = 3)]
        Name(&'s str),
        /// Rewound.
        #[regex("[0-9]+(e[0-9]+)?", |lex| lex.slice().len(), max_len = 9)]
        Number(usize),
        /// With context.
        #[regex("[^']*'", mode = Text, pop, followed_by = " *$")]
        Text,
    }

    #[test]
    fn it_lexes() {
        crate::assert_tokens!(
            <Token<'_> as ::lexgen_runtime::Lexgen<'_>>::lexer("if état 1e5 'a'"),
            [Token::If, Token::Name("éta"), Token::Number(3), Token::Text]
        );
    }
}
