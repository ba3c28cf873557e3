//! `Document`, first on a lexer with every way of depending on other text.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_runtime::{Document, Editable, LexError, Lexgen};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = bool, modes(Text, Suffix), skip r"[ \n]+", more "@")]
enum Token {
    #[regex(r"\p{L}+")]
    Name,
    #[regex(r"\p{L}+", followed_by = r" *\(")]
    Call,
    #[regex("[/*(#]")]
    Operator,
    #[regex("(?m)^#", priority = 3)]
    Directive,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[token("!", |lex| lex.extras ^= true)]
    Toggle,
    #[token("let", when = |on| *on)]
    Let,
    #[regex("[0-9]+", push = Suffix)]
    Number,
    #[regex("(px)?", mode = Suffix, pop)]
    Unit,
    #[token("{{", push = Text)]
    #[token("}}", mode = Text, pop)]
    Braces,
    #[lexgen(fallback(mode = Text))]
    Text,
    #[eof]
    End,
}

const PIECES: [&str; 19] = [
    "ab", "é", " ", " ", "\n", "(", "#", "/*", "*/", "!", "let", "7", "px", "{{", "}}", "}", "@",
    "\u{FEFF}", "",
];

fn random_text(rng: &mut Rng, pieces: usize) -> String {
    (0..pieces).map(|_| rng.choice(PIECES).unwrap()).collect()
}

fn random_range(rng: &mut Rng, text: &str) -> std::ops::Range<usize> {
    let boundary =
        |at| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let anywhere = rng.usize(..=text.len());
    let start = boundary(rng.choice([0, text.len(), anywhere, anywhere, anywhere]).unwrap());
    start..boundary(start + rng.choice([0, 0, 1, 1, 2, 5, 300]).unwrap())
}

fn tokens(document: &Document<Token>) -> Vec<(Result<Token, LexError>, String)> {
    document.tokens().map(|(token, span)| (token.clone(), document.text()[span].into())).collect()
}

/// Is generic, to show that such code needs only documented names.
fn assert_fresh<T>(document: &Document<T>)
where
    T: Editable<OwnedExtras: Default, OwnedError: PartialEq> + PartialEq,
{
    let mut held = document.tokens();
    for (token, span) in T::lexer(document.text()).spanned() {
        assert!(held.next() == Some((&token, span.clone())), "{span:?} of {:?}", document.text());
    }
    assert_eq!(held.len(), 0, "{:?}", document.text());
}

#[test]
fn any_edits_give_what_a_fresh_lexer_does_and_change_nothing_outside_the_range() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..100 {
        let mut document = Document::new(random_text(rng, round * 10));
        for _ in 0..40 {
            let before = tokens(&document);
            let pieces = rng.choice([0, 1, 1, 1, 1, 3, 150]).unwrap();
            let change =
                document.edit(random_range(rng, document.text()), &random_text(rng, pieces));

            assert_fresh(&document);
            let (after, new) = (tokens(&document), change.tokens);
            assert_eq!(before[..new.start], after[..new.start]);
            assert_eq!(before[new.start + change.removed..], after[new.end..]);
        }
    }
}

#[test]
fn tokens_are_found_by_range_and_by_index() {
    let rng = &mut Rng::with_seed(2);
    let document = Document::<Token>::new(random_text(rng, 400));
    let all = Vec::from_iter(document.tokens());
    for start in 0..document.text().len() + 3 {
        let range = start..start + rng.choice([0, 1, 2, 90]).unwrap();
        let overlapping = all.iter().filter(|it| it.1.end > range.start && it.1.start < range.end);
        assert!(document.tokens_in(range.clone()).eq(overlapping.cloned()), "{range:?}");
    }
    for index in (0..all.len() + 3).chain([usize::MAX]) {
        let mut held = document.tokens();
        assert_eq!(held.nth(index).as_ref(), all.get(index));
        assert!(held.eq(all.iter().skip(index).skip(1).cloned()));
    }
}

