//! One small language, parsed five ways.
//!
//! ```text
//! file    = setting*
//! setting = name "=" sum ";"
//! sum     = product ("+" product)*
//! product = atom ("*" atom)*
//! atom    = number | "(" sum ")"
//! ```

pub mod by_hand;
pub mod error;
pub mod lexed;
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use lexgen_runtime::Span;

use crate::error::Error;

/// One `name = value;`, evaluated.
#[derive(Debug, PartialEq)]
pub struct Setting<'s> {
    pub name: &'s str,
    pub value: f64,
    /// From the name to the semicolon.
    pub span: Span,
}

pub type Parse = fn(&str) -> Result<Vec<Setting<'_>>, Error>;

/// Every parser, by name.
pub const PARSERS: [(&str, Parse); 5] = [
    ("by-hand", by_hand::parse),
    ("lalrpop", with_lalrpop::parse),
    ("chumsky", with_chumsky::parse),
    ("winnow", with_winnow::parse),
    ("rowan", with_rowan::parse),
];
