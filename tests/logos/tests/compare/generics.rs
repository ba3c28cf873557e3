//! Lifetimes, type parameters, and extras that borrow.

three_ways! {
    {
        #[lexer(type S = &str, type N = u64, skip " ")]
        enum Generic<S, N> {
            #[regex("[a-z]+")]
            Word(S),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Number(N),
        }

        #[lexer(lifetime = 'input)]
        enum Two<'label, 'input> {
            #[token("?", |_| "question")]
            Label(&'label str),
            #[regex("[a-z]+")]
            Word(&'input str),
        }

        #[lexer(lifetime = none)]
        enum Unborrowed<'a> {
            #[token("?", |_| "question")]
            Label(&'a str),
        }

        #[lexer(extras = Vec<&'s str>, skip " ")]
        enum Collects {
            #[regex("[a-z]+", |lex| lex.extras.push(lex.slice()))]
            Word,
        }

        #[lexer(extras = &'s mut Vec<String>, skip " ")]
        enum Interns<'a> {
            #[regex("[a-z]+", intern)]
            Symbol(usize),
            #[regex("[0-9]+")]
            Number(&'a str),
        }

        #[lexer(crate = runtime, extras = Option<&'s str>)]
        enum OtherName<'src> {
            #[regex("[a-z]+", |lex| lex.extras.replace(lex.slice()).unwrap_or("first"))]
            Previous(&'src str),
            #[token(" ")]
            Blank,
        }
    }

    fn intern<'a>(lex: &mut Lexer<'a, Interns<'a>>) -> usize {
        let word = lex.slice();
        lex.extras.iter().position(|known| known == word).unwrap_or_else(|| {
            lex.extras.push(word.to_owned());
            lex.extras.len() - 1
        })
    }

    #[test]
    fn type_parameters() {
        let text = String::from("ab 12");
        let tokens: Vec<Generic<&str, u64>> = Generic::lexer(&text).flatten().collect();
        assert_eq!(tokens, [Generic::Word("ab"), Generic::Number(12)]);
    }

    #[test]
    fn other_lifetimes_outlive_the_input() {
        let (first, second): (&'static str, Unborrowed<'static>);
        {
            let text = String::from("?a");
            let mut lex = Two::lexer(&text);
            let Some(Ok(Two::Label(label))) = lex.next() else { panic!("expected a label") };
            assert_eq!(lex.next(), Some(Ok(Two::Word("a"))));
            (first, second) = (label, Unborrowed::lexer(&text).next().unwrap().unwrap());
        }
        assert_eq!(second, Unborrowed::Label(first));
    }

    #[test]
    fn extras_borrow_the_input() {
        let text = String::from("a bc");
        let mut lex = Collects::lexer(&text);
        assert_eq!(lex.by_ref().count(), 2);
        assert_eq!(lex.extras, ["a", "bc"]);

        let tokens: Vec<_> = OtherName::lexer(&text).flatten().collect();
        assert_eq!(tokens, [OtherName::Previous("first"), OtherName::Blank, OtherName::Previous("a")]);
    }

    #[test]
    fn extras_borrow_a_table() {
        let mut table = Vec::new();
        let tokens: Vec<_> = Interns::lexer_with_extras("a b a 1", &mut table).flatten().collect();
        let symbols = [0, 1, 0].map(Interns::Symbol);
        assert_eq!((&tokens[..3], &tokens[3]), (&symbols[..], &Interns::Number("1")));
        assert_eq!(table, ["a", "b"]);
    }
}
