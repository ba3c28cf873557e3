//! `Token::trace`. The random lexers check its winners against their oracle.

#![deny(warnings)]

use lexgen_runtime::{Filter, Lexgen, Trace};

/// The trace, with each line number counted from `base`.
fn relative(trace: Trace, base: u32) -> String {
    let text = trace.to_string();
    let mut parts = text.split(", line ");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| {
        let (line, rest) = part.split_once(')').unwrap();
        format!("{text}, line {}){rest}", line.parse::<u32>().unwrap() - base)
    })
}

const BASE: u32 = line!() + 3;

#[derive(Lexgen)]
#[rustfmt::skip]
#[lexgen(explain, extras = bool, modes(Inner: Initial), skip " +")]
enum Token {
    #[token("if")] If,
    #[regex("[a-z]+")] Name,
    #[regex("[a-f]+", followed_by = r" *\(")] Call,
    #[regex("[a-z0-9]+")] Word,
    #[regex("x+", priority = 3)] Cross,
    #[token("let", when = |on| *on)] Let,
    #[token("!", |lex| lex.extras = true)] Bang,
    #[token("(", push = Inner)] Open,
    #[regex("[a-z]", mode = Inner, except = "q")] Letter,
    #[regex("[0-9]+", not_followed_by = r"\.\.", priority = 3)] Number,
}

#[test]
fn each_loser_has_its_reason() {
    let expected = r#"0..2 "if" in Initial: token If
  won:  `If` (Initial, line 3)
  lost: `Name` (Initial, line 4): a pattern, and a #[token] wins a tie
  lost: `Word` (Initial, line 6): a pattern, and a #[token] wins a tie
2..3 " " in Initial: skipped
  won:  skip ` +` (Initial, line 1)
3..6 "let" in Initial: token Name
  won:  `Name` (Initial, line 4)
  lost: `Let` (Initial, line 8): its condition, `when`, is false
  lost: `Word` (Initial, line 6): declared later
6..7 "!" in Initial: token Bang
  won:  `Bang` (Initial, line 9)
7..8 "a" in Initial: token Call
  won:  `Call` (Initial, line 5)
  lost: `Name` (Initial, line 4): shorter, 7..8 against 7..9
  lost: `Word` (Initial, line 6): shorter, 7..8 against 7..9
8..9 "(" in Initial: token Open
  won:  `Open` (Initial, line 10)
9..10 "b" in Inner: token Letter
  won:  `Letter` (Inner, line 11)
  lost: `Name` (Initial, line 4): inherited, and a nearer mode's rule wins a tie
  lost: `Word` (Initial, line 6): inherited, and a nearer mode's rule wins a tie
  lost: `Call` (Initial, line 5): its context does not hold
10..11 "\n" in Inner: error Unexpected
"#;
    let trace = relative(Token::trace("if let!a(b\n"), BASE);
    let (lexemes, end) = trace.split_at(expected.len().min(trace.len()));
    assert_eq!(lexemes, expected, "{trace}");
    assert!(end.starts_with("11..11 the end in Inner: error Unterminated"), "{end}");

    for (text, line) in [
        ("xx", "lost: `Name` (Initial, line 4): lower priority, 2 against 3"),
        ("!let", "won:  `Let` (Initial, line 8)"),
        ("(q", "lost: `Letter` (Inner, line 11): its `except` or `and` rules it out"),
        ("12..", "lost: `Number` (Initial, line 12): its context does not hold"),
        ("12.", "won:  `Number` (Initial, line 12)"),
    ] {
        assert!(relative(Token::trace(text), BASE).contains(line), "{}", Token::trace(text));
    }
}

