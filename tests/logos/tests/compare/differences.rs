//! Enums that compile under both, and that `Lexgen` lexes differently on purpose.

use crate::harness::Item;

mod enums {
    three_ways! {
        {
            enum Ties {
                #[regex("[0-9a-f]+")]
                Hex,
                #[regex("[0-9][0-9]+h?")]
                Decimal,
            }

            enum Explicit {
                #[regex("[a-z]{3}", priority = 3)]
                Three,
                #[regex("ab[a-z]+")]
                Prefixed,
            }

            #[lexer(subpattern pair = "a b")]
            enum Token {
                #[regex("<.*?>")]
                Lazy,
                #[token("select", ignore(case))]
                Select,
                #[token("'é'")]
                Accent,
                #[regex("(?x)(?&pair)")]
                Pair,
                #[token(")", pop)]
                Close,
            }
        }

        #[allow(dead_code)]
        fn pop(_: &mut Lexer<Token>) {}
    }
}

/// Asserts what logos yields and what we do, each as `name start..end` separated by commas.
fn differ(runs: [Vec<Item>; 3], logos: &str, ours: &str) {
    let shown = runs.map(|items| {
        let tokens = items[..items.len() - 1].iter().map(|(name, span)| format!("{name} {span:?}"));
        tokens.collect::<Vec<_>>().join(", ")
    });
    assert_eq!(shown, [logos, ours, ours]);
}

#[test]
fn order_breaks_ties() {
    differ(run!(enums[Ties], "12"), "Decimal 0..2", "Hex 0..2");
}

#[test]
fn an_explicit_priority_competes_with_two() {
    differ(run!(enums[Explicit], "abc"), "Prefixed 0..3", "Three 0..3");
}

#[test]
fn lazy_quantifiers_are_lazy() {
    differ(run!(enums[Token], "<a><b>"), "Lazy 0..6", "Lazy 0..3, Lazy 3..6");
}

#[test]
fn an_ascii_token_folds_as_ascii() {
    let [logos, code, table] = run!(enums[Token], "ſelect").map(|items| items[0].0.clone());
    assert_eq!([logos, code, table], ["Select", "Err", "Err"]);
}

#[test]
fn an_error_ends_before_the_character_that_did_not_fit() {
    // `è` starts with the same byte as `é`.
    differ(run!(enums[Token], "'è"), "Err 0..3", "Err 0..1, Err 1..3");
}

#[test]
fn a_byte_order_mark_is_skipped() {
    differ(run!(enums[Token], "\u{FEFF}<>"), "Err 0..3, Lazy 3..5", "Lazy 3..5");
}

#[test]
fn verbose_mode_stays_out_of_subpatterns() {
    differ(run!(enums[Token], "ab"), "Pair 0..2", "Err 0..1, Err 1..2");
}

#[test]
fn pop_is_not_a_callback() {
    differ(run!(enums[Token], ")"), "Close 0..1", "Err 0..1");
}

#[test]
fn only_three_of_these_hold_for_our_logos_derive() {
    for (text, differs) in [
        ("<a><b>", false),
        ("ab", false),
        (")", false),
        ("ſelect", true),
        ("'è", true),
        ("\u{FEFF}", true),
    ] {
        let [logos, code, _] = run!(enums[Token], text);
        assert_eq!(run!(@renamed enums[Token], new, text), if differs { code } else { logos });
    }
}
