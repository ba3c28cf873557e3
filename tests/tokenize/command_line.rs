//! Options, files and pipes.

use std::io::{BufRead, BufReader, Write};

use crate::program::{Outcome, SAMPLES, run, start};

#[test]
fn each_sample_gives_its_listing() {
    for extension in ["c", "js", "json", "py", "rs", "sql"] {
        let name = format!("sample.{extension}");
        let out = std::fs::read_to_string(format!("{SAMPLES}/{name}.tokens")).unwrap();
        assert_eq!(run(&name, ""), Outcome { code: 0, out, err: String::new() });
    }
}

#[test]
fn it_reads_its_own_source() {
    for file in ["main.rs", "grammars/rust.rs", "grammars/python.rs"] {
        let outcome = run(&format!("../../../examples/tokenize/{file}"), "");
        assert_eq!((outcome.code, outcome.err.as_str()), (0, ""));
        assert!(outcome.out.starts_with("1:1\tDocComment\t//! "));
    }
}

#[test]
fn lang_overrides_the_extension_and_a_dash_is_standard_input() {
    assert!(run("--lang=python sample.json", "").out.contains("3:11\tName\ttrue\n"));
    assert_eq!(run("-l JSON -", "null").out, "1:1\tNull\tnull\n");
}

#[test]
fn stats_counts_each_kind() {
    let out = run("--stats --lang json", "[1, 2, 3]").out;
    let lines: Vec<_> = out.lines().map(str::trim).collect();
    assert_eq!(lines[..4], ["3  Number", "2  Comma", "1  LBracket", "1  RBracket"]);
    assert!(lines[4].starts_with("7  tokens in 9 bytes, ") && lines[4].ends_with(" MB/s"), "{out}");
}

#[test]
fn help_lists_the_options() {
    let Outcome { code, out, .. } = run("--help", "");
    assert_eq!(code, 0);
    assert!(
        ["--lang", "--encoding", "--indents", "--stats"].iter().all(|option| out.contains(option))
    );
}

#[test]
fn a_mistake_gets_one_line() {
    for (arguments, start) in [
        ("missing.c", "cannot read missing.c: "),
        ("-l c missing", "cannot read missing: "),
        ("\x1B[2J.c", r"cannot read \u{1b}[2J.c: "),
        (".", "cannot read .: is a directory"),
        ("-l c .", "cannot read .: "),
        ("sample.c.tokens", "cannot tell the language of sample.c.tokens; give --lang c, json,"),
        ("", "give a file, or --lang"),
        ("--indents sample.c", "--indents is for Python only"),
        ("--lang go", "unknown language `go`; choose c, json, python, rust or sql"),
        ("--encoding ebcdic sample.c", "unknown encoding `ebcdic`"),
        ("--lang", "missing argument for option '--lang'"),
        ("--fast", "invalid option '--fast'; see --help"),
        ("sample.c sample.rs", "give one file at a time"),
    ] {
        let Outcome { code, out, err } = run(arguments, "");
        assert_eq!((code, out.as_str(), err.lines().count()), (2, "", 1), "{err}");
        assert!(err.starts_with(&format!("tokenize: {start}")), "{err}");
    }
}

#[test]
fn tokens_appear_while_the_input_is_open_and_a_closed_pipe_ends_quietly() {
    let mut child = start("--lang python");
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"x\n").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "1:1\tName\tx");
    drop(lines);
    while stdin.write_all(b"y\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn control_characters_are_escaped_in_tokens() {
    let out = run("-l c", "/*\x1B[2J\t\\\0\u{9B}\u{202E}é*/").out;
    assert_eq!(out, "1:1\tComment\t/*\\u{1b}[2J\\t\\\\\\u{0}\\u{9b}\\u{202e}é*/\n");
}
