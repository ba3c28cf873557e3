//! Every compile error, as the user sees it. Each file in `ui/` is one build, so its `.stderr` also
//! shows that all of the mistakes are reported together, and that nothing else is.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_get_clear_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
