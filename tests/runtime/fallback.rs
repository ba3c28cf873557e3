//! `fallback`.

use lexgen_runtime::{Lexer, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(extras = bool, modes(Code), skip("<!--(?s:.)*?-->"), skip(" +", mode = Code))]
    #[lexgen(more(r"\\"), skip("!", |lex| lex.extras ^= true))]
    enum Token {
        #[token("{{", push = Code)] Open,
        #[token("}}", mode = Code, pop)] Close,
        #[regex("[a-z]+", mode = Code)] Name,
        #[regex(r"\[[^\]]*\]")] Link,
        #[regex("(?m)^#")] Heading,
        #[token("→", followed_by = "[0-9]")] Arrow,
        #[token("*", when = |on| *on)] Star,
        #[lexgen(fallback)] Text,
        #[lexgen(fallback(|lex| lex.slice().len(), mode = Code, max_len = 3))] Junk(usize),
    }
}

#[test]
fn it_runs_to_the_next_match_or_the_end_and_is_never_empty() {
    check::<Token>("", &[]);
    check::<Token>("é{", &["Text `é{` 0..3"]);
    check::<Token>(
        "a{{}}{b",
        &["Text `a` 0..1", "Open `{{` 1..3", "Close `}}` 3..5", "Text `{b` 5..7"],
    );
    check::<Token>("[a][b]", &["Link `[a]` 0..3", "Link `[b]` 3..6"]);
}

#[test]
fn a_rule_that_begins_and_fails_does_not_end_it() {
    check::<Token>("a [b <c {", &["Text `a [b <c {` 0..9"]);
}

#[test]
fn anchors_context_and_conditions_decide_where_it_ends() {
    check::<Token>("a#\n#b", &["Text `a#\n` 0..3", "Heading `#` 3..4", "Text `b` 4..5"]);
    check::<Token>("→→1", &["Text `→` 0..3", "Arrow `→` 3..6", "Text `1` 6..7"]);
    check_kinds::<Token>("a*b!a*b", "Text Text Star Text");
}

#[test]
fn skips_end_it_and_kept_text_joins_it() {
    check::<Token>(r"a<!---->b\c", &["Text `a` 0..1", "Text `b` 8..9", r"Text `\c` 9..11"]);
}

#[test]
fn it_takes_arguments_and_each_mode_has_its_own() {
    check_kinds::<Token>("{{1é a 1234}}", "Open Junk(3) Name !TooLong Close");
}

#[test]
fn a_match_is_found_at_any_distance() {
    for len in 1..150 {
        let text = format!("{}{}[a]", "é".repeat(len / 2), "{".repeat(len % 2)) + &" ".repeat(70);
        let items = Token::lexer(&text).spanned().take(2);
        assert!(items.eq([(Ok(Token::Text), 0..len), (Ok(Token::Link), len..len + 3)]), "{len}");
    }
}

#[test]
fn mixtures_agree() {
    check_mixtures::<Token>(&[
        "some text",
        "é",
        " ",
        "{",
        "{{",
        "}}",
        "[",
        "]",
        "\n",
        "#",
        "→",
        "1",
        "*",
        "!",
        "\\",
        "<!--",
        "-->",
    ]);
}

#[test]
fn it_comes_out_of_a_stream_once_the_next_match_is_certain() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "a{"), NOTHING);
    assert_eq!(feed(lexer, "{"), ["Text `a` 0..1", "Open `{{` 1..3"]);
}

#[test]
fn it_is_held_to_the_buffer_limit() {
    for size in [1, 3, 100] {
        let mut lexer = PushLexer::<Token>::new();
        lexer.set_buffer_limit(8);
        assert_eq!(
            pushed(lexer, b"ab[]0123456789", size),
            ["Text `ab` 0..2", "Link `[]` 2..4", "over 8 at 4"]
        );
    }
}

#[test]
fn invalid_utf8_ends_it() {
    check_streamed::<Token>(b"a\xFFb", &["Text `a` 0..1", "invalid 1+1 at 1:2", "Text `b` 2..3"]);
}

#[test]
fn it_takes_any_bytes_and_can_change_the_mode() {
    tokens! {
        #[lexgen(utf8 = false, modes(After))]
        enum Bytes<'s> {
            #[token(b"\xCA\xFE", mode(*))] Magic,
            #[lexgen(fallback(switch = After))] First(&'s [u8]),
            #[lexgen(fallback(mode = After))] Later,
        }
    }
    check_kinds::<Bytes>(b"\xCA\xCA\xFE\xFF\xCA", "First([202]) Magic Later");
}

#[test]
fn it_may_be_the_only_rule() {
    tokens! {
        enum All {
            #[lexgen(fallback)] All,
        }
    }
    check::<All>("aé\n", &["All `aé\n` 0..4"]);
}

#[test]
fn a_change_of_mode_while_it_waits_has_its_text_read_again() {
    let changes: [fn(&mut PushLexer<Token>); 2] = [
        |lexer| lexer.set_mode(TokenMode::Code),
        |lexer| lexer.push_mode(TokenMode::Code).unwrap(),
    ];
    // The longer text also pauses a scan, at `[`.
    for (change, len) in changes.into_iter().zip([1, 40]) {
        let (lexer, name) = (&mut PushLexer::<Token>::new(), "c".repeat(len));
        assert_eq!(feed(lexer, format!("ab [{name}")), NOTHING);
        change(lexer);
        assert_eq!(drain(lexer), ["Name `ab` 0..2"]);
        assert_eq!(
            feed(lexer, " "),
            ["Junk(1) `[` 3..4", &format!("Name `{name}` 4..{}", 4 + len)]
        );
    }

    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "{{12"), ["Open `{{` 0..2"]);
    lexer.pop_mode().unwrap();
    assert_eq!(feed(lexer, "345[]"), ["Text `12345` 2..7", "Link `[]` 7..9"]);
}

#[test]
fn text_that_was_kept_before_it_stays_kept_through_a_change_of_mode() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, r"\ab"), NOTHING);
    lexer.set_mode(TokenMode::Code);
    assert_eq!(feed(lexer, " "), [r"Name `\ab` 0..3"]);
}

#[test]
fn a_change_of_a_condition_while_it_waits_has_its_text_read_again() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "a*b"), NOTHING);
    *lexer.extras_mut() = true;
    assert_eq!(finish(lexer), ["Text `a` 0..1", "Star `*` 1..2", "Text `b` 2..3"]);
}

#[test]
fn a_partial_lexer_leaves_its_text_in_the_remainder() {
    let mut lexer = Lexer::<Token>::new_partial("[]ab{");
    assert_eq!(rest(&mut lexer), ["Link `[]` 0..2"]);
    assert_eq!(lexer.remainder(), "ab{");
}

#[test]
fn waiting_does_not_change_which_rule_is_unterminated() {
    tokens! {
        enum Kept {
            #[token("<", |lex| lex.more())] Tag,
            #[lexgen(fallback(|lex| lex.more()))] Text,
        }
    }
    check::<Kept>("<ab", &["!Unterminated { rule: Tag } `<ab` 0..3"]);
}
