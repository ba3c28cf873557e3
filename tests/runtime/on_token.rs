//! `on_token`.

use lexgen_runtime::{Lexer, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(modes(Operator: Initial), skip " +", on_token = choose_mode)]
    enum Token {
        #[regex(r"\p{L}+")] Name,
        #[token("if")] If,
        #[regex("/[^/]+/", except = "/ .*")] Regex,
        #[token("/", mode = Operator, followed_by = "[^/]*/?")] Slash,
        #[token("=")] Equals,
    }
}

fn choose_mode(lex: &mut Lexer<Token>, token: &Token) {
    let is_operand = matches!(token, Token::Name | Token::Regex);
    lex.set_mode(if is_operand { TokenMode::Operator } else { TokenMode::Initial });
}

#[test]
fn it_can_choose_the_mode_of_the_next_token() {
    check_kinds::<Token>("a /b/c = /d/", "Name Slash Name Slash Name Equals Regex");
    check_mixtures::<Token>(&["a", "é", "if", " ", " ", "/", "=", "?"]);
}

tokens! {
    #[lexgen(extras = Vec<String>, modes(Inner), skip " +", more "@")]
    #[lexgen(on_token = |lex, token| lex.extras.push(format!("{token:?} {} {:?}", lex.slice(), lex.mode())))]
    enum Logged<'s> {
        #[regex("[a-z]+")] Name(&'s str),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Byte(u8),
        #[token("(", push = Inner)] Open,
        #[eof(mode = Inner)] End,
    }
}

#[test]
fn it_sees_each_token_once_after_its_change_of_mode_and_no_error_or_skip() {
    let text = "@a 7 256 ?(";
    let expected = ["Name(\"@a\") @a Initial", "Byte(7) 7 Initial", "Open ( Inner", "End  Inner"];
    let mut lexer = Logged::lexer(text);
    rest(&mut lexer);
    assert_eq!(lexer.extras, expected);

    let lexer = &mut PushLexer::<Logged>::new();
    text.bytes().for_each(|byte| drop(feed(lexer, [byte])));
    finish(lexer);
    assert_eq!(*lexer.extras(), expected);
}

tokens! {
    #[lexgen(on_token = |lex, token| match token {
        Acting::Prefix => lex.more(),
        Acting::Pair => lex.unbump(1),
        Acting::Stuck => lex.unbump(1),
        Acting::Curious => drop(lex.request_more()),
        Acting::Letter => {}
    })]
    enum Acting {
        #[token("@")] Prefix,
        #[token("ab")] Pair,
        #[token("-")] Stuck,
        #[token("?")] Curious,
        #[regex("[a-z]")] Letter,
    }
}

#[test]
fn it_may_keep_or_shorten_the_token() {
    check::<Acting>("@@ab", &["Pair `@@a` 0..3", "Letter `b` 3..4"]);
    check::<Acting>("a@", &["Letter `a` 0..1", "!Unterminated { rule: Initial } `@` 1..2"]);
    check::<Acting>("-a", &["Stuck `` 0..0", "!Stalled `-` 0..1", "Letter `a` 1..2"]);
    check_mixtures::<Acting>(&["@", "a", "b", "é"]);
}

#[test]
fn it_is_too_late_to_wait_for_more_text() {
    assert_eq!(feed(&mut PushLexer::<Acting>::new(), "a?"), ["Letter `a` 0..1", "read ahead at 1"]);
}
