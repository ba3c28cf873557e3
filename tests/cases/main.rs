//! Small lexers with known answers. Each runs on both back ends, in memory and on streams.

/// Lists each item as its variant, or `Err`, and its text.
macro_rules! case {
    (
        $name:ident $(#[$option:meta])* enum $variants:tt
        $($input:literal => [$($variant:ident $text:literal),* $(,)?])+
    ) => {
        mod $name {
            use lexgen_runtime::Lexgen;

            #[derive(Lexgen, Debug)]
            $(#[$option])*
            enum Code $variants

            #[derive(Lexgen, Debug)]
            #[lexgen(backend = "table")]
            $(#[$option])*
            enum Table $variants

            const EXAMPLES: &[crate::Example] = &[$(($input, &[$((stringify!($variant), $text)),*])),+];

            #[test]
            fn state_code() {
                crate::check::<Code>(EXAMPLES);
            }

            #[test]
            fn table() {
                crate::check::<Table>(EXAMPLES);
            }
        }
    };
}

mod context;
mod corners;
mod textbook;

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_runtime::{LexError, Lexgen, PushLexer, Streamable};

type Example = (&'static str, &'static [(&'static str, &'static str)]);

struct ByteAtATime<'a>(&'a [u8]);

impl Read for ByteAtATime<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut room[..1])
    }
}

fn check<T>(examples: &[Example])
where
    T: Debug + for<'s> Streamable<Token<'s> = T, StreamExtras = ()>,
    T: for<'s> Lexgen<'s, Source = str, Extras = (), Error = LexError>,
{
    let name = |token: &Result<T, _>| token.as_ref().map_or("Err".into(), |t| format!("{t:?}"));
    for &(input, expected) in examples {
        let expected = Vec::from_iter(expected.iter().map(|&(name, text)| (name.to_owned(), text)));
        let in_memory = T::lexer(input).spanned().map(|(token, span)| (name(&token), &input[span]));
        assert_eq!(Vec::from_iter(in_memory), expected, "{input:?} in memory");

        let mut stream = T::stream(ByteAtATime(input.as_bytes()));
        let mut streamed = Vec::new();
        while let Some(lexeme) = stream.next_token().unwrap() {
            let text = &input[lexeme.span.start as usize..lexeme.span.end as usize];
            assert_eq!(lexeme.text, text);
            streamed.push((name(&lexeme.token), text));
        }
        assert_eq!(streamed, expected, "{input:?} streamed");

        // Each feed lets the lexer drop the text behind it.
        let (mut lexer, mut pushed) = (PushLexer::<T>::new(), Vec::new());
        lexer.feed(input.as_bytes());
        while let Some(lexeme) = lexer.next_token().unwrap() {
            pushed.push(name(&lexeme.token));
            lexer.feed(b"");
        }
        let names = expected.iter().map(|(name, _)| name).take(pushed.len());
        assert!(pushed.iter().eq(names), "{input:?} pushed gave {pushed:?}");
    }
}
