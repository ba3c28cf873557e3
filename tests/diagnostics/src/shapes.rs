//! Enums so small or odd that parts of the generated code have nothing to do.

use lexgen_runtime::Lexgen;

/// No variants.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(kind = EmptyKind)]
pub enum Empty {}

/// No rules.
#[derive(Lexgen, Clone, Copy, Debug)]
pub enum NoRules {
    /// Made by hand.
    Only,
}

/// Nothing but a skip.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(skip "(?s).")]
pub enum AllSkipped {}

/// One rule, which cannot fail.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(utf8 = false)]
pub enum AnyByte {
    /// Any byte.
    #[regex(b"(?s).")]
    Byte,
}

/// Nothing but an end.
#[derive(Lexgen, Clone, Copy, Debug)]
pub enum OnlyEnd {
    /// The end.
    #[eof]
    End,
}

/// Variants that are configured out, deprecated, numbered, or empty in other ways.
#[derive(Lexgen, Clone, Copy, Debug)]
#[lexgen(kind = OddKind)]
#[repr(u8)]
pub enum Odd {
    /// Would win, and would not compile.
    #[cfg(any())]
    #[token("a", no_such_callback)]
    Absent,
    /// Has one of its two rules.
    #[cfg_attr(any(), token("b"))]
    #[cfg_attr(not(any()), token("a"))]
    Present = 1 << 3,
    /// With parentheses.
    #[token("b")]
    Tuple(),
    /// With braces.
    #[token("c", |_| true)]
    Struct {},
    /// On its way out.
    #[deprecated]
    #[token("d")]
    Old,
}

/// Counts the words of `text`, with an enum and a callback that are local to it.
#[must_use]
pub fn count_words(text: &str) -> usize {
    #[derive(Lexgen)]
    #[lexgen(skip " ", modes(Unused), kind = LocalKind, allow(unreachable_modes))]
    enum Local {
        #[regex("[a-z]+", is_long)]
        Word,
    }
    fn is_long(lex: &lexgen_runtime::Lexer<'_, Local>) -> bool {
        lex.slice().len() > 1
    }
    Local::lexer(text).flatten().count()
}

#[test]
fn they_lex() {
    assert!(matches!(Empty::lexer("a").next(), Some(Err(_))));
    assert_eq!(NoRules::lexer("aé").filter(Result::is_err).count(), 2);
    assert!(AllSkipped::lexer("a\né").next().is_none());
    crate::assert_tokens!(AnyByte::lexer(b"\n\xFF"), [AnyByte::Byte, AnyByte::Byte]);
    crate::assert_tokens!(OnlyEnd::lexer(""), [OnlyEnd::End]);
    crate::assert_tokens!(Odd::lexer("abc"), [Odd::Present, Odd::Tuple(), Odd::Struct {}]);
    assert_eq!(count_words("a bc def"), 2);
}
