//! Release rebuilds of the lexers that give the optimiser most to do, beside an ordinary one.

use anyhow::{Result, ensure};

use crate::build_time;
use crate::grammar::{PHP, RUST};
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::{Table, with_ratios};

/// Uses each token's fields, so that none is optimised away.
const MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", Token::lexer(&text).flatten().map(std::hint::black_box).count());
}";

pub fn run(options: &Options) -> Result<()> {
    let engines = options.lexgens()?;
    let mut cases = vec![
        (RUST.name, RUST.source.to_owned()),
        (PHP.name, PHP.without_main().source.to_owned()),
        ("50-callbacks", callbacks(50)),
        ("100-callbacks", callbacks(100)),
        ("200-callbacks", callbacks(200)),
        ("40-captures", captures(40)),
    ];
    cases.retain(|(name, _)| options.wants(name));
    ensure!(!cases.is_empty(), "no row is left to measure");

    let mut lanes = Vec::new();
    for (name, source) in &cases {
        for &engine in &engines {
            let project = Project::user(engine)?;
            lanes.push((project.add(&format!("rebuilt-{name}"), source, MAIN)?, project));
        }
    }
    let times = build_time::medians(lanes.len(), options.slow_rounds(), |lane| {
        let (program, project) = &lanes[lane];
        build_time::rebuild(project, program, Profile::Release)
    })?;

    for (clock, seconds) in times {
        let growth = format!("{} over its first row", engines[0]);
        let mut table =
            Table::new("Lexer", engines.iter().map(ToString::to_string).chain([growth]));
        for ((name, _), row) in cases.iter().zip(seconds.chunks(engines.len())) {
            let mut cells = with_ratios(row, 2, |first, other| other / first);
            cells.push(format!("{:.1}x", row[0] / seconds[0]));
            table.row(name, cells);
        }
        table.print(
            &format!("Release rebuilds, {clock} time"),
            "Median seconds, with incremental compilation off. In brackets, the column's over the first.",
        );
    }
    Ok(())
}

/// A grammar of `count` rules that each have a callback which allocates.
fn callbacks(count: usize) -> String {
    let variant =
        |n| format!(r#"#[regex("k{n}_[a-z]+", |lex| lex.slice().to_string())] K{n}(String),"#);
    grammar("Token", (0..count).map(variant).collect())
}

/// A grammar of `count` rules that each fill two fields from groups.
fn captures(count: usize) -> String {
    let variant = |n| {
        format!(
            r#"#[regex("k{n}:(?<key>[a-z]+)=(?<value>[0-9]+)")] K{n} {{ key: &'s str, value: u32 }},"#
        )
    };
    grammar("Token<'s>", (0..count).map(variant).collect())
}

fn grammar(name: &str, variants: Vec<String>) -> String {
    let attributes = "#[allow(dead_code)]\n#[derive(Lexgen)]\n#[lexgen(skip r\"[ \\t\\r\\n]+\")]";
    format!("{attributes}\npub enum {name} {{\n{}\n}}", variants.join("\n"))
}
