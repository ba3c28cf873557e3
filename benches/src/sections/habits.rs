//! One lexer in each of the ways that people write them, against the same source under logos.

use anyhow::{Context, Result, ensure};

use crate::engine::Engine;
use crate::grammar::{C, HABITS as WORKLOAD};
use crate::input::{self, Input, LANGUAGES};
use crate::options::Options;
use crate::race;
use crate::report::{Speeds, Table, geometric_mean};
use crate::worker::{Contender, Worker};

const HABITS: [&str; 12] = [
    "plain",
    "skip callback",
    "one blank at a time",
    "counted lines",
    "blanks as tokens",
    "errors",
    "payloads",
    "word callback",
    "scanned by hand",
    "second enum",
    "peeked by clone",
    "restarted",
];

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    ensure!(engines.len() > 1, "this section compares the first two engines");
    let build = |&engine: &Engine| Contender::from(engine).build_whole(WORKLOAD);
    let executables = engines.iter().map(build).collect::<Result<Vec<_>>>()?;
    let time = |input: &Input, habits: &[&str]| -> Result<Vec<Vec<f64>>> {
        let mut workers = Worker::start_all(&engines, &executables, input)?;
        let race = |habit: &&str| {
            race::seconds(&mut workers, &format!("check {habit}"), 1)?;
            race::seconds(&mut workers, habit, options.rounds.div_ceil(2))
        };
        habits.iter().map(race).collect::<Result<_>>().with_context(|| input.name.clone())
    };

    let code = without_comments(&input::require(C)?.text);
    let mut inputs = vec![Input::new("sqlite3.c, no comments", WORKLOAD, code.clone())];
    inputs
        .extend(LANGUAGES.iter().filter_map(|(file, _)| options.language_or_skip(file, WORKLOAD)));
    let times = inputs.iter().map(|input| time(input, &HABITS)).collect::<Result<Vec<_>>>()?;
    print_ratios(&inputs, &times, &engines);

    let mut plain = Speeds::new(engines.iter().map(Engine::to_string).collect());
    for (input, times) in inputs.iter().zip(&times) {
        plain.push(&input.name, input.text.len(), &times[0]);
    }
    for input in [
        Input::new(
            "the C after an unclosed comment",
            WORKLOAD,
            format!("/*{}", code.replace("*/", "* /")),
        ),
        Input::new("nothing but errors", WORKLOAD, "@$`".repeat(100_000)),
    ] {
        plain.push(&input.name, input.text.len(), &time(&input, &HABITS[..1])?[0]);
    }
    plain.print("The plain habit");
    Ok(())
}

/// `times` holds seconds by input, habit and engine.
fn print_ratios(inputs: &[Input], times: &[Vec<Vec<f64>>], engines: &[Engine]) {
    let names = inputs.iter().map(|input| input.name.as_str());
    let mut table = Table::new("Habit", names.chain(["geometric mean"]));
    let mut means = Vec::new();
    for (index, habit) in HABITS.iter().enumerate() {
        let ratios: Vec<_> = times.iter().map(|input| input[index][1] / input[index][0]).collect();
        let mean = geometric_mean(&ratios);
        table.row(habit, ratios.iter().chain([&mean]).map(|ratio| format!("{ratio:.2}x")));
        means.push(mean);
    }
    let blanks = inputs.iter().map(|_| String::new());
    table.row("geometric mean", blanks.chain([format!("{:.2}x", geometric_mean(&means))]));
    table.print("Habits", &format!("The speed of {} over that of {}.", engines[0], engines[1]));
}

/// C with its block comments taken out. One that begins in a string goes too.
fn without_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        code += before;
        text = rest.split_once("*/").map_or("", |(_, after)| after);
    }
    code + text
}
