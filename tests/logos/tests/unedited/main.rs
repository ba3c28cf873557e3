//! Source that knows only logos. It runs here under logos, and in `renamed` under lexgen.

#![deny(warnings)]

mod attributes;
mod imports;
mod traits;
