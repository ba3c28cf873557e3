//! Writes a random token enum for each seed, once for each back end.

#[allow(dead_code)]
#[path = "src/grammar/mod.rs"]
mod grammar;

use std::path::Path;
use std::{env, fs};

use grammar::Grammar;
use grammar::grouped::Grouped;

const DEFAULT_LEXERS: u64 = 80;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

/// The seeds from `first` on, of the family that was asked for or else of all.
fn seeds(first: u64) -> impl Iterator<Item = u64> {
    println!("cargo::rerun-if-env-changed=LEXGEN_FAMILY");
    let wanted = env::var("LEXGEN_FAMILY").ok();
    let is_wanted = move |seed: &u64| wanted.as_ref().is_none_or(|it| it == Grammar::family(*seed));
    assert!((0..100).any(|seed| is_wanted(&seed)), "LEXGEN_FAMILY names no family");
    (first..).filter(is_wanted)
}

fn main() {
    let first = setting("LEXGEN_SEED", 0);
    let (mut enums, mut list) = (String::new(), String::new());
    for seed in seeds(first).take(setting("LEXGEN_LEXERS", DEFAULT_LEXERS) as usize) {
        let grammar = Grammar::random(seed);
        let (code, table) = (format!("Code{seed}"), format!("Table{seed}"));
        // `explain` builds the automaton several times more, so only some grammars have it.
        let explain = seed % 5 < 2 && !grammar.is_crowded() && grammar.first_location.is_none();
        enums += &grammar.to_rust(&code, false, explain);
        enums += &grammar.to_rust(&table, true, false);
        let read = if grammar.bytes { "std::convert::identity" } else { "as_str" };
        // A document is much code to compile, so each grammar has one for one back end.
        let document = match grammar.borrows() {
            true => "None".to_owned(),
            false => format!("Some(document!({}, {read}))", [&code, &table][seed as usize / 3 % 2]),
        };
        let trace = match explain {
            true => format!("Some(|text| {code}::trace({read}(text)).to_string())"),
            false => "None".to_owned(),
        };
        list += &format!(
            "Compiled {{ seed: {seed}, code: subject!({code}, {read}), table: subject!({table}, {read}), \
             document: {document}, trace: {trace} }},\n"
        );
    }
    write_grouped(first..first + 2 * setting("LEXGEN_LEXERS", DEFAULT_LEXERS));
    let text = format!("{enums}\npub static LEXERS: &[Compiled] = &[\n{list}];\n");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("lexers.rs"), text).unwrap();
}

fn write_grouped(seeds: std::ops::Range<u64>) {
    let (mut enums, mut list) = (String::new(), String::new());
    for seed in seeds {
        let (grouped, name) = (Grouped::random(seed), format!("Grouped{seed}"));
        enums += &grouped.to_rust(&name);
        let read = if grouped.grammar.bytes { "std::convert::identity" } else { "as_str" };
        list += &format!("subject!({seed}, {name}, {read}),\n");
    }
    let text = format!("{enums}\npub static SUBJECTS: &[Subject] = &[\n{list}];\n");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("grouped.rs"), text).unwrap();
}
