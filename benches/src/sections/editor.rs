//! What one keystroke costs in a small `Document` and in a large one.

use std::process::Command;

use anyhow::{Context, Result};

use crate::engine::Engine;
use crate::grammar::C;
use crate::options::Options;
use crate::project::{Profile, Project};
use crate::report::Table;
use crate::{input, system};

pub fn run(_: &Options) -> Result<()> {
    let input = input::require(C)?;
    let file = system::generated("inputs/edited");
    system::update(&file, &input.text)?;
    let main = include_str!("../../workloads/editor.rs");
    let project = Project::user(Engine::Lexgen)?;
    let program = project.add("editor", C.source, main)?;
    let executable = project.build(&[program], Profile::Release)?.remove(0);

    let columns = [
        "Bytes lexed",
        "In the middle",
        "Of that, moving the text",
        "Near the end",
        "Lexing it all",
    ];
    let mut table = Table::new("Document", columns);
    for line in String::from_utf8(system::run(Command::new(executable).arg(file))?.stdout)?.lines()
    {
        let mut fields = line.split(',');
        table.row(fields.next().context("no size")?, fields);
    }
    table.print(
        "Edits",
        &format!("One keystroke in part of {}. Times are in microseconds.", input.name),
    );
    Ok(())
}
