//! Modes, kept text and the end of the input.

use lexgen_runtime::{LexError, Lexgen, PushLexer};

use crate::support::*;

tokens! {
    #[lexgen(modes(Inner, Other), more "@", skip(" ", mode(Initial, Inner, Other)))]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex("[a-z]", mode(Inner, Other))] Letter,
        #[token("(", mode(Initial, Inner), push = Inner)] Open,
        #[token(")", mode(Initial, Inner, Other), pop)] Close,
        #[token("~", mode(Initial, Inner), switch = Other)] Switch,
        #[token("?", |lex| lex.mode(), mode(Initial, Inner, Other))] In(TokenMode),
        #[token("?(", |lex| lex.mode(), push = Inner)] OpenFrom(TokenMode),
        #[token("!", |_| false, push = Inner)] Refused,
        #[token("[", |lex| lex.push_mode(TokenMode::Other))] Pushes,
        #[token("]", |lex| lex.pop_mode(), mode(Initial, Other))] Pops,
        #[token("=", |lex| lex.set_mode(TokenMode::Inner))] Sets,
    }
}

#[test]
fn push_and_pop_nest_and_switch_replaces() {
    check::<Token>(
        "((~?)?)ab",
        &[
            "Open `(` 0..1",
            "Open `(` 1..2",
            "Switch `~` 2..3",
            "In(Other) `?` 3..4",
            "Close `)` 4..5",
            "In(Inner) `?` 5..6",
            "Close `)` 6..7",
            "Word `ab` 7..9",
        ],
    );
}

#[test]
fn an_error_keeps_the_mode() {
    check::<Token>("~1?", &["Switch `~` 0..1", "!Unexpected `1` 1..2", "In(Other) `?` 2..3"]);
}

#[test]
fn the_mode_changes_after_the_callback_and_only_if_it_succeeds() {
    check::<Token>("?()", &["OpenFrom(Initial) `?(` 0..2", "Close `)` 2..3"]);
    check::<Token>("!?", &["!Rejected `!` 0..1", "In(Initial) `?` 1..2"]);
}

#[test]
fn a_callback_can_change_the_mode() {
    check::<Token>(
        "[?]=?",
        &[
            "Pushes `[` 0..1",
            "In(Other) `?` 1..2",
            "Pops `]` 2..3",
            "Sets `=` 3..4",
            "In(Inner) `?` 4..5",
        ],
    );
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut lexer = Token::lexer("abcde");
    assert_eq!((lexer.push_mode(TokenMode::Inner), lexer.mode()), (Ok(()), TokenMode::Inner));
    assert_eq!(next(&mut lexer).unwrap(), "Letter `a` 0..1");
    lexer.set_mode(TokenMode::Other);
    assert_eq!(next(&mut lexer).unwrap(), "Letter `b` 1..2");
    assert_eq!((lexer.pop_mode(), lexer.pop_mode()), (Ok(()), Err(LexError::ModeStackEmpty)));
    assert_eq!(rest(&mut lexer), ["Word `cde` 2..5"]);

    let mut stream = Token::stream(&b"abc"[..]);
    assert_eq!((stream.push_mode(TokenMode::Inner), stream.mode()), (Ok(()), TokenMode::Inner));
    assert_eq!(show_lexeme(&stream.next_token().unwrap().unwrap()), "Letter `a` 0..1");
    assert_eq!(stream.pop_mode(), Ok(()));
    assert_eq!(read_all(&mut stream), ["Word `bc` 1..3"]);
}

#[test]
fn a_token_that_was_waiting_is_read_again_in_the_new_mode() {
    let lexer = &mut PushLexer::<Token>::new();
    assert_eq!(feed(lexer, "ab"), NOTHING);
    lexer.set_mode(TokenMode::Other);
    assert_eq!(drain(lexer), ["Letter `a` 0..1", "Letter `b` 1..2"]);
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error() {
    check::<Token>(
        ")]a",
        &["!ModeStackEmpty `)` 0..1", "!ModeStackEmpty `]` 1..2", "Word `a` 2..3"],
    );
}

#[test]
fn the_stack_holds_256_modes() {
    let text = "(".repeat(257) + &")".repeat(256);
    let seen = rest(&mut Token::lexer(&text));
    assert_eq!(
        seen[255..258],
        ["Open `(` 255..256", "!ModeStackFull `(` 256..257", "Close `)` 257..258"]
    );
    assert_eq!(seen[512..], ["Close `)` 512..513"]);
    assert_eq!(pushed(PushLexer::<Token>::new(), text.as_bytes(), 1), seen);

    let mut lexer = Token::lexer("");
    assert_eq!((0..300).filter(|_| lexer.push_mode(TokenMode::Other).is_ok()).count(), 256);
}

#[test]
fn kept_text_starts_the_next_token_or_error_and_a_skip_drops_it() {
    check::<Token>("@@a@1@ b", &["Word `@@a` 0..3", "!Unexpected `@1` 3..5", "Word `b` 7..8"]);
}

#[test]
fn input_that_ends_in_a_pushed_mode_or_kept_text_gives_one_error() {
    check::<Token>(
        "((",
        &["Open `(` 0..1", "Open `(` 1..2", "!Unterminated { rule: Inner } `` 2..2"],
    );
    check::<Token>("@@", &["!Unterminated { rule: more `@` } `@@` 0..2"]);
    check::<Token>("~", &["Switch `~` 0..1"]);
}

tokens! {
    #[lexgen(skip " ", modes(Text, Bare))]
    #[lexgen(more("'", push = Text), more("[^']+", mode = Text))]
    enum Ended<'s> {
        #[token("'", mode = Text, pop)] Text,
        #[token("(", push = Bare)] Open,
        #[eof] End,
        #[eof(|lex| lex.slice(), mode = Text)] Unclosed(&'s str),
    }
}

