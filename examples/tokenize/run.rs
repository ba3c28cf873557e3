//! Feeds the input to a lexer, and sends each token to the output and each error to the user.

use std::io::{self, BufWriter, StdoutLock, Write};
use std::ops::Range;

use lexgen_runtime::{LexError, Lexeme, Location, PushLexer, StreamError};

use crate::decode::{Input, Stop};
use crate::excerpt;
use crate::failure::Failure;
use crate::grammars::{Error, Grammar};
use crate::opener::Opener;
use crate::options::Options;
use crate::output::{Listing, Output, Stats};

/// After this many, the input is probably not in the language at all.
const MAX_ERRORS: usize = 20;

/// The most that one token may take, in MiB.
const TOKEN_LIMIT: usize = 64;

/// Counts into `errors`, so that the count survives a closed pipe.
pub fn run<T: Grammar>(
    lexer: PushLexer<T>,
    options: &Options,
    errors: &mut usize,
) -> Result<(), Failure> {
    let name = options.input_name();
    let input = Input::open(options).map_err(|error| Failure::Input(name.clone(), error))?;
    let out = BufWriter::with_capacity(64 * 1024, io::stdout().lock());
    let run = Run { name, input, out, errors, opener: None };
    if options.stats { run.lex(lexer, Stats::start()) } else { run.lex(lexer, Listing) }
}

struct Run<'a> {
    name: String,
    input: Input,
    out: BufWriter<StdoutLock<'static>>,
    errors: &'a mut usize,
    /// That of the latest string that was not inside another.
    opener: Option<Opener>,
}

