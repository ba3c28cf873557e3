//! `#[lexgen(explain)]`: the report, and graphs in which a user's text stays text.

use lexgen_runtime::{Explanation, Lexgen};

/// The lines under a title of the report.
fn section(explanation: Explanation, title: &str) -> Vec<&'static str> {
    let section = explanation.report.split("\n\n").find(|section| section.starts_with(title));
    section.unwrap().lines().skip(1).map(str::trim).collect()
}

#[derive(Lexgen)]
#[lexgen(explain, skip " +")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("/")]
    Slash,
    #[regex(r"/\*(?s:.)*?\*/")]
    Comment,
}

#[test]
fn the_manual_shows_the_real_report() {
    let manual = include_str!("../docs/inspection.md").replace("\r\n", "\n");
    assert!(manual.contains(&Token::explain().to_string()), "{}", Token::explain());
}

#[test]
fn states_are_counted_before_and_after_minimising() {
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Merged {
        #[regex("ax|bx")]
        Pair,
    }
    assert_eq!(section(Merged::explain(), "Automaton")[1], "states: 4 before minimising, 3 after");
    for title in ["Rewinds", "Loops", "Hashed keywords", "Ties"] {
        assert_eq!(section(Merged::explain(), title), ["none"]);
    }
}

#[test]
fn the_back_end_comes_with_its_reason() {
    #[derive(Lexgen)]
    #[lexgen(explain, backend = "table")]
    enum Asked {
        #[regex("a+")]
        Run,
    }
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Large {
        #[regex("[ab]*a[ab]{10}")]
        Run,
    }
    assert!(section(Token::explain(), "Automaton")[2].contains("state code, the default"));
    assert!(section(Asked::explain(), "Automaton")[2].contains("table, as `backend"));
    assert!(section(Asked::explain(), "Loops")[0].contains("not vectorised"));
    assert!(section(Large::explain(), "Automaton")[2].contains("table, because"));
}

#[test]
fn a_tie_names_the_winner_the_reason_and_a_sample() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain)]
    enum Tied {
        #[regex("[a-f]+")]
        Hex,
        #[regex("[a-z]+")]
        Word,
        #[regex("z+", priority = 3)]
        Sleep,
        #[token("a")]
        Article,
    }
    assert_eq!(section(Tied::explain(), "Hashed keywords")[1], r#""a""#);
    // The shortest text that Hex and Word share is the keyword, which neither wins.
    let expected = [
        r#"Article beats Hex on "a": a token over a regex"#,
        r#"Article beats Word on "a": a token over a regex"#,
        r#"Hex beats Word on "b": declared first"#,
        r#"Sleep beats Word on "z": priority 3 over 2"#,
    ];
    assert_eq!(section(Tied::explain(), "Ties"), expected);
    let winners = ["a", "b", "z"].map(|sample| Tied::lexer(sample).next().unwrap().unwrap());
    assert_eq!(winners, [Tied::Article, Tied::Hex, Tied::Sleep]);
}

#[test]
fn keywords_are_reported_where_they_alone_keep_a_lexer_within_its_limit() {
    #[derive(Lexgen)]
    #[lexgen(explain, state_limit = 10)]
    enum Tight {
        #[token("in")]
        In,
        #[token("a_keyword_too_long_for_the_hash")]
        Long,
        #[regex("[a-z_]+")]
        Word,
    }
    let keywords = section(Tight::explain(), "Hashed keywords");
    assert_eq!(
        keywords[2..],
        ["1 looked up after Word, by search:", "\"a_keyword_too_long_for_the_hash\""]
    );
    assert_eq!(
        section(Tight::explain(), "Ties")[0],
        r#"In beats Word on "in": a token over a regex"#
    );
}

#[test]
fn patterns_that_are_one_word_in_any_case_are_hashed() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain, skip " +")]
    enum Query {
        #[regex("(?i)from")]
        From,
        #[regex("(?i)ask")]
        Ask,
        #[regex("[a-zA-Z]+")]
        Name,
    }
    let keywords = section(Query::explain(), "Hashed keywords");
    assert_eq!(keywords[0], "2 looked up after Name, by perfect hash:");
    assert!(keywords[1].contains("from") && keywords[1].contains("ask"), "{keywords:?}");
    // The long s and the Kelvin sign are no part of a name, and stay in the automaton.
    let tokens = Query::lexer("fROM ASK a\u{17F}k as\u{212A} asks").map(Result::unwrap);
    assert!(tokens.eq([Query::From, Query::Ask, Query::Ask, Query::Ask, Query::Name]));
}

