//! The name that the user's crate has for the runtime, which under the feature `logos` may be `logos`.
//!
//! Generated code has no way to ask whether a path exists, so this reads the crate's manifest.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use crate::spec::Spec;

/// Sets `crate = ..` where the enum does not.
pub fn complete(mut spec: Spec) -> Spec {
    spec.options.runtime = spec.options.runtime.or_else(from_manifest);
    spec
}

/// `None` if the manifest has neither name, or there is no manifest.
fn from_manifest() -> Option<TokenStream> {
    let directory = std::env::var_os("CARGO_MANIFEST_DIR")?;
    let manifest = std::fs::read_to_string(Path::new(&directory).join("Cargo.toml")).ok()?;
    let names = dependencies(&manifest);
    // Cargo allows a crate one name, so beside `lexgen-runtime`, a `logos` is the real one.
    if names.iter().any(|name| name.replace('-', "_") == "lexgen_runtime") {
        return Some(quote!(::lexgen_runtime));
    }
    names.contains(&"logos").then(|| quote!(::logos))
}

/// The keys of the package's own tables of dependencies.
fn dependencies(manifest: &str) -> Vec<&str> {
    let (mut table, mut names) = (Vec::new(), Vec::new());
    for line in manifest.lines().map(str::trim).filter(|line| !line.starts_with('#')) {
        let key = match line.strip_prefix('[') {
            Some(header) => {
                table = segments(header.split(']').next().unwrap_or(header));
                Vec::new()
            }
            None => line.split_once('=').map_or_else(Vec::new, |(key, _)| segments(key)),
        };
        let path = || table.iter().chain(&key).copied();
        if !matches!(path().next(), Some("workspace" | "package")) {
            names.extend(path().skip_while(|segment| !segment.ends_with("dependencies")).nth(1));
        }
    }
    names
}

fn segments(dotted: &str) -> Vec<&str> {
    dotted.split('.').map(|segment| segment.trim().trim_matches(['"', '\''])).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_spelling_of_a_dependency_counts_and_nothing_else() {
        let manifest = r#"
            [dependencies] # note
            a = { package = "x", features = ["y"] }
            # b = "1"
            c.workspace = true
            [target.'cfg(target_os = "linux")'.dev-dependencies."d"]
            package = "z"
            [workspace.dependencies]
            e = "1"
            [patch.crates-io]
            f = { path = ".." }
            [features]
            g = []
        "#;
        let mut names = super::dependencies(manifest);
        names.dedup();
        assert_eq!(names, ["a", "c", "d"]);
    }
}
