//! `state`, `resuming` and `examined`.

use std::collections::HashSet;

use lexgen_runtime::{Lexgen, State};

use crate::support::*;

tokens! {
    #[lexgen(extras = u8, modes(Text), skip r"\s+", skip("!", |lex| lex.extras ^= 1))]
    enum Token<'s> {
        #[regex(r"\p{L}+")] Name(&'s str),
        #[regex("[/*#]")] Operator,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        #[regex("(?m)^#", priority = 3)] Directive,
        #[token("-", followed_by = " *>")] Arrow,
        #[token("'", push = Text)] Open,
        #[regex("[^']+", mode = Text)] Body,
        #[token("'", mode = Text, pop)] Close,
        #[token("?", |lex| lex.lookahead().len())] Ahead(usize),
        #[token("$", |lex| lex.remainder().len())] Rest(usize),
        #[token("=", |lex| lex.source().len())] All(usize),
    }
}

#[test]
fn resuming_before_any_edit_gives_what_a_fresh_lexer_does() {
    let unclosed = format!("a /* b {}", "c 'd' ".repeat(20));
    for old in ["ab 'c d' /* e */\n# - >!".repeat(6), unclosed] {
        let (mut lexer, mut before) = (Token::lexer(&old), vec![]);
        while let Some(item) = next(&mut lexer) {
            before.push((item, lexer.span().end, lexer.state(), lexer.examined()));
        }
        assert!(before.is_sorted_by_key(|entry| entry.3));
        for (at, typed) in (0..=old.len()).flat_map(|at| ["é", "'", "*/", "/*"].map(|it| (at, it)))
        {
            let new = format!("{}{typed}{}", &old[..at], &old[at..]);
            let kept = &before[..before.partition_point(|entry| entry.3 <= at)];
            let Some((_, end, state, _)) = kept.last() else { continue };
            let mut items: Vec<_> = kept.iter().map(|entry| entry.0.clone()).collect();
            items.extend(rest(&mut Token::lexer(&new).resuming(*end, state)));
            assert_eq!(items, rest(&mut Token::lexer(&new)));
        }
    }
}

#[test]
fn a_state_outlives_its_text_and_compares_by_modes_and_extras() {
    let after = |text: &str| -> State<Token<'static>> {
        let text = text.to_owned();
        let mut lexer = Token::lexer(&text);
        rest(&mut lexer);
        lexer.state()
    };
    assert_eq!(after("a 'b' !!"), after(""));
    assert_eq!(HashSet::from(["", "'", "!", "!'", "a'b"].map(after)).len(), 4);
}

#[test]
fn anchors_see_the_text_before_the_offset() {
    let state = Token::lexer("").state();
    assert_eq!(rest(&mut Token::lexer("\n#").resuming(1, &state)), ["Directive `#` 1..2"]);
    assert_eq!(rest(&mut Token::lexer(" #").resuming(1, &state)), ["Operator `#` 1..2"]);
}

fn examined_by_first(text: &str) -> usize {
    let text = format!("{text}{}", "a ".repeat(500));
    let mut lexer = Token::lexer(&text);
    lexer.next();
    lexer.examined()
}

#[test]
fn examined_stays_near_what_was_needed() {
    let text = "ab 'c' /* d */ ".repeat(100);
    let mut lexer = Token::lexer(&text);
    while lexer.next().is_some() {
        assert!((lexer.span().end..=lexer.span().end + 128).contains(&lexer.examined()));
    }
    assert!(lexer.examined() > text.len());
    assert!((302..=430).contains(&examined_by_first(&format!("-{}>", " ".repeat(300)))));
}

#[test]
fn a_failed_match_or_a_callback_can_see_the_end() {
    for start in ["/*", "?", "$", "="] {
        assert!(examined_by_first(start) > 1000 + start.len(), "{start}");
    }
}

#[test]
fn a_parser_that_looks_at_the_text_changes_no_token() {
    let text = "a ".repeat(500);
    let mut lexer = Token::lexer(&text);
    lexer.next();
    let _ = (lexer.remainder(), lexer.source(), lexer.clone());
    assert!(lexer.examined() <= 130);
}

#[test]
fn examined_does_not_fall_on_going_back() {
    let text = "a ".repeat(500);
    let mut lexer = Token::lexer(&text);
    let checkpoint = lexer.checkpoint();
    lexer.nth(300);
    let examined = lexer.examined();
    lexer.rewind(&checkpoint);
    assert!(lexer.examined() >= examined);
}

#[test]
fn resuming_remembers_a_stall() {
    tokens! {
        #[lexgen(modes(Last), skip("", mode = Last, pop))]
        enum Stalling {
            #[token("a", |lex| lex.unbump(1))] Empty,
            #[token("b", switch = Last)] B,
        }
    }
    for text in ["aab", "ab?"] {
        let all = rest(&mut Stalling::lexer(text));
        for taken in 1..=all.len() {
            let mut lexer = Stalling::lexer(text);
            lexer.nth(taken - 1);
            let mut resumed = Stalling::lexer(text).resuming(lexer.span().end, &lexer.state());
            assert_eq!(rest(&mut resumed), all[taken..], "{text:?} after {taken}");
        }
    }
}
