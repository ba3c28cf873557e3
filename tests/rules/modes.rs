//! `start`, and modes with several parents.

use lexgen_runtime::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Html), start = Html, skip " +")]
enum Page {
    #[lexgen(fallback(mode = Html))]
    Markup,
    #[token("<?", mode = Html, switch = Initial)]
    Open,
    #[token("?>", switch = Html)]
    Close,
    #[regex("[a-z]+")]
    Name,
}

#[test]
fn every_way_to_make_a_lexer_starts_in_the_start_mode() {
    use Page::*;
    let text = format!("{}<? a b ?> c", "words in the markup ".repeat(10));
    let expected = [Markup, Open, Name, Name, Close, Markup];
    assert_eq!(Page::lexer(&text).mode(), PageMode::Html);
    assert_eq!(Page::lexer(&text).map(Result::unwrap).collect::<Vec<_>>(), expected);
    let streamed = Page::stream(text.as_bytes()).map(|item| item.unwrap().0.unwrap());
    assert_eq!(streamed.collect::<Vec<_>>(), expected);

    #[derive(Lexgen)]
    enum Other {
        #[token("!")]
        Bang,
    }
    assert_eq!(Other::lexer("a").morph::<Page>().next(), Some(Ok(Markup)));
}

#[test]
fn the_earlier_parent_wins_a_tie() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(Root, Far, Left: Far + Root, Right: Root, Initial: Left + Right, Swapped: Right + Left))]
    enum Token {
        #[regex("[rs]", mode = Root)]
        FromRoot,
        #[regex("[ft]", mode = Far)]
        FromFar,
        #[token("x", mode = Right)]
        #[regex("[ost]", mode = Right)]
        FromRight,
        #[regex("[ox]", mode = Left)]
        FromLeft,
        #[regex("o")]
        Own,
        #[token("!", switch = Swapped)]
        Swap,
        #[eof(mode = Left)]
        LeftEnd,
        #[eof(mode = Right)]
        RightEnd,
    }
    use Token::*;

    let tokens = |text| Token::lexer(text).map(Result::unwrap).collect::<Vec<_>>();
    // A parent brings its own ancestors, but one that both share comes after both.
    assert_eq!(tokens("oxtsr"), [Own, FromLeft, FromFar, FromRight, FromRoot, LeftEnd]);
    assert_eq!(tokens("!oxtf"), [Swap, FromRight, FromRight, FromRight, FromFar, RightEnd]);
}