#[test]
fn the_character_before_a_lexeme_is_context_too() {
    #[derive(Lexgen)]
    #[lexgen(explain)]
    enum Token {
        #[token("@", not_preceded_by = r"\w", priority = 3)]
        Mention,
        #[regex("[@é]")]
        Other,
    }
    let trace = Token::trace("@é@").to_string();
    let (first, last) = trace.split_once("3..4 \"@\" in Initial: token Other").unwrap();
    assert!(first.contains("won:  `Mention`"), "{trace}");
    assert!(
        last.contains("lost: `Mention`") && last.contains("its context does not hold"),
        "{trace}"
    );
}

#[test]
#[rustfmt::skip]
fn the_manual_shows_a_real_trace() {
    // In the snippet, the derive is on line 3.
    let base = line!() - 2;
    #[derive(Lexgen)]
    #[lexgen(explain, skip " +")]
    enum Token {
        #[token("if")] If,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", followed_by = r"\(")] Call,
    }
    let manual = include_str!("../../docs/debugging.md").replace("\r\n", "\n");
    let trace = relative(Token::trace("iffy if"), base);
    assert!(manual.contains(&trace), "{trace}");
}

/// The first line of each lexeme.
fn lexemes(trace: Trace) -> Vec<String> {
    trace.to_string().lines().filter(|line| !line.starts_with(' ')).map(String::from).collect()
}

#[test]
fn callbacks_decide_the_spans_and_the_results() {
    #[derive(Lexgen)]
    #[lexgen(explain, more "@", on_token = |lex, _| if lex.slice() == "+" { lex.more() })]
    enum Token<'s> {
        #[token("#", |lex| lex.bump(2))]
        Bumped,
        #[regex("[0-9]+")]
        Byte(#[allow(dead_code)] u8),
        #[token("-", |_| Filter::<()>::Skip)]
        Dropped,
        #[token("+")]
        #[token("=", |_| Token::Bumped)]
        Other,
        #[lexgen(fallback)]
        Text(#[allow(dead_code)] &'s str),
    }
    let expected = [
        r#"0..1 "@" in Initial: kept for the next token"#,
        r##"1..4 "#12" in Initial: token Bumped, at 0..4"##,
        r#"4..7 "300" in Initial: error Rejected"#,
        r#"7..8 "-" in Initial: skipped"#,
        r#"8..9 "=" in Initial: token Bumped"#,
        r#"9..10 "+" in Initial: kept for the next token"#,
        r#"10..13 "aé" in Initial: token Text, at 9..13"#,
    ];
    assert_eq!(lexemes(Token::trace("@#12300-=+aé")), expected);
}

#[test]
fn empty_lexemes_that_differ_only_in_depth_are_each_shown() {
    #[derive(Lexgen)]
    #[lexgen(explain, modes(Inner), skip("", followed_by = ";", mode = Inner, pop))]
    enum Token {
        #[token("(", mode(*), push = Inner)]
        Open,
        #[token(";")]
        Semi,
    }
    let popped = r#"2..2 "" in Inner: skipped"#;
    let expected = [popped, popped, r#"2..3 ";" in Initial: token Semi"#];
    assert_eq!(lexemes(Token::trace("((;"))[2..], expected);
}

#[test]
fn it_takes_bytes_a_mark_and_extras_with_no_default() {
    struct Log<'a>(&'a mut Vec<usize>);

    #[derive(Lexgen)]
    #[lexgen(explain, utf8 = false, extras = Log<'s>, backend = "table")]
    enum Token {
        #[regex(b"\xFF+", |lex| { let end = lex.span().end; lex.extras.0.push(end) })]
        High,
    }
    let (text, mut ends) = ([&b"\xEF\xBB\xBF"[..], &[0xFF; 61]].concat(), Vec::new());
    let expected = [
        r#"0..3 "\u{feff}" in Initial: skipped"#.to_owned(),
        format!(r#"3..64 b"{}"... in Initial: token High"#, r"\xff".repeat(60)),
    ];
    assert_eq!(lexemes(Token::trace_with_extras(&text, Log(&mut ends))), expected);
    assert_eq!(ends, [64]);
}
