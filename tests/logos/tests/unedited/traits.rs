//! What generic code may take from `T: Logos`, and the methods of `Source`.

use std::fmt::Debug;

use logos::source::{Chunk, Source};
use logos::{Lexer, Logos, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
enum Text {
    #[regex("[a-zé]+")]
    Word,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false, error = u8)]
enum Bytes {
    #[token(b"\xFF")]
    Mark,
}

type Row<'s, T> =
    (Result<T, <T as Logos<'s>>::Error>, <<T as Logos<'s>>::Source as Source>::Slice<'s>);

fn check<'s, T>(source: &'s T::Source, expected: &[Row<'s, T>])
where
    T: Logos<'s> + Debug + PartialEq,
    T::Extras: Default,
{
    assert_eq!(T::lex(&mut T::lexer(source)).as_ref(), Some(&expected[0].0));
    let mut lex = T::lexer(source);
    for (item, text) in expected {
        assert_eq!((&lex.next().unwrap(), &lex.slice()), (item, text));
        assert_eq!(source.slice(lex.span()), Some(lex.slice()));
        assert!(item.as_ref().err().cloned().is_none_or(|error| error == T::Error::default()));
    }
    assert_eq!((lex.next(), lex.span().end), (None, source.len()));
}

#[test]
fn the_error_and_the_slice_have_their_bounds() {
    check("é?", &[(Ok(Text::Word), "é"), (Err(()), "?")]);
    check::<Bytes>(b"\xFF?", &[(Ok(Bytes::Mark), b"\xFF"), (Err(0), b"?")]);
}

#[derive(Clone)]
struct Parser<'s, T: Logos<'s, Extras: Clone> + Clone>(SpannedIter<'s, T>);

fn spans<T>(text: &str) -> Vec<Span>
where
    T: for<'a> Logos<'a, Source = str, Extras = ()> + Clone,
{
    let parser = Parser(Lexer::<T>::new(text).morph::<T>().spanned());
    assert_eq!(parser.0.remainder().trim(), text);
    parser.clone().0.map(|(_, span)| span).collect()
}

#[test]
fn a_bound_may_hold_for_every_lifetime() {
    assert_eq!(spans::<Text>(&String::from("ab?")), [0..2, 2..3]);
}

#[test]
fn a_lexer_can_cross_threads() {
    fn shared(_: impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe) {}
    shared(Text::lexer(""));
}

#[test]
#[allow(deprecated)]
fn range_is_span() {
    let mut lex = Text::lexer("ab");
    lex.next();
    assert_eq!(lex.range(), 0..2);
}

#[test]
fn the_methods_of_source() {
    let text = "aéb";
    assert_eq!([0..3, 0..2, 3..5].map(|range| text.slice(range)), [Some("aé"), None, None]);
    assert_eq!([1, 2, 4, 5].map(|at| text.is_boundary(at)), [true, false, true, false]);
    assert_eq!([1, 2].map(|at| text.find_boundary(at)), [1, 3]);
    assert_eq!([3, 4].map(|at| text.read::<u8>(at)), [Some(b'b'), None]);
    assert_eq!([1, 3].map(|at| text.read::<&[u8; 2]>(at)), [Some(b"\xC3\xA9"), None]);
    assert_eq!((text.as_bytes().slice(2..3), <&[u8; 2]>::SIZE), (Some(&b"\xA9"[..]), 2));
}
