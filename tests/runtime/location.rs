//! Lines and columns, against a naive count.

use lexgen_runtime::{Lexer, Lexgen, Location, PushLexer};

tokens! {
    #[lexgen(skip " +", more "<")]
    enum Token {
        #[regex(r"[a-zé漢𝒳]+")] Word,
        #[regex("'[^']*'")] Quoted,
        // Apart, so that a token can start inside a CRLF.
        #[token("\r")] Cr,
        #[token("\n")] Lf,
        #[token("?", |lex| parts(lex.location()))] Asked((usize, usize, usize)),
    }
}

fn parts(at: Location) -> (usize, usize, usize) {
    (at.line, at.column, at.utf16_column)
}

fn naive(text: &str, offset: usize) -> (usize, usize, usize) {
    let mut at = (1, 1, 1);
    for (index, c) in text[..offset].char_indices() {
        at = match c {
            '\u{FEFF}' if index == 0 => at,
            '\n' => (at.0 + 1, 1, 1),
            '\r' if !text[index + 1..].starts_with('\n') => (at.0 + 1, 1, 1),
            _ => (at.0, at.1 + 1, at.2 + c.len_utf16()),
        };
    }
    at
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn text(&mut self) -> String {
        let long = "abcé".repeat(60);
        let pieces =
            ["a", "é", "漢", "𝒳", " ", "\n", "\r", "\r\n", "'", "<", "?", "\u{FEFF}", "\t", &long];
        let mark = ["", "\u{FEFF}"][self.below(2)];
        let count = self.below(40);
        (0..count).fold(mark.to_owned(), |text, _| text + pieces[self.below(pieces.len())])
    }
}

/// Calls `test` with seeded texts, and with how rarely to ask: one time in so many.
fn for_random_texts(mut test: impl FnMut(&str, usize, &mut Random)) {
    let mut random = Random(1);
    for round in 0..200 {
        test(&random.text(), [1, 2, 10][round % 3], &mut random);
    }
}

#[test]
fn each_kind_of_line_break_counts_once() {
    let mut lexer = Token::lexer("\u{FEFF}a\nb\r\n𝒳 d\r\te");
    let mut words = Vec::new();
    while let Some(token) = lexer.next() {
        if token == Ok(Token::Word) {
            words.push(parts(lexer.location()));
        }
    }
    assert_eq!(words, [(1, 1, 1), (2, 1, 1), (3, 1, 1), (3, 3, 4), (4, 2, 2)]);
    assert_eq!(lexer.location().to_string(), "4:3");
}

#[test]
fn in_memory() {
    for_random_texts(|text, rarity, random| {
        let mut lexer = Token::lexer(text);
        while lexer.next().is_some() {
            let span = lexer.span();
            if random.below(rarity) == 0 {
                assert_eq!(parts(lexer.end_location()), naive(text, span.end), "{text:?}");
                assert_eq!(parts(lexer.location()), naive(text, span.start), "{text:?}");
            }
        }
    });
}

#[test]
fn after_rewinding_and_going_forward_again() {
    for_random_texts(|text, rarity, random| {
        let mut lexer = Token::lexer(text);
        let mut checkpoints = vec![lexer.checkpoint()];
        while lexer.next().is_some() {
            checkpoints.push(lexer.checkpoint());
        }
        for _ in 0..20 {
            lexer.rewind(&checkpoints[random.below(checkpoints.len())]);
            lexer.nth(random.below(rarity));
            assert_eq!(parts(lexer.location()), naive(text, lexer.span().start), "{text:?}");
        }
    });
}

#[test]
fn across_refills() {
    for_random_texts(|text, rarity, random| {
        let mut lexer = PushLexer::<Token>::new();
        let size = [1, 2, 7, 300][random.below(4)];
        let mut count = 0;
        for chunk in text.as_bytes().chunks(size).map(Some).chain([None]) {
            match chunk {
                Some(bytes) => lexer.feed(bytes),
                None => lexer.finish(),
            }
            // Some tokens are left until after the next piece.
            while chunk.is_none() || random.below(8) != 0 {
                let Some(lexeme) = lexer.next_token().unwrap() else { break };
                let expected = naive(text, lexeme.span.start as usize);
                if let Ok(Token::Asked(in_callback)) = lexeme.token {
                    assert_eq!(in_callback, expected, "{text:?} in pieces of {size}");
                }
                if random.below(rarity) == 0 {
                    assert_eq!(parts(lexeme.location()), expected, "{text:?} in pieces of {size}");
                    match lexeme.end_location() {
                        Some(end) => assert_eq!(parts(end), naive(text, lexeme.span.end as usize)),
                        None => assert!(lexeme.text.ends_with('\r') && chunk.is_some()),
                    }
                }
                count += 1;
            }
        }
        assert_eq!(count, Token::lexer(text).count());
    });
}

#[test]
fn lines_that_were_dropped_unasked_are_counted() {
    let text = format!("{}{}?", "é\r\n".repeat(40_000), "𝒳 ".repeat(30_000));
    let last = Token::stream(text.as_bytes()).last().unwrap().unwrap();
    assert_eq!(last.0, Ok(Token::Asked((40_001, 60_001, 90_001))));
}

