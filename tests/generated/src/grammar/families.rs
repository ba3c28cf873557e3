//! Kinds of rule set, each aimed at one part of the product.

use fastrand::Rng;

use super::patterns::{ASSERTIONS, Palette, one_in, pick, ranges};
use super::realistic::realistic;
use super::{Case, Effect, Rule};

type Family = fn(&mut Rng, bool) -> Vec<Rule>;

/// Seeds take these in turn.
pub const ALL: [(&str, Family); 16] = [
    ("language", language),
    ("tangle", tangle),
    ("realistic", realistic),
    ("context", context),
    ("keywords", keywords),
    ("loops", loops),
    ("realistic", realistic),
    ("dense", dense),
    ("lazy", lazy),
    ("runs", runs),
    ("realistic", realistic),
    ("splits", splits),
    ("guards", guards),
    ("anchors", anchors),
    ("phases", phases),
    ("dense", dense),
];

/// Identifiers and keywords, operators, numbers, strings, comments and blanks.
fn language(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    const OTHERS: [&str; 16] = [
        "[0-9]+",
        r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?",
        "0[xX][0-9a-fA-F_]+",
        r#""([^"\\\n]|\\.)*""#,
        r#"[bru]?"([^"\\\x00-\x1F]|\\["\\n]|\\u[0-9a-f]{4})*""#,
        "'([^']|'')*'",
        r"'([^'\\]|\\.)'",
        "'[a-z]+",
        r"//[^\n]*",
        r"--[^\r\n]*\n?",
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"(?s)/\*.*?\*/",
        r"(?m)^ *#[a-z]+",
        r"\n[ \t]*",
        r"\$[A-Za-z]+",
    ];
    const BLANKS: [&[&str]; 10] = [
        &[r"[ \t\r\n]+"],
        &[r"[ \t\r\n\f]+"],
        &[" "],
        &[" +"],
        &[r"\s+"],
        &[r"[ \t]", r"\r?\n"],
        &[r"[ \t]+", r"\\\n"],
        &[r"([ \n]|#[^\n]*)+"],
        &[" {1,3}", r"\n+"],
        &[],
    ];
    let mut rules = words(rng, bytes, 12);
    rules.extend(pick(rng, &BLANKS).iter().copied().map(Rule::skip));
    for _ in 0..rng.usize(2..7) {
        let pattern = pick(rng, &OTHERS);
        rules.push(if one_in(rng, 4) { Rule::skip(pattern) } else { Rule::regex(pattern) });
    }
    let mut operators: Vec<Vec<u8>> = Vec::new();
    for _ in 0..rng.usize(3..32) {
        let stem = if rng.bool() { rng.choice(&operators).cloned() } else { None };
        let mut operator = stem.unwrap_or_default();
        operator.push(pick(rng, b"=====<<>>+-*/%&|^!~.,:;?#@()[]{}"));
        if !operators.contains(&operator) {
            operators.push(operator);
        }
    }
    rules.extend(operators.into_iter().map(Rule::token));
    if one_in(rng, 3) {
        rules.push(Rule::token(pick(rng, &["\n", " ", "  ", " =", "\r\n", "→", "\0"])));
    }
    if one_in(rng, 4) {
        rules.push(Rule { priority: Some(0), ..Rule::regex("(?s).") });
    }
    rng.shuffle(&mut rules);
    rules
}

