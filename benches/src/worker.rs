//! Builds and talks to workers: executables that hold one lexer and time it on request.
//! `harness/src/serve.rs` describes the protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Stdio};

use anyhow::{Context, Result, bail};

use crate::engine::Engine;
use crate::grammar::{CLOSE, Grammar, OPEN};
use crate::input::{Cut, Input};
use crate::project::{Profile, Project};
use crate::{native, system};

/// A lexer to measure.
#[derive(Clone, Copy)]
pub struct Contender {
    pub engine: Engine,
    pub profile: Profile,
    /// Whether it lexes through `Token::stream`.
    pub streamed: bool,
}

impl From<Engine> for Contender {
    fn from(engine: Engine) -> Self {
        Self { engine, profile: Profile::Release, streamed: false }
    }
}

impl Contender {
    pub const STREAM: Self =
        Self { engine: Engine::Lexgen, profile: Profile::Release, streamed: true };

    pub fn label(self) -> String {
        format!("{}{}", self.engine, if self.streamed { " stream" } else { "" })
    }

    /// Builds a worker for each grammar, in one run of Cargo so that they compile side by side.
    pub fn build(self, grammars: &[Grammar]) -> Result<Vec<PathBuf>> {
        if self.engine.derive().is_none() {
            return grammars.iter().map(|&grammar| native::build(self.engine, grammar)).collect();
        }
        let project = Project::worker(self.engine)?;
        let mut programs = Vec::new();
        for grammar in grammars {
            programs.push(if self.streamed {
                project.add(
                    &format!("{}-stream", grammar.name),
                    grammar.source,
                    "harness::streamed!();",
                )?
            } else {
                let (open, close) = (any_of(grammar, OPEN)?, any_of(grammar, CLOSE)?);
                project.add(
                    grammar.name,
                    grammar.source,
                    &format!("harness::in_memory!({open}, {close});"),
                )?
            });
        }
        project.build(&programs, self.profile)
    }

    /// Builds a worker that is written out whole in `workloads/`.
    pub fn build_whole(self, workload: Grammar) -> Result<PathBuf> {
        let project = Project::worker(self.engine)?;
        let program = project.add(workload.name, workload.source, "")?;
        Ok(project.build(&[program], self.profile)?.remove(0))
    }

    /// Builds one worker and starts it on `input`.
    pub fn start(self, input: &Input) -> Result<Worker> {
        Worker::start(self.label(), &self.build(&[input.grammar])?[0], input)
    }
}

/// A pattern for those of `names` that the grammar has.
fn any_of(grammar: &Grammar, names: &[&str]) -> Result<String> {
    let variants = grammar.variants(names)?;
    let paths: Vec<_> = variants.iter().map(|(_, name)| format!("Token::{name}")).collect();
    Ok(paths.join(" | "))
}

#[derive(Debug, PartialEq)]
pub struct Token {
    /// The variant's position, or none for an error.
    pub kind: Option<usize>,
    pub span: std::ops::Range<usize>,
}

pub struct Sample {
    pub seconds: f64,
    pub checksum: u64,
    /// Counted by the Rust workers only.
    pub allocations: Option<u64>,
}

pub struct Worker {
    pub label: String,
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    pub fn start(label: String, executable: &Path, input: &Input) -> Result<Self> {
        let file = system::generated(&format!("inputs/{}", input.name.replace('/', "_")));
        system::update(&file, &input.text)?;
        let mut command = system::pinned(executable);
        if executable.extension().is_some_and(|extension| extension == "wasm") {
            // Optimised from the start: a loop that is entered once is never compiled again.
            command = system::pinned(Path::new("node"));
            command.args(["--no-warnings", "--no-liftoff"]);
            command.arg(system::benches().with_file_name(".ci").join("wasi.mjs")).arg(executable);
        }
        command.arg(file).args(match input.cut {
            Cut::Whole => None,
            Cut::Lines => Some("lines"),
            Cut::Files => Some("files"),
        });
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let replies = BufReader::new(child.stdout.take().context("no pipe")?);
        Ok(Self { label, child, replies })
    }

    /// Starts each engine's executable on `input`.
    pub fn start_all(
        engines: &[Engine],
        executables: &[PathBuf],
        input: &Input,
    ) -> Result<Vec<Self>> {
        let start =
            |(engine, path): (&Engine, &PathBuf)| Self::start(engine.to_string(), path, input);
        engines.iter().zip(executables).map(start).collect()
    }

    pub fn tokens(&mut self) -> Result<Vec<Token>> {
        let count: usize = self.ask("tokens")?.trim().parse()?;
        let mut records = vec![[[0; 4]; 3]; count];
        self.replies.read_exact(records.as_flattened_mut().as_flattened_mut())?;
        let token = |[kind, start, end]: [u32; 3]| Token {
            kind: (kind != u32::MAX).then_some(kind as usize),
            span: start as usize..end as usize,
        };
        Ok(records.into_iter().map(|record| token(record.map(u32::from_ne_bytes))).collect())
    }

    pub fn sample(&mut self, job: &str) -> Result<Sample> {
        let reply = self.ask(job)?;
        let mut fields = reply.split_whitespace();
        Ok(Sample {
            seconds: fields.next().context("no time")?.parse()?,
            checksum: fields.next().context("no checksum")?.parse()?,
            allocations: fields.next().map(str::parse).transpose()?,
        })
    }

    /// The most memory that the whole process has had resident, where the system tells.
    pub fn peak_mib(&self) -> Option<f64> {
        let peak = system::proc_field(&format!("{}/status", self.child.id()), "VmHWM")?;
        Some(peak.strip_suffix(" kB")?.parse::<f64>().ok()? / 1024.0)
    }

    fn ask(&mut self, request: &str) -> Result<String> {
        let requests = self.child.stdin.as_mut().context("no pipe")?;
        let mut reply = String::new();
        if writeln!(requests, "{request}").is_err() || self.replies.read_line(&mut reply)? == 0 {
            bail!("{} stopped at `{request}`: {}", self.label, self.child.wait()?);
        }
        Ok(reply)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either call fails only if the worker is already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
