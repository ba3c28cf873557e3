//! Times builds.

use std::collections::VecDeque;
use std::fs::File;
use std::process::{Command, Output};
use std::time::{Instant, SystemTime};

use anyhow::{Context, Result, ensure};

use crate::project::{Profile, Project};
use crate::{race, system};

/// What a build took, in seconds.
#[derive(Clone, Copy)]
pub struct BuildTime {
    pub elapsed: f64,
    /// On all cores together. Not a number where the system does not tell.
    pub processor: f64,
}

pub fn measure(cargo: &mut Command) -> Result<(BuildTime, Output)> {
    let used = || system::children_seconds().unwrap_or(f64::NAN);
    let (used_before, start) = (used(), Instant::now());
    let output = system::run(cargo)?;
    let elapsed = start.elapsed().as_secs_f64();
    Ok((BuildTime { elapsed, processor: used() - used_before }, output))
}

/// What `cargo build` takes after the program's source file is touched.
pub fn rebuild(project: &Project, program: &str, profile: Profile) -> Result<BuildTime> {
    project.build(&[project.add_baseline()?], profile)?;
    File::options().append(true).open(project.source(program))?.set_modified(SystemTime::now())?;
    let (time, output) = measure(&mut project.cargo(&[program.to_owned()], profile))?;
    let compiled = String::from_utf8_lossy(&output.stderr).matches("Compiling").count();
    ensure!(compiled == 1, "a rebuild compiled {compiled} crates instead of one");
    Ok(time)
}

/// [`race::medians`] of the elapsed time and of the processor time, from the same builds.
pub fn medians(
    lanes: usize,
    rounds: u32,
    mut build: impl FnMut(usize) -> Result<BuildTime>,
) -> Result<[(&'static str, Vec<f64>); 2]> {
    let mut kept = vec![VecDeque::new(); lanes];
    let elapsed = race::medians(lanes, rounds, |lane| {
        let time = build(lane)?;
        kept[lane].push_back(time.processor);
        Ok(time.elapsed)
    })?;
    let processor =
        race::medians(lanes, rounds, |lane| kept[lane].pop_front().context("no sample"))?;
    Ok([("elapsed", elapsed), ("processor", processor)])
}
