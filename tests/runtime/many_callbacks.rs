//! Past the first dozen, each callback is a function of its own. Every way out of one works as it does
//! in the loop.

use lexgen_runtime::{Filter, LexError, Lexer};

use crate::support::*;

/// Declares a lexer in which the letters take the places in the loop, so that the rules given get none.
macro_rules! crowded {
    ($name:ident { $($own:tt)* }) => {
        tokens! {
            #[lexgen(modes(Inner), skip " ", more("<<", |_| (), push = Inner))]
            enum $name {
                #[token("a", |_| ())] #[token("b", |_| ())] #[token("c", |_| ())] #[token("d", |_| ())]
                #[token("e", |_| ())] #[token("f", |_| ())] #[token("g", |_| ())] #[token("h", |_| ())]
                #[token("i", |_| ())] #[token("j", |_| ())] #[token("k", |_| ())] #[token("l", |_| ())]
                Letter,
                #[token(">>", |_| (), mode(*), pop)] Close,
                #[regex("!+!", |lex| lex.slice().len() == 2, max_len = 3)] Bang,
                #[token("--", |_| Filter::<()>::Skip)] Dashes,
                #[token("??", |_| Err::<(), _>(LexError::Stalled))] Fails,
                #[token("++", |lex| lex.more())] Kept,
                #[token("==", |lex| lex.unbump(2))] Empty,
                #[token("&&", |lex| if lex.lookahead().is_empty() { lex.request_more(); } else { lex.bump(1) })] Taker,
                #[token("::", |lex: &mut Lexer<Self>| -> Result<(), Self::Error> { Self::lexer(lex.last_match()).next().unwrap().map(drop) }, mode = Inner)]
                Relexed,
                $($own)*
            }
        }
    };
}

crowded!(Units {});
crowded!(Payloads { #[regex("#(?<value>[0-9]+)")] Number { value: u8 } });

#[test]
fn each_outcome() {
    let text = "a !! !!! !!!! -- ?? ++b == <<>> >> &&c";
    let expected = "Letter Bang !Rejected !TooLong !Stalled Letter Empty !Stalled Close \
                    !ModeStackEmpty Taker";
    check_kinds::<Units>(text, expected);
    check_kinds::<Payloads>(text, expected);
    check::<Payloads>("++#7#256", &["Number { value: 7 } `++#7` 0..4", "!Rejected `#256` 4..8"]);
}

#[test]
fn kept_text_is_named_after_its_rule() {
    check::<Units>("++", &["!Unterminated { rule: Kept } `++` 0..2"]);
}

#[test]
fn a_callback_can_name_the_trait_s_items_through_self() {
    check_kinds::<Units>("<<::>>", "!Unexpected Close");
}
