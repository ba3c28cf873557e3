//! Lexes C, JavaScript, JSON, Python, Rust or SQL from a file or a pipe. Run it with `--help`.

mod charset;
mod decode;
mod encoding;
mod escape;
mod excerpt;
mod failure;
mod grammars;
mod opener;
mod options;
mod output;
mod run;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use failure::Failure;
use grammars::{c, javascript, json, python, rust, sql};
use lexgen_runtime::PushLexer;
use options::{HELP, Language, Options};
use run::run;

fn main() -> ExitCode {
    let mut errors = 0;
    match tokenize(&mut errors) {
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {}
        Err(failure) => {
            // If standard error is closed too, only the exit code can tell.
            let _ = writeln!(io::stderr(), "tokenize: {}", escape::visible(&failure.to_string()));
            return ExitCode::from(2);
        }
        Ok(()) => {}
    }
    ExitCode::from(u8::from(errors > 0))
}

fn tokenize(errors: &mut usize) -> Result<(), Failure> {
    let Some(options) = Options::parse()? else {
        return io::stdout().write_all(HELP.as_bytes()).map_err(Failure::Output);
    };
    match options.language {
        Language::C => run::<c::Token>(PushLexer::new(), &options, errors),
        Language::JavaScript => run::<javascript::Token>(PushLexer::new(), &options, errors),
        Language::Json => run::<json::Token>(PushLexer::new(), &options, errors),
        Language::Python if options.indents => run(python::with_indents(), &options, errors),
        Language::Python => run::<python::Token>(PushLexer::new(), &options, errors),
        Language::Rust => run::<rust::Token>(PushLexer::new(), &options, errors),
        Language::Sql => run::<sql::Token>(PushLexer::new(), &options, errors),
    }
}
