//! Tests of the scanner's parts that need its private items.

mod agreement;
mod division;
mod fronts;

use std::io::Write;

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