/// Words, numbers and single bytes, which can be read from bit masks, beside rules that start like
/// them or end inside them.
fn dense(rng: &mut Rng, _: bool) -> Vec<Rule> {
    const WORDS: [(&str, &str); 10] = [
        // These hold all the characters that start with D0 or C5, and some with C3 or CE.
        (r"[a-zé\u{140}-\u{17F}α-ωЀ-п][a-z0-9é\u{140}-\u{17F}α-ωЀ-п]*", "abдéα1"),
        (r"[a-zA-Zа-п][a-zA-Z0-9_Ѐ-п\u{5000}-\u{5FFF}]*", "дaД\u{5B57}"),
        (r"[a-z0-9Ѐ-п]+", "дab1"),
        ("[a-zA-Z_][a-zA-Z0-9_]*", "abkAB_1"),
        ("[a-zA-Z_][a-zA-Z0-9_]*", "abk"),
        ("[a-z][a-z0-9]*", "ab1"),
        (r"[a-zA-Z_\x7F][a-zA-Z0-9_\x7F\x11]*", "ab_\x7F1"),
        ("[a-zA-Z@`]+", "ab@`"),
        (r"[a-z\x00]+", "ab\0"),
        (r"[a-z\u{80}-\u{10FFFF}][a-z0-9\u{80}-\u{10FFFF}]*", "abé"),
    ];
    const OTHERS: [&str; 20] = [
        "[0-9][a-z0-9]*",
        "[а-п]+д[0-9]",
        r"[0-9]+\.[0-9]+",
        "[0-9]+[ab]",
        "0x[0-9a-f]+",
        "[0-9]{2}",
        "#[a-z]",
        "#[a-z]+[0-9]",
        r"\.[a-z]{1,3}",
        "b'[^']*'",
        "[a-z]+!",
        "[a-z]+(-[a-z]+)+",
        "k +k",
        "[A-Z][a-z]*",
        "(?m)^[a-z]+:",
        "(?m);$",
        r"(?-u:\b)-",
        r"(?s)\(\*.*?\*\)",
        r"(?s)%.*?%%",
        r"<[^\n>]*?->",
    ];
    const BLANKS: [&str; 8] = [
        " ",
        r"[ \t\n]",
        " +",
        r"[ \n]+",
        r"[ \t\r\n]+",
        r"([ \n]|;[^\n]*)+",
        r"[ \x00]{1,2}",
        r"\s+",
    ];
    let (word, letters) = pick(rng, &WORDS);
    let mut rules = vec![Rule::regex(word), Rule::skip(pick(rng, &BLANKS))];
    rules.extend((!one_in(rng, 4)).then(|| Rule::regex(pick(rng, &["[0-9]+", "[0-9][0-9_]*"]))));
    rules.extend((0..rng.usize(1..6)).map(|_| Rule::regex(pick(rng, &OTHERS))));
    let singles = ["(", ")", "*", "-", ".", "!", ";", "#", "%", "'", "?", "\0", "--", "->", "..."];
    rules.extend(singles.into_iter().filter(|_| rng.bool()).map(Rule::token));
    let operators = ["=", "==", "===", "=>", "!=", "<", "<<", "<=", "<<=", ">>=", "..", "**", "::"];
    rules.extend(operators.into_iter().filter(|_| one_in(rng, 3)).map(Rule::token));
    let cases =
        pick(rng, &[[Case::Exact; 2], [Case::IgnoreAscii; 2], [Case::Exact, Case::IgnoreAscii]]);
    let letters: Vec<char> = letters.chars().collect();
    for _ in 0..rng.usize(..9) {
        let rest = (0..pick(rng, &[0, 1, 1, 2, 3, 6, 7, 8, 9, 16])).map(|_| pick(rng, &letters));
        let text: String = letters[..1].iter().copied().chain(rest).collect();
        rules.push(Rule { case: pick(rng, &cases), ..Rule::token(text) });
    }
    // In Unicode, `k` and `s` each have a third spelling.
    for word in ["ask", "kb", "as", "bad", "backslashes"].into_iter().filter(|_| one_in(rng, 3)) {
        rules.push(Rule { priority: Some(3), ..Rule::regex(format!("(?i){word}")) });
    }
    rules
}

/// More keywords than a byte can number, for an identifier rule of [`language`] to hold.
pub fn crowd(rng: &mut Rng) -> Vec<Rule> {
    let word = |_| (0..rng.usize(3..14)).map(|_| rng.u8(b'a'..=b'z')).collect::<Vec<u8>>();
    (0..300).map(word).map(Rule::token).collect()
}

