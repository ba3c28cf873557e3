//! `modes(B: A)`, `mode(*)` and `mode_depth`.

use lexgen_runtime::{LexError, Lexer, Lexgen};

use crate::support::*;

tokens! {
    #[lexgen(modes(Generic: Initial, Bound: Generic, Text), skip(" +", mode(*)))]
    enum Token {
        #[regex(r"\p{L}+")] Name,
        #[token("as")] As,
        #[token("<", push = Generic)] Open,
        #[token(">")] Greater,
        #[token(">=")] AtLeast,
        #[token(">", mode = Generic, pop)] Close,
        #[token(":", mode = Generic, switch = Bound)] Colon,
        #[regex("[a-z]+", mode = Bound)] Trait,
        #[token("!", priority = 3)] Bang,
        #[regex("!+", mode = Generic)] Bangs,
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[eof] End,
        #[eof(mode = Bound)] EndInBound,
    }
}

#[test]
fn a_mode_has_its_parents_rules_and_its_own_win_a_tie() {
    let expected = "Name Open As Open Name Close Close Greater End";
    check_kinds::<Token>("a<as <é> > >", expected);
}

#[test]
fn length_and_priority_come_before_inheritance() {
    check_kinds::<Token>("<>= ! !!", "Open AtLeast Bang Bangs End");
}

#[test]
fn the_nearest_mode_wins_even_over_a_keyword() {
    check_kinds::<Token>("<as: as é> as", "Open As Colon Trait Name Close As End");
}

#[test]
fn eof_rules_are_inherited_too() {
    check_kinds::<Token>("<", "Open End");
    check_kinds::<Token>("<:", "Open Colon EndInBound");
}

#[test]
fn a_star_is_every_mode_and_nothing_else_is_shared() {
    check_kinds::<Token>("' a '", "Quote !Unexpected Quote End");
}

#[test]
fn mixtures_agree() {
    check_mixtures::<Token>(&["as", "b", "é", " ", " ", "<", ">", ">", "=", ":", "!", "' '"]);
}

#[test]
fn mode_depth_is_the_exact_size_of_the_stack() {
    tokens! {
        #[lexgen(mode_depth = 2)]
        enum Shallow {
            #[token("(", push = Initial)] Open,
            #[token(")", pop)] Close,
        }
    }
    check_kinds::<Shallow>("((()))", "Open Open !ModeStackFull Close Close !ModeStackEmpty");
    assert!(size_of::<Lexer<Shallow>>() < size_of::<Lexer<Token>>());
}

#[test]
fn a_deep_stack_returns_to_each_mode() {
    tokens! {
        #[lexgen(modes(Round, Square), mode_depth = 70_000)]
        enum Deep {
            #[token("(", mode(*), push = Round)] #[token("[", mode(*), push = Square)] Open,
            #[token(")", mode = Round, pop)] #[token("]", mode = Square, pop)] Close,
        }
    }
    let text = "([".repeat(35_000) + "(" + &"])".repeat(35_000);
    let errors: Vec<_> = Deep::lexer(&text).spanned().filter(|item| item.0.is_err()).collect();
    assert_eq!(errors, [(Err(LexError::ModeStackFull), 70_000..70_001)]);
}
