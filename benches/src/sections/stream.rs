//! Lexing from an `io::Read`: its speed, its memory, and its worst case.

use anyhow::{Result, ensure};

use crate::engine::Engine;
use crate::grammar::JSON;
use crate::input::Input;
use crate::options::Options;
use crate::race;
use crate::report::{Table, with_ratios};
use crate::worker::Contender;

pub fn run(options: &Options) -> Result<()> {
    let contenders = [Contender::STREAM, Engine::Lexgen.into()];
    race::counting(&contenders, &options.inputs()?, options.rounds)?
        .print("Streaming against lexing in memory");
    flood()?;
    drip(options)
}

fn flood() -> Result<()> {
    let record = |id: usize| {
        let (score, text) = (id as f64 / 8.0, "naïve текст ".repeat(id % 13));
        format!("{{\"id\": {id}, \"score\": {score}, \"seen\": true, \"text\": \"{text}\"}}\n")
    };
    let input = Input::new("records", JSON, (0..1000).map(record).collect());
    let mut worker = Contender::STREAM.start(&input)?;
    let sample = worker.sample("flood")?;
    let end = sample.checksum;
    ensure!(end > 1 << 32, "the stream ended at {end}, short of 4 GiB");
    let mut table = Table::new("Input", ["Last token ends at", "MB/s", "Peak MiB"]);
    let speed = format!("{:.0}", end as f64 / 1e6 / sample.seconds);
    let peak = worker.peak_mib().map_or("unknown".to_owned(), |peak| format!("{peak:.1}"));
    table.row("generated JSON records", [end.to_string(), speed, peak]);
    table.print(
        "A stream of 5 GiB",
        "One run, in which every token's kind and span is checked. Memory is the whole process's.",
    );
    Ok(())
}

fn drip(options: &Options) -> Result<()> {
    let mut workers = Vec::new();
    let mut expected = Vec::new();
    for megabytes in [1, 10] {
        let text = format!("\"{}\"", "x".repeat(megabytes * 1_000_000 - 2));
        let input = Input::new(format!("string of {megabytes} MB"), JSON, text);
        expected.push(Contender::from(Engine::Lexgen).start(&input)?.sample("count")?.checksum);
        workers.push(Contender::STREAM.start(&input)?);
    }
    let times = race::medians(workers.len(), options.slow_rounds(), |lane| {
        let sample = workers[lane].sample("drip")?;
        ensure!(sample.checksum == expected[lane], "the stream gives other tokens");
        Ok(sample.seconds * 1e3)
    })?;
    let mut table = Table::new("Token", ["1 MB", "10 MB"]);
    table.row("JSON string", with_ratios(&times, 1, |small, large| large / small));
    table.print("One token arriving a byte at a time", "Median milliseconds. Linear time is 10x.");
    Ok(())
}
