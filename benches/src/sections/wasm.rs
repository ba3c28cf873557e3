//! Throughput as WebAssembly with simd128, under Node.

use anyhow::Result;

use crate::engine::Engine;
use crate::options::Options;
use crate::project::Profile;
use crate::race;
use crate::worker::Contender;

pub fn run(options: &Options) -> Result<()> {
    let wasm = |engine: Engine| Contender { profile: Profile::Wasm, ..engine.into() };
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let contenders: Vec<_> = engines.into_iter().map(wasm).collect();
    race::counting(&contenders, &options.inputs()?, options.rounds)?
        .print("Counting tokens under Node");
    Ok(())
}
