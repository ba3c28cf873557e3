/// Defines `main` for a worker that lexes a string with the enum `Token`. The two patterns are
/// the grammar's opening and closing brackets.
#[macro_export]
macro_rules! in_memory {
    ($open:pat, $close:pat) => {
        fn tokens(text: &str, sink: $crate::Sink) {
            for (token, span) in Token::lexer(text).spanned() {
                sink($crate::kind!(token), span);
            }
        }

        /// The floor: reads every byte and decides nothing.
        #[inline(never)]
        fn bytes(text: &str) -> u64 {
            text.bytes().fold(0, u8::wrapping_add).into()
        }

        #[inline(never)]
        fn count(text: &str) -> u64 {
            let mut sum = 0;
            for token in Token::lexer(text) {
                sum = $crate::fold(sum, $crate::kind!(token) as u64);
            }
            sum
        }

        #[inline(never)]
        fn spans(text: &str) -> u64 {
            let mut sum = 0;
            for (token, span) in Token::lexer(text).spanned() {
                let kind = $crate::kind!(token) as u64;
                sum = $crate::fold(sum, kind + span.start as u64 + 2 * span.end as u64);
            }
            sum
        }

        /// The vector is kept between passes, so that page faults do not drown the lexer.
        #[inline(never)]
        fn collect(text: &str, all: &mut Vec<(Option<Token>, std::ops::Range<usize>)>) -> u64 {
            all.clear();
            for (token, span) in Token::lexer(text).spanned() {
                all.push((token.ok(), span));
            }
            std::hint::black_box(all).len() as u64
        }

        /// Recursive descent with one token of look-ahead, pulled from six call sites:
        /// `list = item ("," item)*` and `item = (atom | open list close)*`.
        struct Parser<'s> {
            lexer: Lexer<'s, Token>,
            ahead: Option<Option<Token>>,
            sum: u64,
        }

        impl Parser<'_> {
            /// Conditional compilation leaves the brackets of real C unbalanced.
            const MAX_DEPTH: u64 = 200;

            #[inline(always)]
            fn advance(&mut self) {
                self.ahead = self.lexer.next().map(Result::ok);
            }

            fn list(&mut self, depth: u64) {
                self.item(depth);
                while let Some(Some(Token::Comma)) = self.ahead {
                    self.advance();
                    self.item(depth);
                }
            }

            fn item(&mut self, depth: u64) {
                loop {
                    match self.ahead {
                        None | Some(Some(Token::Comma | $close)) => return,
                        Some(Some($open)) if depth < Self::MAX_DEPTH => {
                            self.advance();
                            self.list(depth + 1);
                            self.advance();
                        }
                        Some(_) => {
                            let length = self.lexer.slice().len() as u64;
                            self.sum = $crate::fold(self.sum, length + depth);
                            self.advance();
                        }
                    }
                }
            }
        }

        #[inline(never)]
        fn parse(text: &str) -> u64 {
            let mut parser = Parser { lexer: Token::lexer(text), ahead: None, sum: 0 };
            parser.advance();
            while parser.ahead.is_some() {
                parser.list(0);
                parser.advance();
            }
            parser.sum
        }

        fn main() -> std::io::Result<()> {
            let serve = || {
                let mut all = Vec::new();
                $crate::serve(
                    tokens,
                    &mut [
                        ("bytes", &mut bytes),
                        ("count", &mut count),
                        ("spans", &mut spans),
                        ("collect", &mut |text| collect(text, &mut all)),
                        ("parse", &mut parse),
                    ],
                )
            };
            if cfg!(target_family = "wasm") {
                return serve();
            }
            // A debug build of logos recurses within a token.
            let thread = std::thread::Builder::new().stack_size(256 << 20);
            thread.spawn(serve)?.join().expect("a job panicked")
        }
    };
}
