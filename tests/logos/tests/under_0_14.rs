//! The source in `versions`, under logos 0.14. `renamed` runs it under lexgen.

extern crate logos_0_14 as logos;

#[path = "versions/in_0_14_and_0_15.rs"]
mod in_0_14_and_0_15;
#[path = "versions/since_0_13.rs"]
mod since_0_13;
