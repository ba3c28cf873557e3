//! A user's first build: the JSON lexer and all that it depends on, the sources being downloaded.

use std::fs;

use anyhow::Result;

use crate::build_time::{self, BuildTime};
use crate::engine::Engine;
use crate::grammar::JSON;
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::{Table, with_ratios};
use crate::system;

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let mut table = Table::new("Time", &engines);
    let build = |lane: usize| cold_build(engines[lane]);
    for (clock, seconds) in build_time::medians(engines.len(), options.slow_rounds(), build)? {
        table.row(clock, with_ratios(&seconds, 2, |first, other| other / first));
    }
    table.print(
        "A cold debug build of json, with its dependencies",
        &format!("Median seconds. In brackets, the column's time over {}'s.", engines[0]),
    );
    Ok(())
}

fn cold_build(engine: Engine) -> Result<BuildTime> {
    let mut project = Project::user(engine)?;
    let program = project.add_user(JSON)?;
    project.target = system::generated("cold");
    if project.target.exists() {
        fs::remove_dir_all(&project.target)?;
    }
    Ok(build_time::measure(&mut project.cargo(&[program], Profile::Debug))?.0)
}