#[test]
fn each_rule_is_listed_under_its_path() {
    #[derive(Lexgen)]
    #[lexgen(explain, extras = bool, modes(Text), skip " +")]
    enum Mixed {
        #[regex("[a-z]+")]
        Name,
        #[token("implements")]
        Long,
        #[token("?", when = |on| *on)]
        Maybe,
        #[regex("'[a-z]*'", push = Text)]
        Label,
        #[regex("[^;]*;", mode = Text, pop)]
        Rest,
    }
    #[derive(Lexgen)]
    #[lexgen(explain, backend = "table")]
    enum Asked {
        #[regex("a+")]
        Run,
    }
    let expected = [
        "in Initial, passed over as blanks:",
        "skip ` +`",
        "in Initial, 64 bytes at a time, the quickest path:",
        "Name, Long",
        "in Initial, a character at a time:",
        "Maybe: it has `when`",
        "Label: not cut out as one word, number, operator or plain string",
        "in Text, a character at a time (the quickest path is for modes with many names and spaces):",
        "Rest",
    ];
    assert_eq!(section(Mixed::explain(), "Paths"), expected);
    let expected = [
        "in Initial, from tables, which is several times slower, as asked:",
        "Run",
        "for more speed:",
        "remove `backend = \"table\"`",
    ];
    assert_eq!(section(Asked::explain(), "Paths"), expected);
}

#[test]
fn a_rule_that_is_partly_on_the_quickest_path_has_its_exceptions() {
    #[derive(Lexgen)]
    #[lexgen(explain, modes(Same: Initial), allow(unreachable_modes), skip " +")]
    enum Partly {
        #[regex("[a-z][a-z0-9]*")]
        Name,
        #[regex(r"[0-9]+(\.[0-9]+)?(e[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\]|\\n)*""#)]
        Text,
        #[regex(r"#[^\r\n]*")]
        Comment,
        // Its opener alone is a lexeme, but any character can make that longer.
        #[regex("'(?s:..)*")]
        Pairs,
    }
    let expected = [
        "in Initial and Same, 64 bytes at a time, the quickest path:",
        "Name",
        r#"Number: not texts such as "0e0"; not before [.e]"#,
        r#"Text: not texts such as "\"\\n\"""#,
        r##"Comment: not texts such as "#\\"; not before [\r]"##,
        "in Initial and Same, a character at a time:",
        "Pairs: not cut out as one word, number, operator or plain string",
    ];
    assert_eq!(section(Partly::explain(), "Paths")[2..], expected);
}

#[test]
fn an_empty_match_is_not_past_the_limit() {
    #[derive(Lexgen)]
    #[lexgen(explain, modes(Member), skip("", mode = Member, pop))]
    enum Small {
        #[token("->", push = Member)]
        Arrow,
        #[regex("[a-z]+", mode = Member, pop)]
        Field,
    }
    let paths = section(Small::explain(), "Paths");
    assert!(paths[2].starts_with("in Member, a character at a time"), "{paths:?}");
    assert_eq!(paths[3..], ["skip ``, Field"]);
}

#[test]
fn a_keyword_that_is_not_hashed_has_its_reason() {
    #[derive(Lexgen)]
    #[lexgen(explain, skip " +")]
    enum Unhashed {
        #[token("hashed")]
        Hashed,
        #[token("if", followed_by = " ")]
        If,
        #[token("do", priority = 3)]
        Exact,
        #[token("do", ignore(case))]
        AnyCase,
        #[token("end", ignore(case))]
        End,
        #[token("a-b")]
        Hyphen,
        #[token("XY")]
        Upper,
        #[regex("[a-z]+")]
        Name,
        #[regex("X[A-Z]*", not_followed_by = ":")]
        Constant,
    }
    let paths = section(Unhashed::explain(), "Paths");
    let first = paths.iter().position(|line| line.starts_with("keywords that are not hashed"));
    let expected = [
        "If: it has context, `except` or `and`; to hash it, test that in a callback",
        "Exact: AnyCase has the same letters; to hash them, make them one rule",
        "AnyCase: Exact has the same letters; to hash them, make them one rule",
        "End: Name does not match it in both cases; to hash it, let Name do so",
        "Hyphen: no wider rule, such as one for names, matches it in Initial",
        "Upper: Constant matches it too, but has context or `when`; to hash it, test that in a callback",
    ];
    assert_eq!(paths[first.unwrap() + 1..][..expected.len()], expected);
}

#[test]
fn a_rule_that_makes_names_slow_comes_with_a_fix() {
    #[derive(Lexgen)]
    #[lexgen(explain, skip " +")]
    enum Slow {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call,
    }
    let paths = section(Slow::explain(), "Paths");
    assert!(!paths.contains(&"Name"), "names are listed with no exception: {paths:?}");
    let advice =
        "Call makes the words that it matches slow: test what surrounds them in the parser";
    assert_eq!(paths[paths.len() - 2..], ["for more speed:", advice]);
}

