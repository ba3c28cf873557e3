//! A procedural macro cannot be linked into a program, so this makes its source includable.

use std::path::Path;
use std::{env, fs};

fn main() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-macros/src");
    println!("cargo::rerun-if-changed={}", source.display());
    let mut text = String::new();
    for line in fs::read_to_string(source.join("lib.rs")).unwrap().lines() {
        if let Some(name) = line.strip_prefix("mod ").and_then(|rest| rest.strip_suffix(';')) {
            let files = [format!("{name}.rs"), format!("{name}/mod.rs")].map(|f| source.join(f));
            text += &format!("#[path = {:?}]", files.iter().find(|file| file.exists()).unwrap());
        }
        if !["//!", "#!", "#[doc", "#[proc_macro"].iter().any(|start| line.starts_with(start)) {
            text += line;
            text += "\n";
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("macros.rs"), text).unwrap();
}
