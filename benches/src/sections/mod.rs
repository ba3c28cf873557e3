//! One module for each section of the report.

pub mod backends;
pub mod captures;
pub mod compile;
pub mod debug;
pub mod editor;
pub mod features;
pub mod habits;
pub mod javascript;
pub mod limits;
pub mod scaling;
pub mod short;
pub mod stream;
pub mod throughput;
pub mod unicode;
pub mod wasm;
