//! Whole lexers for JavaScript and PHP, with modes, context and callbacks. logos can express
//! neither, so they are compared with another revision.

use anyhow::Result;

use crate::engine::Engine;
use crate::grammar::{JAVASCRIPT, PHP};
use crate::input::Input;
use crate::options::Options;
use crate::race;
use crate::report::{Table, with_ratios};
use crate::worker::{Contender, Worker};

pub fn javascript(options: &Options) -> Result<()> {
    run(options, "JavaScript", &options.language("three.js", JAVASCRIPT)?)
}

pub fn php(options: &Options) -> Result<()> {
    run(options, "PHP, a file at a time", &options.language("library.php.all", PHP)?)
}

fn run(options: &Options, title: &str, input: &Input) -> Result<()> {
    let engines = options.lexgens()?;
    let build = |&engine: &Engine| Contender::from(engine).build_whole(input.grammar);
    let executables = engines.iter().map(build).collect::<Result<Vec<_>>>()?;
    let mut workers = Worker::start_all(&engines, &executables, input)?;
    race::check_tokens(&mut workers, input)?;
    let tokens = workers[0].tokens()?.len() as f64;
    let seconds = race::seconds(&mut workers, "collect", options.rounds)?;
    let each: Vec<_> = seconds.iter().map(|seconds| seconds * 1e9 / tokens).collect();
    let mut table = Table::new("Input", engines);
    table.row(&input.name, with_ratios(&each, 1, |first, other| other / first));
    table.print(title, "Median nanoseconds for a token. In brackets, the column's over the first.");
    Ok(())
}
