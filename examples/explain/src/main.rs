//! Shows each step from patterns to a scanner: `cargo run --example explain -- 'a*b' 'c+'`.

mod construction;
mod notation;
mod options;
mod rules;
mod steps;
#[cfg(test)]
mod tests;
mod trace;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_automata::explain::Graph;

use crate::options::{Options, Output};
use crate::rules::Rules;

fn main() -> ExitCode {
    match run(std::env::args_os().skip(1), &mut io::stdout()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            // With standard error closed too, there is nobody left to tell.
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: impl Iterator<Item = OsString>, out: &mut impl Write) -> Result<(), String> {
    let text = match Options::parse(arguments) {
        Ok(Some(options)) => explain(&options)?,
        Ok(None) => options::HELP.to_owned(),
        Err(error) => return Err(format!("{error}\nsee `--help` for the usage")),
    };
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

fn explain(options: &Options) -> Result<String, String> {
    let rules = Rules::parse(&options.patterns)?;
    let route = options.construction;
    let built = route.build(&rules.patterns, &rules.alphabet)?;
    let minimal = route.minimize(&built.dfa);
    let graph = || Graph::new(&rules.grammar, &rules.alphabet, &minimal);
    match options.output {
        Output::Dot => return Ok(graph().dot()),
        Output::Mermaid => return Ok(graph().mermaid()),
        Output::Steps => {}
    }
    let mut sections = vec![steps::rules(&rules), steps::classes(&rules.alphabet)];
    sections.extend(built.working);
    sections.extend([
        steps::dfa(route.name(), &rules, &built.dfa, &built.positions),
        steps::dfa(&format!("Minimal DFA, by {}", route.minimizer()), &rules, &minimal, &[]),
        steps::four_arrays(&minimal),
        trace::trace(&rules, &minimal, options.input.as_deref()),
    ]);
    if let [left, right] = &rules.patterns[..] {
        let alone = |pattern| route.build(std::slice::from_ref(pattern), &rules.alphabet);
        sections.push(steps::equivalence(&rules, &alone(left)?.dfa, &alone(right)?.dfa));
    }
    Ok(sections.join("\n"))
}
