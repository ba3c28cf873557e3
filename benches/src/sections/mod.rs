//! One module for each section of the report.

pub mod backends;
pub mod captures;
pub mod cold;
pub mod compile;
pub mod debug;
pub mod editor;
pub mod features;
pub mod habits;
pub mod languages;
pub mod limits;
pub mod rebuilds;
pub mod scaling;
pub mod shapes;
pub mod short;
pub mod sizes;
pub mod stream;
pub mod throughput;
pub mod unicode;
pub mod wasm;
pub mod whole;
