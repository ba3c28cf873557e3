//! State code against tables, for speed and size.

use anyhow::Result;

use crate::dense::Dense;
use crate::engine::Engine;
use crate::options::Options;
use crate::project::Project;
use crate::race;
use crate::report::{Table, with_ratios};
use crate::worker::Contender;

const BACKENDS: [Engine; 3] = [Engine::Lexgen, Engine::LexgenTable, Engine::Dense];

pub fn run(options: &Options) -> Result<()> {
    let inputs = options.inputs()?;
    race::counting(&BACKENDS.map(Contender::from), &inputs, options.rounds)?
        .print("Back ends: speed");

    let mut grammars: Vec<_> = inputs.iter().map(|input| input.grammar).collect();
    grammars.dedup();
    let mut table = Table::new("Grammar", BACKENDS);
    for grammar in grammars {
        let sizes = BACKENDS.iter().map(|&engine| match engine {
            Engine::Dense => Ok(Dense::new(grammar)?.bytes() as f64 / 1e3),
            _ => Project::user(engine)?.added_size(grammar),
        });
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        table.row(grammar.name, with_ratios(&sizes, 1, |code, other| other / code));
    }
    table.print(
        "Back ends: size",
        "KB of code and data added to an executable; for dense, its arrays alone. In brackets, the column's over lexgen's.",
    );
    Ok(())
}
