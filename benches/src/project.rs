//! Generated Cargo packages. Each is a workspace of its own with the default profiles, so no
//! feature or setting leaks from one engine to another.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::engine::{Derive, Engine};
use crate::grammar::Grammar;
use crate::system;

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    /// opt-level 3 with debug assertions and overflow checks.
    Checked,
    Release,
    /// Release, at opt-level z with LTO. Its executables take the place of release's.
    Small,
    /// Release, for wasm32-wasip1 with simd128.
    Wasm,
}

const CHECKED: &str = "[profile.checked]\ninherits = \"dev\"\nopt-level = 3\ndebug = false";

pub struct Project {
    name: String,
    derive: Derive,
    pub target: PathBuf,
}

/// The least a user would do with a lexer, and the same program without one.
const USER_MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>());
}";
const BASELINE_MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", text.len());
}";

impl Project {
    /// A package that depends on the engine alone, as a user's would.
    pub fn user(engine: Engine) -> Result<Self> {
        Self::new(engine, "user", "")
    }

    /// A package that also has the measuring loops.
    pub fn worker(engine: Engine) -> Result<Self> {
        let harness = system::benches().join("harness");
        Self::new(engine, "worker", &format!("harness = {{ path = {harness:?} }}"))
    }

    /// Likewise, with the `regex` crate.
    pub fn worker_with_regex(engine: Engine) -> Result<Self> {
        let harness = system::benches().join("harness");
        Self::new(engine, "regex", &format!("harness = {{ path = {harness:?} }}\nregex = \"1\""))
    }

    fn new(engine: Engine, role: &str, dependency: &str) -> Result<Self> {
        let name = format!("{engine}-{role}");
        let derive = engine.derive().with_context(|| format!("{engine} is not a derive"))?;
        let folder = system::generated(&name);
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{}\n{dependency}\n{CHECKED}\n",
            derive.dependency
        );
        system::update(&folder.join("Cargo.toml"), &manifest)?;
        // Cargo rewrites the copy, so the original is kept beside it to tell when that is stale.
        let lock = include_str!("../Cargo.lock");
        if system::update(&folder.join("seed.lock"), lock)? {
            system::update(&folder.join("Cargo.lock"), lock)?;
        }
        Ok(Self { name, derive, target: system::generated("target") })
    }

    /// Adds a program of `grammar` and `main`, and returns its name.
    pub fn add(&self, label: &str, grammar: &str, main: &str) -> Result<String> {
        let program = format!("{}-{label}", self.name);
        system::update(&self.source(&program), &self.derive.program(grammar, main))?;
        Ok(program)
    }

    /// Adds a program that lexes its standard input.
    pub fn add_user(&self, grammar: Grammar) -> Result<String> {
        self.add(grammar.name, grammar.source, USER_MAIN)
    }

    /// Adds a program with no lexer. Building it builds the dependencies.
    pub fn add_baseline(&self) -> Result<String> {
        self.add("baseline", "", BASELINE_MAIN)
    }

    pub fn source(&self, program: &str) -> PathBuf {
        system::generated(&format!("{}/src/bin/{program}.rs", self.name))
    }

    /// The command that builds `programs`. Incremental compilation is off, so that a rebuild
    /// does all the work again.
    pub fn cargo(&self, programs: &[String], profile: Profile) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        if let Profile::Wasm = profile {
            cargo = Command::new(system::benches().with_file_name(".ci").join("toolchain"));
            cargo.arg("cargo").env("RUSTFLAGS", "-Ctarget-feature=+simd128");
        }
        cargo.args(["build", "--color=never"]);
        cargo.env("CARGO_INCREMENTAL", "0");
        cargo.arg("--manifest-path").arg(system::generated(&self.name).join("Cargo.toml"));
        cargo.arg("--target-dir").arg(&self.target);
        cargo.args(programs.iter().map(|program| format!("--bin={program}")));
        cargo.args::<&[&str], _>(match profile {
            Profile::Debug => &[],
            Profile::Checked => &["--profile=checked"],
            Profile::Release => &["--release"],
            // Not a profile of its own, which would compile the derive a second time.
            Profile::Small => &[
                "--release",
                "--config=profile.release.opt-level='z'",
                "--config=profile.release.lto=true",
            ],
            Profile::Wasm => &["--release", "--target=wasm32-wasip1"],
        });
        cargo
    }

    /// Builds `programs` and returns their executables.
    pub fn build(&self, programs: &[String], profile: Profile) -> Result<Vec<PathBuf>> {
        system::run(&mut self.cargo(programs, profile))?;
        let (folder, extension) = match profile {
            Profile::Debug => ("debug", ""),
            Profile::Checked => ("checked", ""),
            Profile::Release | Profile::Small => ("release", ""),
            Profile::Wasm => ("wasm32-wasip1/release", "wasm"),
        };
        let path = |program| self.target.join(folder).join(program).with_extension(extension);
        Ok(programs.iter().map(path).collect())
    }

    /// The KB of code and data that a lexer adds to a release executable.
    pub fn added_size(&self, grammar: Grammar) -> Result<f64> {
        Ok(self.added_sizes(&[grammar], Profile::Release)?[0])
    }

    /// The KB by which a program with each grammar is larger than one with no lexer.
    pub fn added_sizes(&self, grammars: &[Grammar], profile: Profile) -> Result<Vec<f64>> {
        let mut programs = vec![self.add_baseline()?];
        for &grammar in grammars {
            programs.push(self.add_user(grammar)?);
        }
        let executables = self.build(&programs, profile)?;
        let without = loaded_bytes(&executables[0])?;
        executables[1..].iter().map(|path| Ok((loaded_bytes(path)? - without) / 1e3)).collect()
    }
}

/// The sections that are loaded from an executable. The file's own size is rounded to pages,
/// which would hide a small lexer.
fn loaded_bytes(executable: &Path) -> Result<f64> {
    let output = String::from_utf8(system::run(Command::new("size").arg(executable))?.stdout)?;
    let figures = output.lines().nth(1).context("`size` printed no figures")?;
    let text_and_data = figures.split_whitespace().take(2);
    text_and_data.map(|bytes| Ok(bytes.parse::<f64>()?)).sum()
}