#[test]
fn rewinds_are_measured() {
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Back {
        #[regex("[0-9]+(e[+-]?[0-9]+)?")]
        Number,
        #[regex("a(bc)*")]
        Pairs,
        #[regex("x((yz)+!)?")]
        Far,
        #[token("f", followed_by = r"\(\)")]
        Call,
        #[token("g", followed_by = " *=")]
        Target,
        #[token("h", not_followed_by = "::")]
        Plain,
        #[token("k", not_followed_by = ":")]
        Decided,
    }
    let expected = [
        r#"to Number: at most 2 characters, as when "0e" leads to no match"#,
        r#"to Pairs: at most 1 character, as when "ab" leads to no match"#,
        r#"to Far: any distance, as when "xy" leads to no match"#,
        "to Call: 2 characters of `followed_by`",
        "to Target: all that `followed_by` matched",
        "to Plain: all that was read to decide `not_followed_by`",
    ];
    assert_eq!(section(Back::explain(), "Rewinds"), expected);
}

#[test]
fn each_loop_says_whether_it_is_vectorised() {
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Loops {
        #[regex("1[^1]*")]
        Anything,
        #[regex(r"2\p{Lowercase}*")]
        Word,
        #[regex("3é*")]
        Accents,
        #[regex(r"4[!#%'+/37;?ADGKNQUXbfiosvz]*")]
        Scattered,
    }
    let loops = section(Loops::explain(), "Loops");
    let verdicts: Vec<_> = loops.iter().map(|line| line.rsplit(": ").next().unwrap()).collect();
    assert_eq!(verdicts[..2], ["vectorised", "vectorised over ASCII"]);
    assert!(verdicts[2..].iter().all(|verdict| verdict.starts_with("not vectorised")), "{loops:?}");
    assert_eq!(verdicts.len(), 4);
}

