//! How a lexical error is shown.

use crate::program::run;

#[test]
fn an_error_shows_its_line_and_lexing_goes_on() {
    let outcome = run("-l c", "a\n\t漢字 @ \x1B;\nb");
    let line = r" 2 |     漢字 @ \u{1b};";
    let expected = [
        "<stdin>:2:5: error: unexpected character U+0040",
        line,
        "   |          ^",
        "<stdin>:2:7: error: unexpected character U+001B",
        line,
        "   |            ^^^^^^",
    ];
    assert_eq!(outcome.err.lines().collect::<Vec<_>>(), expected);
    assert_eq!((outcome.code, outcome.out.lines().last()), (1, Some("3:1\tIdentifier\tb")));
}

#[test]
fn an_error_in_a_file_names_the_file() {
    let outcome = run("--lang json sample.sql", "");
    assert!(outcome.err.starts_with("sample.sql:1:1: error: "), "{outcome:?}");
}

#[test]
fn an_unterminated_comment_points_at_an_opener_many_reads_ago() {
    let text = format!("{}x = /* why{}", ";\n".repeat(50_000), "\n not".repeat(50_000));
    for language in ["c", "rust", "sql"] {
        assert_eq!(
            run(&format!("--stats -l {language}"), &text).err,
            "<stdin>:50001:5: error: unterminated comment\n 50001 | x = /* why\n       |     ^^^^^^\n"
        );
    }
}

#[test]
fn so_does_an_unterminated_string_of_many_tokens() {
    let cases = [("javascript", "`", "${a}", "template"), ("python", "f'''", "{a}", "f-string")];
    for (language, opener, field, name) in cases {
        // The opener falls at the end of a read, so the rest of its line comes with the next.
        for lines in [1, 32_763, 32_764, 32_765, 32_766] {
            let rest = format!("\n{field}").repeat(50_000);
            let text = format!("{}x = {opener}why{rest}", ";\n".repeat(lines));
            let (number, carets) = ((lines + 1).to_string(), "^".repeat(opener.len()));
            let gutter = " ".repeat(number.len());
            assert_eq!(
                run(&format!("--stats -l {language}"), text).err,
                format!(
                    "<stdin>:{number}:5: error: unterminated {name}\n \
                     {number} | x = {opener}why\n {gutter} |     {carets}\n"
                )
            );
        }
    }
}

#[test]
fn an_enormous_line_is_cut_on_both_sides() {
    // The error falls on the last byte of a full read, on the first, and in between.
    for before in [65_535, 65_536, 200_000] {
        let text = format!("{}@{}", ",".repeat(before), ":".repeat(100_000));
        let err = run("--stats -l json", text).err;
        let lines: Vec<_> = err.lines().collect();
        assert!(lines[0].starts_with(&format!("<stdin>:1:{}: error: ", before + 1)));
        assert_eq!(lines[1], format!(" 1 | ...{}@{}...", ",".repeat(60), ":".repeat(59)));
        assert_eq!(lines[2], format!("   | {}^", " ".repeat(63)));
    }
}

#[test]
fn it_gives_up_after_twenty_errors() {
    let outcome = run("-l json", "@".repeat(1000));
    assert_eq!((outcome.code, outcome.err.matches(": error: ").count()), (1, 20));
    assert!(outcome.err.ends_with("tokenize: stopped after 20 errors\n"));
}

#[test]
fn an_error_in_sql_names_the_dialect() {
    for text in ["a ^ b", r"'it\'s'", "12a"] {
        assert!(run("-l sql", text).err.ends_with("note: the dialect is SQLite's\n"), "{text}");
    }
}
