//! A whole JavaScript lexer, with modes, context and callbacks. logos cannot express it.

use anyhow::Result;

use crate::engine::Engine;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::race;
use crate::report::{Table, with_ratios};
use crate::worker::{Contender, Worker};

const JAVASCRIPT: Grammar =
    Grammar { name: "javascript", source: include_str!("../../workloads/javascript.rs") };

pub fn run(options: &Options) -> Result<()> {
    let input = options.language("three.js", JAVASCRIPT)?;
    let mut engines = options.derives(&[Engine::Lexgen])?;
    engines.retain(|engine| !matches!(engine, Engine::Logos | Engine::LogosSm));
    let mut workers = Vec::new();
    for &engine in &engines {
        let executable = Contender::from(engine).build_whole(JAVASCRIPT)?;
        workers.push(Worker::start(engine.to_string(), &executable, &input)?);
    }
    race::check_tokens(&mut workers, &input)?;
    let Some(first) = workers.first_mut() else { anyhow::bail!("this section needs lexgen") };
    let tokens = first.tokens()?.len() as f64;
    let seconds = race::seconds(&mut workers, "collect", options.rounds)?;
    let each: Vec<_> = seconds.iter().map(|seconds| seconds * 1e9 / tokens).collect();
    let mut table = Table::new("Input", engines);
    table.row(&input.name, with_ratios(&each, 1, |first, other| other / first));
    table.print(
        "JavaScript",
        "Median nanoseconds for a token. In brackets, the column's over the first.",
    );
    Ok(())
}
