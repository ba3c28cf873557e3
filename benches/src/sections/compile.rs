//! What a lexer costs to rebuild, beside logos and with many keywords.

use std::collections::BTreeSet;

use anyhow::Result;

use crate::engine::Engine;
use crate::grammar::{Grammar, RUST, SQL};
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::{Table, with_ratios};
use crate::{build_time, race};

const PROFILES: [(&str, Profile); 2] = [("debug", Profile::Debug), ("release", Profile::Release)];

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let projects =
        engines.iter().map(|&engine| Project::user(engine)).collect::<Result<Vec<_>>>()?;
    let rounds = options.slow_rounds();

    let mut table = Table::new("Build", &engines);
    let mut logos_sql = Vec::new();
    for (name, profile) in PROFILES {
        for grammar in [SQL, RUST] {
            let lanes: Vec<_> = projects.iter().map(|project| (project, grammar)).collect();
            let seconds = rebuilds(&lanes, profile, rounds)?;
            let cells = with_ratios(&seconds, 2, |first, other| other / first);
            table.row(&format!("rebuild {}, {name}, s", grammar.name), cells);
            if grammar == SQL {
                let logos = engines.iter().position(|&engine| engine == Engine::Logos);
                logos_sql.push(logos.map(|column| seconds[column]));
            }
        }
    }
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

/// The median seconds that a rebuild of each grammar takes in its project.
fn rebuilds(lanes: &[(&Project, Grammar)], profile: Profile, rounds: u32) -> Result<Vec<f64>> {
    race::medians(lanes.len(), rounds, |lane| {
        let (project, grammar) = lanes[lane];
        Ok(build_time::rebuild(project, &project.add_user(grammar)?, profile)?.elapsed)
    })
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
