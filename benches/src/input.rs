//! Finds the real files to lex. None of them is part of the repository.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::grammar::{C, CSS, Grammar, JSON, RUST, SQL};
use crate::system;

pub struct Input {
    pub name: String,
    pub grammar: Grammar<'static>,
    pub text: String,
    pub cut: Cut,
}

/// What gets a lexer of its own.
#[derive(Clone, Copy)]
pub enum Cut {
    Whole,
    Lines,
    /// Each of the texts that NULs divide.
    Files,
}

impl Input {
    pub fn new(name: impl Into<String>, grammar: Grammar<'static>, text: String) -> Self {
        Self { name: name.into(), grammar, text, cut: Cut::Whole }
    }
}

enum Origin {
    /// A file in the corpora folder, and where to get it.
    Corpora(&'static str, &'static str),
    /// A direct dependency of the driver, and a path inside it.
    Crate(&'static str, &'static str),
    /// The style sheets of the toolchain's documentation.
    RustDocs,
}

const JSON_HOME: &str = "data/ in https://github.com/serde-rs/json-benchmark";
const SQL_HOME: &str = "Chinook_Sqlite.sql in https://github.com/lerocha/chinook-database";

const INPUTS: [(&str, Grammar, Origin); 7] = [
    ("twitter", JSON, Origin::Corpora("twitter.json", JSON_HOME)),
    ("citm", JSON, Origin::Corpora("citm_catalog.json", JSON_HOME)),
    ("canada", JSON, Origin::Corpora("canada.json", JSON_HOME)),
    ("sqlite3", C, Origin::Crate("libsqlite3-sys", "sqlite3/sqlite3.c")),
    ("chinook", SQL, Origin::Corpora("chinook.sql", SQL_HOME)),
    ("syn", RUST, Origin::Crate("syn", "src")),
    ("rust-docs", CSS, Origin::RustDocs),
];

/// Every name that selects inputs: the grammars' and the inputs' own.
pub fn names() -> Vec<&'static str> {
    let mut names: Vec<_> = INPUTS.iter().map(|input| input.1.name).collect();
    names.dedup();
    names.extend(INPUTS.iter().map(|input| input.0));
    names
}

/// Loads the inputs that `wanted` names, or all of them if it is empty.
pub fn load(wanted: &[String], corpora: Option<&Path>) -> Result<Vec<Input>> {
    let corpora = corpora_or_default(corpora)?;
    let mut inputs = Vec::new();
    for (name, grammar, origin) in &INPUTS {
        if wanted.is_empty() || wanted.iter().any(|w| w == name || w == grammar.name) {
            match origin.read(&corpora) {
                Ok(text) => {
                    inputs.push(Input::new(format!("{name} ({})", grammar.name), *grammar, text))
                }
                Err(error) => eprintln!("skipping {name}: {error:#}"),
            }
        }
    }
    Ok(inputs)
}

fn corpora_or_default(corpora: Option<&Path>) -> Result<PathBuf> {
    let checkout = system::benches().parent().context("no checkout")?;
    Ok(corpora.map_or_else(|| checkout.with_file_name("shared").join("corpora"), Path::to_owned))
}

/// Source files in other languages, each joined from a project's own.
pub const LANGUAGES: [(&str, &str); 6] = [
    ("builds.star", "the Starlark files of https://github.com/facebook/starlark-rust"),
    ("hardware.spade", "the Spade files of https://github.com/spade-lang/spade"),
    ("schemas.graphql", "the GraphQL files of https://github.com/obmarg/cynic"),
    ("services.did", "the Candid files of https://github.com/dfinity/candid"),
    ("shaders.wgsl", "the shaders of https://github.com/wgsl-tooling-wg/wesl-rs"),
    ("three.js", "three.core.js in the npm package three"),
];

/// Many small files of one language, with a NUL between them.
const FILES: [(&str, &str); 5] = [
    (
        "configs.toml.all",
        "the TOML files of Rust projects, such as https://github.com/tamasfe/taplo",
    ),
    ("kernels.ptx.all", "the PTX files of https://github.com/vosen/ZLUDA"),
    ("library.php.all", "the PHP files of Debian's php-twig and php-symfony-console"),
    (
        "shaders.wgsl.all",
        "the shaders of WebGPU projects, such as https://github.com/webgpu/webgpu-samples",
    ),
    (
        "statements.sql.all",
        "the statements in the SQL logic tests of https://github.com/databendlabs/databend",
    ),
];