#[test]
fn a_callback_that_went_ahead_and_was_put_back_has_the_right_column() {
    tokens! {
        #[lexgen(skip r"\s")]
        enum Pair {
            #[token("(", open)] Open(String),
            #[token("x")] X,
        }
    }
    fn open(lex: &mut Lexer<Pair>) -> String {
        let here = lex.location().to_string();
        if lex.next().is_none() {
            lex.request_more();
        }
        format!("{here} {}", lex.location())
    }
    crate::support::check::<Pair>("        (\n\n x", &["Open(\"1:9 3:2\") `x` 12..13"]);
}

#[test]
fn under_bytes_every_byte_is_a_column() {
    tokens! {
        #[lexgen(utf8 = false, skip br"[\x80-\xFF]")]
        enum Byte {
            #[token("?", |lex| parts(lex.location()))] Asked((usize, usize, usize)),
        }
    }
    crate::support::check::<Byte>("\u{FEFF}𝒳?".as_bytes(), &["Asked((1, 8, 8)) `?` 7..8"]);
}

#[test]
fn a_lexeme_that_ends_with_a_cr_has_no_end_until_the_next_byte() {
    for (fed, end) in [("a\r", None), ("a\r\n", Some((1, 3, 3))), ("a\rb", Some((2, 1, 1)))] {
        let mut lexer = PushLexer::<Token>::new();
        lexer.feed(fed.as_bytes());
        lexer.next_token().unwrap();
        assert_eq!(lexer.next_token().unwrap().unwrap().end_location().map(parts), end);
    }
}

#[test]
fn located_at_moves_every_line_and_the_first_line_s_columns() {
    let moved = |(line, column, utf16): (usize, usize, usize)| match line {
        1 => (40, column + 6, utf16 + 6),
        _ => (line + 39, column, utf16),
    };
    for_random_texts(|text, _, random| {
        let mut lexer = Token::lexer(text).located_at(40, 7);
        let mut checkpoints = vec![lexer.checkpoint()];
        let mut stream = Token::stream(text.as_bytes()).located_at(40, 7);
        while lexer.next().is_some() {
            let expected = moved(naive(text, lexer.span().start));
            assert_eq!(parts(lexer.location()), expected, "{text:?}");
            let lexeme = stream.next_token().unwrap().unwrap();
            assert_eq!(parts(lexeme.location()), expected, "{text:?}");
            if let Ok(Token::Asked(in_callback)) = lexeme.token {
                assert_eq!(in_callback, expected, "{text:?}");
            }
            checkpoints.push(lexer.checkpoint());
        }
        for _ in 0..10 {
            lexer.rewind(&checkpoints[random.below(checkpoints.len())]);
            assert_eq!(parts(lexer.end_location()), moved(naive(text, lexer.span().end)));
            assert_eq!(parts(lexer.location()), moved(naive(text, lexer.span().start)));
        }
    });
}

#[test]
#[should_panic = "cannot call `located_at` after reading"]
fn a_stream_is_located_before_it_is_read() {
    let mut stream = Token::stream(&b"a b"[..]);
    stream.next();
    let _ = stream.located_at(2, 2);
}

#[test]
fn inside_and_after_with_and_along_kept_text() {
    /// Offsets, and the locations that were given for them.
    type Seen = Vec<(usize, (usize, usize, usize))>;
    tokens! {
        enum Inner {
            #[regex("[^']")] Any,
            #[token("'")] Close,
        }
    }
    tokens! {
        #[lexgen(extras = Seen, skip "[^'<?]", more("<[\n𝒳a ]*", give_back_one))]
        enum Outer {
            #[token("'", quoted)] Quoted,
            #[token("?", ask)] Asked,
        }
    }
    fn ask(lex: &mut Lexer<Outer>) {
        if !(lex.lookahead().is_empty() && lex.request_more()) {
            let (span, end, start) = (lex.span(), lex.end_location(), lex.location());
            lex.extras.extend([(span.start, parts(start)), (span.end, parts(end))]);
        }
    }
    fn give_back_one(lex: &mut Lexer<Outer>) {
        ask(lex);
        lex.unbump(usize::from(lex.last_match().ends_with('\n')));
        ask(lex);
    }
    fn quoted(lex: &mut Lexer<Outer>) {
        let mut seen = Seen::new();
        lex.with::<Inner, _>(|inner| {
            while inner.next() == Some(Ok(Inner::Any)) {
                seen.push((inner.span().start, parts(inner.location())));
            }
        });
        lex.extras.extend(seen);
        ask(lex);
    }
    for_random_texts(|text, _, random| {
        // An open quote is read again for each piece, so the text is kept short.
        let text = format!("{}.", text.replace("abcéabcéabcéabcéabcé", "a"));
        let mut in_memory = Outer::lexer(&text);
        in_memory.by_ref().count();
        let mut lexer = PushLexer::<Outer>::new();
        for piece in text.as_bytes().chunks([1, 2, 7][random.below(3)]) {
            crate::support::feed(&mut lexer, piece);
        }
        crate::support::finish(&mut lexer);
        assert_eq!(lexer.extras().last(), in_memory.extras.last(), "{text:?}");
        for &(offset, at) in lexer.extras().iter().chain(&in_memory.extras) {
            assert_eq!(at, naive(&text, offset), "{text:?} at {offset}");
        }
    });
}
