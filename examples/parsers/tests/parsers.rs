//! All the parsers give the same values, and errors at the same places.

use std::process::{Command, Output};

use lexgen_parsers::token::DEPTH_LIMIT;
use lexgen_parsers::with_rowan::{self, Kind};
use lexgen_parsers::{PARSERS, Setting};

#[test]
fn values_come_with_their_spans() {
    let source = "größe = 2 * (3 + 4); # cm\r\n  b = 1 + 2 * 0.25 ;\n";
    let expected = [
        Setting { name: "größe", value: 14.0, span: 0..22 },
        Setting { name: "b", value: 1.5, span: 31..49 },
    ];
    for (name, parse) in PARSERS {
        assert_eq!(parse(source).unwrap(), expected, "{name}");
        assert_eq!(parse(" # nothing"), Ok(Vec::new()), "{name}");
    }
}

#[test]
fn errors_point_at_the_fault() {
    // The fault is between the bars. Some parsers list more that could have come.
    let cases = [
        ("a = 1 |b| = 2;", "`;`, found name"),
        ("é = 1||  # no more\n", "`;`, found end of input"),
        ("a = 1 + |;|", "expected `(` or number, found `;`"),
        ("a = 2 * (1 + |)|;", "expected `(` or number, found `)`"),
        ("a = (1|;|", "expected `)`"),
        ("a = 1; |2|", "expected name, found number"),
        ("a |1|;", "expected `=`, found number"),
        ("a = 1 |€| 2;", "unexpected character"),
    ];
    for (marked, message) in cases {
        let span = marked.find('|').unwrap()..marked.rfind('|').unwrap() - 1;
        for (name, parse) in PARSERS {
            let error = parse(&marked.replace('|', "")).unwrap_err();
            assert_eq!(error.span, span, "{name} on {marked}: {error:?}");
            assert!(error.message.contains(message), "{name} on {marked}: {error:?}");
        }
    }
}

#[test]
fn the_parsers_agree_on_every_short_expression() {
    const PIECES: [&str; 6] = ["2 ", "+", "*", "(", ")", ";"];
    let mut accepted = 0;
    for len in 0..=5 {
        for number in 0..PIECES.len().pow(len) {
            let piece = |at| PIECES[number / PIECES.len().pow(at) % PIECES.len()];
            let source = format!("a = {};", (0..len).map(piece).collect::<String>());
            let results = PARSERS.map(|(_, parse)| parse(&source).map_err(|error| error.span));
            assert!(results.iter().all(|result| *result == results[0]), "{source}: {results:?}");
            accepted += usize::from(results[0].is_ok());
        }
    }
    assert_eq!(accepted, 15);
}

#[test]
fn deep_nesting_is_an_error_and_long_chains_are_not() {
    let nested = |depth| format!("a = {}1{};", "(".repeat(depth), ")".repeat(depth));
    let chain = format!("a = {}0;", "(1) + ".repeat(10_000));
    for (name, parse) in PARSERS {
        assert_eq!(parse(&nested(DEPTH_LIMIT)).unwrap()[0].value, 1.0, "{name}");
        assert!(parse(&nested(100_000)).unwrap_err().message.contains("nested"), "{name}");
        assert_eq!(parse(&chain).unwrap()[0].value, 10_000.0, "{name}");
    }
}

#[test]
fn a_rowan_tree_keeps_all_of_any_text_and_goes_on_after_a_mistake() {
    let source = "\u{FEFF}a = 1 + € 2; # one\r\nb = (3) ; c";
    for end in (0..=source.len()).filter(|&end| source.is_char_boundary(end)) {
        assert_eq!(with_rowan::tree(&source[..end]).0.to_string(), source[..end]);
    }
    let (file, errors) = with_rowan::tree(source);
    assert_eq!(Vec::from_iter(errors.into_iter().map(|error| error.span)), [11..14, 36..36]);
    let texts = |kind| {
        let nodes = file.descendants().filter(|node| node.kind() == kind);
        Vec::from_iter(nodes.map(|node| node.to_string()))
    };
    assert_eq!(texts(Kind::Setting), ["a = 1 + € 2;", "b = (3) ;", "c"]);
    assert_eq!(texts(Kind::Mistake), ["€ 2;", ""]);
}

fn run(arguments: &[&str]) -> (Option<i32>, String, String) {
    let Output { status, stdout, stderr } =
        Command::new(env!("CARGO_BIN_EXE_lexgen-parsers")).args(arguments).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn the_program_prints_values_or_the_error_that_the_manual_shows() {
    let manual = include_str!("../../../docs/parsers.md").replace("\r\n", "\n");
    for (name, _) in PARSERS {
        assert_eq!(run(&[name, "a = 2 * 3;"]), (Some(0), "a = 6\n".to_owned(), String::new()));
        let (code, _, error) = run(&[name, "width = 2 * (3 + );"]);
        assert_eq!(code, Some(1));
        assert!(error.contains("input:1:18") && manual.contains(error.trim_end()), "{error}");
    }
    assert_eq!(run(&["yacc", "a = 1;"]).0, Some(2));
}
