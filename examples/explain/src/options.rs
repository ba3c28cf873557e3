//! The command line.

use std::ffi::OsString;

use lexopt::prelude::{Long, Short, Value, ValueExt};

use crate::construction::Construction;

pub const HELP: &str = "\
Shows each step from patterns to a scanner.

Usage: cargo run --example explain -- [OPTIONS] PATTERN...

Each pattern is one rule, in the syntax of the regex crate. The longest match wins, then the
first rule. Given exactly two patterns, it also tells whether they are equivalent.

Options:
  -c, --construction NAME  followpos (the default, as in the derive), thompson or derivatives
  -i, --input TEXT         The text to trace, instead of a sample of each rule
      --dot                Print only the minimal DFA, for Graphviz
      --mermaid            Print only the minimal DFA, as a Mermaid flowchart
  -h, --help               Print this help
      --                   Take the rest as patterns, even if they start with `-`
";

#[derive(Default)]
pub enum Output {
    #[default]
    Steps,
    Dot,
    Mermaid,
}

#[derive(Default)]
pub struct Options {
    pub patterns: Vec<String>,
    pub construction: Construction,
    pub input: Option<String>,
    pub output: Output,
}

impl Options {
    /// `None` if help was asked for.
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Option<Self>, lexopt::Error> {
        let mut options = Self::default();
        let mut parser = lexopt::Parser::from_args(arguments);
        while let Some(argument) = parser.next()? {
            match argument {
                Short('c') | Long("construction") => {
                    options.construction = parser.value()?.parse()?;
                }
                Short('i') | Long("input") => options.input = Some(parser.value()?.string()?),
                Long("dot") => options.output = Output::Dot,
                Long("mermaid") => options.output = Output::Mermaid,
                Short('h') | Long("help") => return Ok(None),
                Value(pattern) => options.patterns.push(pattern.string()?),
                _ => {
                    let error = argument.unexpected();
                    return Err(
                        format!("{error}; put `--` before a pattern that starts with `-`").into()
                    );
                }
            }
        }
        match (&options.output, &options.input) {
            _ if options.patterns.is_empty() => Err("give at least one pattern".into()),
            (Output::Dot | Output::Mermaid, Some(_)) => Err("a graph shows no `--input`".into()),
            _ => Ok(Some(options)),
        }
    }
}
