//! Tests of the scanner's parts that need its private items.

mod agreement;
mod division;
