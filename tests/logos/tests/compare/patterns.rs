//! Pattern syntax, bytes, and logos's priorities.

use crate::harness::agree_on_random;

mod enums {
    three_ways! {
        {
            #[lexer(subpattern digit = "[0-9]", subpattern digits = "(?&digit)(?:_|(?&digit))*")]
            #[lexer(subpattern either = "x|y", subpattern raw = b"z")]
            enum Syntax {
                #[regex("(?&digits)")]
                Integer,
                #[regex(r"(?&digits)\.(?&digit){1,3}")]
                Decimal,
                #[regex("(?i)<(?&either)(?&raw)?>")]
                Tag,
                #[regex("(?x) \\# [ a-c ]+  # a comment")]
                Verbose,
                #[regex("[[:upper:]&&[^XYZ]]{2,}")]
                Upper,
                #[regex("(?m)!$")]
                Last,
                #[regex(r"@[a-c]+(?-u:\b)")]
                Whole,
                #[token("élan", ignore(case))]
                #[regex("ß+", ignore(case))]
                Folded,
                #[regex(b"\xE2\x82\xAC[!~]?")]
                #[token(b"\xC2\xA3")]
                SpeltInBytes,
                #[token("\n")]
                Newline,
            }

            #[lexer(utf8 = false, skip b"\0+")]
            enum Bytes<'s> {
                #[token(b"\xCA\xFE")]
                Magic,
                #[regex(b"\xFF[^\xFF]\xFF?")]
                Escape(&'s [u8]),
                #[regex(r"\p{Greek}+")]
                Greek,
                #[regex("'[^']*'")]
                ValidText,
                #[regex(r#"(?-u)"[^"]*""#)]
                AnyText,
                #[token(b"get", ignore(case))]
                Get,
                #[regex(b"[0-9]", counted)]
                Counted(&'s [u8]),
            }

            // Declared in the order that would lose.
            #[ours(ties = "specificity")]
            enum Ranked {
                #[regex("[a-zé]+")]
                Word,
                #[regex("[a-c]{2}[a-z]*")]
                Counted,
                #[regex("abc|abca+|ééé")]
                Least,
                #[regex("a(b)?c(ab)*cc+")]
                Optional,
                #[regex("[bc]+", priority = 5)]
                Explicit,
                #[token("bcb")]
                Literal,
                #[regex("é[a-z]", priority = 5)]
                BelowAToken,
                #[token("éa")]
                InBytes,
                #[token("cab", ignore(case))]
                Folded,
                #[regex("é[bc]a", priority = 7)]
                AboveARegex,
                #[regex("éb[ab]")]
                InCharacters,
            }
        }

        fn counted<'s>(lex: &mut Lexer<'s, Bytes<'s>>) -> Option<&'s [u8]> {
            let body = lex.remainder().get(..usize::from(lex.slice()[0] - b'0'))?;
            lex.bump(body.len());
            Some(body)
        }
    }
}

#[test]
fn syntax() {
    agree!(
        enums[Syntax],
        "1~_~.~<x~<Y~Z~>~#~a~ ~A~!~\n~@~ÉLaN~ß~ẞ~€~£",
        "Integer Decimal Tag Verbose Upper Last Whole Folded SpeltInBytes Newline Err"
    );
}

#[test]
fn bytes() {
    let pieces = b"\0~\xCA~\xFE~\xFF~\xCE\xB1~\xCE~'~\"~gEt~g~2~a".split(|&byte| byte == b'~');
    let expected = "Magic Escape Greek ValidText AnyText Get Counted Err";
    agree_on_random(&Vec::from_iter(pieces), expected, |input| run!(enums[Bytes], input));
}

#[test]
fn specificity() {
    agree!(
        enums[Ranked],
        "a~b~c~é~ab~cc~éb~ ~ ~ ~ ",
        "Word Counted Least Optional Explicit Literal BelowAToken InBytes Folded AboveARegex \
         InCharacters"
    );
}
