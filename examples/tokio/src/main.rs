//! A `PushLexer` in a tokio task, fed from an in-memory pipe: `cargo run -p tokio-example`.

use std::io;

use lexgen_runtime::{Lexgen, PushLexer};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

#[derive(Lexgen, Debug)]
#[lexgen(skip r"\s+")]
enum Token<'s> {
    #[regex(r"\p{Alphabetic}+")]
    Word(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
}

/// Writes a line for each token, as soon as the token is certain.
async fn describe(
    mut input: impl AsyncRead + Unpin,
    mut output: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    let mut lexer = PushLexer::<Token>::new();
    let mut chunk = [0; 4096];
    loop {
        let count = input.read(&mut chunk).await?;
        match count {
            0 => lexer.finish(),
            _ => lexer.feed(&chunk[..count]),
        }
        // A lexeme borrows the lexer's buffer, and may be held across an `await`.
        while let Some(lexeme) = lexer.next_token()? {
            let what = match lexeme.token {
                Ok(Token::Word(word)) => format!("the word {word}"),
                Ok(Token::Number(number)) => format!("the number {number}"),
                Err(error) => error.to_string(),
            };
            output.write_all(format!("{}: {what}\n", lexeme.location()).as_bytes()).await?;
        }
        if count == 0 {
            return Ok(());
        }
    }
}

/// Sends `text` to the task through a pipe that holds `capacity` bytes, and returns its answer.
fn ask(text: &'static str, capacity: usize) -> io::Result<String> {
    tokio::runtime::Builder::new_current_thread().build()?.block_on(async {
        let (mut request, input) = tokio::io::duplex(capacity);
        let (output, mut response) = tokio::io::duplex(capacity);
        let lexing = tokio::spawn(describe(input, output));
        let sending = tokio::spawn(async move { request.write_all(text.as_bytes()).await });
        let mut answer = String::new();
        response.read_to_string(&mut answer).await?;
        lexing.await??;
        sending.await??;
        Ok(answer)
    })
}

const TEXT: &str = "größe 7.25\n!";

fn main() -> io::Result<()> {
    print!("{}", ask(TEXT, 3)?);
    Ok(())
}

#[test]
fn the_size_of_the_pipe_changes_nothing() {
    let expected = "1:1: the word größe\n1:7: the number 7.25\n2:1: unexpected character\n";
    for capacity in 1..=TEXT.len() {
        assert_eq!(ask(TEXT, capacity).unwrap(), expected);
    }
}
