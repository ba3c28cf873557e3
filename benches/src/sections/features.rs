//! What modes, lookahead and sheer size cost the rules that do not use them.

use anyhow::{Context, Result};

use crate::engine::Engine;
use crate::grammar::{C, Grammar};
use crate::options::Options;
use crate::project::Project;
use crate::report::Table;
use crate::worker::{Contender, Worker};
use crate::{input, race};

/// No C token starts with a backquote or an `@`.
const MODES: &str = r#"
    #[token("`", push = Template)] TemplateStart,
    #[regex("[^`]+", mode = Template)] TemplateText,
    #[token("`", mode = Template, pop)] TemplateEnd,
"#;
const LOOKAHEAD: &str = r#"
    #[regex("@[a-z]+", followed_by = r" *\(")] Call,
    #[regex("@[0-9]+", not_followed_by = "[a-z]")] Slot,
"#;

/// Variants that add at least `states` states. No wider rule matches them, so they are not hashed.
fn rare_literals(states: usize) -> String {
    let word = |index: usize| -> String {
        let digits = (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes();
        digits.iter().map(|digit| char::from(b'a' + digit % 26)).collect()
    };
    (0..states / 6).map(|index| format!("#[token(\"@{}\")] Rare{index},\n", word(index))).collect()
}

pub fn run(options: &Options) -> Result<()> {
    let input = input::require(C)?;
    // The new variants go last, so that the others keep their kinds.
    let plain = C.source.trim_end().strip_suffix('}').context("the enum must end the file")?;
    let modal = plain.replace("pub enum", "#[lexgen(modes(Template))]\npub enum");
    let sources = [
        ("c-lookahead", format!("{plain}{LOOKAHEAD}}}")),
        ("c-modes", format!("{modal}{MODES}}}")),
        ("c-modes-lookahead", format!("{modal}{MODES}{LOOKAHEAD}}}")),
        ("c-3000-states", format!("{plain}{}}}", rare_literals(3000))),
    ];
    let extended = sources.iter().map(|(name, source)| Grammar { name, source });
    let grammars: Vec<_> = [C].into_iter().chain(extended).collect();

    let executables = Contender::from(Engine::Lexgen).build(&grammars)?;
    let mut workers = Vec::new();
    for (grammar, executable) in grammars.iter().zip(&executables) {
        workers.push(Worker::start(grammar.name.to_owned(), executable, &input)?);
    }
    race::check_tokens(&mut workers, &input)?;
    let seconds = race::seconds(&mut workers, "count", options.rounds)?;

    let project = Project::user(Engine::Lexgen)?;
    let mut table = Table::new("Grammar", ["MB/s", "Against plain C", "Added KB"]);
    for (&grammar, time) in grammars.iter().zip(&seconds) {
        let speed = format!("{:.0}", input.text.len() as f64 / 1e6 / time);
        let size = format!("{:.1}", project.added_size(grammar)?);
        table.row(grammar.name, [speed, format!("{:.2}x", seconds[0] / time), size]);
    }
    table.print(
        "Rules that the input never triggers",
        &format!("Counting the tokens of {}.", input.name),
    );
    Ok(())
}
