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
fn iterated<'s, T: Lexgen<'s> + std::fmt::Debug>(lexer: Lexer<'s, T>) -> String {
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
    let texts = Vec::from_iter((0..70).map(|blanks| " ".repeat(blanks) + &line.repeat(3)));
    for text in &texts {
        for text in (0..=text.len()).filter_map(|len| text.get(..len)) {
            // In memory of just its size, so that a sanitizer sees any read outside it.
            let text = &Box::<str>::from(text);
            let (expected, mut tokens) = (iterated(Token::lexer(text)), Tokens::new());
            for path in Path::available() {
                tokens.clear();
                path.append(&mut Token::lexer(text), &mut tokens);
                assert_eq!(shown(&tokens), expected, "{path:?} on {text:?}");
            }
        }
    }
}

#[test]
fn the_widest_path_is_there_if_it_is_required() {
    let paths = format!("{:?}", Path::available());
    println!("The paths are {paths}.");
    assert!(paths.starts_with("[Portable"));
    assert!(paths.contains("Avx512") || std::env::var_os("LEXGEN_REQUIRE_AVX512").is_none());
}

/// No variant holds text, and there are up to 63 tokens in a block.
#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +")]
enum Dense {
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Name,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("#", |lex| lex.span().start)]
    Mark(usize),
}

fn assert_paths_agree(text: &str) {
    let expected = Vec::from_iter(Dense::lexer(text).spanned());
    for path in Path::available() {
        let mut tokens = Tokens::new();
        path.append(&mut Dense::lexer(text), &mut tokens);
        let expected = expected.iter().map(|it| (it.0.as_ref().unwrap(), it.1.clone()));
        assert!(tokens.spanned().eq(expected), "{path:?} on {text:?}");
    }
}

#[test]
fn every_path_agrees_wherever_a_callback_comes_in_dense_text() {
    for unit in [",;", "if,", "é;x ", "name if  ;"] {
        for before in 0..70 {
            assert_paths_agree(&(unit.repeat(before) + "#" + &unit.repeat(40)));
            assert_paths_agree(&(unit.repeat(before % 9) + ",#").repeat(before));
        }
    }
}

/// A sanitizer does not see masked loads, and does not run in `.ci/avx512`.
#[cfg(all(target_os = "linux", target_arch = "x86_64", not(miri)))]
#[test]
fn no_path_reads_the_pages_around_a_text() {
    unsafe extern "C" {
        fn mprotect(page: *mut u8, len: usize, access: i32) -> i32;
    }
    #[repr(align(4096))]
    struct Page([u8; 4096]);

    let mut pages = Box::new([b'a'; 3].map(|byte| Page([byte; 4096])));
    let [before, page, after] = &mut *pages;
    page.0.iter_mut().zip(b"if a,;".iter().cycle()).for_each(|(byte, value)| *byte = *value);
    let guards = [before.0.as_mut_ptr(), after.0.as_mut_ptr()];
    // SAFETY: the pages are this test's own, and it does not use them.
    let allow = |access| guards.map(|guard| unsafe { mprotect(guard, 4096, access) });
    assert_eq!(allow(0), [0, 0]);
    let text = std::str::from_utf8(&page.0).unwrap();
    for len in 0..200 {
        assert_paths_agree(&text[..len]);
        assert_paths_agree(&text[4096 - len..]);
    }
    assert_eq!(allow(3), [0, 0]);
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
