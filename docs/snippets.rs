//! Compiles and runs every Rust snippet of the manual as a doctest.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("inspection.md")]
mod inspection {}

#[cfg(doctest)]
#[doc = include_str!("parsers.md")]
mod parsers {}