/// Many literals under one or two wider rules, some of which must stay out of the hash.
fn keywords(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let mut rules = words(rng, bytes, 40);
    let disturbances = [
        Rule::regex("[a-z]+"),
        Rule::regex("[a-f]{2,4}"),
        Rule::regex("[A-Z][A-Z0-9_]*"),
        Rule::regex("[a-z]+ [a-z]+!"),
        Rule::token("a b"),
        Rule { followed_by: Some(r" *\(".to_owned()), ..Rule::regex("[a-z]+") },
        Rule { not_followed_by: Some(" =".to_owned()), ..Rule::regex("[a-s]+") },
        Rule::regex(r"(?m)^[a-z]+"),
    ];
    for rule in disturbances {
        if one_in(rng, 6) {
            rules.push(Rule { priority: rng.bool().then(|| rng.usize(1..5)), ..rule });
        }
    }
    rules.push(Rule::skip(pick(rng, &[" ", r"[ \n]+"])));
    rng.shuffle(&mut rules);
    rules
}

/// An identifier rule and up to `most` keywords, many of them nearly the same.
fn words(rng: &mut Rng, bytes: bool, most: usize) -> Vec<Rule> {
    const IDENTIFIERS: [(&str, &str); 7] = [
        ("[a-zA-Z_][a-zA-Z0-9_]*", "abeksAS_1"),
        ("[a-zA-Z_][a-zA-Z0-9_]*", "abcdefiklnrst"),
        ("[a-z]+", "abcks"),
        (r"[a-zA-Zà-ÿſ\u{212A}]+", "abkséÿ"),
        (r"[\x00a-zA-Z@`_\x7F]+", "abA\0@`_\x7F"),
        (r"[^ \n(=]+", "abk\0€[{"),
        (r"[\p{XID_Start}_]\p{XID_Continue}*", "abefks_éσ"),
    ];
    // Spelt out in bytes, the last has too many states to compile quickly.
    let (pattern, letters) = pick(rng, &IDENTIFIERS[..IDENTIFIERS.len() - usize::from(bytes)]);
    let letters: Vec<char> = letters.chars().collect();
    let longest = pick(rng, &[4, 8, 8, 12, 16, 24]);
    let cases = pick(
        rng,
        &[[Case::Exact; 3], [Case::Ignore; 3], [Case::Exact, Case::Ignore, Case::IgnoreAscii]],
    );
    let mut words: Vec<String> = Vec::new();
    for _ in 0..rng.usize(most / 4..=most) {
        let stem = if one_in(rng, 3) { rng.choice(&words).cloned() } else { None };
        let mut word = stem.unwrap_or_default();
        let mut added = rng.usize(1..=longest).saturating_sub(word.len()).max(1);
        if !word.is_empty() && rng.bool() {
            word.pop();
            added = 1;
        }
        word.extend((0..added).map(|_| pick(rng, &letters)));
        words.push(word);
    }
    let mut rules = vec![Rule::regex(pattern)];
    let escaped = |word: &str| -> String {
        word.chars().map(|letter| letter.escape_unicode().to_string()).collect()
    };
    while let Some(word) = words.pop() {
        let rule = match (rng.usize(..12), words.last()) {
            (0, Some(other)) => {
                let choice = format!("{}|{}", escaped(&word), escaped(other));
                words.pop();
                Rule { priority: Some(3), ..Rule::regex(choice) }
            }
            (1, _) => Rule { priority: Some(3), ..Rule::skip(escaped(&word)) },
            (2, _) => Rule { priority: Some(rng.usize(1..5)), ..Rule::token(word) },
            (3 | 4, _) => {
                Rule { priority: Some(3), ..Rule::regex(format!("(?i){}", escaped(&word))) }
            }
            _ => Rule { case: pick(rng, &cases), ..Rule::token(word) },
        };
        rules.push(rule);
    }
    rules
}

/// Overlapping patterns over a few characters.
fn tangle(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let mut palette = Palette::new(rng, bytes);
    palette.assertions = rng.bool();
    overlapping(rng, &palette, bytes)
}

fn overlapping(rng: &mut Rng, palette: &Palette, bytes: bool) -> Vec<Rule> {
    let rule = |rng: &mut Rng| {
        let mut rule = match rng.usize(..10) {
            0 if bytes => Rule::token(pick(rng, &[&b"\xFFa"[..], b"\x80", b"\xEF\xBB"])),
            0 | 1 => Rule::token(pick(rng, &["a", "b", "ab", "abc", "ba", "aé", "ks", "ſ"])),
            2 => Rule::skip(palette.solid(rng, 3)),
            3 => Rule::regex(palette.pattern(rng, 5)),
            _ => Rule::regex(palette.solid(rng, 6)),
        };
        rule.priority = one_in(rng, 4).then(|| rng.usize(..5));
        rule.case = if one_in(rng, 8) { Case::Ignore } else { Case::Exact };
        rule
    };
    (0..rng.usize(3..9)).map(|_| rule(rng)).collect()
}