#[test]
fn generics_bytes_modes_and_shared_variants() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain, utf8 = false, modes(Inner), type N = usize)]
    enum Binary<'s, N> {
        #[regex(b"\xff+", push = Inner)]
        #[regex(b"\xff[\xfe\xff]")]
        Mark(&'s [u8]),
        #[regex("(?m)^a", |lex| lex.span().len(), mode = Inner, pop)]
        Count(N),
    }
    let explanation = Binary::explain();
    let tie = section(explanation, "Ties")[0];
    assert!(tie.starts_with(r"rule `\xFF+` of `Mark` beats rule `"), "{tie}");
    assert!(tie.contains(r#"on b"\xff\xff""#), "{tie}");
    assert!(explanation.dot.contains(r#"e1 [shape=plaintext, label="Inner"]"#));
    assert!(explanation.dot.contains(r#"e1 -> s2 [label="after nothing, \\n"]"#));
    assert_eq!(Binary::lexer(b"\xff").next(), Some(Ok(Binary::Mark(b"\xff"))));
}

#[test]
fn both_graphs_hold_the_whole_automaton() {
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Small {
        #[regex("a[0-9]+")]
        Cell,
    }
    let Explanation { dot, mermaid, .. } = Small::explain();
    let dot_body = r#"
  s1 [shape=circle, label="1"];
  s2 [shape=circle, label="2"];
  s3 [peripheries=2, label="3\nCell"];
  e0 -> s1 [label=""];
  s1 -> s2 [label="a"];
  s2 -> s3 [label="[0-9]"];
  s3 -> s3 [label="[0-9]"];
}
"#;
    assert!(dot.starts_with("digraph lexer {") && dot.ends_with(dot_body), "{dot}");
    let expected = r##"flowchart LR
  e0["Initial"]
  s1(("1"))
  s2(("2"))
  s3((("3<br>Cell")))
  e0 --> s1
  s1 -->|"a"| s2
  s2 -->|"#91;0#45;9#93;"| s3
  s3 -->|"#91;0#45;9#93;"| s3
"##;
    assert_eq!(mermaid, expected);
}

#[derive(Lexgen)]
#[lexgen(explain)]
#[lexgen(skip r#""\]; x -> y; //"#)]
#[lexgen(skip r"&lt;<b>`\\N`</b>\\")]
#[lexgen(skip "%%\n\0\u{202e}#35; direction TB [$$x$$] fa:fa-car")]
#[allow(non_camel_case_types)]
enum Hostile {
    #[token("|")]
    end,
    #[regex(r#"!["\\]"#)]
    r#graph,
}

const HOSTILE_NAMES: [&str; 4] =
    [r#"skip `"\]; x -> y; //`"#, r"skip `&lt;<b>`\\N`</b>\\`", "end", "graph"];

/// Every quoted label, after checking that its line has no other and holds nothing unprintable.
fn labels(graph: &'static str) -> Vec<&'static str> {
    assert!(graph.chars().all(|c| c == '\n' || matches!(c, ' '..='~')), "{graph}");
    let label = |line: &'static str| {
        let (_, rest) = line.split_once('"')?;
        let mut escaped = false;
        let end = rest.find(|c| {
            let closes = c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            closes
        });
        let (label, tail) = rest.split_at(end.unwrap());
        let tail = tail[1..].trim_end_matches(char::is_numeric);
        assert!(["];", "]", "))", ")))", "| s"].contains(&tail), "{line}");
        Some(label)
    };
    graph.lines().filter_map(label).collect()
}

#[test]
fn hostile_text_stays_text_in_dot() {
    let decode = |label: &str| {
        assert!(!label.replace("&amp;", "").contains('&'), "{label}");
        let pieces =
            label.split(r"\\").map(|piece| piece.replace("\\\"", "\"").replace(r"\n", "\n"));
        let pieces: Vec<String> = pieces.collect();
        assert!(pieces.iter().all(|piece| !piece.contains('\\')), "{label}");
        pieces.join("\\").replace("&amp;", "&")
    };
    assert_names_survive(labels(Hostile::explain().dot).into_iter().map(decode).collect());
}

#[test]
fn hostile_text_stays_text_in_mermaid() {
    let decode = |label: &str| {
        for opener in ["#92;", "#36;", "#58;"] {
            assert!(label.split(opener).skip(1).all(|rest| rest.starts_with("#8288;")), "{label}");
        }
        let label = label.replacen("<br>", "#10;", 1).replace("#8288;", "");
        assert!(label.chars().all(|c| c.is_ascii_alphanumeric() || "#;".contains(c)), "{label}");
        let piece = |piece: &str| match piece.split_once(';') {
            Some((number, rest)) => format!("{}{rest}", char::from(number.parse::<u8>().unwrap())),
            None => piece.to_owned(),
        };
        label.split('#').map(piece).collect()
    };
    assert_names_survive(labels(Hostile::explain().mermaid).into_iter().map(decode).collect());
}

fn assert_names_survive(labels: Vec<String>) {
    let names: Vec<&str> = labels.iter().filter_map(|l| Some(l.split_once('\n')?.1)).collect();
    assert_eq!(names.len(), 5, "{labels:?}");
    assert!(HOSTILE_NAMES.iter().all(|name| names.contains(name)), "{names:?}");
    for edge in ["\"", "\\", "|", "&", r#"["\\]"#] {
        assert!(labels.iter().any(|label| label == edge), "{edge} is not in {labels:?}");
    }
}

#[test]
fn winners_that_depend_on_ties_are_listed_under_either_setting() {
    macro_rules! links {
        ($name:ident $($option:tt)*) => {
            #[derive(Lexgen, Debug, PartialEq)]
            #[lexgen(explain, allow(unreachable), $($option)*)]
            enum $name {
                #[regex("[a-z:/]+")]
                Path,
                #[regex("[a-z]+://[a-z.]+")]
                Url,
                #[token("if")]
                If,
                #[regex("[0-9]+", priority = 3)]
                Number,
                #[token("42")]
                Answer,
            }
        };
    }
    links!(Ordered);
    links!(Specific ties = "specificity");
    let expected = [
        r#"on "42": Number by default, Answer under `ties = "specificity"`"#,
        r#"on "a://a": Path by default, Url under `ties = "specificity"`"#,
    ];
    assert_eq!(section(Ordered::explain(), "Winners"), expected);
    assert_eq!(section(Specific::explain(), "Winners"), expected);
    assert_eq!(Ordered::lexer("a://a").next(), Some(Ok(Ordered::Path)));
    assert_eq!(Specific::lexer("a://a").next(), Some(Ok(Specific::Url)));
}

#[test]
// The compiler warns of each too.
#[allow(deprecated)]
fn forms_that_mean_something_else_in_flex_or_pcre_are_flagged() {
    #[derive(Lexgen)]
    #[lexgen(explain, utf8 = false, subpattern sign = "[+~~!]")]
    enum Ported {
        #[regex(br"\<a")]
        Angle,
        #[regex(r#""if"(?&sign)"#)]
        Quoted,
        #[regex("b", followed_by = "x?+")]
        Possessive,
        #[regex(r"[\x80-\xff]")]
        High,
        #[regex(r#""[^"]*"(?-u:\xff)[\w--_](c?)+"#)]
        #[regex(br#""""\xfe"#)]
        Meant,
    }
    let lines = section(Ported::explain(), "Not as in flex or PCRE");
    let expected = [
        "in subpattern `sign`: `+~~!` is a symmetric difference",
        r"in `Angle`: `\<` is a word boundary",
        r#"in `Quoted`: `"if"` matches the quotes too"#,
        "in `Possessive`: `x?+` repeats a repetition, and is not possessive",
        r"in `High`: `\x80-\xff` is of code points, two bytes each",
    ];
    assert_eq!(Vec::from_iter(lines.iter().filter_map(|line| line.split(';').next())), expected);
}
