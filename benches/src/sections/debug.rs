//! Throughput in the default dev profile.

use anyhow::Result;

use crate::engine::Engine;
use crate::options::Options;
use crate::project::Profile;
use crate::race;
use crate::worker::Contender;

pub fn run(options: &Options) -> Result<()> {
    let debug = |engine: Engine| Contender { profile: Profile::Debug, ..engine.into() };
    let contenders: Vec<_> = options.derives(&Engine::DERIVES)?.into_iter().map(debug).collect();
    race::counting(&contenders, &options.inputs()?, options.slow_rounds())?
        .print("Counting tokens in a debug build");
    Ok(())
}
