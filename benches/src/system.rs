//! Folders, child processes and facts about the machine.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

pub fn benches() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A place among the files that the driver writes.
pub fn generated(path: &str) -> PathBuf {
    benches().join("target/generated").join(path)
}

/// Writes a file unless it is already as wanted, so that nothing is rebuilt for no reason.
/// Returns whether it wrote.
pub fn update(path: &Path, text: &str) -> Result<bool> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(false);
    }
    fs::create_dir_all(path.parent().context("a file needs a folder")?)?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    Ok(true)
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Result<Output> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(output)
}

pub fn version(tool: &str) -> Option<String> {
    let output = run(Command::new(tool).arg("--version")).ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    Some(text.lines().next()?.to_owned())
}

/// The value of a `name: value` line in a file under `/proc`.
pub fn proc_field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(Path::new("/proc").join(file)).ok()?;
    let line = text.lines().find(|line| line.starts_with(name))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

/// The processor seconds of all the child processes that have ended, where the system tells.
pub fn children_seconds() -> Option<f64> {
    const TICKS_A_SECOND: f64 = 100.0;
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    // `cutime` and `cstime` are the 14th and 15th fields after the name, which may hold blanks.
    let fields = stat.rsplit_once(')')?.1.split_whitespace().skip(13).take(2);
    fields.map(|ticks| Some(ticks.parse::<f64>().ok()? / TICKS_A_SECOND)).sum()
}

/// A command that runs on one fixed processor where `taskset` is at hand, so that every engine
/// meets the same caches and the same neighbours.
pub fn pinned(program: &Path) -> Command {
    let Some(allowed) = version("taskset").and(proc_field("self/status", "Cpus_allowed_list"))
    else {
        return Command::new(program);
    };
    let mut command = Command::new("taskset");
    command.arg("-c").args(allowed.rsplit([',', '-']).next()).arg(program);
    command
}

/// The processor and the tools' versions, on one line.
pub fn describe() -> String {
    let tools = ["rustc", "gcc", "re2c", "flex"].map(version);
    let facts = proc_field("cpuinfo", "model name").into_iter();
    facts.chain(tools.into_iter().flatten()).collect::<Vec<_>>().join("; ")
}

/// Unpacks a revision of this repository, for [`Engine::Baseline`](crate::engine::Engine::Baseline).
pub fn export(revision: &str) -> Result<()> {
    let git = |arguments: &[&str]| {
        run(Command::new("git").current_dir(benches().join("..")).args(arguments))
    };
    let commit = git(&["rev-parse", "--verify", "--end-of-options", revision])?.stdout;
    let commit = String::from_utf8(commit)?;
    let (folder, stamp) = (generated("baseline"), generated("baseline/commit"));
    if fs::read_to_string(&stamp).is_ok_and(|held| held == commit) {
        return Ok(());
    }
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    let archive = generated("baseline.tar");
    fs::write(&archive, git(&["archive", commit.trim()])?.stdout)?;
    // With fresh times, so that Cargo sees the change.
    run(Command::new("tar").arg("-xmf").arg(archive).current_dir(folder))?;
    update(&stamp, &commit).map(drop)
}
