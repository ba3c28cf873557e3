//! What a lexer costs to build, in time and in code.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::time::{Instant, SystemTime};

use anyhow::{Result, ensure};

use crate::engine::Engine;
use crate::grammar::{Grammar, JSON, RUST, SQL};
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::{Table, with_ratios};
use crate::{race, system};

const PROFILES: [(&str, Profile); 2] = [("debug", Profile::Debug), ("release", Profile::Release)];

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let projects =
        engines.iter().map(|&engine| Project::user(engine)).collect::<Result<Vec<_>>>()?;
    let rounds = options.slow_rounds();
    let cells =
        |figures: &[f64], decimals| with_ratios(figures, decimals, |first, other| other / first);

    let mut table = Table::new("Build", &engines);
    let mut logos_sql = Vec::new();
    for (name, profile) in PROFILES {
        for grammar in [SQL, RUST] {
            let lanes: Vec<_> = projects.iter().map(|project| (project, grammar)).collect();
            let seconds = rebuilds(&lanes, profile, rounds)?;
            table.row(&format!("rebuild {}, {name}, s", grammar.name), cells(&seconds, 2));
            if grammar == SQL {
                let logos = engines.iter().position(|&engine| engine == Engine::Logos);
                logos_sql.push(logos.map(|column| seconds[column]));
            }
        }
    }
    let seconds = race::medians(engines.len(), rounds, |lane| cold_build(engines[lane]))?;
    table.row("cold build of json with dependencies, debug, s", cells(&seconds, 2));
    let sizes =
        projects.iter().map(|project| project.added_size(RUST)).collect::<Result<Vec<_>>>()?;
    table.row("code added by rust, stripped, KB", cells(&sizes, 1));
    table.print(
        "Building a one-file crate",
        &format!("Medians, with incremental compilation off. In brackets, the column's figure over {}'s.", engines[0]),
    );
    many_keywords(&logos_sql, rounds)
}

/// `logos_sql` is logos's time for the SQL grammar in each profile, if it was measured.
fn many_keywords(logos_sql: &[Option<f64>], rounds: u32) -> Result<()> {
    let project = Project::user(Engine::Lexgen)?;
    let sources = [("keywords-700", keywords(700)), ("keywords-7000", keywords(7000))];
    let lanes = sources.each_ref().map(|(name, source)| (&project, Grammar { name, source }));
    let mut table =
        Table::new("Profile", ["lexgen, 700", "lexgen, 7,000", "logos, the 147 of sql"]);
    for ((name, profile), logos) in PROFILES.into_iter().zip(logos_sql) {
        let mut seconds = rebuilds(&lanes, profile, rounds)?;
        seconds.extend(logos);
        let mut cells = with_ratios(&seconds, 2, |first, other| other / first);
        cells.resize(3, "not run".to_owned());
        table.row(name, cells);
    }
    table.print(
        "Case-insensitive keywords with XID identifiers",
        "Median seconds to rebuild. In brackets, the column's time over that for 700.",
    );
    Ok(())
}

/// The median seconds that `cargo build` takes after the source file is touched.
fn rebuilds(lanes: &[(&Project, Grammar)], profile: Profile, rounds: u32) -> Result<Vec<f64>> {
    race::medians(lanes.len(), rounds, |lane| {
        let (project, grammar) = lanes[lane];
        project.build(&[project.add_baseline()?], profile)?;
        let program = project.add_user(grammar)?;
        File::options()
            .append(true)
            .open(project.source(&program))?
            .set_modified(SystemTime::now())?;
        let start = Instant::now();
        let output = system::run(&mut project.cargo(&[program], profile))?;
        let seconds = start.elapsed().as_secs_f64();
        let compiled = String::from_utf8_lossy(&output.stderr).matches("Compiling").count();
        ensure!(compiled == 1, "a rebuild compiled {compiled} crates instead of one");
        Ok(seconds)
    })
}

/// The seconds that a build into an empty target folder takes, the sources being downloaded.
fn cold_build(engine: Engine) -> Result<f64> {
    let mut project = Project::user(engine)?;
    let program = project.add_user(JSON)?;
    project.target = system::generated("cold");
    if project.target.exists() {
        fs::remove_dir_all(&project.target)?;
    }
    let start = Instant::now();
    project.build(&[program], Profile::Debug)?;
    Ok(start.elapsed().as_secs_f64())
}

/// A grammar with `count` seeded random keywords of 3 to 14 letters.
fn keywords(count: usize) -> String {
    let mut state = 1u64;
    let mut below = |bound: u8| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((state >> 33) % u64::from(bound)) as u8
    };
    let mut words = BTreeSet::<String>::new();
    while words.len() < count {
        words.insert((0..3 + below(12)).map(|_| char::from(b'a' + below(26))).collect());
    }
    let variant = |word: &String| format!("    #[token({word:?}, ignore(case))] K{word},\n");
    format!(
        r#"#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
pub enum Token {{
{}    #[regex(r"[\p{{XID_Start}}_]\p{{XID_Continue}}*")] Ident,
}}"#,
        words.iter().map(variant).collect::<String>()
    )
}
