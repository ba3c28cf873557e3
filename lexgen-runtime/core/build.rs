//! Sets `cfg(lexgen_avx512)` if `append_to` can have its AVX-512 path.
//!
//! That needs Rust 1.89, and no stable `cfg` tells the compiler's version. Hiding one import behind
//! another, as `shared.rs` does, is no help: older compilers have the same names, but unstable.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_set = |name: &str| env::var_os(name).is_some();
    let features: String = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    // Without `std` the processor cannot be asked, so the target has to promise the instructions.
    let needed: &str = if is_set("CARGO_FEATURE_STD") { "sse2" } else { "avx512vbmi2" };
    if env::var("CARGO_CFG_TARGET_ARCH").as_deref() == Ok("x86_64")
        && features.contains(needed)
        && is_set("CARGO_FEATURE_ALLOC")
        && !is_set("CARGO_CFG_LEXGEN_PORTABLE")
        && !is_set("CARGO_CFG_LEXGEN_NO_AVX512")
        && minor_version() >= Some(89)
    {
        println!("cargo::rustc-cfg=lexgen_avx512");
    }
}

/// The 89 of `rustc 1.89.0`. A nightly may lack what its version will have, so it counts as the one before.
fn minor_version() -> Option<u32> {
    let output: Vec<u8> = Command::new(env::var_os("RUSTC")?).arg("-V").output().ok()?.stdout;
    let version: &str = std::str::from_utf8(&output).ok()?.strip_prefix("rustc 1.")?;
    let minor: u32 = version[..version.find('.')?].parse().ok()?;
    minor.checked_sub(u32::from(version.contains("-nightly")))
}
