//! Source that knows only logos. It runs here under logos, and in `renamed` under lexgen.

#![deny(warnings)]

mod attributes;
mod imports;
#[path = "../versions/since_0_13.rs"]
mod since_0_13;
mod traits;
