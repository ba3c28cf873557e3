//! Real Rust with the letters of its identifiers moved to other scripts.

use anyhow::Result;

use crate::engine::Engine;
use crate::grammar::RUST;
use crate::input::{self, Input};
use crate::options::Options;
use crate::race;
use crate::worker::Contender;

/// Each script's name, the character that `A` becomes, and the step from one letter to the next.
/// The step spreads the ideographs over their block, as real text is.
const SCRIPTS: [(&str, u32, u32); 3] =
    [("Cyrillic", 0x410, 1), ("CJK", 0x4e00, 347), ("Greek", 0x3a3, 1)];

pub fn run(options: &Options) -> Result<()> {
    let contenders: Vec<Contender> =
        options.engines(&Engine::PEERS)?.into_iter().map(Into::into).collect();
    let source = input::require(RUST)?;
    let identifier = RUST.variants(&["Ident"])?[0].0;
    let mut within = vec![false; source.text.len()];
    for token in Contender::from(Engine::Logos).start(&source)?.tokens()? {
        within[token.span].fill(token.kind == Some(identifier));
    }
    let inputs = SCRIPTS.map(|(script, first, step)| {
        let moved = |letter: char| char::from_u32(first + (letter as u32 - 'A' as u32) * step);
        let text = source.text.char_indices().filter_map(|(at, c)| {
            if within[at] && c.is_ascii_alphabetic() { moved(c) } else { Some(c) }
        });
        Input::new(format!("{} in {script}", source.name), RUST, text.collect())
    });
    race::counting(&contenders, &inputs, options.rounds)?.print("Non-ASCII identifiers");
    Ok(())
}
