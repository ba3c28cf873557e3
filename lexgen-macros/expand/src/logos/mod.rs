//! The `Logos` derive, as three steps around the `Lexgen` one: [`translate`] the attributes before
//! they are parsed, [`apply_defaults`] to what they say, and add [`constructors()`] to the output.

mod attributes;
mod constructors;
mod defaults;
mod manifest;

pub use attributes::translate;
pub use constructors::constructors;
pub use defaults::{apply_defaults, follow_renaming};
