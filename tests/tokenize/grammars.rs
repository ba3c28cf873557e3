//! The corners of each language.

use crate::program::run;

/// Asserts each text's tokens, as `Kind:text` with a blank between.
#[track_caller]
fn check(language: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let outcome = run(&format!("-l {language}"), text);
        let tokens = outcome.out.lines().map(|line| line.split_once('\t').unwrap().1);
        let shown = tokens.collect::<Vec<_>>().join(" ").replace('\t', ":").replace(r"\\", r"\");
        assert_eq!((shown.as_str(), outcome.err.as_str()), (*expected, ""), "{text}");
    }
}

/// Asserts that each text has just this one error.
#[track_caller]
fn check_errors(language: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let err = run(&format!("-l {language}"), text).err.replace(": error:", "");
        let errors: Vec<_> = err.lines().filter_map(|line| line.strip_prefix("<stdin>:")).collect();
        assert_eq!(errors, [*expected], "{text}");
    }
}

#[test]
fn c() {
    check(
        "c",
        &[
            ("// a\\\nb\nc", r"LineComment:// a\\nb Identifier:c"),
            (
                "in\\\r\nt >\\\n>\\\n= -\\\n> +\\\n-",
                r"Int:in\\nt GtGtEq:>\\n>\\n= Arrow:-\\n> Plus:+ Minus:-",
            ),
            ("/\\\n* a *\\\n/ /***/", r"Comment:/\\n* a *\\n/ Comment:/***/"),
            ("a\\\nb 1\\\n2 \"\\\\\nn\"", r#"Identifier:a\\nb Number:1\\n2 String:"\\\nn""#),
            (
                r#"# include "a\" <b>"#,
                r#"Hash:# Identifier:include HeaderName:"a\" Lt:< Identifier:b Gt:>"#,
            ),
            (
                "1'000 0x1p-3 .5f a+++b",
                "Number:1'000 Number:0x1p-3 Number:.5f Identifier:a PlusPlus:++ Plus:+ Identifier:b",
            ),
            (
                "#define A \\\n @b `",
                "Hash:# Identifier:define Identifier:A Other:@ Identifier:b Other:`",
            ),
            (
                "#warning it's so\na",
                "Hash:# Identifier:warning Identifier:it Other:'s so Identifier:a",
            ),
            (
                "#if 0\n@ ''\n#endif",
                "Hash:# If:if Number:0 Other:@ Other:'' Hash:# Identifier:endif",
            ),
            ("_Bool <% L'x' ..", "Bool:_Bool LBrace:<% Character:L'x' Dot:. Dot:."),
        ],
    );
    check_errors(
        "c",
        &[
            ("a /*", "1:3 unterminated comment"),
            ("a /*/ b", "1:3 unterminated comment"),
            ("a \"b\nc", "1:3 unterminated string"),
            ("#define A(iffy) #iffy @\n@", "2:1 unexpected character U+0040"),
            ("#ifdef A\n@\n# endif\n'a", "4:1 unterminated character"),
            ("''", "1:1 empty character constant"),
        ],
    );
}

#[test]
fn json() {
    check("json", &[(r#"-0.5E+1 "\u00e9\/""#, r#"Number:-0.5E+1 String:"\u00e9\/""#)]);
    check_errors(
        "json",
        &[
            (r#"["a\qb"]"#, "1:2 invalid escape or control character in a string"),
            ("[01]", "1:2 invalid number"),
            ("[1.]", "1:2 invalid number"),
            ("[NaN]", "1:2 a word needs double quotes"),
            ("1 // a", "1:3 JSON has no comments"),
        ],
    );
}

#[test]
fn python() {
    check(
        "python",
        &[
            (
                "a\n\n  # b\n \n c\n ",
                r"Name:a Newline:\n Comment:# b Indentation:  Name:c Newline:\n",
            ),
            ("(a:=\n 1_0j)", "LParen:( Name:a ColonEq::= Imaginary:1_0j RParen:) Newline:"),
            (r#"rb'\'' """a"b""" """#, r#"String:rb'\'' String:"""a"b""" String:"" Newline:"#),
            (
                "f'{a:=3}'",
                "FStringStart:f' LBrace:{ Name:a Colon:: FStringMiddle:=3 RBrace:} FStringEnd:' Newline:",
            ),
            (
                "f'{f'{{'}'",
                "FStringStart:f' LBrace:{ FStringStart:f' FStringMiddle:{{ FStringEnd:' RBrace:} FStringEnd:' Newline:",
            ),
            (
                "f'''a''{b}'''",
                "FStringStart:f''' FStringMiddle:a'' LBrace:{ Name:b RBrace:} FStringEnd:''' Newline:",
            ),
            (
                r"f'{a:\N{DASH}>9}'",
                r"FStringStart:f' LBrace:{ Name:a Colon:: FStringMiddle:\N{DASH}>9 RBrace:} FStringEnd:' Newline:",
            ),
            (
                r"f'{a:\\N{b}}'",
                r"FStringStart:f' LBrace:{ Name:a Colon:: FStringMiddle:\\N LBrace:{ Name:b RBrace:} RBrace:} FStringEnd:' Newline:",
            ),
            (
                r"rf'{a:\N{b}}'",
                r"FStringStart:rf' LBrace:{ Name:a Colon:: FStringMiddle:\N LBrace:{ Name:b RBrace:} RBrace:} FStringEnd:' Newline:",
            ),
            (r"f'\N{DASH}'", r"FStringStart:f' FStringMiddle:\N{DASH} FStringEnd:' Newline:"),
            (
                r"rf'\N{b}'",
                r"FStringStart:rf' FStringMiddle:\N LBrace:{ Name:b RBrace:} FStringEnd:' Newline:",
            ),
        ],
    );
    check_errors(
        "python",
        &[
            ("a = '''b\n''", "1:5 unterminated string"),
            ("f'a\nb", "1:1 unterminated f-string"),
            ("f'' f'''a", "1:5 unterminated f-string"),
            ("x = f'{f'a'} {(b", "1:5 unterminated f-string"),
            ("f'}'", "1:3 a `}` in an f-string must be doubled"),
            ("(a", "1:3 a bracket is still open"),
            ("a)", "1:2 no bracket is open"),
            ("017", "1:1 a decimal integer cannot start with 0; octal is `0o`"),
        ],
    );
}

#[test]
fn rust() {
    check(
        "rust",
        &[
            ("#![a]", "Hash:# Bang:! LBracket:[ Identifier:a RBracket:]"),
            (
                "/**/ /***/ /** /* */ */ //// a",
                "Comment:/**/ Comment:/***/ DocComment:/** /* */ */ LineComment://// a",
            ),
            (
                r###"r"\" br#"""## r#a"###,
                r###"RawString:r"\" RawString:br#"""# Hash:# RawIdentifier:r#a"###,
            ),
            (
                r"'a 'b' b'\x7F' '\u{e9}'",
                r"Lifetime:'a Character:'b' Character:b'\x7F' Character:'\u{e9}'",
            ),
            (
                "1.a 1. 1f32 0x1e+3",
                "Integer:1 Dot:. Identifier:a Float:1. Float:1f32 Integer:0x1e Plus:+ Integer:3",
            ),
        ],
    );
    check_errors(
        "rust",
        &[
            ("a /* /* */", "1:3 unterminated comment"),
            ("a r##\"b\"#", "1:3 unterminated raw string"),
            (r#""\q""#, "1:1 invalid escape in a string"),
            ("'ab'", "1:1 invalid character literal"),
        ],
    );
}

#[test]
fn sql() {
    check(
        "sql",
        &[
            (
                "SeLeCt selects `a``b` ?1",
                "Select:SeLeCt Identifier:selects QuotedIdentifier:`a``b` Parameter:?1",
            ),
            ("price_€ °C :€", "Identifier:price_€ Identifier:°C Parameter::€"),
            (
                "1 1. .5e3 a->>b",
                "Integer:1 Float:1. Float:.5e3 Identifier:a LongArrow:->> Identifier:b",
            ),
        ],
    );
    check_errors(
        "sql",
        &[
            ("a 'it''s", "1:3 unterminated string"),
            ("12a", "1:1 invalid number"),
            ("x'1'", "1:1 a blob needs pairs of hexadecimal digits"),
        ],
    );
}

#[test]
fn raw_strings_end_at_their_own_hashes() {
    check(
        "rust",
        &[
            (r###"r##"a"#b"""##c d"###, r###"RawString:r##"a"#b"""##c Identifier:d"###),
            (r###"r#""##é"###, r###"RawString:r#""# Hash:# Identifier:é"###),
        ],
    );
}

#[test]
fn python_with_indents() {
    check(
        "python --indents",
        &[
            ("", ""),
            (" \n# a\n  ", "Comment:# a"),
            (
                "a\n b\n  c",
                r"Name:a Newline:\n Indent:  Name:b Newline:\n Indent:   Name:c Newline: Dedent: Dedent:",
            ),
            (
                " a\n  b\n\n   # c\nd\n",
                r"Indent:  Name:a Newline:\n Indent:   Name:b Newline:\n Comment:# c Dedent: Dedent: Name:d Newline:\n",
            ),
            (
                "\t(\n# a\n  )\r\n        b\n ",
                r"Indent:\t LParen:( Comment:# a RParen:) Newline:\n Name:b Newline:\n Dedent:",
            ),
            ("a\\\n b\n", r"Name:a Name:b Newline:\n"),
        ],
    );
    check_errors(
        "python --indents",
        &[
            ("a\n    b\n  c\n", "3:3 this margin matches no outer block"),
            (" (", "1:3 a bracket is still open"),
        ],
    );
}

#[test]
fn javascript() {
    check(
        "javascript",
        &[
            ("a /b/ c", "Name:a Operator:/ Name:b Operator:/ Name:c"),
            ("a = /[/]\\//g /= 2", r"Name:a Operator:= Regex:/[/]\//g Operator:/= Number:2"),
            ("if ((a)) /b/", "If:if LParen:( LParen:( Name:a RParen:) RParen:) Regex:/b/"),
            ("a.if() /b", "Name:a Dot:. If:if LParen:( RParen:) Operator:/ Name:b"),
            (
                "{} /a/ + {} /b",
                "LBrace:{ RBrace:} Regex:/a/ Operator:+ LBrace:{ RBrace:} Operator:/ Name:b",
            ),
            ("a++ /b /*\n*/ ++/c/", "Name:a IncDec:++ Operator:/ Name:b IncDec:++ Regex:/c/"),
            ("a\n--/b/", "Name:a IncDec:-- Regex:/b/"),
            ("of / a of /b/", "Of:of Operator:/ Name:a Of:of Regex:/b/"),
            (
                "`$${{}}${`\\``}$` /a",
                r"TemplateOpen:` TemplateText:$ DollarBrace:${ LBrace:{ RBrace:} RBrace:} DollarBrace:${ TemplateOpen:` TemplateText:\` TemplateClose:` RBrace:} TemplateText:$ TemplateClose:` Operator:/ Name:a",
            ),
            (
                "a?.5:1_0n?.#b",
                "Name:a Question:? Number:.5 Colon:: BigInt:1_0n QuestionDot:?. PrivateName:#b",
            ),
        ],
    );
    check_errors(
        "javascript",
        &[
            ("a /* 'b", "1:3 unterminated comment"),
            ("a = /b", "1:5 unterminated regex"),
            ("'a", "1:1 unterminated string"),
            ("`a", "1:1 unterminated template"),
            ("`` + `${`a`} ${b", "1:6 unterminated template"),
            ("`${ @ }`", "1:5 unexpected character U+0040"),
            ("3in a", "1:1 invalid token"),
        ],
    );
}
