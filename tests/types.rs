//! The types given to `extras`, `error` and `type`: which of their lifetimes are the input's.

use std::borrow::Cow;

use lexgen_runtime::{Lexer, Lexgen};

#[test]
fn self_is_the_enum_with_its_lifetime() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(extras = Option<Self>, error = Vec<Self>)]
    enum Last<'s> {
        #[regex("a+", |lex| { lex.extras = Some(Last::Run(lex.slice())); lex.slice() })]
        Run(&'s str),
    }
    let text = String::from("aa?");
    let mut lex = Last::lexer(&text);
    assert_eq!(Vec::from_iter(&mut lex), [Ok(Last::Run("aa")), Err(Vec::new())]);
    assert_eq!(lex.extras, Some(Last::Run("aa")));
}

#[test]
fn self_that_borrows_nothing_can_stream() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = Vec<Self>)]
    enum Token {
        #[token("a", |lex| lex.extras.push(Token::A))]
        A,
    }
    let mut stream = Token::stream(&b"aa"[..]);
    assert_eq!(stream.by_ref().count(), 2);
    assert_eq!(stream.extras(), &[Token::A, Token::A]);
}

macro_rules! pair {
    ($first:ty; $second:ty) => {
        ($first, $second)
    };
}

/// Each case compiles only if the extras written on the left are the type on the right.
macro_rules! extras_are {
    ($($name:ident: [$($written:tt)*] = $meant:ty;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexgen)]
            #[lexgen(extras = $($written)*)]
            enum Token {
                #[token("a")]
                A,
            }
            fn same<'i>(lex: &mut Lexer<'i, Token>) -> *mut $meant {
                &raw mut lex.extras
            }
            let _ = same;
        }
    )*};
}

extras_are! {
    after_a_function: [(fn(u8) -> u8, &str)] = (fn(u8) -> u8, &'i str);
    after_a_closure: [Result<Box<dyn Fn(&str) -> &str>, &str>] = Result<Box<dyn Fn(&str) -> &str>, &'i str>;
    after_a_binder: [(for<'s> fn(&'s u8) -> &'s u8, &'t u8)] = (fn(&u8) -> &u8, &'i u8);
    named_in_a_signature: [fn(&'t str, Cow<'_, str>)] = fn(&'i str, Cow<'_, str>);
    bounding_a_closure: [Box<dyn FnMut(&str) + '_>] = Box<dyn FnMut(&str) + 'i>;
    in_an_associated_type: [Box<dyn Iterator<Item = &str>>] = Box<dyn Iterator<Item = &'i str>>;
    twice_borrowed: [&&'static str] = &'i &'static str;
    beside_a_constant: [[&str; 6 & size_of::<u16>()]] = [&'i str; 2];
    lent_object: [&mut dyn FnMut(u8)] = &'i mut dyn FnMut(u8);
    lent_borrower: [&mut Vec<&str>] = &'i mut Vec<&'i str>;
    in_a_macro: [pair!(fn(&u8); &str)] = (fn(&u8), &'i str);
}

#[test]
fn a_function_that_takes_references_does_not_rule_out_streams() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = for<'s> fn(&'s str) -> usize)]
    enum Token {
        #[regex("a+", |lex| (lex.extras)(lex.slice()))]
        Run(usize),
    }
    let mut stream = Token::stream_with_extras(&b"aaa"[..], str::len);
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::Run(3)), 0..3));
}

#[test]
fn a_fixed_parameter_is_replaced_only_where_it_is_a_type() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type Item = u8, extras = Box<dyn Iterator<Item = Item>>)]
    enum Token<Item> {
        #[token("a", |lex| lex.extras.next())]
        Next(Item),
    }
    let tokens = Token::lexer_with_extras("aa", Box::new(7..));
    assert_eq!(Vec::from_iter(tokens), [Ok(Token::Next(7)), Ok(Token::Next(8))]);
}

#[test]
fn a_stream_borrows_the_callers_table_and_its_tokens_borrow_the_buffer() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = &'t mut Vec<String>, skip " ")]
    enum Token<'s> {
        #[regex("[a-z]+", intern)]
        Symbol(usize),
        #[regex("[0-9]+")]
        Number(&'s str),
    }
    fn intern<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
        let word = lex.slice().to_owned();
        lex.extras.push(word);
        lex.extras.len() - 1
    }
    let (mut table, mut other) = (vec!["first".to_owned()], Vec::new());
    let mut stream = Token::stream_with_extras(&b"a 12 b"[..], &mut table);
    assert_eq!(stream.next_token().unwrap().unwrap().token, Ok(Token::Symbol(1)));
    assert_eq!(stream.next_token().unwrap().unwrap().token, Ok(Token::Number("12")));
    assert_eq!(stream.extras().len(), 2);
    *stream.extras_mut() = &mut other;
    assert_eq!(stream.next_token().unwrap().unwrap().token, Ok(Token::Symbol(0)));
    drop(stream);
    assert_eq!([table.join(" "), other.join(" ")], ["first a", "b"]);
}
