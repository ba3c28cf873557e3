//! `cargo run -p lexgen-parsers -- lalrpop 'width = 2 * (3 + 4);'`

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_parsers::PARSERS;

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
    let [parser, source] = &arguments[..] else { return usage() };
    let Some((_, parse)) = PARSERS.iter().find(|(name, _)| name == parser) else { return usage() };
    let settings = match parse(source) {
        Ok(settings) => settings,
        Err(error) => {
            eprint!("{}", error.render("input", source));
            return ExitCode::FAILURE;
        }
    };
    match settings.iter().try_for_each(|s| writeln!(io::stdout(), "{} = {}", s.name, s.value)) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write the output: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn usage() -> ExitCode {
    let names = PARSERS.map(|(name, _)| name).join("|");
    eprintln!("usage: cargo run -p lexgen-parsers -- {names} 'width = 2 * (3 + 4);'");
    ExitCode::from(2)
}
