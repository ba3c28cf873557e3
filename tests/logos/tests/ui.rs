//! What the `Logos` derive says about source that was written for an older logos.

#[test]
fn older_source_gets_advice() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
