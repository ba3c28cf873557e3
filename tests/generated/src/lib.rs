//! Property tests of the whole product. The build script writes a random token enum for each seed,
//! and the tests compare what the derive makes of it with a naive [`oracle`].
//!
//! | Variable | Sets | Default |
//! |---|---|---|
//! | `LEXGEN_SEED` | The first seed. | 0 |
//! | `LEXGEN_LEXERS` | How many grammars are compiled, on both back ends; and twice as many patterns with groups. | 80 |
//! | `LEXGEN_FAMILY` | The only kind of rule set to compile, such as `realistic`: see `grammar/families.rs`. | All |
//! | `LEXGEN_AUTOMATA` | How many are checked as automata only, which needs no rustc. | 240 |
//!
//! A failure prints its seed, so `LEXGEN_SEED=17 LEXGEN_LEXERS=1` repeats it alone.

pub mod callbacks;
pub mod document;
pub mod grammar;
pub mod grouped;
pub mod inputs;
pub mod lexers;
pub mod oracle;
pub mod subject;
pub mod trial;
