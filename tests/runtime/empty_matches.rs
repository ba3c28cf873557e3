//! Rules that match the empty string, and lexers that would never move on.

use lexgen_runtime::{LexError, Lexgen};

use crate::support::*;

tokens! {
    #[lexgen(modes(Suffix, Label), skip " +", skip("", mode = Suffix, pop), more("@", push = Label))]
    enum Token {
        #[regex("[0-9]+", push = Suffix)] Number,
        #[token("px", mode = Suffix, pop)] Unit,
        #[regex(r"\p{L}*", mode = Label, pop)] Label,
        #[regex(r"\p{L}+")] Name,
        #[token("+")] Plus,
        #[eof(mode(*))] End,
    }
}

#[test]
fn an_empty_match_loses_to_any_longer_one() {
    check_kinds::<Token>("1px+2+3", "Number Unit Plus Number Plus Number End");
    check_kinds::<Token>("1 px 2p 3é", "Number Name Number Name Number Name End");
}

#[test]
fn it_takes_kept_text_and_comes_before_eof() {
    check::<Token>(
        "@+@é@",
        &["Label `@` 0..1", "Plus `+` 1..2", "Label `@é` 2..5", "Label `@` 5..6", "End `` 6..6"],
    );
}

#[test]
fn mixtures_agree() {
    check_mixtures::<Token>(&["1", "px", "p", "é", " ", "  ", "+", "@", "?"]);
}

#[test]
fn each_open_mode_can_yield_an_empty_token() {
    tokens! {
        #[lexgen(modes(Open: Initial))]
        enum Closing {
            #[token("(", push = Open)] Open,
            #[token("", mode = Open, pop)] Close,
            #[token(";")] Semi,
        }
    }
    check::<Closing>("((", &["Open `(` 0..1", "Open `(` 1..2", "Close `` 2..2", "Close `` 2..2"]);
    check_kinds::<Closing>("(;?;", "Open Semi Close !Unexpected Semi");
    check_mixtures::<Closing>(&["(", ";", ";", "é"]);
}

#[test]
fn an_error_on_an_empty_match_takes_a_character() {
    tokens! {
        #[lexgen(skip("", pop))]
        enum Popping {
            #[token("a")] A,
        }
    }
    check::<Popping>("éa", &["!ModeStackEmpty `é` 0..2", "A `a` 2..3", "!ModeStackEmpty `` 3..3"]);
}

#[test]
fn a_callback_that_gives_everything_back_and_changes_nothing_is_stopped() {
    tokens! {
        #[lexgen(skip("-+", |lex| lex.unbump(lex.slice().len())))]
        enum Stuck {
            #[token("é", |lex| lex.unbump(2))] Empty,
            #[token("=", |lex| { lex.unbump(1); lex.more() })] Kept,
            #[token("a")] A,
        }
    }
    check::<Stuck>("--a", &["!Stalled `--` 0..2", "A `a` 2..3"]);
    check::<Stuck>(
        "éé",
        &["Empty `` 0..0", "!Stalled `é` 0..2", "Empty `` 2..2", "!Stalled `é` 2..4"],
    );
    check::<Stuck>("=a", &["!Stalled `=` 0..1", "A `a` 1..2"]);
}

#[test]
fn with_extras_it_is_stopped_after_many_steps() {
    tokens! {
        #[lexgen(extras = u32, skip("-", |lex| { lex.extras += 1; lex.unbump(1) }))]
        enum Counting {
            #[token("a")] A,
        }
    }
    let mut lexer = Counting::lexer("-a");
    assert_eq!(rest(&mut lexer), ["!Stalled `-` 0..1", "A `a` 1..2"]);
    assert_eq!(lexer.extras, 65_535);
}

#[test]
fn steps_at_different_offsets_do_not_add_up() {
    tokens! {
        #[lexgen(modes(Again), skip("a", |lex| lex.unbump(1), switch = Again))]
        enum Twice {
            #[token("a", mode = Again, switch = Initial)] A,
        }
    }
    assert_eq!(Twice::lexer(&"a".repeat(70_000)).map(Result::unwrap).count(), 70_000);
}

#[test]
fn giving_back_everything_is_fine_while_the_modes_change() {
    tokens! {
        #[lexgen(modes(Open))]
        enum Unwinding {
            #[token("(", mode(*), push = Open)] Open,
            #[token(";", |lex| lex.unbump(1), mode = Open, pop)] Close,
            #[token(";")] Semi,
        }
    }
    check_kinds::<Unwinding>("(((;", "Open Open Open Close Close Close Semi");
}

#[test]
fn a_cycle_through_a_condition_is_stopped_when_it_is_taken() {
    tokens! {
        #[lexgen(extras = bool, modes(Other))]
        #[lexgen(skip("", when = |on| *on, switch = Other), skip("", mode = Other, switch = Initial))]
        enum Cycle {
            #[token("a", mode(*))] A,
        }
    }
    let items = |on| Cycle::lexer_with_extras("?a", on).spanned().collect::<Vec<_>>();
    assert_eq!(items(false), [(Err(LexError::Unexpected), 0..1), (Ok(Cycle::A), 1..2)]);
    let stalled = |span| (Err(LexError::Stalled), span);
    assert_eq!(items(true), [stalled(0..1), (Ok(Cycle::A), 1..2), stalled(2..2)]);
}

#[test]
fn one_that_is_kept_does_not_keep_a_byte_order_mark() {
    tokens! {
        #[lexgen(modes(Body), more("", switch = Body))]
        enum Marked {
            #[regex(r"\Aab", followed_by = "c+", mode = Body)] First,
            #[token("c", mode = Body)] Rest,
        }
    }
    check::<Marked>("\u{FEFF}abc", &["First `ab` 3..5", "Rest `c` 5..6"]);
    check::<Marked>("\u{FEFF}", &[]);
}
