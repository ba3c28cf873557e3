//! Translates a grammar for re2c, flex or a dense table, and builds the scanner into a worker.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::dense::Dense;
use crate::engine::Engine;
use crate::grammar::{CLOSE, Grammar, OPEN};
use crate::system;

// The fastest over these inputs: re2c's plain, -s and -b output is slower, as is flex's without
// alignment; -CFa is level with -Cfa.
const RE2C_FLAGS: &[&str] = &["--computed-gotos"];
const FLEX_FLAGS: &[&str] = &["-8", "-Cfa"];

pub fn build(engine: Engine, grammar: Grammar) -> Result<PathBuf> {
    let template = match engine {
        Engine::Re2c => include_str!("../native/scanner.re"),
        Engine::Dense => include_str!("../native/dense.c"),
        _ => include_str!("../native/scanner.l"),
    };
    let rules = if engine == Engine::Dense { Dense::new(grammar)?.to_c() } else { rules(grammar)? };
    let text = template.replace("@PRELUDE@", &prelude(grammar)?).replace("@RULES@", &rules);
    build_written(engine, grammar.name, &text)
}

/// Builds a scanner that is already in the engine's own language.
pub fn build_written(engine: Engine, name: &str, scanner: &str) -> Result<PathBuf> {
    let flags = match engine {
        Engine::Re2c => RE2C_FLAGS,
        Engine::Dense => &[],
        _ => FLEX_FLAGS,
    };
    let text = scanner
        .replace("@PRELUDE@", include_str!("../native/prelude.h"))
        .replace("@WORKER@", include_str!("../native/worker.c"));
    let executable = system::generated(&format!("{engine}/{name}"));
    let [spec, code, stamp] = ["spec", "c", "built"].map(|end| executable.with_extension(end));
    let recipe = format!("{flags:?}\n{text}");
    if !std::fs::read_to_string(&stamp).is_ok_and(|built| built == recipe) {
        system::update(&spec, &text)?;
        if engine == Engine::Dense {
            system::update(&code, &text)?;
        } else {
            system::run(
                Command::new(engine.to_string()).args(flags).arg("-o").args([&code, &spec]),
            )?;
        }
        system::run(Command::new("gcc").args(["-O3", "-o"]).args([&executable, &code]))?;
        system::update(&stamp, &recipe)?;
    }
    Ok(executable)
}

/// Builds the worker that runs simdjson's first stage, or says what is missing.
pub fn simdjson() -> Result<Option<PathBuf>> {
    let probe = ["-M", "-include", "simdjson.h", "-xc++", "/dev/null"];
    if system::run(Command::new("g++").args(probe)).is_err() {
        eprintln!(
            "skipping simdjson: install the packages `g++` and `libsimdjson-dev` to measure it"
        );
        return Ok(None);
    }
    let executable = system::generated("simdjson/first-stage");
    let [code, stamp] = ["cpp", "built"].map(|end| executable.with_extension(end));
    let text = include_str!("../native/simdjson.cpp");
    if !std::fs::read_to_string(&stamp).is_ok_and(|built| built == text) {
        system::update(&code, text)?;
        system::run(
            Command::new("g++").args(["-O2", "-o"]).args([&executable, &code]).arg("-lsimdjson"),
        )?;
        system::update(&stamp, text)?;
    }
    Ok(Some(executable))
}

fn prelude(grammar: Grammar) -> Result<String> {
    let mut text = include_str!("../native/prelude.h").to_owned();
    for (name, variants) in [("OPEN", OPEN), ("CLOSE", CLOSE), ("COMMA", &["Comma"])] {
        let variants = grammar.variants(variants)?;
        let tests: Vec<_> = variants.iter().map(|(kind, _)| format!("(kind) == {kind}")).collect();
        text += &format!("#define IS_{name}(kind) ({})\n", tests.join(" || "));
    }
    Ok(text)
}

fn rules(grammar: Grammar) -> Result<String> {
    let mut text = String::new();
    for rule in grammar.rules()? {
        let pattern = pattern(&regex_syntax::parse(&rule.regex)?, false)?;
        text += &match rule.kind {
            Some(kind) => format!("{pattern} {{ EMIT({kind}); }}\n"),
            None => format!("{pattern} {{ SKIP; }}\n"),
        };
    }
    Ok(text)
}

/// A pattern over UTF-8 bytes, in the syntax that re2c and flex share. `looped` says that `hir`
/// is a whole pass of an unbounded repetition.
fn pattern(hir: &Hir, looped: bool) -> Result<String> {
    let each = |parts: &[Hir], looped| -> Result<Vec<_>> {
        parts.iter().map(|part| pattern(part, looped)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| set([(byte, byte)])).collect(),
        HirKind::Class(Class::Bytes(class)) => set(class.iter().map(|r| (r.start(), r.end()))),
        HirKind::Class(Class::Unicode(class)) => characters(class, looped),
        HirKind::Capture(group) => pattern(&group.sub, looped)?,
        HirKind::Concat(parts) => each(parts, false)?.concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts, looped)?.join("|")),
        HirKind::Repetition(repeat) if repeat.greedy => {
            let (operator, looped) = match (repeat.min, repeat.max) {
                (0, Some(1)) => ("?".into(), false),
                (0, None) => ("*".into(), true),
                (1, None) => ("+".into(), true),
                (min, None) => (format!("{{{min},}}"), false),
                (min, Some(max)) => (format!("{{{min},{max}}}"), false),
            };
            format!("({}){operator}", pattern(&repeat.sub, looped)?)
        }
        _ => bail!("`{hir}` cannot be translated for re2c and flex"),
    })
}

/// A loop that takes every non-ASCII character need not decode them, and a C programmer's would
/// not. Any other class is spelt out as UTF-8 sequences.
fn characters(class: &ClassUnicode, looped: bool) -> String {
    let bytewise = looped && class.iter().any(|r| r.start() <= '\u{80}' && r.end() == char::MAX);
    let mut single = Vec::new();
    let mut choices = Vec::new();
    for sequence in class.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end())) {
        match sequence.as_slice() {
            [ascii] => single.push((ascii.start, ascii.end)),
            _ if bytewise => {}
            bytes => choices.push(bytes.iter().map(|r| set([(r.start, r.end)])).collect()),
        }
    }
    single.extend(bytewise.then_some((0x80, 0xff)));
    choices.extend((!single.is_empty()).then(|| set(single)));
    format!("({})", choices.join("|"))
}

/// A class of bytes, without NUL, which ends the input.
fn set(ranges: impl IntoIterator<Item = (u8, u8)>) -> String {
    let range = |(start, end): (u8, u8)| format!("\\x{:02x}-\\x{end:02x}", start.max(1));
    format!("[{}]", ranges.into_iter().map(range).collect::<String>())
}
