//! The ways people save a file.

use encoding_rs::{KOI8_R, SHIFT_JIS, WINDOWS_1252};

use crate::program::{SAMPLES, run};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_way_gives_the_same_tokens() {
    for language in ["c", "json", "py", "rs", "sql"] {
        let text = std::fs::read_to_string(format!("{SAMPLES}/sample.{language}")).unwrap();
        let expected = run(&format!("sample.{language}"), "");
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        for (options, bytes) in [
            ("", text.replace('\n', "\r").into_bytes()),
            ("", windows.clone().into_bytes()),
            ("", utf16(&windows, u16::to_le_bytes)),
            ("", utf16(&windows, u16::to_be_bytes)),
            ("--encoding latin1", windows.clone().into_bytes()),
            ("--encoding utf-16le", utf16(&text, u16::to_le_bytes)),
            ("--encoding windows-1252", WINDOWS_1252.encode(&text).0.into_owned()),
        ] {
            assert_eq!(run(&format!("-l {language} {options}"), &bytes), expected, "{bytes:?}");
        }
    }
}

#[test]
fn a_character_may_be_split_between_reads() {
    let word = "表".repeat(40_000);
    let bytes = [b" ", &*SHIFT_JIS.encode(&word).0].concat();
    assert_eq!(run("-l c -e shift_jis", bytes).out, format!("1:2\tIdentifier\t{word}\n"));
}

#[test]
fn a_legacy_code_page_is_never_guessed() {
    let outcome = run("-l rust", b"a\n\"caf\xE9\" b");
    assert_eq!((outcome.code, outcome.out.as_str()), (1, "1:1\tIdentifier\ta\n"));
    assert_eq!(
        outcome.err,
        "<stdin>:2:5: error: the text is not valid UTF-8 here; name its encoding, as in --encoding \
         windows-1252\n 2 | \"caf\n   |     ^\n"
    );
}

#[test]
fn other_unreadable_input_names_the_cause() {
    for (bytes, code, cause) in [
        (&b"a\0b\0"[..], 2, "try --encoding utf-16le\n"),
        (b"\0a\0b", 2, "try --encoding utf-16be\n"),
        (b"\xFF\xFE\0\0a\0\0\0", 2, "it is in UTF-32; convert it to UTF-8\n"),
        (b"\xFF\xFEa\0\0\xD8", 1, "1:2: error: the text is not valid UTF-16LE here\n"),
        (b"# \xC3", 1, "1:3: error: the text is not valid UTF-8 here"),
        (b"a\0\0\0", 2, "it looks like UTF-32; convert it to UTF-8\n"),
        (b"# coding: uft-8\n", 2, "it declares the unknown encoding `uft-8`; "),
        (b"# coding: shift_jis-2004\n", 2, "unknown encoding `shift_jis-2004`; "),
        (b"# coding: ascii\n'\xE9'", 1, "2:2: error: the text is not valid ASCII here"),
    ] {
        let outcome = run("-l python", bytes);
        assert!(outcome.code == code && outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn python_may_declare_its_encoding_on_the_first_two_lines() {
    let with = |head: &str| run("-l python", KOI8_R.encode(&format!("{head}\nда")).0);
    for head in ["# coding=koi8_r", "#!/bin/python\r\n# -*- coding: koi8-r-unix -*-"] {
        assert!(with(head).out.contains("\tName\tда\n"), "{head}");
    }
    for head in ["\n\n# coding: koi8-r", "x\n# coding: koi8-r"] {
        assert!(with(head).err.contains("not valid UTF-8"), "{head}");
    }
}

#[test]
fn c_and_sql_warn_once_of_invalid_bytes_and_go_on() {
    for language in ["c", "sql"] {
        let outcome = run(&format!("-l {language}"), b"a /*\r\n \xA9 \xA9*/ caf\xE9 b\xC3");
        assert_eq!(
            outcome.out,
            "1:1\tIdentifier\ta\n1:3\tComment\t/*\\n \u{FFFD} \u{FFFD}*/\n\
             2:8\tIdentifier\tcaf\u{FFFD}\n2:13\tIdentifier\tb\u{FFFD}\n"
        );
        assert!(outcome.err.starts_with("<stdin>:2:2: warning: the text is not valid UTF-8 here"));
        assert_eq!((outcome.code, outcome.err.lines().count()), (0, 3));
    }
}

#[test]
fn pythons_names_have_pythons_meanings() {
    for (name, bytes, text) in [
        ("cp932", &b"\x93\xFA\x96{"[..], "日本"),
        ("cp949", b"\xB0\xA1", "가"),
        ("euc_cn", b"\xD6\xD0", "中"),
        ("cp950", b"\xA4\xA4", "中"),
        ("mac_roman", b"\x8E", "é"),
        ("latin9", b"\xA4", "€"),
        ("cp1252", b"\x80", "€"),
        ("latin-1", b"\x80\xE9", r"\u{80}é"),
        ("ISO_8859_1-windows", b"\x93", r"\u{93}"),
        ("latin5", b"\x80\xF0", r"\u{80}ğ"),
        ("koi8_u", b"\xA4\xAE", "є╝"),
        ("utf-8-sig", b"\xC3\xA9", "é"),
    ] {
        let outcome =
            run("-l python", [b"# coding: ", name.as_bytes(), b"\n'", bytes, b"'"].concat());
        assert!(outcome.out.contains(&format!("\tString\t'{text}'\n")), "{name}: {outcome:?}");
    }
    assert_eq!(run("-l json -e latin_1", b"\"\x80\"").out, "1:1\tString\t\"\\u{80}\"\n");
}

#[test]
fn an_option_that_a_message_recommends_is_accepted() {
    for bytes in [&b"# coding: cp437\n"[..], b"# coding: utf-16\n", b"a\0b\0", b"\0a\0b", b"'\xE9'"]
    {
        let err = run("-l python", bytes).err;
        let (_, advice) = err.lines().next().unwrap().split_once("--encoding").unwrap();
        assert_eq!(run(&format!("-l python --encoding{advice}"), bytes).code, 0, "{err}");
    }
}