#[test]
fn typing_reads_little_and_changes_few_tokens() {
    let mut document = Document::<Token>::new("name {{ text }} /* note */\n".repeat(1000));
    for _ in 0..3 {
        let change = document.edit(27 * 500 + 1..27 * 500 + 1, "x");
        assert!(change.tokens.contains(&2500) && change.tokens.len() < 60, "{change:?}");
        assert!(change.read.len() < 500, "{change:?}");
    }
}

#[test]
fn opening_a_comment_reads_up_to_its_end() {
    let mut document = Document::<Token>::new(("name ".repeat(1000) + "*/").repeat(3));
    let read = document.edit(6002..6002, "/*").read;
    assert_eq!(document.tokens_in(7000..7001).next(), Some((&Ok(Token::Comment), 6002..10_006)));
    assert!(read.start > 6002 - 300 && read.end < 10_006 + 300, "{read:?}");
}

#[test]
fn closing_a_comment_goes_back_to_where_it_opened() {
    let mut document = Document::<Token>::new(format!("a /* {}", "name ".repeat(1000)));
    document.edit(4000..4000, "*/");
    assert_eq!(document.tokens().nth(1), Some((&Ok(Token::Comment), 2..4002)));
}

#[test]
fn a_bad_range_panics_and_changes_nothing() {
    let mut document = Document::<Token>::new("é a");
    let before = tokens(&document);
    for (start, end) in [(1, 2), (0, 1), (3, 5), (5, 5), (3, 2), (0, usize::MAX)] {
        assert!(catch_unwind(AssertUnwindSafe(|| document.edit(start..end, "x"))).is_err());
        assert_eq!((document.text(), &tokens(&document)), ("é a", &before));
    }
}

#[test]
fn the_extras_hold_from_the_start_after_any_edit() {
    let mut document = Document::<Token>::with_extras("let", true);
    let copy = document.clone();
    document.edit(0..3, "");
    document.edit(0..0, "let ! let");
    let kinds = tokens(&document).into_iter().map(|(token, _)| token.unwrap());
    assert!(kinds.eq([Token::Let, Token::Toggle, Token::Name, Token::End]));
    assert!(copy.tokens().eq([(&Ok(Token::Let), 0..3), (&Ok(Token::End), 3..3)]));
}

#[test]
fn a_text_of_bytes_can_be_cut_anywhere() {
    #[derive(Lexgen, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Bytes {
        #[regex(b"\xC3+")]
        Leads,
        #[token("é")]
        Letter,
    }
    let mut document = Document::<Bytes>::new("é".repeat(200));
    document.edit(201..202, b"\xC3");
    assert_fresh(&document);
    assert!(document.tokens_in(201..202).eq([(&Ok(Bytes::Leads), 200..203)]));
    assert!(catch_unwind(AssertUnwindSafe(|| document.edit(399..401, b""))).is_err());
    assert_fresh(&document);
}

thread_local!(static LEXED: Cell<usize> = const { Cell::new(0) });

/// Has no traits, since a document asks for none.
#[derive(Lexgen)]
#[lexgen(modes(Quoted), skip r"\s+", on_token = |_, _| LEXED.set(LEXED.get() + 1))]
enum Counted {
    #[regex("[a-z]+")]
    #[regex("[^']+", mode = Quoted)]
    Text,
    #[token("'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
}

#[test]
fn an_edit_lexes_as_few_tokens_in_a_large_document_as_in_a_small_one() {
    for lines in [100, 20_000] {
        let mut document = Document::<Counted>::new("say 'it' now\n".repeat(lines));
        let rng = &mut Rng::with_seed(3);
        for round in 0..2000 {
            let anywhere = rng.usize(..=document.text().len());
            let at = [0, 600, anywhere, document.text().len()][round % 4];
            LEXED.set(0);
            document.edit(at..at, rng.choice(["x", " a "]).unwrap());
            assert!(LEXED.get() < 150, "{} tokens for an edit at {at}", LEXED.get());
        }
    }
}
