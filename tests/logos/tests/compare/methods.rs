//! The methods of `Lexer`.

use std::panic::{AssertUnwindSafe, catch_unwind};

mod enums {
    three_ways! {
        {
            #[lexer(skip " +", extras = u8)]
            enum Outer {
                #[regex("[a-zé]+", |lex| lex.extras = lex.extras.wrapping_add(1))]
                Word,
                #[token("'")]
                Quote,
                #[token("(", nested)]
                Group(usize),
                #[token("...")]
                Dots,
                #[token(".")]
                Dot,
            }

            #[lexer(extras = u64)]
            enum Inner {
                #[regex("[^'()]+")]
                Text,
                #[token("'")]
                Quote,
                #[token("(")]
                Open,
                #[token(")")]
                Close,
            }
        }

        /// Lexes to the matching bracket with the other enum, and goes on from there.
        fn nested(lex: &mut Lexer<Outer>) -> Option<usize> {
            let mut inner = lex.clone().morph::<Inner>();
            let (mut depth, mut deepest) = (1, 1);
            while depth > 0 {
                match inner.next()? {
                    Ok(Inner::Open) => depth += 1,
                    Ok(Inner::Close) => depth -= 1,
                    _ => {}
                }
                deepest = deepest.max(depth);
            }
            *lex = inner.morph_with_extras(lex.extras);
            Some(deepest)
        }

        #[test]
        fn before_the_first_token_and_after_the_last() {
            let mut lex = Outer::lexer(" a  ");
            assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", " a  "));
            assert_eq!(lex.next(), Some(Ok(Outer::Word)));
            assert_eq!((lex.span(), lex.slice(), lex.remainder()), (1..2, "a", "  "));
            for _ in 0..2 {
                assert_eq!(lex.next(), None);
                assert_eq!((lex.span(), lex.slice(), lex.remainder()), (4..4, "", ""));
            }
            assert_eq!(lex.source(), " a  ");
        }

        #[test]
        fn morph_keeps_the_span() {
            let mut outer = Outer::lexer_with_extras("a'b c'd", 4);
            assert_eq!(outer.nth(1), Some(Ok(Outer::Quote)));
            let extras = [
                outer.clone().morph::<Inner>().extras,
                outer.clone().morph_with_extras::<Inner>(9).extras,
                outer.clone().morph_default_extras::<Inner>().extras,
                outer.clone().morph_map_extras::<Inner, _>(|count| u64::from(count) * 2).extras,
            ];
            assert_eq!(extras, [5, 9, 0, 10]);

            let mut inner: Lexer<Inner> = outer.morph();
            assert_eq!((inner.span(), inner.slice()), (1..2, "'"));
            assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inner::Text)), "b c"));
            assert_eq!(inner.next(), Some(Ok(Inner::Quote)));
            let rest: Vec<_> = inner.morph_default_extras::<Outer>().spanned().collect();
            assert_eq!(rest, [(Ok(Outer::Word), 6..7)]);
        }

        #[test]
        fn morph_stays_partial() {
            let mut inner = Lexer::<Outer>::partial_with_extras("'ab", 1).morph::<Inner>();
            assert_eq!((inner.next(), inner.next()), (Some(Ok(Inner::Quote)), None));
            assert_eq!((inner.remainder(), inner.extras), ("ab", 1));
        }

        #[test]
        fn a_clone_goes_its_own_way() {
            let mut lex = Lexer::<Outer>::with_extras("a b c", 0);
            lex.next();
            assert_eq!(lex.clone().count(), 2);
            assert_eq!((lex.span(), lex.extras), (0..1, 1));
            assert!(format!("{lex:?}").contains("extras"));
        }

        #[test]
        fn a_parser_bumps_through_spanned() {
            let mut lex: runtime::SpannedIter<Outer> = Outer::lexer("??a??.").spanned();
            lex.bump(2);
            assert_eq!(lex.next(), Some((Ok(Outer::Word), 2..3)));
            lex.bump(2);
            let span: runtime::Span = lex.span();
            assert_eq!((span, lex.slice(), lex.extras), (2..5, "a??", 1));
            assert_eq!(lex.clone().next(), Some((Ok(Outer::Dot), 5..6)));
        }
    }
}

#[test]
fn a_callback_morphs() {
    agree!(enums[Outer], "a~é~ ~'~(~)~)~.~?", "Word Quote Group(2) Dots Dot Err");
}

#[test]
fn a_partial_lexer_stops_at_the_same_place() {
    agree!(enums[Outer], new_partial, "a~é~ ~'~.~?", "Word Quote Dots Dot Err");
    agree!(enums[Inner], new_partial, "a~é~'~(~)", "Text Quote Open Close");
}

#[test]
fn a_bad_bump_panics_and_leaves_the_lexer_as_it_was() {
    fn check<'s, T: lexgen_runtime::Lexgen<'s, Source = str, Extras = u8>>() {
        let mut lex = T::lexer("'é");
        lex.next();
        let past = "that is past the end of the input";
        for (n, why) in [(1, "that is inside a UTF-8 character"), (3, past), (usize::MAX, past)] {
            let panic = catch_unwind(AssertUnwindSafe(|| lex.bump(n))).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&format!("cannot bump by {n}: {why}")));
            assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..1, "'", "é"));
        }
        assert!(matches!(lex.next(), Some(Ok(_))));
        assert_eq!(lex.slice(), "é");
    }
    check::<enums::code::Outer>();
    check::<enums::table::Outer>();
}
