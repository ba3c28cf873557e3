//! The benchmark's driver. It writes a small program for each engine and grammar under
//! `target/generated`, builds it, and times the programs in turn over pipes.

mod build_time;
mod chart;
mod dense;
mod engine;
mod grammar;
mod input;
mod native;
mod options;
mod project;
mod race;
mod report;
mod sections;
mod system;
mod worker;

use std::process::ExitCode;

use clap::Parser;

use options::{Options, Section};

fn main() -> ExitCode {
    let options = Options::parse();
    println!("{}", system::describe());
    if let Some(Err(error)) = options.baseline.as_deref().map(system::export) {
        eprintln!("error: --baseline: {error:#}");
        return ExitCode::FAILURE;
    }
    let mut status = ExitCode::SUCCESS;
    for section in options.sections() {
        let run = match section {
            Section::Throughput => sections::throughput::run,
            Section::Habits => sections::habits::run,
            Section::Shapes => sections::shapes::run,
            Section::Javascript => sections::languages::javascript,
            Section::Php => sections::languages::php,
            Section::Whole => sections::whole::run,
            Section::Wasm => sections::wasm::run,
            Section::Editor => sections::editor::run,
            Section::Short => sections::short::run,
            Section::Unicode => sections::unicode::run,
            Section::Debug => sections::debug::run,
            Section::Stream => sections::stream::run,
            Section::Scaling => sections::scaling::run,
            Section::Features => sections::features::run,
            Section::Captures => sections::captures::run,
            Section::Backends => sections::backends::run,
            Section::Compile => sections::compile::run,
            Section::Rebuilds => sections::rebuilds::run,
            Section::Cold => sections::cold::run,
            Section::Sizes => sections::sizes::run,
            Section::Limits => sections::limits::run,
        };
        if let Err(error) = run(&options) {
            eprintln!("error: section {section:?}: {error:#}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