/// Loads one of [`LANGUAGES`], or one of [`FILES`] to be lexed a file at a time.
pub fn language(file: &str, grammar: Grammar<'static>, corpora: Option<&Path>) -> Result<Input> {
    let home_in = |list: &[(&str, &'static str)]| Some(list.iter().find(|it| it.0 == file)?.1);
    let (folder, home, cut, joined) = match (home_in(&LANGUAGES), home_in(&FILES)) {
        (Some(home), _) => ("languages", home, Cut::Whole, ""),
        (_, Some(home)) => ("files", home, Cut::Files, ", with a NUL between them,"),
        _ => bail!("no such input"),
    };
    let path = corpora_or_default(corpora)?.join(folder).join(file);
    let text = concatenate(&path, "").with_context(|| {
        format!(
            "save {home}{joined} as {folder}/{file}, and name the folder above it with --corpora"
        )
    })?;
    Ok(Input { cut, ..Input::new(file, grammar, text) })
}

/// The input of a grammar that a section cannot do without.
pub fn require(grammar: Grammar) -> Result<Input> {
    let input = load(&[grammar.name.to_owned()], None)?.pop();
    input.with_context(|| format!("this section needs the {} input", grammar.name))
}

impl Origin {
    fn read(&self, corpora: &Path) -> Result<String> {
        match self {
            Self::Corpora(file, home) => concatenate(&corpora.join(file), "").with_context(|| {
                format!("get it from {home}, save it as {file}, and name its folder with --corpora")
            }),
            Self::Crate(name, path) => concatenate(&crate_folder(name)?.join(path), "rs"),
            Self::RustDocs => {
                let output = system::run(Command::new("rustc").args(["--print", "sysroot"]))?;
                let sysroot = PathBuf::from(String::from_utf8(output.stdout)?.trim());
                concatenate(&sysroot.join("share/doc/rust/html"), "css")
                    .context("get it with `rustup component add rust-docs`")
            }
        }
    }
}

fn crate_folder(name: &str) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(system::benches()).args(["metadata", "--format-version=1"]);
    let metadata: serde_json::Value = serde_json::from_slice(&system::run(&mut cargo)?.stdout)?;
    let list = |value: &serde_json::Value| value.as_array().cloned().unwrap_or_default();
    let resolve = &metadata["resolve"];
    let root = list(&resolve["nodes"]).into_iter().find(|node| node["id"] == resolve["root"]);
    let direct = list(&root.context("cargo metadata lacks the driver")?["dependencies"]);
    let mut packages = list(&metadata["packages"]).into_iter();
    let package =
        packages.find(|package| package["name"] == name && direct.contains(&package["id"]));
    let manifest = package.as_ref().and_then(|package| package["manifest_path"].as_str());
    let manifest = manifest.with_context(|| format!("cargo metadata lacks {name}"))?;
    Ok(Path::new(manifest).with_file_name(""))
}

/// A file's text, or that of the distinct files with `extension` under a folder. Byte-order marks
/// are dropped, since the peers take them for errors.
fn concatenate(path: &Path, extension: &str) -> Result<String> {
    let mut files = Vec::new();
    if path.is_dir() {
        walk(path, extension, &mut files)?;
        files.sort();
    } else {
        files.push(path.to_owned());
    }
    let mut seen = HashSet::new();
    let mut all = String::new();
    for file in files {
        let text =
            fs::read_to_string(&file).with_context(|| format!("cannot read {}", file.display()))?;
        if !seen.contains(&text) {
            all += text.trim_start_matches('\u{feff}');
            all.push('\n');
            seen.insert(text);
        }
    }
    ensure!(!all.trim().is_empty(), "nothing to lex in {}", path.display());
    Ok(all)
}

fn walk(folder: &Path, extension: &str, files: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            walk(&path, extension, files)?;
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    Ok(())
}
