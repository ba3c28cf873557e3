//! Patterns whose automata explode must be refused, quickly and in little memory.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::engine::Engine;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::Table;
use crate::system;

const MEMORY_CAP_MB: u64 = 500;
const PROCESSOR_CAP_SECONDS: u64 = 30;

pub fn run(_: &Options) -> Result<()> {
    ensure!(
        system::version("time").is_some(),
        "install GNU time (the package `time`) to measure memory"
    );
    let project = Project::user(Engine::Lexgen)?;
    project.build(&[project.add_baseline()?], Profile::Debug)?;
    let nested = format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000));
    let patterns = [
        ("`[ab]*a[ab]{40}`", "[ab]*a[ab]{40}"),
        ("`(a{1000}){1000}`", "(a{1000}){1000}"),
        ("10,000 nested groups", &nested),
    ];
    let mut table = Table::new("Pattern", ["Seconds", "Peak MB", "Message"]);
    for (name, pattern) in patterns {
        table.row(name, refusal(&project, pattern).with_context(|| name)?);
    }
    let note =
        format!("One `cargo build` each, with a process's data capped at {MEMORY_CAP_MB} MB.");
    table.print("Patterns that are refused", &note);
    Ok(())
}

/// The seconds, the peak memory and the first line of the error.
fn refusal(project: &Project, pattern: &str) -> Result<[String; 3]> {
    let source =
        format!("#[derive(Lexgen)]\npub enum Token {{\n    #[regex({pattern:?})]\n    Huge,\n}}");
    let program = project.add_user(Grammar { name: "refused", source: &source })?;
    let cargo = project.cargo(&[program], Profile::Debug);
    let usage = system::generated("usage");
    let mut capped = Command::new("time");
    capped.args(["--quiet", "--format=%e %M", "--output"]).arg(&usage);
    capped.args(["prlimit", &format!("--data={}", MEMORY_CAP_MB * 1_000_000)]);
    capped.args(["--core=0", &format!("--cpu={PROCESSOR_CAP_SECONDS}")]);
    capped.arg(cargo.get_program()).args(cargo.get_args());
    capped.envs(cargo.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let output = capped.output()?;

    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(!output.status.success(), "the pattern was accepted");
    let crashed =
        ["signal", "panicked", "recursion limit"].iter().any(|sign| errors.contains(sign));
    let message = errors.lines().find_map(|line| line.strip_prefix("error: "));
    let message = message.filter(|_| errors.contains("limit") && !crashed);
    let message = message
        .with_context(|| format!("the build failed, but not at a limit:\n{errors:.2000}"))?;

    let usage = fs::read_to_string(usage)?;
    let (seconds, kib) = usage.trim().split_once(' ').context("unexpected output from time")?;
    let peak = format!("{:.0}", kib.parse::<f64>()? * 1024.0 / 1e6);
    Ok([seconds.to_owned(), peak, format!("{message:.120}").replace('|', "\\|")])
}
