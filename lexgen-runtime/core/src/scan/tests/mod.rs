//! Tests of the scanner's parts that need its private items.

mod agreement;
mod division;
mod fronts;
mod list;

use std::io::Write;

#[test]
#[cfg(all(target_arch = "x86_64", feature = "std", not(lexgen_portable)))]
fn vectors_are_detected_as_the_standard_library_detects_them() {
    use std::is_x86_feature_detected as has;
    assert_eq!(super::has_shuffle(), has!("avx2") && has!("bmi1") && has!("bmi2"));
}

/// Says that a test cannot run on this processor, or fails it if `LEXGEN_REQUIRE_VECTORS` is set.
fn skip_without_vectors<T>() -> Option<T> {
    assert!(
        std::env::var_os("LEXGEN_REQUIRE_VECTORS").is_none(),
        "no vectors with shuffles were found"
    );
    // This goes past the test harness, which hides what a test that passes has printed.
    let thread = std::thread::current();
    _ = writeln!(
        std::io::stderr(),
        "SKIPPED {}: no vectors with shuffles",
        thread.name().unwrap_or("a test")
    );
    None
}
