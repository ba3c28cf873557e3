//! Runs the tests of the example.

#[allow(dead_code)]
#[path = "../examples/template_text.rs"]
mod example;
