//! The program, from its arguments to its output.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};

fn run(arguments: &[&str]) -> Result<String, String> {
    let mut out = Vec::new();
    crate::run(arguments.iter().map(OsString::from), &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

/// The lines under a title, with single spaces between their cells.
fn section(arguments: &[&str], title: &str) -> Vec<String> {
    let output = run(arguments).unwrap();
    let section = output.split("\n\n").find(|section| section.starts_with(title));
    let lines = section.unwrap_or_else(|| panic!("no {title} in {output}")).lines().skip(1);
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_manual_shows_the_real_output() {
    let output = run(&["a*b", "c+", "--input", "aabcca"]).unwrap();
    let manual = include_str!("../../../docs/inspection.md").replace("\r\n", "\n");
    assert!(manual.contains(&output), "{output}");
}

#[test]
fn the_textbook_example() {
    let followpos = ["1 a {1,2,3}", "2 b {1,2,3}", "3 a {4}", "4 b {5}", "5 b {#1}"];
    assert_eq!(section(&["(a|b)*abb"], "Positions")[1..], followpos);
    assert_eq!(section(&["(a|b)*abb"], "Syntax tree")[4], "(a|b)* true {1,2} {1,2}");
    assert_eq!(section(&["(a|b)*abb"], "DFA")[4], "4 {1,2,3,#1} 2 1 (a|b)*abb");
}

#[test]
fn every_route_ends_in_the_same_scanner() {
    for patterns in [&["a", "abb", "a*b+"][..], &["(?m)^a+$", r"\w+"], &["(ab|cb)*", ""]] {
        let after_minimising = |route| {
            let arguments = [&["--construction", route], patterns].concat();
            ["Minimal DFA", "Four arrays", "Trace"].map(|title| section(&arguments, title))
        };
        assert_eq!(after_minimising("thompson"), after_minimising("followpos"));
        assert_eq!(after_minimising("derivatives"), after_minimising("followpos"));
    }
}

#[test]
fn each_route_shows_its_own_working() {
    let nfa = ["1 ε 2", "2 a 3", "3 ε 2, 4", "4 accept rule 1"];
    assert_eq!(section(&["-c", "thompson", "a+"], "Thompson's NFA, from state 1")[1..], nfa);
    assert_eq!(section(&["-c", "derivatives", "ab|cb"], "DFA, by derivatives").len(), 1 + 3);
    assert_eq!(section(&["ab|cb"], "DFA, from followpos").len(), 1 + 4);
}

#[test]
fn the_trace_shows_rewinds_and_errors() {
    let trace = section(&["a", "abbc", "-i", "abb?"], "Trace");
    assert_eq!(trace[1..3], [r#""a" a 1 2 3 4 "bb""#, r#""b" (error) 1"#]);
    // A match of no text must not stall the scan.
    assert_eq!(section(&["a*", "-i", "ba"], "Trace")[1..], [r#""b" (error) 1"#, r#""a" a* 1 1"#]);
}

#[test]
fn equivalence_comes_with_a_shortest_counter_example() {
    let verdict = |left, right| section(&[left, right], "Equivalence").remove(0);
    assert!(verdict("a(ba)*", "(ab)*a").starts_with("equivalent"));
    assert_eq!(verdict("a{1,3}", "a+"), r#"not equivalent: only rule 2 matches "aaaa""#);
    assert_eq!(verdict("(?m)^a", "^a"), r#"not equivalent: only rule 1 matches "a" after "\n""#);
}

#[test]
fn graphs_are_printed_alone() {
    assert!(run(&["--dot", "a"]).unwrap().starts_with("digraph"));
    assert!(run(&["--mermaid", "a"]).unwrap().starts_with("flowchart"));
}

#[test]
fn help_is_not_an_error() {
    assert!(run(&["--help"]).unwrap().contains("--construction"));
}

#[test]
fn a_pattern_may_start_with_a_hyphen() {
    assert_eq!(section(&["--", "-?1"], "Rules"), ["1 -?1"]);
}

#[test]
fn mistakes_get_a_clear_error() {
    let cases: [(&[&str], &str); 9] = [
        (&[], "give at least one pattern"),
        (&["-?1"], "put `--` before a pattern"),
        (&["a", "--input"], "missing argument"),
        (&["a", "--dot", "--input", "a"], "a graph shows no `--input`"),
        (&["a", "-c", "magic"], "followpos, thompson and derivatives"),
        (&["é(b"], "\n  é(b\n   ^"),
        (&["a+?"], "lazy quantifier"),
        (&["(a{1000}){1000}"], "more than 200 positions"),
        (&["[ab]*a[ab]{40}"], "more than 500 states"),
    ];
    for (arguments, expected) in cases {
        let message = run(arguments).unwrap_err();
        assert!(message.contains(expected), "{arguments:?}: {message}");
    }
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_a_full_disk_does_not() {
    let into = |kind| crate::run([OsString::from("a")].into_iter(), &mut Failing(kind));
    assert_eq!(into(ErrorKind::BrokenPipe), Ok(()));
    assert!(into(ErrorKind::StorageFull).unwrap_err().starts_with("cannot write"));
}
