//! How much text the editor example lexes again after an edit.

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
    let document = system::benches().with_file_name("examples").join("editor/document.rs");
    let main = include_str!("../../workloads/editor.rs");
    let main = format!("#[path = {document:?}]\n#[allow(dead_code)]\nmod document;\n{main}");
    let project = Project::user(Engine::Lexgen)?;
    let program = project.add("editor", C.source, &main)?;
    let executable = project.build(&[program], Profile::Release)?.remove(0);

    let mut table = Table::new("Typed", ["Read again", "From the edit to the next old boundary"]);
    for line in String::from_utf8(system::run(Command::new(executable).arg(file))?.stdout)?.lines()
    {
        let mut fields = line.split(' ');
        table.row(&format!("`{}`", fields.next().context("no edit")?), fields);
    }
    table.print("Edits", &format!("Bytes, for an edit in the middle of {}.", input.name));
    Ok(())
}
