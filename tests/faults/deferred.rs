//! Lazy rules whose context has too many states to follow, and is tested at run time.

use std::ops::Range;

use lexgen_runtime::__private::{push_steps, steps};
use lexgen_runtime::{Lexgen, PushLexer};

macro_rules! lexer {
    ($name:ident $($option:tt)*) => {
        #[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
        #[lexgen(allow(surprises), skip " " $($option)*)]
        enum $name {
            #[token("ab")]
            Keyword,
            #[regex("<[^!\n]*!")]
            Above,
            #[regex("<.*?>", followed_by = ".{0,20};")]
            Tag,
            #[regex("<[^;\n]*;")]
            Below,
            #[regex("[<a].*?b", followed_by = ".{12}[;!]", except = "<<.*")]
            Picky,
            #[regex("[a-z]+")]
            Word,
            #[regex("[^ ]", priority = 1)]
            Other,
        }
    };
}

lexer!(Code);
lexer!(Table, backend = "table");

/// The first token of `text` and its length, by trying each rule in the order of rank.
fn first_token(text: &str) -> (Code, usize) {
    let line = text.split('\n').next().unwrap();
    let through = |closer| line.find(closer).filter(|_| line.starts_with('<')).map(|at| at + 1);
    let lazy = |starts: &[char], closer, context: &dyn Fn(&[u8]) -> Option<usize>| {
        let ends = line.match_indices(closer).map(|(at, _): (usize, &str)| at + 1);
        let mut ends = ends.filter(|_| line.starts_with(starts));
        ends.find_map(|end| Some((end, end + context(&line.as_bytes()[end..])?)))
    };
    let tag = lazy(&['<'], '>', &|rest| Some(rest.iter().take(21).rposition(|&b| b == b';')? + 1));
    let picky = lazy(&['<', 'a'], 'b', &|rest| b";!".contains(rest.get(12)?).then_some(13));
    let whole = |end: Option<usize>| end.map(|end| (end, end));
    let letters = line.bytes().take_while(u8::is_ascii_lowercase).count();
    let matches = [
        (Code::Keyword, whole(line.starts_with("ab").then_some(2))),
        (Code::Above, whole(through('!'))),
        (Code::Tag, tag),
        (Code::Below, whole(through(';'))),
        (Code::Picky, picky.filter(|_| !line.starts_with("<<"))),
        (Code::Word, whole(Some(letters))),
        (Code::Other, whole(Some(1))),
    ];
    let matches = matches.into_iter().filter_map(|(token, ends)| Some((token, ends?)));
    let (token, (end, _)) = matches.rev().max_by_key(|(_, (_, reach))| *reach).unwrap();
    (token, end)
}

fn expected(text: &str) -> Vec<(u8, Range<usize>)> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let (token, len) = first_token(&text[at..]);
        if !text[at..].starts_with(' ') {
            tokens.push((token as u8, at..at + len));
        }
        at += len;
    }
    tokens
}

/// The tokens of a text that arrives a byte at a time, and the steps that they took.
fn streamed(text: &str) -> (Vec<u8>, u64) {
    let (mut lexer, mut tokens) = (PushLexer::<Code>::new(), Vec::new());
    for piece in text.as_bytes().chunks(1).map(Some).chain([None]) {
        match piece {
            Some(piece) => lexer.feed(piece),
            None => lexer.finish(),
        }
        while let Some(lexeme) = lexer.next_token().unwrap() {
            tokens.push(lexeme.token.unwrap() as u8);
        }
    }
    (tokens, push_steps(&lexer))
}

#[test]
fn every_rule_competes_with_all_of_the_context() {
    let (mut random, mut seen) = (fastrand::Rng::with_seed(1), [0; 7]);
    for round in 0..600 {
        let pieces = ["<", ">", "b", ";", "a", ">", "!", " ", "<", "ab", "\n", "b"];
        let piece = |_| *pieces.get(random.usize(..12 + round % 40)).unwrap_or(&"x");
        let text: String = (0..round % 200).map(piece).collect();
        let expected = expected(&text);
        let code = Code::lexer(&text).spanned().map(|(it, span)| (it.unwrap() as u8, span));
        assert_eq!(Vec::from_iter(code), expected, "{text:?}");
        let table = Table::lexer(&text).spanned().map(|(it, span)| (it.unwrap() as u8, span));
        assert_eq!(Vec::from_iter(table), expected, "{text:?}");
        assert_eq!(streamed(&text).0, Vec::from_iter(expected.iter().map(|it| it.0)), "{text:?}");
        expected.iter().for_each(|it| seen[usize::from(it.0)] += 1);
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn the_work_is_linear() {
    let in_memory = |text: &str| {
        let mut lexer = Code::lexer(text);
        assert_eq!(lexer.by_ref().count(), expected(text).len());
        steps(&lexer)
    };
    // Nothing closes; no context holds; and a rule matches while its rivals fail far ahead.
    let far_rivals = "<>;xxxxxxxxxxxxxxxxxxxxxx";
    for unit in ["<", "<>", "a>", "<b", far_rivals] {
        let [short, long] = [200, 800].map(|count| in_memory(&unit.repeat(count)));
        assert!(short > 0 && long < 5 * short, "{unit}: {short} and {long}");
    }
    for unit in ["<", "<>", "<b"] {
        let [short, long] = [400, 1600].map(|count| streamed(&unit.repeat(count)).1);
        assert!(short > 0 && long < 5 * short, "{unit}: {short} and {long}");
    }
}

#[test]
fn a_trace_names_the_same_winner() {
    #[derive(Lexgen, Debug)]
    #[lexgen(allow(surprises), explain)]
    enum Token {
        #[regex("<.*?>", followed_by = ".{20};")]
        Tag,
        #[regex("<[^ ]*")]
        Run,
    }
    for (text, winner) in
        [("<a>xxxxx xxxxxxxxxxxxxx;", "Tag"), ("<a>xxxxxxxxxxxxxxxxxxxx;x", "Run")]
    {
        assert_eq!(format!("{:?}", Token::lexer(text).next().unwrap().unwrap()), winner);
        let trace = Token::trace(text).to_string();
        let line = trace.lines().find(|line| line.contains("won:")).unwrap();
        assert!(line.contains(winner), "{trace}");
    }
}
