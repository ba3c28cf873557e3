//! Whole files in memory, under each way of consuming tokens.

use anyhow::Result;

use crate::engine::Engine;
use crate::options::Options;
use crate::report::Speeds;
use crate::worker::Contender;
use crate::{chart, race, system};

pub fn run(options: &Options) -> Result<()> {
    let engines = options.engines(&Engine::PEERS)?;
    let contenders: Vec<Contender> = engines.iter().map(|&engine| engine.into()).collect();
    let inputs = options.inputs()?;
    let jobs: Vec<_> = options.consumers.iter().map(String::as_str).collect();
    let mut tables = race::speeds(&contenders, &inputs, &jobs, options.rounds)?;
    if let Some(path) = &options.chart {
        system::update(path, &chart::svg(title(jobs[0]), &tables[0]))?;
    }
    // Any Rust worker can make the plain pass. It is left out of the chart, which it would flatten.
    if let Some(host) = contenders.iter().find(|host| host.engine.derive().is_some()) {
        let mut floor = Speeds::new(Vec::new());
        for input in &inputs {
            let seconds = race::seconds(&mut [host.start(input)?], "bytes", options.slow_rounds())?;
            floor.push(&input.name, input.text.len(), &seconds);
        }
        tables[0].labels.push("plain pass".to_owned());
        for (row, floor) in tables[0].rows.iter_mut().zip(floor.rows) {
            row.speeds.extend(floor.speeds);
        }
    }
    for (job, table) in jobs.iter().zip(tables) {
        table.print(title(job));
    }
    Ok(())
}

fn title(job: &str) -> &'static str {
    match job {
        "count" => "Counting tokens",
        "spans" => "Using tokens and spans in a loop",
        "collect" => "Collecting tokens and spans into a Vec",
        _ => "A parser pulling tokens",
    }
}
