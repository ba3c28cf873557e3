//! The code and data that a lexer adds to a program.

use anyhow::{Result, ensure};

use crate::engine::Engine;
use crate::grammar::{C, FIVE, JSON, RUST};
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::{Table, with_ratios};

const PROFILES: [(&str, Profile); 2] =
    [("release", Profile::Release), ("opt-level z with LTO", Profile::Small)];

pub fn run(options: &Options) -> Result<()> {
    let engines = options.derives(&[Engine::Lexgen, Engine::Logos])?;
    let mut grammars = vec![FIVE, JSON, C, RUST];
    grammars.retain(|grammar| options.wants(grammar.name));
    ensure!(!grammars.is_empty(), "no row is left to measure");

    let mut table = Table::new("Lexer", &engines);
    for (name, profile) in PROFILES {
        let columns =
            engines.iter().map(|&engine| Project::user(engine)?.added_sizes(&grammars, profile));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        for (row, grammar) in grammars.iter().enumerate() {
            let sizes: Vec<_> = columns.iter().map(|column| column[row]).collect();
            let cells = with_ratios(&sizes, 1, |first, other| other / first);
            table.row(&format!("{}, {name}", grammar.name), cells);
        }
    }
    table.print(
        "Code and data added to a program",
        &format!("KB. In brackets, the column's figure over {}'s.", engines[0]),
    );
    Ok(())
}
