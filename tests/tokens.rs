//! A whole text at once. `tests/generated` holds every path to the iterator on random lexers.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use lexgen_runtime::__private::Path;
use lexgen_runtime::{LexError, Lexer, Lexgen, Skip, Tokens};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip " +", skip("\n", |lex| lex.extras += 1), skip "//[a-z \"]*")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("otherwise")]
    Otherwise,
    #[regex(r"\$?[a-zé]+")]
    Name(&'s str),
    #[regex(r#""[^"]*""#)]
    Text(Rc<str>),
    #[regex("[0-9]+")]
    Number(u8),
    #[regex("<|<=|=|/")]
    Operator,
    #[token("!", |_| -> () { panic!("a callback failed") })]
    Panics,
}

/// What the iterator yields: the tokens, and then the errors.
fn iterated<'s, T: Lexgen<'s>>(lexer: Lexer<'s, T>) -> String
where
    T: std::fmt::Debug,
{
    let (tokens, errors): (Vec<_>, Vec<_>) = lexer.spanned().partition(|item| item.0.is_ok());
    format!("{tokens:?} {errors:?}")
}

fn shown<T: std::fmt::Debug>(tokens: &Tokens<T>) -> String {
    let errors =
        Vec::from_iter(tokens.errors().iter().map(|it| (Err::<(), _>(it.error), &it.span)));
    let tokens = Vec::from_iter(tokens.spanned().map(|(token, span)| (Ok::<_, ()>(token), span)));
    format!("{tokens:?} {errors:?}")
}

#[test]
fn tokens_spans_and_errors_are_kept_apart() {
    let tokens: Tokens<Token> = Token::lexer("let x ? 7\n300").into_tokens();
    assert_eq!(tokens[..], [Token::Let, Token::Name("x"), Token::Number(7)]);
    assert_eq!(Vec::from_iter(tokens.spanned().map(|it| it.1)), [0..3, 4..5, 8..9]);
    assert_eq!((tokens.span(2), (&tokens).into_iter().count()), (8..9, 3));
    let errors = Vec::from_iter(tokens.errors().iter().map(|it| (it.error, it.span.clone())));
    assert_eq!(errors, [(LexError::Unexpected, 6..7), (LexError::Rejected, 10..13)]);
}

#[test]
fn only_the_bytes_of_tokens_have_an_index() {
    let tokens = Token::lexer("let x?<=").into_tokens();
    let indices = [Some(0), Some(0), Some(0), None, Some(1), None, Some(2), Some(2), None];
    assert_eq!(std::array::from_fn(|offset| tokens.index_at(offset)), indices);
    assert_eq!((tokens.index_at(usize::MAX), Tokens::<Token>::new().index_at(0)), (None, None));
}

#[test]
fn appending_goes_on_from_the_lexer_and_leaves_it_at_the_end() {
    let (mut tokens, mut lexer) = (Tokens::new(), Token::lexer("a\nb\nc ?"));
    lexer.next();
    lexer.append_to(&mut tokens);
    assert_eq!((tokens.len(), lexer.extras, lexer.span(), lexer.next()), (2, 2, 7..7, None));
    Token::lexer("let").append_to(&mut tokens);
    assert_eq!((tokens.last(), tokens.span(2)), (Some(&Token::Let), 0..3));
    tokens.clear();
    assert!(tokens.is_empty() && tokens.errors().is_empty());
}

#[test]
fn every_path_agrees_at_every_length_and_offset() {
    let line = "let $é<=\"a b\" otherwise/otherwisely 12 // \"x\n?\"\"";
    let mut tokens = Tokens::new();
    let texts = Vec::from_iter((0..70).map(|blanks| " ".repeat(blanks) + &line.repeat(3)));
    for text in &texts {
        for text in (0..=text.len()).filter_map(|len| text.get(..len)) {
            let expected = iterated(Token::lexer(text));
            for path in Path::available() {
                tokens.clear();
                path.append(&mut Token::lexer(text), &mut tokens);
                assert_eq!(shown(&tokens), expected, "{path:?} on {text:?}");
            }
        }
    }
}

#[test]
fn a_partial_lexer_stops_where_its_iterator_does() {
    let text = "let x = y <= otherwise and more   ";
    for text in (0..=text.len()).map(|len| &text[..len]) {
        let (mut at_once, mut one_by_one) =
            (Lexer::new_partial(text), Lexer::<Token>::new_partial(text));
        let mut tokens = Tokens::<Token>::new();
        at_once.append_to(&mut tokens);
        assert_eq!(tokens[..], Vec::from_iter(one_by_one.by_ref().flatten()));
        assert_eq!(at_once.remainder(), one_by_one.remainder());
    }
}

#[test]
fn a_callback_that_panics_leaves_the_tokens_before_it() {
    let (text, mut tokens) = ("let x = \"y\" ".repeat(20) + "! z", Tokens::new());
    assert!(catch_unwind(AssertUnwindSafe(|| Token::lexer(&text).append_to(&mut tokens))).is_err());
    assert_eq!((tokens.len(), tokens.span(79)), (80, 236..239));
}

#[test]
fn a_callback_that_is_only_named_skip_still_runs() {
    fn skip(lex: &mut Lexer<Counted>) -> Skip {
        lex.extras += 1;
        Skip
    }
    #[derive(Lexgen)]
    #[lexgen(extras = usize)]
    enum Counted {
        #[regex("[a-z]+")]
        #[regex(" +", skip)]
        Word,
    }
    let (text, mut tokens) = ("word ".repeat(40), Tokens::new());
    let mut lexer = Counted::lexer(&text);
    lexer.append_to(&mut tokens);
    assert_eq!((tokens.len(), lexer.extras), (40, 40));
}

#[test]
fn on_token_sees_every_token() {
    #[derive(Lexgen)]
    #[lexgen(extras = Vec<usize>, skip " ", on_token = |lex, _| lex.extras.push(lex.span().start))]
    enum Seen {
        #[regex("[a-z]+")]
        Word,
    }
    let (text, mut tokens) = ("word ".repeat(40), Tokens::new());
    let mut lexer = Seen::lexer(&text);
    lexer.append_to(&mut tokens);
    assert_eq!(lexer.extras, Vec::from_iter((0..200).step_by(5)));
}
