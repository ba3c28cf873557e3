//! A whole text at once into `Tokens`. `harness/src/whole.rs` says what each job does.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::engine::Engine;
use crate::grammar::{Grammar, HABITS, JSON, SHAPES};
use crate::input::Input;
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::Speeds;
use crate::sections::shapes;
use crate::worker::Worker;
use crate::{native, race};

/// The modules of the habits. Two more habits are ways to drive the iterator, and have no part here.
const HABIT_MODULES: [&str; 10] = [
    "plain",
    "skip_callback",
    "one_blank_at_a_time",
    "counted_lines",
    "blanks_as_tokens",
    "with_errors",
    "payloads",
    "word_callback",
    "scanned_by_hand",
    "second_enum",
];

/// Of the collections of small files, the one that is most like C.
const HABIT_INPUT: &str = "shaders.wgsl.all";

/// One lexer on one input.
struct Case {
    row: String,
    /// The module that holds its enum.
    module: &'static str,
    input: Input,
}

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    ensure!(engines[0].is_lexgen(), "this section compares lexgen with the engines after it");
    let (large, small) = (large_files(options)?, habits_and_shapes(options));
    ensure!(!large.is_empty() || !small.is_empty(), "no row is left to measure");

    if !large.is_empty() {
        let [reused] = speeds(&engines, &large, ["reused"], options.rounds)?;
        reused.print("A whole text at once, with memory reused");
        beside_simdjson(engines[0], &large, options.rounds)?;
    }
    if !small.is_empty() {
        let [reused, fresh] = speeds(&engines, &small, ["reused", "fresh"], options.rounds)?;
        reused.print("The habits and the shapes a file at a time, with memory reused");
        fresh.print("The habits and the shapes, with fresh memory for each file");
    }
    Ok(())
}

fn large_files(options: &Options) -> Result<Vec<Case>> {
    let inputs = options.inputs()?.into_iter();
    let cases =
        inputs.map(|input| Case { row: format!("file {}", input.name), module: "self", input });
    Ok(cases.filter(|case| options.wants(&case.row)).collect())
}

fn habits_and_shapes(options: &Options) -> Vec<Case> {
    let mut all = Vec::new();
    for module in HABIT_MODULES {
        all.push((format!("habit {}", module.replace('_', " ")), module, HABIT_INPUT, HABITS));
    }
    // The parser of `bumped` reads names between tokens, so it cannot lex a text at once.
    for (module, file) in shapes::INPUTS.into_iter().filter(|(module, _)| *module != "bumped") {
        all.push((format!("shape {module}"), module, file, SHAPES));
    }
    all.retain(|(row, ..)| options.wants(row));
    let load = |(row, module, file, grammar)| {
        Some(Case { row, module, input: options.language_or_skip(file, grammar)? })
    };
    all.into_iter().filter_map(load).collect()
}

/// Builds a worker for each case. The cases of one grammar share theirs.
fn build(engine: Engine, cases: &[&Case]) -> Result<Vec<PathBuf>> {
    let project = Project::worker(engine)?;
    let add = |case: &&Case| {
        let grammar = case.input.grammar;
        let side = if engine.is_lexgen() { "with_tokens" } else { "with_arrays" };
        let main = format!("harness::whole!({side}: {});", modules(grammar).join(" "));
        project.add(&format!("{}-whole", grammar.name), grammar.without_main().source, &main)
    };
    project.build(&cases.iter().map(add).collect::<Result<Vec<_>>>()?, Profile::Release)
}

/// All the modules of a grammar, whichever rows are chosen, so that a choice rebuilds nothing.
fn modules(grammar: Grammar) -> Vec<&'static str> {
    match grammar {
        HABITS => HABIT_MODULES.to_vec(),
        SHAPES => shapes::INPUTS.iter().map(|(module, _)| *module).collect(),
        _ => vec!["self"],
    }
}

/// A table for each job, with a column for each engine and one for the first engine's iterator.
fn speeds<const N: usize>(
    engines: &[Engine],
    cases: &[Case],
    jobs: [&str; N],
    rounds: u32,
) -> Result<[Speeds; N]> {
    let all: Vec<_> = cases.iter().collect();
    let built = engines.iter().map(|&engine| build(engine, &all)).collect::<Result<Vec<_>>>()?;
    let mut labels: Vec<_> = engines.iter().map(Engine::to_string).collect();
    labels.push(format!("{}'s iterator", engines[0]));
    let mut tables = jobs.map(|_| Speeds::new(labels.clone()));
    for (index, Case { row, module, input }) in cases.iter().enumerate() {
        let executables: Vec<_> = built.iter().map(|paths| paths[index].clone()).collect();
        let mut workers = Worker::start_all(engines, &executables, input)?;
        race::seconds(&mut workers, &format!("{module} check"), 1).with_context(|| row.clone())?;
        for (job, table) in jobs.iter().zip(&mut tables) {
            let (at_once, iterated) = (format!("{module} {job}"), format!("{module} {job} Vec"));
            let mut lanes: Vec<_> = (0..engines.len()).map(|worker| (worker, &*at_once)).collect();
            lanes.push((0, &iterated));
            table.push(row, input.text.len(), &race::seconds_of(&mut workers, &lanes, rounds)?);
        }
    }
    Ok(tables)
}

/// simdjson's first stage checks UTF-8 and finds where tokens start, but not their kinds or ends.
/// The checksum is the number of tokens.
fn beside_simdjson(engine: Engine, cases: &[Case], rounds: u32) -> Result<()> {
    let cases: Vec<_> = cases.iter().filter(|case| case.input.grammar == JSON).collect();
    if cases.is_empty() {
        return Ok(());
    }
    let Some(simdjson) = native::simdjson()? else { return Ok(()) };
    let mut table = Speeds::new(vec![engine.to_string(), "simdjson".to_owned()]);
    for (Case { input, .. }, executable) in cases.iter().zip(build(engine, &cases)?) {
        let mut workers = [
            Worker::start(engine.to_string(), &executable, input)?,
            Worker::start("simdjson".to_owned(), &simdjson, input)?,
        ];
        let seconds = race::seconds_of(&mut workers, &[(0, "self reused"), (1, "index")], rounds)?;
        table.push(&input.name, input.text.len(), &seconds);
    }
    table.print("JSON at once, beside simdjson's first stage");
    Ok(())
}