#[test]
fn eof_fires_once() {
    check::<Ended>("", &["End `` 0..0"]);
    check::<Ended>("'a' ", &["Text `'a'` 0..3", "End `` 4..4"]);
    let mut lexer = Ended::lexer("");
    assert_eq!([lexer.next(), lexer.next(), lexer.next()], [Some(Ok(Ended::End)), None, None]);
}

#[test]
fn eof_belongs_to_its_modes_and_takes_the_kept_text() {
    check::<Ended>(" 'ab", &["Unclosed(\"'ab\") `'ab` 1..4"]);
    check::<Ended>("(", &["Open `(` 0..1", "!Unterminated { rule: Bare } `` 1..1"]);
}

#[test]
fn eof_waits_for_the_real_end() {
    let lexer = &mut PushLexer::<Ended>::new();
    assert_eq!(feed(lexer, "''"), ["Text `''` 0..2"]);
    assert_eq!(finish(lexer), ["End `` 2..2"]);
    assert_eq!(finish(lexer), NOTHING);
    assert_eq!(lexgen_runtime::Lexer::<Ended>::new_partial("").next(), None);
}

tokens! {
    #[lexgen(modes(Note), skip " ", more "@", skip(r"/\*", mode(*), push = Note))]
    #[lexgen(skip(r"[^/*]+|[/*]", mode = Note), skip(r"\*/", mode = Note, pop))]
    enum Noted {
        #[regex("[a-z]+")] Word,
        #[token("<", |lex| lex.push_mode(NotedMode::Note))] Open,
    }
}

#[test]
fn opened_at_is_the_outermost_push() {
    let cases = [
        ("a /* b /* c */ d", Some(2)),
        ("/**/ a @/*", Some(8)),
        ("abcdef <", Some(7)),
        ("/* /* */ */ a", None),
    ];
    for (text, opener) in cases {
        let mut lexer = Noted::lexer(text);
        rest(&mut lexer);
        assert_eq!(lexer.opened_at(), opener, "{text:?}");

        let stream = &mut lexgen_runtime::PushLexer::<Noted>::new();
        text.bytes().for_each(|byte| drop(feed(stream, [byte])));
        finish(stream);
        assert_eq!(stream.opened_at(), opener.map(|at| at as u64), "{text:?}");
    }
}

#[test]
fn opened_at_is_no_part_of_the_state() {
    let [near, far] = ["<", "  <"].map(|text| {
        let mut lexer = Noted::lexer(text);
        lexer.next();
        lexer.state()
    });
    assert_eq!(near, far);
    assert_eq!(Noted::lexer("  <").resuming(3, &far).opened_at(), None);

    let mut lexer = Noted::lexer(" a");
    lexer.push_mode(NotedMode::Initial).unwrap();
    assert_eq!(lexer.opened_at(), None);
    lexer.pop_mode().unwrap();
    lexer.next();
    lexer.push_mode(NotedMode::Note).unwrap();
    assert_eq!(lexer.opened_at(), Some(1));
}

#[test]
fn a_peeked_token_can_be_read_again_in_another_mode() {
    tokens! {
        #[lexgen(modes(Raw), skip " ", mode_depth = 1000, allow(unreachable_modes))]
        enum Switched {
            #[regex("[a-z]+")] Word,
            #[token("(", push = Initial)] Open,
            #[regex("[^;]+", mode = Raw)] Raw,
            #[token(";", mode = Raw, switch = Initial)] Semi,
            #[eof] End,
        }
    }
    let mut tokens = Switched::lexer("a (b;").peeking();
    tokens.next();
    let before = tokens.lexer().state();
    assert_eq!(tokens.peek(), Some(&Ok(Switched::Open)));
    assert_eq!((tokens.unpeek().state(), tokens.lexer().span()), (before, 0..1));
    tokens.peek();
    tokens.unpeek().set_mode(SwitchedMode::Raw);
    assert_eq!((tokens.next(), tokens.slice()), (Some(Ok(Switched::Raw)), " (b"));
    // With nothing peeked, there is nothing to put back.
    tokens.unpeek();
    assert_eq!(tokens.next(), Some(Ok(Switched::Semi)));
    for expected in [Some(Ok(Switched::End)), None] {
        tokens.peek();
        tokens.unpeek();
        assert_eq!(tokens.next(), expected);
    }
}
