//! Rule sets with the shapes of public lexers, which the fast path is meant to take.
//!
//! Each list has the usual spellings, and beside them some that differ in one detail. A scanner that
//! takes one of those for the usual shape gives wrong tokens.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use super::{Case, Effect, Rule};

/// A pattern for names, and the characters of keywords that it matches. The first may start one.
const NAMES: [(&str, &str); 17] = [
    ("[A-Za-z_][A-Za-z0-9_]*", "abeks_1A"),
    ("[A-Za-z_][A-Za-z0-9_]*", "abcdefnrst"),
    ("[A-Za-z_][A-Za-z0-9_$]*|[%$][A-Za-z0-9_$]+", "abk$1"),
    ("[A-Za-z_$][A-Za-z0-9_$]*", "$abk"),
    ("[A-Za-z0-9_-]+", "abk-1"),
    ("[a-z][a-z0-9-]*", "abk-"),
    ("[a-z]+(-[a-z]+)*", "abkab-"),
    ("[A-Za-z_][A-Za-z0-9_]*(:[A-Za-z_][A-Za-z0-9_]*)*", "abkab:"),
    ("[a-z_]+(::[a-z_]+)*", "abk_"),
    (r"\\?[A-Za-z_][A-Za-z0-9_]*(\\[A-Za-z_][A-Za-z0-9_]*)*", r"abkAB\"),
    ("_*[a-zA-Z][a-zA-Z0-9_'-]*", "abk'_"),
    ("[a-z_][a-z0-9_]*[?!]?", "abk_"),
    ("[a-zA-Zα-ωΑ-Ρ_][a-zA-Z0-9α-ωΑ-Ρ_]*", "αaωΑ"),
    ("[a-zぁ-ゖァ-ヺ][a-z0-9ぁ-ゖァ-ヺー]*", "ぁaヺー"),
    ("[a-zA-ZÀ-ÖØ-öø-ÿ_][a-zA-Z0-9À-ÖØ-öø-ÿ_\u{300}-\u{36F}]*", "aéÖk"),
    (r"[a-zA-Z_\u{80}-\u{10FFFF}][a-zA-Z0-9_\u{80}-\u{10FFFF}]*", "abé😀"),
    // Last, because spelt out in bytes it has too many states to compile quickly.
    (r"[\p{XID_Start}_]\p{XID_Continue}*", "abkσéか"),
];

/// A mark, and a pattern for the words that start with it.
const MARKED_WORDS: [(&str, &str); 9] = [
    (".", r"\.[A-Za-z][A-Za-z0-9_]*"),
    (".", r"\.[A-Za-z0-9_]+"),
    ("$", r"\$[A-Za-z_][A-Za-z0-9_]*"),
    ("$", r"\$+[a-z]*"),
    ("%", "%[A-Za-z_][A-Za-z0-9_]*"),
    ("\\", r"\\[A-Za-z]+"),
    ("\\", r"\\([A-Za-z]+|[^A-Za-z])"),
    ("@", "@[A-Za-z_][A-Za-z0-9_]*"),
    ("--", "--[a-z][a-z-]*"),
];

const NUMBERS: [&[&str]; 12] = [
    &["[0-9]+"],
    &[r"[0-9]+(\.[0-9]+)?"],
    &["[0-9]+", r"[0-9]+\.[0-9]+"],
    &["[0-9]+", r"[0-9]+\.[0-9]*", r"\.[0-9]+"],
    &[r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?"],
    &[r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"],
    &[r"[0-9][0-9A-Za-z]*(\.[0-9]+)?"],
    &[r"[0-9]+(\.[0-9]*)?[fhiu]?", "0x[0-9a-f]+"],
    &["[+-]?[0-9][0-9_]*", r"[+-]?[0-9]+\.[0-9]+", "[0-9]{4}-[0-9]{2}-[0-9]{2}"],
    &[r"[0-9]+(\.[0-9]+)*"],
    &["[0-9]+", r"[0-9]+\.[0-9]{1,2}"],
    &[],
];

const STRINGS: [&str; 18] = [
    r#""[^"]*""#,
    r#""[^"\n]*""#,
    r#""[^"]+""#,
    r#""[ !#-~]*""#,
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\n]|\\.)*""#,
    r#""([^"\\]|\\(.|\n))*""#,
    r#""([^"\\\x00-\x1F]|\\["\\/bnt]|\\u[0-9a-f]{4})*""#,
    r#"[br]?"([^"\\]|\\(?s:.))*""#,
    r#""([^"\\]|\\(?s:.))*"[a-z]?"#,
    r#""[^"\n]*"?"#,
    r#"(?s)""".*?""""#,
    r"'[^'\n]*'",
    "'([^']|'')*'",
    r"'([^'\\]|\\.|'')*'",
    r"'([^'\\]|\\(?s:.))*'",
    "`[^`]*`",
    r"\[[^\]\n]*\]",
];

const COMMENTS: [&str; 11] = [
    r"//[^\n]*",
    r"//[^\n]*",
    r"#[^\r\n]*",
    r"--[^\n]*",
    r"(//|#)[^\n]*",
    r";[^\n]*\n",
    r"#[^\n]*\n?",
    r"///[^\n]*",
    r"//([^\n\\]|\\(?s:.))*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"(?s)/\*.*?\*/",
];

const BLANKS: [&[&str]; 10] = [
    &[r"[ \t\r\n]+"],
    &[r"[ \t\r\n]+"],
    &[r"\s+"],
    &[r"[ \t]+", r"(\r?\n)+"],
    &[r"[ \t]+", r"\r?\n"],
    &[r"[ \t]+", r"\r\n|\r|\n"],
    &[r"[ \t\r]+", r"\n+"],
    &[" +", r"\t+", r"\n"],
    &[r"[ \t]", r"\n"],
    &[r"[ \t]+", r"\n[ \t]*"],
];

const OPERATORS: [&str; 30] = [
    "=", ",", ";", "(", ")", ".", ":", "-", "+", "/", "*", "<", ">", "!", "%", "$", "\\", "==",
    "===", "!==", "=>", "->", "::", "..", "...", "<=", "<<=", "/=", "--", ":=",
];

pub fn realistic(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let (name, letters) = pick(rng, &NAMES[..NAMES.len() - usize::from(bytes)]);
    let mut rules = vec![Rule { priority: Some(1), ..Rule::regex(name) }];
    let mut marks = vec!["", ""];
    for _ in 0..rng.usize(..3) {
        let (mark, pattern) = pick(rng, &MARKED_WORDS);
        marks.push(mark);
        // Without the pattern, only keywords have this mark.
        rules.extend((!one_in(rng, 5)).then(|| Rule::regex(pattern)));
    }
    if !one_in(rng, 4) {
        rules.extend(keywords(rng, letters, &marks));
    }
    rules.extend(pick(rng, &NUMBERS).iter().copied().map(Rule::regex));
    rules.extend((0..rng.usize(1..4)).map(|_| Rule::regex(pick(rng, &STRINGS))));
    rules.extend(blanks_and_comments(rng));
    rules.extend(OPERATORS.into_iter().filter(|_| rng.bool()).map(Rule::token));
    for pattern in ["<=|>=|<>|!=|::", r"[-+*/%=<>(),.;:\[\]{}@|&]"] {
        rules.extend(one_in(rng, 3).then(|| Rule::regex(pattern)));
    }
    rules
}

/// Keywords with lengths around those of one and two machine words. Many differ only at the end.
fn keywords(rng: &mut Rng, letters: &str, marks: &[&str]) -> Vec<Rule> {
    let letters: Vec<char> = letters.chars().collect();
    let case = pick(rng, &[Case::Exact, Case::Exact, Case::IgnoreAscii, Case::Ignore]);
    let mut words: Vec<String> = Vec::new();
    for _ in 0..rng.usize(2..12) {
        let mut word = format!("{}{}", pick(rng, marks), letters[0]);
        let mut added = pick(rng, &[1, 1, 2, 3, 6, 7, 8, 9, 11, 14, 15, 16, 20]);
        if let Some(other) = rng.choice(&words).filter(|_| one_in(rng, 3)) {
            (word, added) = (other.clone(), rng.usize(1..3));
            word.pop();
        }
        word.extend((0..added).map(|_| pick(rng, &letters)));
        words.push(word);
    }
    words.into_iter().map(|word| Rule { case, ..Rule::token(word) }).collect()
}

/// A lossless lexer yields all of them, and any other skips most.
fn blanks_and_comments(rng: &mut Rng) -> Vec<Rule> {
    let mut rules: Vec<Rule> = pick(rng, &BLANKS).iter().copied().map(Rule::regex).collect();
    rules.extend((0..rng.usize(..3)).map(|_| Rule::regex(pick(rng, &COMMENTS))));
    if !one_in(rng, 3) {
        for rule in rules.iter_mut().filter(|_| !one_in(rng, 5)) {
            rule.effect = Effect::Skip;
        }
    }
    rules
}