/// Context, `except` and `and`, over the same few characters as the lexemes.
fn context(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let mut palette = Palette::new(rng, bytes);
    palette.assertions = one_in(rng, 3);
    let mut rules = overlapping(rng, &palette, bytes);
    rules.push(Rule::regex(format!("{}+", palette.atom(rng))));
    add_conditions(rng, &palette, &mut rules, 3);
    rules
}

/// Gives each rule each kind of condition one time in `odds`.
fn add_conditions(rng: &mut Rng, palette: &Palette, rules: &mut [Rule], odds: usize) {
    for rule in rules {
        let size = rng.usize(1..5);
        rule.followed_by = one_in(rng, odds).then(|| palette.pattern(rng, size));
        rule.not_followed_by = one_in(rng, odds).then(|| palette.solid(rng, 3));
        rule.except = one_in(rng, 2 * odds).then(|| palette.pattern(rng, size));
        rule.and = one_in(rng, 2 * odds).then(|| format!("(?:{}|.)+", palette.solid(rng, 2)));
        if let Some(and) = rule.and.as_mut().filter(|_| rng.bool()) {
            *and = format!("(?s:.)*{}", palette.pattern(rng, size));
        }
    }
}

/// Heads and tails that can divide one text in several ways.
fn splits(rng: &mut Rng, _: bool) -> Vec<Rule> {
    let mut palette = Palette::of(&["a", "a", "[aé]", "é"]);
    palette.lazy = rng.bool();
    let rule = |rng: &mut Rng| {
        let head = format!("{}{}", palette.pattern(rng, 2), pick(rng, &["a+", "[aé]+", "a{1,3}"]));
        let tail = match rng.usize(..3) {
            0 => palette.pattern(rng, 4),
            _ => format!("(?:{}|{})", palette.solid(rng, 2), palette.solid(rng, 3)),
        };
        let head = head + if palette.lazy && rng.bool() { "?" } else { "" };
        let not_followed_by = one_in(rng, 3).then(|| palette.solid(rng, 3));
        Rule { followed_by: Some(tail), not_followed_by, ..Rule::regex(head) }
    };
    (0..rng.usize(1..4)).map(|_| rule(rng)).chain([Rule::regex("[aé]")]).collect()
}

/// Rules with the same lexemes, told apart by several characters that must not follow.
fn guards(rng: &mut Rng, _: bool) -> Vec<Rule> {
    let palette = Palette::of(&["a", "b", "[ab]", "[ab]", "[abc]"]);
    let head = pick(rng, &["[ab]{1,3}", "a+", "[ab]+", "a|ab|b", "[ab]+?", "(?:ab|[ab])+?b?"]);
    let rule = |rng: &mut Rng| {
        let start: String = (0..rng.usize(1..4)).map(|_| palette.atom(rng)).collect();
        let forbidden = start + &palette.solid(rng, 1) + pick(rng, &["", "", "c", "$"]);
        let head = if one_in(rng, 4) { palette.solid(rng, 2) } else { head.to_owned() };
        Rule { not_followed_by: Some(forbidden), ..Rule::regex(head) }
    };
    let mut rules: Vec<Rule> = (0..rng.usize(2..5)).map(|_| rule(rng)).collect();
    rules.extend(rng.bool().then(|| Rule::regex("[abc]")));
    rules
}

/// Assertions before, inside and after lexemes, between every kind of character.
fn anchors(rng: &mut Rng, _: bool) -> Vec<Rule> {
    let palette = Palette::of(&["a", r"\r", r"\n", r"[\r\n]", r"[a\r\n é]", r"[a\r\n é]"]);
    let rule = |rng: &mut Rng| {
        let mut parts = vec![palette.solid(rng, 0), palette.pattern(rng, 1)];
        parts.truncate(rng.usize(1..=2));
        for _ in 0..pick(rng, &[1, 1, 2]) {
            parts.insert(rng.usize(..=parts.len()), pick(rng, &ASSERTIONS).to_owned());
        }
        if one_in(rng, 4) { Rule::skip(parts.concat()) } else { Rule::regex(parts.concat()) }
    };
    (0..rng.usize(3..8)).map(|_| rule(rng)).collect()
}

