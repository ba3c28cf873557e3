//! Lazy patterns whose context has a count, against a search that tries each end in turn.

use lexgen_runtime::Lexgen;

/// The end of the first `<...>` on a line whose following text `holds`.
fn first_end(text: &str, holds: fn(&str) -> bool) -> Option<usize> {
    let line = text.split('\n').next()?;
    line.match_indices('>').map(|(at, _)| at + 1).find(|&end| holds(&text[end..]))
}

/// Whether `closer` starts on this line, after a number of characters in `counts`.
fn comes_after(rest: &str, counts: std::ops::RangeInclusive<usize>, closer: &str) -> bool {
    let line = rest.split('\n').next().unwrap_or("");
    counts.into_iter().any(|count| line.get(count..).is_some_and(|it| it.starts_with(closer)))
}

macro_rules! lazy_tag {
    ($test:ident, $holds:expr, $($context:tt)*) => {
        #[test]
        fn $test() {
            #[derive(Lexgen, Debug, PartialEq)]
            #[lexgen(allow(surprises))]
            enum Token {
                #[regex("<.*?>", $($context)*)]
                Tag,
                #[regex("(?s).")]
                Other,
            }

            let (mut random, mut matched) = (1u64, 0);
            for round in 0..3000 {
                let mut text = String::from("<");
                for _ in 0..round % 90 {
                    random = random.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
                    let pieces = [";", "end", "en", ">", ">", ">", "<", "\n"];
                    text += pieces.get((random >> 33) as usize % (8 + round % 50)).unwrap_or(&"a");
                }
                let end = first_end(&text, $holds);
                matched += usize::from(end.is_some());
                let expected = end.map_or((Ok(Token::Other), 0..1), |end| (Ok(Token::Tag), 0..end));
                assert_eq!(Token::lexer(&text).spanned().next(), Some(expected), "{text:?}");
            }
            assert!((50..2900).contains(&matched), "{matched}");
        }
    };
}

lazy_tag!(up_to_a_count, |rest| comes_after(rest, 0..=20, ";"), followed_by = ".{0,20};");
lazy_tag!(between_two_counts, |rest| comes_after(rest, 3..=24, ";"), followed_by = ".{3,24};");
lazy_tag!(before_a_word, |rest| comes_after(rest, 0..=16, "end"), followed_by = ".{0,16}end");
lazy_tag!(
    with_one_way_to_end,
    |rest| comes_after(rest, 0..=40, ";"),
    followed_by = "[^;\n]{0,40};"
);
lazy_tag!(of_a_fixed_length, |rest| comes_after(rest, 20..=20, ""), followed_by = ".{20}");
lazy_tag!(
    that_must_not_follow,
    |rest| !comes_after(rest, 0..=20, ";"),
    not_followed_by = ".{0,20};"
);

lazy_tag!(after_an_exact_count, |rest| comes_after(rest, 20..=20, ";"), followed_by = ".{20};");
lazy_tag!(
    with_both_contexts_counted,
    |rest| comes_after(rest, 0..=20, ";") && !comes_after(rest, 2..=14, "end"),
    followed_by = ".{0,20};",
    not_followed_by = ".{2,14}end"
);
lazy_tag!(
    not_after_an_exact_count,
    |rest| !comes_after(rest, 20..=20, "a"),
    not_followed_by = ".{20}a"
);

#[test]
fn beside_a_rule_that_matches_as_far_all_of_the_context_counts() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(allow(surprises))]
    enum Token {
        #[regex("<.*?>", followed_by = ".{0,9};")]
        Tag,
        #[regex("<a>;b")]
        Rival,
    }
    assert_eq!(Token::lexer("<a>;b").next(), Some(Ok(Token::Rival)));
    assert_eq!(Token::lexer("<a>;b;").next(), Some(Ok(Token::Tag)));
}
