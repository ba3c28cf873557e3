//! A lexer with more states than get code of their own reads the others from its tables.

use lexgen_runtime::{Lexgen, PushLexer};

macro_rules! large {
    ($name:ident $(, $option:meta)?) => {
        #[derive(Lexgen, Debug)]
        #[lexgen(explain, skip r"[ \n]+" $(, $option)?)]
        enum $name {
            #[regex("[a-z]+")] Name,
            #[token("if")] If,
            #[regex("[2-9]+")] Int,
            #[token("=")] Equals,
            // Each of these has about a hundred states of its own.
            #[regex("A[01]{90}")] Exact,
            #[regex("B[01]{1,90}")] UpTo,
            #[regex("C[01]{60,90};")] Closed,
            #[regex("D(?:[01]{10}){1,9}")] Tens,
            #[regex("E(?:[01]{45})+")] Looping,
            #[regex("F[01]{1,90}", followed_by = "=")] Assigned,
            #[regex("G[01]{1,90}", not_followed_by = "[01]|=é")] Guarded,
            #[regex("H[01]{90}é[^;]*;")] Wide,
            #[regex("I[01]{1,90}(?m:$)")] Last,
            #[regex("J[01]{90,}")] AtLeast,
            #[regex("K[01]{90}", |lex| lex.slice().ends_with('1'))] Odd,
            #[regex("L[01]{90}(?:;[01]{20})?")] Pair,
            #[regex("M[01]{1,90}", |_| lexgen_runtime::Skip)] Skipped,
            #[regex("N(?:[01]{3}){1,30}")] Threes,
            #[regex("[A-G]")] Letter,
        }
    };
}

large!(Mixed);
large!(Table, backend = "table");

fn texts() -> impl Iterator<Item = String> {
    const PIECES: [&str; 7] = [" ", "\n", "if ", "name", "42", "=", "é"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut below = move |limit: usize| rng.usize(..limit);
    (0..600).map(move |round| {
        let mut text = String::new();
        for _ in 0..=round % 30 {
            text += PIECES[below(PIECES.len())];
            if below(2) == 0 {
                text.push(char::from(b'A' + below(14) as u8));
                let digits = [90, below(100), below(200)][below(3)];
                text.extend((0..digits).map(|_| ['0', '1'][below(2)]));
                text += ["", ";", ";1", "=", "é"][below(5)];
            }
        }
        text
    })
}

#[test]
fn some_of_its_states_have_code_and_the_others_do_not() {
    let report = Mixed::explain().report;
    let states = report.split("before minimising, ").nth(1).unwrap().split(' ').next().unwrap();
    assert!(states.parse::<usize>().unwrap() > 1200, "{states} states");
    for path in ["back end: state code", "the quickest path", "past the limit on state code"] {
        assert!(report.contains(path), "no {path:?} in {report}");
    }
}

#[test]
fn it_yields_what_the_table_back_end_does() {
    let mut all = String::new();
    for text in texts() {
        let expected = Vec::from_iter(Table::lexer(&text).spanned().map(|it| format!("{it:?}")));
        let found = Vec::from_iter(Mixed::lexer(&text).spanned().map(|it| format!("{it:?}")));
        assert_eq!(found, expected, "{text:?}");

        let (mut lexer, mut streamed) = (PushLexer::<Mixed>::new(), Vec::new());
        for piece in text.as_bytes().chunks(23).map(Some).chain([None]) {
            match piece {
                Some(bytes) => lexer.feed(bytes),
                None => lexer.finish(),
            }
            while let Some(lexeme) = lexer.next_token().unwrap() {
                streamed.push(format!("{:?}", (lexeme.token, lexeme.span)));
            }
        }
        assert_eq!(streamed, expected, "{text:?} on a stream");
        all.extend(expected);
    }
    let kinds = "Exact UpTo Closed Tens Looping Assigned Guarded Wide Last AtLeast Odd Pair Threes";
    for kind in kinds.split(' ') {
        assert!(all.contains(&format!("Ok({kind})")), "no text gave {kind}");
    }
}

#[test]
fn a_rule_that_nests_too_deeply_leaves_the_others_their_code() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(explain, skip " +")]
    enum Deep {
        #[regex("[a-z]+")]
        Name,
        #[regex("#[01]*1[01]{8}")]
        Bits,
    }
    let report = Deep::explain().report;
    for path in ["back end: state code", "past the limit on state code"] {
        assert!(report.contains(path), "no {path:?} in {report}");
    }
    let text = format!("a #{} #100000000 b", "10".repeat(250) + "1");
    let tokens: Vec<_> = Deep::lexer(&text).flatten().collect();
    assert_eq!(tokens, [Deep::Name, Deep::Bits, Deep::Bits, Deep::Name]);
}
