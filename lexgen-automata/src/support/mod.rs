//! Helpers of every stage.

pub mod budget;
pub(crate) mod hash;
pub mod sort;