impl Run<'_> {
    fn lex<T: Grammar>(
        mut self,
        mut lexer: PushLexer<T>,
        mut output: impl Output<T>,
    ) -> Result<(), Failure> {
        lexer.set_buffer_limit(TOKEN_LIMIT << 20);
        // How much text the lexer has been given, and where its last token ended.
        let (mut fed, mut done) = (0, 0);
        let (mut finished, mut warned) = (false, false);
        loop {
            let lexeme = match lexer.next_token() {
                Ok(Some(lexeme)) => lexeme,
                Ok(None) if finished => break,
                Ok(None) => {
                    match self.input.stop.filter(|_| fed == self.input.end()) {
                        None => fed = self.feed(&mut lexer, fed, done)?,
                        Some(Stop::Malformed) => return self.malformed(lexer),
                        Some(Stop::End) => {
                            lexer.finish();
                            finished = true;
                        }
                    }
                    continue;
                }
                Err(error) => return self.stopped(lexer, error),
            };
            done = lexeme.span.end;
            if let Some(offset) = self.input.first_replaced.filter(|&at| !warned && at < done) {
                self.warn_of_replacement(&lexeme, offset)?;
                warned = true;
            }
            match lexeme.token {
                Ok(token) => {
                    output.token(&mut self.out, token, &lexeme).map_err(Failure::Output)?;
                    if let Some(error) = token.error_if_unclosed() {
                        let (at, span) = (lexeme.location(), lexeme.span);
                        if lexer.opened_at() == Some(span.start) {
                            self.opener = Some(Opener { error, at, span, rendered: None });
                        }
                    }
                }
                Err(_) if *self.errors == MAX_ERRORS => {
                    return self.tell(&format!("tokenize: stopped after {MAX_ERRORS} errors\n"));
                }
                Err(error) => {
                    let message: String = describe(error, lexeme.text);
                    let (at, span) = (lexeme.location(), lexeme.span);
                    let opened_at: Option<u64> = lexer.opened_at();
                    match self
                        .opener
                        .take_if(|it| it.is_cause_of(error, span.is_empty(), opened_at))
                    {
                        Some(opener) => self.report_unclosed(opener)?,
                        None => self.report(&message, at, span)?,
                    }
                    if let Some(note) = T::note(error) {
                        self.tell(&format!("note: {note}\n"))?;
                    }
                }
            }
        }
        output.finish(&mut self.out, self.input.bytes_read).map_err(Failure::Output)?;
        self.out.flush().map_err(Failure::Output)
    }

    /// Gives the lexer the text after the offset `fed`, and returns the offset after that.
    #[cold]
    fn feed<T: Grammar>(
        &mut self,
        lexer: &mut PushLexer<T>,
        fed: u64,
        done: u64,
    ) -> Result<u64, Failure> {
        // No later error starts before the last token's end, or further back than the limit.
        let mut oldest = done.max(fed.saturating_sub((TOKEN_LIMIT << 20) as u64));
        // Except that of a string which is still open. Its text stays until its message is ready.
        if let Some(opener) = self.opener.as_mut().filter(|_| lexer.opened_at().is_some()) {
            opener.render(&self.name, &self.input);
            if opener.rendered.is_none() {
                oldest = oldest.min(opener.span.start);
            }
        } else {
            self.opener = None;
        }
        self.input.release(oldest.saturating_sub(excerpt::CONTEXT as u64));
        if fed == self.input.end() {
            self.read_more()?;
        }
        lexer.feed(self.input.split_at(fed).1.as_bytes());
        Ok(self.input.end())
    }

    fn read_more(&mut self) -> Result<(), Failure> {
        // The read may wait, and someone may be watching for the tokens so far.
        self.out.flush().map_err(Failure::Output)?;
        self.input.read_more().map_err(|error| Failure::Input(self.name.clone(), error))
    }

    /// Reports the bytes that follow all the text. The token that they cut short is not printed.
    fn malformed<T: Grammar>(mut self, mut lexer: PushLexer<T>) -> Result<(), Failure> {
        // The lexer counts the lines, and says where a byte is if it is not UTF-8.
        lexer.feed(b"\x80");
        loop {
            match lexer.next_token() {
                Ok(lexeme) => assert!(lexeme.is_some(), "the lexer passed over an invalid byte"),
                Err(StreamError::InvalidUtf8 { offset, location, .. }) => {
                    return self.report(&self.not_valid(), location, offset..offset);
                }
                Err(error) => return self.stopped(lexer, error),
            }
        }
    }

    /// Warns of the first bytes that were read as U+FFFD, which are at `offset` in `lexeme`.
    #[cold]
    fn warn_of_replacement<T: Grammar>(
        &mut self,
        lexeme: &Lexeme<T>,
        offset: u64,
    ) -> Result<(), Failure> {
        let before = &lexeme.text[..offset.saturating_sub(lexeme.span.start) as usize];
        let mut at = lexeme.location();
        for c in before.replace("\r\n", "\n").chars() {
            (at.line, at.column) = match c {
                '\r' | '\n' => (at.line + 1, 1),
                _ => (at.line, at.column + 1),
            };
        }
        self.show(&format!("warning: {}", self.not_valid()), at, offset..offset)
    }

    fn not_valid(&self) -> String {
        let mut message = format!("the text is not valid {} here", self.input.charset.name());
        if !self.input.has_mark {
            message += "; name its encoding, as in --encoding windows-1252";
        }
        message
    }

    fn stopped<T: Grammar>(
        mut self,
        mut lexer: PushLexer<T>,
        error: StreamError,
    ) -> Result<(), Failure> {
        let StreamError::BufferLimit { offset, .. } = error else {
            return Err(Failure::Input(self.name, error.into()));
        };
        let message = format!("a token is longer than the limit of {TOKEN_LIMIT} MiB");
        // Ending the input here yields the token, and with it its line, unless it is white space.
        lexer.set_buffer_limit(usize::MAX);
        lexer.finish();
        match lexer.next_token() {
            Ok(Some(lexeme)) if lexeme.span.start == offset => {
                self.report(&message, lexeme.location(), lexeme.span)
            }
            _ => Err(Failure::Input(self.name, io::Error::other(message))),
        }
    }

    #[cold]
    fn report(&mut self, message: &str, at: Location, span: Range<u64>) -> Result<(), Failure> {
        *self.errors += 1;
        self.show(&format!("error: {message}"), at, span)
    }

    fn report_unclosed(&mut self, opener: Opener) -> Result<(), Failure> {
        let Some(rendered) = opener.rendered else {
            return self.report(&opener.error.to_string(), opener.at, opener.span);
        };
        *self.errors += 1;
        self.tell(&rendered)
    }

    fn show(&mut self, message: &str, at: Location, span: Range<u64>) -> Result<(), Failure> {
        while self.input.stop.is_none() && !excerpt::is_enough(self.input.split_at(span.start).1) {
            self.read_more()?;
        }
        let (text, len) = (self.input.split_at(span.start), (span.end - span.start) as usize);
        self.tell(&excerpt::render(&self.name, at, message, text, len))
    }

    /// Writes to standard error, after the tokens that came before.
    fn tell(&mut self, text: &str) -> Result<(), Failure> {
        let flushed = self.out.flush();
        io::stderr().write_all(text.as_bytes()).and(flushed).map_err(Failure::Output)
    }
}

/// Names an unexpected character by its code, since it may be invisible or look like another.
fn describe(error: Error, text: &str) -> String {
    match (error, text.chars().next()) {
        (Error::Lex(LexError::Unexpected), Some(c)) => format!("{error} U+{:04X}", u32::from(c)),
        _ => error.to_string(),
    }
}
