//! Throughput in the default dev profile, and in one that is optimised.

use anyhow::Result;

use crate::engine::Engine;
use crate::options::Options;
use crate::project::Profile;
use crate::race;
use crate::worker::Contender;

pub fn run(options: &Options) -> Result<()> {
    let (engines, inputs) = (options.derives(&Engine::DERIVES)?, options.inputs()?);
    for (profile, title) in [
        (Profile::Debug, "Counting tokens in a debug build"),
        (Profile::Checked, "Counting tokens at opt-level 3 with debug assertions"),
    ] {
        let contender = |&engine: &Engine| Contender { profile, ..engine.into() };
        let contenders: Vec<_> = engines.iter().map(contender).collect();
        race::counting(&contenders, &inputs, options.slow_rounds())?.print(title);
    }
    Ok(())
}
