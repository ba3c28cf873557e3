//! The oracle's idea of context is that of an engine with real look-ahead.

use fancy_regex::Regex;
use fastrand::Rng;
use lexgen_generated::grammar::patterns::{Palette, one_in, pick};
use lexgen_generated::grammar::{Case, Grammar, Rule};
use lexgen_generated::oracle::{Rules, Setting, is_lazy, parse};
use regex_syntax::hir::{Hir, HirKind};

/// Backtracking engines disagree with the `regex` crate about a pass that matches nothing.
fn repeats_the_empty_string(pattern: &Hir) -> bool {
    matches!(pattern.kind(), HirKind::Repetition(it) if it.sub.properties().minimum_len() == Some(0))
        || pattern.kind().subs().iter().any(repeats_the_empty_string)
}

/// A pattern that the other engine cannot rewrite into one with other preferences.
fn pattern(rng: &mut Rng, palette: &Palette) -> String {
    let mut patterns = std::iter::repeat_with(|| palette.solid(rng, 4));
    let found = patterns.find(|text| !repeats_the_empty_string(&parse(text, Case::Exact)));
    found.unwrap().replace("(?:", "(")
}

#[test]
fn the_oracle_agrees_with_fancy_regex() {
    let mut palette = Palette::of(&["a", "b", "[ab]", "[abc]"]);
    palette.lazy = true;
    let mut grown = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let head = pattern(rng, &palette);
        let followed_by = rng.bool().then(|| pattern(rng, &palette) + pick(rng, &["", "", "|$"]));
        let not_followed_by =
            (followed_by.is_none() || one_in(rng, 3)).then(|| pattern(rng, &palette));
        let context = followed_by.iter().map(|text| format!("(?={text})"));
        let context: String =
            context.chain(not_followed_by.iter().map(|text| format!("(?!{text})"))).collect();
        let written = format!("^(?:{head}){context}");
        let (other, bare) = (Regex::new(&written).unwrap(), Regex::new(&head).unwrap());
        let rule = Rule { followed_by, not_followed_by, ..Rule::regex(&head) };
        let mut grammar = Grammar::draft(0);
        (grammar.rules, grammar.bytes) = (vec![rule], false);
        let rules = Rules::new(&grammar);
        for _ in 0..40 {
            let text: String = (0..rng.usize(1..9)).map(|_| pick(rng, &['a', 'b', 'c'])).collect();
            let found = rules
                .longest(text.as_bytes(), 0, Setting::default(), &mut 0)
                .map(|found| found.end);
            let end_of = |regex: &Regex| regex.find(&text).unwrap().map(|found| found.end());
            let expected = end_of(&other);
            assert_eq!(found.is_some(), expected.is_some(), "{written} on {text}");
            // A greedy pattern takes its longest match, which need not be the preferred one.
            if is_lazy(&head) {
                assert_eq!(found, expected, "{written} on {text}");
                grown += usize::from(expected > end_of(&bare));
            }
        }
    }
    assert!(grown > 50, "context made only {grown} matches grow");
}
