//! The command line.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};

use crate::engine::Engine;
use crate::grammar::Grammar;
use crate::input::{self, Input};

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Section {
    /// Real files, against logos, re2c and flex
    Throughput,
    /// One lexer written in twelve ways, with callbacks, payloads and errors
    Habits,
    /// Five lexers with the shapes of public ones, a file at a time
    Shapes,
    /// JavaScript under a driver loop that sets modes
    Javascript,
    /// PHP with all its modes, a file at a time
    Php,
    /// A whole text at once into Tokens, against logos and simdjson
    Whole,
    /// Lines under 64 bytes, one lexer each
    Short,
    /// Rust with Cyrillic and CJK identifiers
    Unicode,
    /// Throughput of debug builds
    Debug,
    /// Throughput under Node, with Rust 1.85 from .ci/toolchain (only when named)
    Wasm,
    /// Lexing from an io::Read
    Stream,
    /// Longer and hostile inputs, and allocations
    Scaling,
    /// The cost of modes and lookahead that the input never uses
    Features,
    /// An access log taken apart, against the regex crate, logos and re2c
    Captures,
    /// The text that an edit makes an editor lex again
    Editor,
    /// State code against tables
    Backends,
    /// Rebuilds beside logos's, and with thousands of keywords
    Compile,
    /// Release rebuilds with many callbacks, captures or modes
    Rebuilds,
    /// A first build, with the dependencies
    Cold,
    /// The code and data that a lexer adds to a program
    Sizes,
    /// Patterns that must be refused quickly
    Limits,
}

/// Measures lexgen beside its peers and prints Markdown tables.
#[derive(Parser)]
pub struct Options {
    /// The sections to run [default: all]
    sections: Vec<Section>,
    /// Only these inputs, or the inputs of these grammars
    #[arg(short, long, value_delimiter = ',', value_parser = PossibleValuesParser::new(input::names()))]
    inputs: Vec<String>,
    /// In shapes, whole, rebuilds and sizes, only the rows whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    rows: Vec<String>,
    /// The engines to compare, in place of a section's own choice
    #[arg(short, long, value_delimiter = ',')]
    engines: Vec<Engine>,
    /// What the throughput section does with the tokens
    #[arg(short, long, value_delimiter = ',', default_value = "spans,count,collect,parse", value_parser = ["count", "spans", "collect", "parse"])]
    pub consumers: Vec<String>,
    /// Samples behind each median; builds and other slow measurements take a fifth as many
    #[arg(short, long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
    /// Also measures lexgen as it is at this git revision
    #[arg(long, value_name = "REVISION")]
    pub baseline: Option<String>,
    /// The folder with the JSON and SQL inputs, languages/ and files/ [default: ../shared/corpora beside the checkout]
    #[arg(long, env = "LEXGEN_CORPORA", value_name = "FOLDER")]
    corpora: Option<PathBuf>,
    /// Writes the first throughput table as an SVG bar chart
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
}

impl Options {
    pub fn sections(&self) -> Vec<Section> {
        match self.sections.as_slice() {
            [] => {
                let all = Section::value_variants().iter().copied();
                all.filter(|section| !matches!(section, Section::Wasm)).collect()
            }
            chosen => chosen.to_vec(),
        }
    }

    pub fn slow_rounds(&self) -> u32 {
        self.rounds.div_ceil(5)
    }

    pub fn wants(&self, row: &str) -> bool {
        self.rows.is_empty() || self.rows.iter().any(|part| row.contains(part))
    }

    /// The engines asked for, or else `usual`, without those whose tools are missing.
    pub fn engines(&self, usual: &[Engine]) -> Result<Vec<Engine>> {
        let mut engines = match self.engines.as_slice() {
            [] => usual.to_vec(),
            chosen => chosen.to_vec(),
        };
        let has_baseline = engines.contains(&Engine::Baseline);
        ensure!(self.baseline.is_some() || !has_baseline, "name a revision with --baseline");
        if self.baseline.is_some() && !has_baseline {
            engines.push(Engine::Baseline);
        }
        engines.retain(|engine| {
            let missing = engine.missing_tool();
            if let Some(tool) = missing {
                eprintln!("skipping {engine}: install the package `{tool}` to measure it");
            }
            missing.is_none()
        });
        ensure!(!engines.is_empty(), "no engine is left to measure");
        Ok(engines)
    }

    /// As [`Self::engines`], for a section that only a derive can take part in.
    pub fn derives(&self, usual: &[Engine]) -> Result<Vec<Engine>> {
        let mut engines = self.engines(usual)?;
        engines.retain(|engine| engine.derive().is_some());
        ensure!(!engines.is_empty(), "this section needs lexgen or logos");
        Ok(engines)
    }

    /// As [`Self::engines`], for a section whose lexers logos cannot express.
    pub fn lexgens(&self) -> Result<Vec<Engine>> {
        let mut engines = self.engines(&[Engine::Lexgen])?;
        engines.retain(|engine| engine.is_lexgen());
        ensure!(!engines.is_empty(), "this section needs lexgen");
        Ok(engines)
    }

    /// A file of `languages/` or `files/` among the corpora, as an input of `grammar`.
    pub fn language(&self, file: &str, grammar: Grammar<'static>) -> Result<Input> {
        input::language(file, grammar, self.corpora.as_deref())
    }

    /// As [`Self::language`], but a missing file only gets a message.
    pub fn language_or_skip(&self, file: &str, grammar: Grammar<'static>) -> Option<Input> {
        self.language(file, grammar)
            .inspect_err(|error| eprintln!("skipping {file}: {error:#}"))
            .ok()
    }

    /// The inputs asked for that can be found. Each missing one gets a message.
    pub fn inputs(&self) -> Result<Vec<Input>> {
        let inputs = input::load(&self.inputs, self.corpora.as_deref())?;
        ensure!(!inputs.is_empty(), "no input is left to measure");
        Ok(inputs)
    }
}
