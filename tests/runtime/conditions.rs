//! `when`.

use lexgen_runtime::{Lexgen, PushLexer};

use crate::support::*;

fn is_modern(modern: &bool) -> bool {
    *modern
}

tokens! {
    #[lexgen(extras = bool, skip " +", skip("!", |lex| lex.extras ^= true), more "@")]
    #[lexgen(skip("\t+", when = is_modern), skip(r"/\*[^*]*\*/", when = is_modern))]
    enum Token {
        #[token("?.", when = |modern| *modern)] Chain,
        #[token("?")] Question,
        #[token(".")] Dot,
        #[regex("[/*]")] Operator,
        #[token("→", when = is_modern)] Arrow,
        #[regex("[0-9]+", when = is_modern, followed_by = "n")] Big,
        #[regex("[0-9]+")] Number,
        #[regex(r"\p{L}+")] Name,
        #[token("async", when = is_modern)] Async,
        #[token("await", when = is_modern, ignore(case))] Await,
        #[token("with", when = |modern| !*modern)] With,
        #[token("let", when = is_modern)] Let,
        #[token("let")] Reserved,
        #[token("if")] If,
        #[token("else")] Else,
        #[token("while")] While,
    }
}

#[test]
fn shorter_rules_compete_while_it_is_false() {
    check_kinds::<Token>("?.!?.!?.", "Question Dot Chain Question Dot");
    check_kinds::<Token>("/*a*/!/*a*/", "Operator Operator Name Operator Operator");
    check_kinds::<Token>("1n!1n", "Number Name Big Name");
}

#[test]
fn a_rule_that_is_off_starts_nothing() {
    check::<Token>("\t→!\t→", &["!Unexpected `\t` 0..1", "!Unexpected `→` 1..4", "Arrow `→` 6..9"]);
}

#[test]
fn an_error_is_not_put_down_to_a_rule_that_is_off() {
    tokens! {
        #[lexgen(extras = bool, skip("!", |lex| lex.extras ^= true))]
        enum Dialect {
            #[token("<?", when = is_modern)] New,
            #[token("<%", when = |modern| !*modern)] Old,
            #[token("a", when = is_modern, not_followed_by = "-")] Short,
            #[token("abc")] Long,
        }
    }
    let (old, new) =
        ("!Unterminated { rule: Old } `<` 0..1", "!Unterminated { rule: New } `<` 2..3");
    check::<Dialect>("<!<", &[old, new]);
    check_kinds::<Dialect>("a-!a-", "!Unterminated !Unexpected !Rejected !Unexpected");
}

#[test]
fn a_keyword_that_is_off_is_what_it_would_otherwise_be() {
    let words = "async AWAIT with let if asyncé ";
    let (old, new) = ("Name Name With Reserved If Name", "Async Await Name Let If Name");
    check_kinds::<Token>(&format!("{words}!{words}!").repeat(3), &[old, new].repeat(3).join(" "));
}

#[test]
fn mixtures_agree() {
    let words = ["async", "Await", "with", "let", "if", "n", "é"];
    let others = ["!", " ", " ", "\t", "?", ".", "/*", "*/", "→", "1", "@"];
    check_mixtures::<Token>(&[&words[..], &others].concat());
}

#[test]
fn a_parser_may_change_the_extras_between_tokens() {
    let text = "async ?. ".repeat(30);
    let mut lexer = Token::lexer(&text);
    for _ in 0..15 {
        lexer.extras = true;
        assert!(lexer.by_ref().take(2).eq([Token::Async, Token::Chain].map(Ok)));
        lexer.extras = false;
        assert!(lexer.by_ref().take(3).eq([Token::Name, Token::Question, Token::Dot].map(Ok)));
    }
}

#[test]
fn a_stream_does_not_wait_for_a_rule_that_is_off() {
    assert_eq!(feed(&mut PushLexer::<Token>::with_extras(false), "?"), ["Question `?` 0..1"]);
    assert_eq!(feed(&mut PushLexer::<Token>::with_extras(true), "?"), NOTHING);
}

#[test]
fn a_long_scan_that_failed_by_a_condition_is_tried_again_once_it_holds() {
    let text = format!("/* ! /*{}*/", "a ".repeat(200));
    check_kinds::<Token>(&text, "Operator Operator");
}

#[test]
fn many_conditions_are_independent() {
    macro_rules! flags {
        ($($name:ident $text:tt $bit:tt)*) => {
            tokens! {
                #[lexgen(extras = u32)]
                enum Flags {
                    $(#[regex($text, when = |bits| bits >> $bit & 1 == 1)] $name,)*
                    #[regex("[a-z]")] Letter,
                }
            }
        };
    }
    flags! {
        A "[a-z]+a" 0 B "[a-z]+b" 1 C "[a-z]+c" 2 D "[a-z]+d" 3 E "[a-z]+e" 4 F "[a-z]+f" 5
        G "[a-z]+g" 6 H "[a-z]+h" 7 I "[a-z]+i" 8 J "[a-z]+j" 9 K "[a-z]+k" 10 L "[a-z]+l" 11
        M "[a-z]+m" 12 N "[a-z]+n" 13 O "[a-z]+o" 14 P "[a-z]+p" 15 Q "[a-z]+q" 16 R "[a-z]+r" 17
    }
    for bits in (0..1u32 << 18).step_by(997).chain((0..18).map(|bit| 1 << bit)) {
        let mut lexer = Flags::lexer_with_extras("zabcdefghijklmnopqrz", bits);
        assert!(lexer.next().unwrap().is_ok());
        assert_eq!(lexer.span(), 0..1 + (32 - bits.leading_zeros()) as usize, "{bits:b}");
    }
}
