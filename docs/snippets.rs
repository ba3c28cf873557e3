//! Compiles and runs every Rust snippet of the manual as a doctest.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("debugging.md")]
mod debugging {}

#[cfg(doctest)]
#[doc = include_str!("inspection.md")]
mod inspection {}

#[cfg(doctest)]
#[doc = include_str!("parsers.md")]
mod parsers {}

#[cfg(doctest)]
#[doc = include_str!("errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("from-flex.md")]
mod from_flex {}

#[cfg(doctest)]
#[doc = include_str!("modes.md")]
mod modes {}

#[cfg(doctest)]
#[doc = include_str!("streaming.md")]
mod streaming {}

#[cfg(doctest)]
#[doc = include_str!("from-logos.md")]
mod from_logos {}

#[cfg(doctest)]
#[doc = include_str!("matching.md")]
mod matching {}

#[cfg(doctest)]
#[doc = include_str!("captures.md")]
mod captures {}

#[cfg(doctest)]
#[doc = include_str!("editors.md")]
mod editors {}

#[cfg(doctest)]
#[doc = include_str!("recipes.md")]
mod recipes {}

#[cfg(doctest)]
#[doc = include_str!("upgrading.md")]
mod upgrading {}
