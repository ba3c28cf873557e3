//! The lexer generators being compared.

use std::fmt;

use clap::ValueEnum;

use crate::system;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Engine {
    Lexgen,
    /// lexgen with backend = "table"
    LexgenTable,
    /// lexgen at the revision given to --baseline
    Baseline,
    /// logos with its default, tail-calling generator
    Logos,
    /// logos with the feature state_machine_codegen
    LogosSm,
    /// lexgen's automaton as one uncompressed table, a row of 256 for each state, walked in C
    Dense,
    Re2c,
    Flex,
}

/// How a crate uses an engine that is a derive macro.
pub struct Derive {
    /// The line under `[dependencies]`.
    pub dependency: String,
    /// What goes before the enum's attributes.
    header: &'static str,
    /// What goes between the attributes and the enum.
    setting: &'static str,
    attribute: &'static str,
}

impl Engine {
    pub const DERIVES: [Self; 3] = [Self::Lexgen, Self::Logos, Self::LogosSm];
    pub const PEERS: [Self; 5] = [Self::Lexgen, Self::Logos, Self::LogosSm, Self::Re2c, Self::Flex];

    pub fn is_lexgen(self) -> bool {
        matches!(self, Self::Lexgen | Self::LexgenTable | Self::Baseline)
    }

    pub fn derive(self) -> Option<Derive> {
        let runtime = match self {
            Self::Baseline => system::generated("baseline/lexgen-runtime"),
            _ => system::benches().with_file_name("lexgen-runtime"),
        };
        let lexgen = |setting| Derive {
            dependency: format!("lexgen-runtime = {{ path = {runtime:?} }}"),
            header: "use lexgen_runtime::{self as engine, Lexer, Lexgen};",
            setting,
            attribute: "#[lexgen(",
        };
        let logos = |features: &[&str]| Derive {
            dependency: format!("logos = {{ version = \"0.16\", features = {features:?} }}"),
            header: "use logos::{self as engine, Lexer, Logos as Lexgen};",
            setting: "",
            attribute: "#[logos(",
        };
        match self {
            Self::Lexgen | Self::Baseline => Some(lexgen("")),
            Self::LexgenTable => Some(lexgen("#[lexgen(backend = \"table\")]")),
            Self::Logos => Some(logos(&[])),
            Self::LogosSm => Some(logos(&["state_machine_codegen"])),
            Self::Dense | Self::Re2c | Self::Flex => None,
        }
    }

    pub fn missing_tool(self) -> Option<&'static str> {
        let tools: &[&str] = match self {
            Self::Dense => &["gcc"],
            Self::Re2c => &["re2c", "gcc"],
            Self::Flex => &["flex", "gcc"],
            _ => &[],
        };
        let mut tools = tools.iter().copied();
        tools.find(|tool| system::version(tool).is_none())
    }
}

impl Derive {
    /// A one-file program: the enum in `grammar` under this derive, then `main`.
    pub fn program(&self, grammar: &str, main: &str) -> String {
        let grammar = grammar
            .replace("#[lexgen(", self.attribute)
            .replace("pub enum", &format!("{}\npub enum", self.setting));
        format!("#![allow(unused_imports)]\n{}\n{grammar}\n{main}\n", self.header)
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}