/// Loops that count, so that an attempt can succeed where the one before it was doomed.
fn phases(rng: &mut Rng, _: bool) -> Vec<Rule> {
    let letter = pick(rng, &["a", "[ab]", "[aé]"]);
    let counting = |end: &str| Rule::regex(format!("(?:{letter}{{{}}})+{end}", rng.usize(2..6)));
    let mut rules = Vec::from(["x", "y"].map(counting));
    rules.push(Rule::regex(format!("c{letter}*;")));
    let followed_by = Some(format!("{letter}{{{}}}", rng.usize(1..6)));
    rules.push(Rule { followed_by, ..Rule::token("c") });
    rules.push(Rule::regex(format!("{letter}{{1,{}}}", rng.usize(1..4))));
    rules
}

/// Lazy quantifiers, over bodies that may be empty.
fn lazy(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let mut palette = Palette::new(rng, bytes);
    (palette.lazy, palette.assertions) = (true, one_in(rng, 3));
    let mut rules = overlapping(rng, &palette, bytes);
    let (open, body, close) = (palette.atom(rng), palette.pattern(rng, 3), palette.solid(rng, 1));
    rules.push(Rule::regex(format!("{open}(?:{body})*?{close}")));
    add_conditions(rng, &palette, &mut rules, 3);
    rules
}

/// Loops that can run far and then fail, some with several ways in, above rules to fall back on.
fn loops(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let palette = Palette::new(rng, bytes);
    let mut rules = Vec::new();
    for _ in 0..rng.usize(1..5) {
        let [x, y, z] = [(); 3].map(|()| palette.atom(rng));
        let end = pick(rng, &["x", "y", "xy", "$", "(?m:$)", "c"]);
        let mut rule = Rule::regex(match rng.usize(..6) {
            0 => format!("(?:{x}{y})+{end}"),
            1 => format!("{x}(?:{y}{z}|{z}{y}{x})*{end}"),
            2 => format!("(?:{x}|{y}{z})(?:{x}{z})*{x}?{end}"),
            3 => format!("{x}[^xy]*{end}"),
            4 => format!("{x}(?:[abc]{{{}}})+{end}", pick(rng, &[2, 3, 5, 70])),
            _ => format!("{x}(?:{})+{end}", palette.solid(rng, 4)),
        });
        match rng.usize(..8) {
            0 => rule.followed_by = Some(palette.pattern(rng, 2)),
            1 => rule.not_followed_by = Some(palette.solid(rng, 2)),
            2 => rule.effect = Effect::Skip,
            _ => {}
        }
        rules.push(rule);
    }
    let mut short = Rule::regex(palette.solid(rng, 1));
    short.followed_by = rng.bool().then(|| palette.pattern(rng, 3));
    rules.extend([short, Rule::token("a"), Rule::token("b")]);
    rules.extend(rng.bool().then(|| Rule::regex("[^xy]")));
    rules
}

/// States that loop on sets of every shape.
fn runs(rng: &mut Rng, bytes: bool) -> Vec<Rule> {
    let mut rules = Vec::new();
    for opener in ["a", "b", "<", "é", "0", " "] {
        let (class, other) = (ranges(rng, bytes), ranges(rng, bytes));
        let pattern = match rng.usize(..8) {
            0 => format!("{class}+"),
            1 => format!("{opener}{class}*>"),
            2 => format!("{opener}{class}+{other}*"),
            3 => format!(r"{opener}(?:{class}|\\{other})*{opener}"),
            4 => format!("{opener}{class}{{15,18}}"),
            5 => format!("{opener}{class}*(?m:$)"),
            _ => format!("{opener}{class}*"),
        };
        rules.push(if one_in(rng, 5) { Rule::skip(pattern) } else { Rule::regex(pattern) });
    }
    rules.extend([Rule::token("<"), Rule::token("a long literal, past one vector and the next")]);
    rules
}
