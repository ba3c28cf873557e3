//! The source in `versions`, under logos 0.13. `renamed` runs it under lexgen.

extern crate logos_0_13 as logos;

#[path = "versions/since_0_13.rs"]
mod since_0_13;
