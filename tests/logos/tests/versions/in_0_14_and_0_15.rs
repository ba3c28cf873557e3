//! What logos 0.14 and 0.15 accept and 0.16 does not. It also runs under lexgen.

use logos::Logos;

#[test]
fn the_source_option() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8], skip " ")]
    enum Bytes<'s> {
        #[regex("[a-zé]+")]
        Word(&'s [u8]),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text {
        #[token("x", ignore(ascii_case))]
        X,
    }

    let items: Vec<_> = Bytes::lexer(b"a\xC3\xA9 \xFF").collect();
    assert_eq!(items, [Ok(Bytes::Word("aé".as_bytes())), Err(())]);
    assert_eq!(Text::lexer("X").next(), Some(Ok(Text::X)));
}
