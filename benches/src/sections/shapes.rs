//! Small lexers with the shapes of public ones, on small files, against the same source under logos.

use anyhow::{Result, ensure};

use crate::engine::Engine;
use crate::grammar::SHAPES;
use crate::options::Options;
use crate::race;
use crate::report::Speeds;
use crate::worker::{Contender, Worker};

/// Each module of the workload, and its input.
pub const INPUTS: [(&str, &str); 5] = [
    ("assembly", "kernels.ptx.all"),
    ("config", "configs.toml.all"),
    ("script", "library.php.all"),
    ("statements", "statements.sql.all"),
    ("bumped", "shaders.wgsl.all"),
];

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let build = |&engine: &Engine| Contender::from(engine).build_whole(SHAPES);
    let executables = engines.iter().map(build).collect::<Result<Vec<_>>>()?;
    let mut table = Speeds::new(engines.iter().map(Engine::to_string).collect());
    for (shape, file) in INPUTS {
        let mut jobs = vec![format!("{shape}, pulled"), format!("{shape}, collected")];
        jobs.retain(|job| options.wants(job));
        if jobs.is_empty() {
            continue;
        }
        let Some(input) = options.language_or_skip(file, SHAPES) else { continue };
        let mut workers = Worker::start_all(&engines, &executables, &input)?;
        race::seconds(&mut workers, &format!("check {shape}"), 1)?;
        for job in jobs {
            table.push(&job, input.text.len(), &race::seconds(&mut workers, &job, options.rounds)?);
        }
    }
    ensure!(!table.rows.is_empty(), "no row is left to measure");
    table.print("Shapes, a file at a time");
    Ok(())
}
