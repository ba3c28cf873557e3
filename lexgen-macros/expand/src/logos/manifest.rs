//! The name that the user's crate has for the runtime.
//!
//! Generated code has no way to ask whether a path exists, so this reads the crate's `Cargo.toml`.
//! It needs only the keys and the strings, which is not worth a TOML parser in every user's build.

use std::path::{Path, PathBuf};

const RUNTIME: &str = "lexgen-runtime";

/// A value, and the keys that lead to it from the top of the file.
type Setting<'a> = (Vec<&'a str>, &'a str);

/// `None` if the manifest does not have the runtime, or there is no manifest.
pub fn runtime_name() -> Option<String> {
    let directory = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
    let workspace = || {
        let mut manifests = directory.ancestors().filter_map(read_manifest);
        manifests
            .find(|text| settings(text).iter().any(|(keys, _)| keys.first() == Some(&"workspace")))
    };
    find_runtime(&read_manifest(&directory)?, &workspace)
}

fn read_manifest(directory: &Path) -> Option<String> {
    std::fs::read_to_string(directory.join("Cargo.toml")).ok()
}

/// `workspace` reads the manifest that dependencies are inherited from.
fn find_runtime(manifest: &str, workspace: &dyn Fn() -> Option<String>) -> Option<String> {
    let mut inherited: Vec<&str> = Vec::new();
    for (keys, value) in settings(manifest) {
        let (["target", _, table, name, field @ ..] | [table, name, field @ ..]) = &keys[..] else {
            continue;
        };
        if !table.ends_with("dependencies") {
            continue;
        }
        if *name == RUNTIME || field == ["package"] && value == RUNTIME {
            return Some(name.replace('-', "_"));
        }
        inherited.extend((field == ["workspace"]).then_some(name));
    }
    let workspace: String = if inherited.is_empty() { None } else { workspace() }?;
    let settings: Vec<Setting> = settings(&workspace);
    let is_runtime = |name: &&str| {
        settings.contains(&(vec!["workspace", "dependencies", name, "package"], RUNTIME))
    };
    inherited.into_iter().find(is_runtime).map(|name| name.replace('-', "_"))
}

/// Every value in a TOML file that is not inside an array.
fn settings(mut text: &str) -> Vec<Setting<'_>> {
    let mut settings: Vec<Setting> = Vec::new();
    let mut keys: Vec<&str> = Vec::new();
    // How many of `keys` belong to the last `[header]`, and then to each inline table that is open.
    let mut tables: Vec<usize> = vec![0];
    let (mut in_header, mut in_value, mut open_arrays) = (false, false, 0);
    while let Some((token, is_word)) = next_token(&mut text) {
        match (token, is_word) {
            ("[", false) if in_value => open_arrays += 1,
            ("]", false) if open_arrays > 0 => open_arrays -= 1,
            _ if open_arrays > 0 => {}
            (_, true) if in_value => settings.push((keys.clone(), token)),
            (_, true) => keys.push(token),
            ("[", _) => (keys, in_header) = (Vec::new(), true),
            ("]", _) if in_header => {
                (tables, in_header) = (vec![keys.len()], false);
                settings.push((keys.clone(), ""));
            }
            ("=", _) => in_value = true,
            ("{", _) => {
                tables.push(keys.len());
                in_value = false;
            }
            ("}" | "," | "\n", _) => {
                if token == "}" {
                    tables.pop();
                }
                keys.truncate(tables.last().copied().unwrap_or(0));
                in_value = false;
            }
            _ => {}
        }
    }
    settings
}

/// Takes the next mark or word from `text`, and says whether it is a word. The text of a string is one.
fn next_token<'a>(text: &mut &'a str) -> Option<(&'a str, bool)> {
    let mut rest: &str = text.trim_start_matches([' ', '\t', '\r']);
    if rest.starts_with('#') {
        rest = &rest[rest.find('\n')?..];
    }
    if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|it| rest.starts_with(it)) {
        let inside: &str = &rest[quote.len()..];
        let mut end = 0;
        while !inside.as_bytes().get(end..)?.starts_with(quote.as_bytes()) {
            let is_escape = quote.starts_with('"') && inside.as_bytes().get(end) == Some(&b'\\');
            end += 1 + usize::from(is_escape);
        }
        *text = &inside[end + quote.len()..];
        return Some((&inside[..end], true));
    }
    let is_in_word = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let first: char = rest.chars().next()?;
    let len = match is_in_word(first) {
        true => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
        false => first.len_utf8(),
    };
    *text = &rest[len..];
    Some((&rest[..len], is_in_word(first)))
}

#[cfg(test)]
mod tests {
    const WORKSPACE: &str = r#"
        [workspace.dependencies]
        lex = { package = "lexgen-runtime", path = ".." }
        logos = "0.16"
    "#;

    fn name(manifest: &str) -> Option<String> {
        super::find_runtime(manifest, &|| Some(WORKSPACE.to_owned()))
    }

    #[test]
    fn every_spelling_of_a_dependency_counts() {
        for manifest in [
            "[dependencies] # note\nlex = { features = [\"a\", \"]\"], package = 'lexgen-runtime' }",
            "[dependencies]\r\nlogos = \"0.16\"\r\nlex.package = \"lexgen-runtime\"",
            "[[bin]]\nname = \"\\\"\"\n[dev-dependencies.\"lex\"]\npackage = \"lexgen-runtime\"",
            "[target.'cfg(target_os = \"a.b\")'.dependencies]\nlex = { package = \"lexgen-runtime\" }",
            "dependencies = { a = { version = \"1\" }, lex = { package = \"lexgen-runtime\" } }",
            "[dependencies]\nlogos.workspace = true\nlex = { workspace = true }",
        ] {
            assert_eq!(name(manifest).as_deref(), Some("lex"), "{manifest}");
        }
        for manifest in ["[dependencies]\nlexgen-runtime = \"1\"", "[dependencies.lexgen-runtime]"]
        {
            assert_eq!(name(manifest).as_deref(), Some("lexgen_runtime"), "{manifest}");
        }
    }

    #[test]
    fn nothing_else_does() {
        for manifest in [
            WORKSPACE,
            "[dev-dependencies]\nlogos = \"0.16\"\n# lexgen-runtime = \"1\"",
            "[dependencies]\nlogos.workspace = true",
            "[patch.crates-io]\nlexgen-runtime = { path = \"..\" }",
            "[package]\ndescription = \"\"\"\n[dependencies]\nlexgen-runtime = 1\n\"\"\"",
            "[features]\na = [\n\"b\",\n]\n[dependencies]\nb = \"unclosed",
        ] {
            assert_eq!(name(manifest), None, "{manifest}");
        }
    }
}
