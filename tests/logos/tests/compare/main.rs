//! The same enums under logos, our state code and our tables.
//!
//! logos is a black box here: each test says what all three must do, or runs them on the same
//! seeded random input. `differences` holds what docs/from-logos.md lists as deliberate.

#[macro_use]
mod harness;

mod callbacks;
mod differences;
mod errors;
mod generics;
mod languages;
mod methods;
mod patterns;
