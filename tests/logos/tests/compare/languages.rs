//! Lexers in the styles that logos users write, moved over with no change but the names.

mod enums {
    three_ways! {
        {
            #[lexer(skip r"[ \t\r\n\f]+")]
            enum Json<'s> {
                #[token("false", |_| false)]
                #[token("true", |_| true)]
                Bool(bool),
                #[token("{")]
                #[token("[")]
                Open,
                #[token("}")]
                #[token("]")]
                Close,
                #[regex("[:,]")]
                Separator,
                #[token("null")]
                Null,
                #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", |n| n.slice().parse().ok())]
                Number(f64),
                #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
                String(&'s str),
            }

            #[lexer(extras = (usize, usize), skip "[ \t]+", skip("//[^\n]*", allow_greedy = true))]
            enum Script<'s> {
                #[regex(r"\r?\n", |lex| { lex.extras = (lex.extras.0 + 1, lex.span().end); Skip })]
                #[token("/*", block_comment)]
                Ignored,
                #[regex(r"[\p{Greek}a-zA-Z_][\p{Greek}a-zA-Z0-9_]*")]
                Name(&'s str),
                #[token("fn")]
                Fn,
                #[token("for")]
                For,
                #[token("else if")]
                ElseIf,
                #[token("while", ignore(case))]
                While,
                #[regex("r#*\"", raw_string)]
                Raw(&'s str),
                #[regex("[0-9][0-9_]*", |lex| lex.slice().replace('_', "").parse().ok())]
                #[regex("0x[0-9a-f]+", |lex| u32::from_str_radix(&lex.slice()[2..], 16).ok())]
                Integer(u32),
                #[regex(r"[0-9]+\.[0-9]+(e[0-9]+)?")]
                Float,
                #[token(".")]
                #[token("..=")]
                #[token("/")]
                #[token("*")]
                #[token(">")]
                #[token(">>=")]
                #[token("=")]
                Operator(&'s str),
                #[regex(".", priority = 0)]
                Unknown,
            }
        }

        fn block_comment<'s>(lex: &mut Lexer<'s, Script<'s>>) -> FilterResult<(), ()> {
            let Some(end) = lex.remainder().find("*/") else {
                lex.bump(lex.remainder().len());
                return FilterResult::Error(());
            };
            lex.bump(end + 2);
            FilterResult::Skip
        }

        fn raw_string<'s>(lex: &mut Lexer<'s, Script<'s>>) -> Option<&'s str> {
            let closer = format!("\"{}", "#".repeat(lex.slice().len() - 2));
            let (body, _) = lex.remainder().split_once(&closer)?;
            lex.bump(body.len() + closer.len());
            Some(body)
        }
    }
}

#[test]
fn json() {
    agree!(
        enums[Json],
        "true~fal~se~null~{~]~:~ ~\n~-~0~12~.~e~E+~\"~\"~\\~\\u00e9~é~😀",
        "Bool(true) Bool(false) Open Close Separator Null Number String Err"
    );
}

#[test]
fn a_scripting_language() {
    agree!(
        enums[Script],
        "fn~f~or~else~ if~WHile~ ~\n~\r~/~*~r~#~\"~0~0x~19~1.5~_~.~..~e~>~=~λ~€",
        "Name Fn For ElseIf While Raw Integer Float Operator(\"..=\") Operator(\">>=\") Unknown Err"
    );
}
