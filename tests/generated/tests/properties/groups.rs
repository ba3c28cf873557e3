//! A token's fields, and a callback's parameters, hold the groups that the `regex` crate finds in its lexeme.

use lexgen_generated::grammar::Case;
use lexgen_generated::grammar::grouped::Grouped;
use lexgen_generated::grouped::SUBJECTS;
use lexgen_generated::inputs::Sampler;
use regex::bytes::Regex;

#[test]
fn groups_are_those_of_the_regex_crate() {
    let mut compared = 0;
    for subject in SUBJECTS {
        let grouped = Grouped::random(subject.seed);
        let flags = if grouped.grammar.rules[0].case == Case::Ignore { "i" } else { "" };
        // By how many bytes there are before the lexeme and after it, for assertions to look at.
        let regexes = [0, 1].map(|before| {
            [0, 1].map(|after| {
                let whole = format!("(?{flags}:{})", grouped.pattern);
                Regex::new(&format!(r"\A(?s-u:.){{{before}}}{whole}(?s-u:.){{{after}}}\z")).unwrap()
            })
        });
        let mut sampler = Sampler::new(&grouped.grammar, subject.seed);
        for round in 0..60 {
            let text = sampler.input(1 + round % 4).text;
            let has_mark = text.starts_with("\u{FEFF}".as_bytes());
            let how = || format!("{}on {}", grouped.to_rust("Token"), text.escape_ascii());
            let tokens = (subject.whole)(&text);
            assert_eq!((subject.pushed)(&text), tokens, "seed {}\n{}", subject.seed, how());
            for (span, found) in tokens {
                // The input starts again after a leading byte-order mark.
                let is_first = span.start == 0 || has_mark && span.start == 3;
                let (from, to) =
                    (span.start - usize::from(!is_first), text.len().min(span.end + 1));
                let regex = &regexes[span.start - from][to - span.end];
                let captures = regex.captures(&text[from..to]).unwrap();
                let group = |index: usize| captures.name(&format!("g{index}"));
                let expected = (0..grouped.groups)
                    .map(|index| group(index).map(|it| from + it.start()..from + it.end()));
                let expected = Vec::from_iter(expected);
                assert_eq!(found, expected, "seed {}\n{} at {span:?}", subject.seed, how());
                compared += 1;
            }
        }
    }
    assert!(compared > 20 * SUBJECTS.len(), "only {compared} tokens were compared");
}
