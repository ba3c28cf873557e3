//! How time grows with the input, and whether lexing allocates.

use anyhow::{Context, Result, ensure};

use crate::engine::Engine;
use crate::grammar::C;
use crate::input::Input;
use crate::options::Options;
use crate::race;
use crate::report::{Table, with_ratios};
use crate::worker::{Contender, Worker};

pub fn run(options: &Options) -> Result<()> {
    ordinary(options)?;
    hostile(options)
}

fn ordinary(options: &Options) -> Result<()> {
    let lexgen = Contender::from(Engine::Lexgen);
    let mut table = Table::new("Input", ["Once", "Ten times", "Allocations"]);
    for input in options.inputs()? {
        let tenfold = Input::new("tenfold", input.grammar, input.text.repeat(10));
        let mut workers = [lexgen.start(&input)?, lexgen.start(&tenfold)?];
        let times = race::medians(2, options.rounds, |lane| {
            Ok(workers[lane].sample("count")?.seconds * 1e3)
        })?;
        let mut cells = with_ratios(&times, 2, |once, tenfold| tenfold / once);
        cells.push(allocations(&mut workers[0])?.to_string());
        table.row(&input.name, cells);
    }
    table.print(
        "Ten times the input",
        "Median milliseconds for lexgen, and the heap allocations made while counting and parsing.",
    );
    Ok(())
}

fn allocations(worker: &mut Worker) -> Result<u64> {
    let mut during = |job| worker.sample(job)?.allocations.context("no allocation count");
    ensure!(during("collect")? > 0, "the allocator missed a growing Vec");
    Ok(during("count")? + during("parse")?)
}

/// Every `/*` starts a comment that never ends, so a lexer that forgets its failures reads the
/// rest of the input each time.
fn hostile(options: &Options) -> Result<()> {
    let mut contenders: Vec<Contender> =
        options.engines(&Engine::DERIVES)?.into_iter().map(Into::into).collect();
    let linear =
        |contender: &Contender| matches!(contender.engine, Engine::Lexgen | Engine::LexgenTable);
    if contenders.iter().any(linear) {
        contenders.push(Contender::STREAM);
    }
    let mut table = Table::new("Input", contenders.iter().map(|contender| contender.label()));
    let mut before = Vec::new();
    for kilobytes in [9, 90, 900, 9000] {
        let input = Input::new(format!("{kilobytes} KB"), C, "/* ".repeat(kilobytes * 1000 / 3));
        // A quadratic lexer would take minutes on the longer inputs.
        let runs = |contender: &Contender| kilobytes <= 90 || linear(contender);
        let running = contenders.iter().filter(|contender| runs(contender));
        let mut workers =
            running.map(|contender| contender.start(&input)).collect::<Result<Vec<_>>>()?;
        race::check_tokens(&mut workers, &input)?;
        let mut times = race::seconds(&mut workers, "count", options.slow_rounds())?.into_iter();
        let times: Vec<_> = contenders
            .iter()
            .map(|contender| runs(contender).then(|| times.next()).flatten())
            .collect();
        let cell = |(column, time): (usize, &Option<f64>)| match (time, before.get(column)) {
            (Some(time), Some(Some(before))) => {
                format!("{:.2} ({:.1}x)", time * 1e3, time / before)
            }
            (Some(time), _) => format!("{:.2}", time * 1e3),
            (None, _) => "not run".to_owned(),
        };
        table.row(&input.name, times.iter().enumerate().map(cell));
        before = times;
    }
    table.print(
        "`/* ` repeated, under the C grammar",
        "Median milliseconds. In brackets, the growth from the row above: 10x is linear, 100x quadratic.",
    );
    Ok(())
}
