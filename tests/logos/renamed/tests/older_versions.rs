//! Source for versions of logos before 0.16, under lexgen.

#![deny(warnings)]

#[path = "../../tests/versions/in_0_14_and_0_15.rs"]
mod in_0_14_and_0_15;
