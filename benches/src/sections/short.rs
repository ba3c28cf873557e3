//! Lines under 64 bytes, where starting a lexer and reaching its end weigh most.

use anyhow::Result;

use crate::engine::Engine;
use crate::input::{Cut, Input};
use crate::options::Options;
use crate::race;
use crate::worker::Contender;

/// A file with fewer short lines than this says nothing about them.
const ENOUGH_LINES: usize = 1000;

pub fn run(options: &Options) -> Result<()> {
    let contenders: Vec<Contender> =
        options.derives(&Engine::DERIVES)?.into_iter().map(Into::into).collect();
    let mut inputs = Vec::new();
    for input in options.inputs()? {
        let input = short_lines(&input)?;
        match input.text.lines().count() {
            ENOUGH_LINES.. => inputs.push(input),
            count => eprintln!("skipping {}: there are only {count}", input.name),
        }
    }
    if !inputs.is_empty() {
        race::counting(&contenders, &inputs, options.rounds)?
            .print("Lines under 64 bytes, one lexer each");
    }
    Ok(())
}

/// The short lines that lex without an error on their own; a piece of a comment often does not.
fn short_lines(input: &Input) -> Result<Input> {
    let lines = input.text.lines().filter(|line| (1..64).contains(&line.len()));
    let text = lines.flat_map(|line| [line, "\n"]).collect();
    let mut short = Input::new(format!("lines of {}", input.name), input.grammar, text);
    short.cut = Cut::Lines;
    let tokens = Contender::from(Engine::Logos).start(&short)?.tokens()?;
    let errors: Vec<_> =
        tokens.iter().filter(|token| token.kind.is_none()).map(|token| token.span.start).collect();
    let errors_before = |offset| errors.partition_point(|&error| error < offset);
    let mut end = 0;
    let valid = short.text.split_inclusive('\n').filter(|line| {
        end += line.len();
        errors_before(end - line.len()) == errors_before(end)
    });
    short.text = valid.collect();
    Ok(short)
}
