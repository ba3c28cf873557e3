//! What `Unterminated` says.

use lexgen_runtime::{LexError, Lexgen};

/// The message of the first error, and its rule.
fn first_error<'s, T>(text: &'s str) -> (String, &'static str)
where
    T: Lexgen<'s, Source = str, Extras = (), Error = LexError>,
{
    let error = T::lexer(text).find_map(Result::err).unwrap();
    let LexError::Unterminated { rule, .. } = error else { panic!("{error:?}") };
    assert_eq!(
        [rule.to_string(), format!("{rule:?}")],
        [rule.as_str().into(), format!("{:?}", rule.as_str())]
    );
    (error.to_string(), rule.as_str())
}

#[test]
fn it_uses_the_name_of_a_kind() {
    #[derive(Lexgen)]
    #[lexgen(kind = Kind, modes(Note), more("#", push = Note))]
    enum Token {
        #[regex("'[a-z]*'")]
        #[lexgen(name = "string")]
        StrLit,
        #[token("&&")]
        AndAnd,
        #[regex("<[a-z]*>")]
        Tag,
        #[token("@", |lex| lex.more())]
        #[lexgen(name = "decorator")]
        At,
        #[token("#", mode = Note, pop)]
        #[lexgen(name = "remark")]
        Note,
    }
    for (text, words, rule) in [
        ("'ab", "string", "StrLit"),
        ("&", "`&&`", "AndAnd"),
        ("<a", "Tag", "Tag"),
        ("@", "decorator", "At"),
        ("#", "remark", "Note"),
    ] {
        assert_eq!(first_error::<Token>(text), (format!("unterminated {words}"), rule));
    }
}

#[test]
fn it_calls_a_pushed_initial_mode_by_its_opener() {
    #[derive(Lexgen)]
    #[lexgen(modes(Quoted))]
    enum Token {
        #[token("'", push = Quoted)]
        Quote,
        #[token("${", mode = Quoted, push = Initial)]
        Open,
    }
    assert_eq!(first_error::<Token>("'${"), ("unterminated `${`".into(), "Initial"));
    assert_eq!(first_error::<Token>("'"), ("unterminated Quoted".into(), "Quoted"));

    #[derive(Lexgen)]
    #[lexgen(modes(Inner))]
    enum Switched {
        #[token("(", push = Inner)]
        Open,
        #[token("!", mode = Inner, switch = Initial)]
        Back,
    }
    assert_eq!(first_error::<Switched>("(!"), ("unterminated nesting".into(), "Initial"));
}
