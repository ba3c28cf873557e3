//! `ignore` on the enum.

use lexgen_runtime::Lexgen;

#[test]
fn a_rule_s_own_ignore_replaces_the_enum_s() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " |rem", ignore(case))]
    enum Token<'s> {
        #[token("echo")]
        Echo,
        #[token("PI", ignore())]
        Pi,
        #[token("café", ignore(ascii_case))]
        Cafe,
        #[regex("x(?<digits>[a-f]+)", followed_by = "h")]
        Hex { digits: &'s str },
        #[regex("[a-zé]+", except = "x.*")]
        Name,
    }
    use Token::*;

    let tokens: Vec<_> =
        Token::lexer("Echo REM PI pi CAFé CAFÉ XaBH").map(Result::unwrap).collect();
    assert_eq!(tokens, [Echo, Pi, Name, Cafe, Name, Hex { digits: "aB" }, Name]);
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(ignore(ascii_case))]
    enum Token {
        #[regex("é|k")]
        Letter,
    }
    let matches = |text| Token::lexer(text).all(|token| token.is_ok());
    assert_eq!(["K", "é", "É", "\u{212A}"].map(matches), [true, true, false, false]);
}
