//! The grammars, each written once as an enum in `grammars/`, and the programs in `workloads/`.

use anyhow::Result;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Ident, LitStr};

#[derive(Clone, Copy, PartialEq)]
pub struct Grammar<'a> {
    pub name: &'a str,
    pub source: &'a str,
}

macro_rules! grammar {
    ($name:literal) => {
        Grammar { name: $name, source: include_str!(concat!("../grammars/", $name, ".rs")) }
    };
}

macro_rules! workload {
    ($name:literal) => {
        Grammar { name: $name, source: include_str!(concat!("../workloads/", $name, ".rs")) }
    };
}

pub const HABITS: Grammar = workload!("habits");
pub const JAVASCRIPT: Grammar = workload!("javascript");
pub const PHP: Grammar = workload!("php");
pub const SHAPES: Grammar = workload!("shapes");

pub const JSON: Grammar = grammar!("json");
pub const C: Grammar = grammar!("c");
pub const SQL: Grammar = grammar!("sql");
pub const RUST: Grammar = grammar!("rust");
pub const CSS: Grammar = grammar!("css");
pub const FIVE: Grammar = grammar!("five");

/// The variants that the parsing consumer takes for brackets.
pub const OPEN: &[&str] = &["LParen", "LBracket", "LBrace"];
pub const CLOSE: &[&str] = &["RParen", "RBracket", "RBrace"];

pub struct Rule {
    pub regex: String,
    pub literal: bool,
    /// The variant's position, or none for a skip.
    pub kind: Option<usize>,
}

impl Grammar<'_> {
    /// The lexers of a workload, for another program: all that comes before its `main`.
    pub fn without_main(self) -> Self {
        let source = self.source.split_once("\nfn main(").map_or(self.source, |parts| parts.0);
        Self { source, ..self }
    }

    /// The position and name of each variant that is among `names`.
    pub fn variants(&self, names: &[&str]) -> Result<Vec<(usize, String)>> {
        let variants = self.parse()?.1.into_iter().map(|v| v.ident.to_string());
        let named = |(_, name): &(usize, String)| names.contains(&name.as_str());
        Ok(variants.enumerate().filter(named).collect())
    }

    /// The rules, in the order in which they win ties.
    pub fn rules(&self) -> Result<Vec<Rule>> {
        let (attributes, variants) = self.parse()?;
        let mut rules = Vec::new();
        for attribute in attributes.iter().filter(|a| a.path().is_ident("lexgen")) {
            let regex = attribute.parse_args_with(skip)?;
            rules.push(Rule { regex, literal: false, kind: None });
        }
        for (kind, variant) in variants.iter().enumerate() {
            for attribute in &variant.attrs {
                let literal = attribute.path().is_ident("token");
                let regex =
                    attribute.parse_args_with(|input: ParseStream| pattern(input, literal))?;
                rules.push(Rule { regex, literal, kind: Some(kind) });
            }
        }
        rules.sort_by_key(|rule| !rule.literal);
        Ok(rules)
    }

    fn parse(&self) -> Result<(Vec<Attribute>, Vec<syn::Variant>)> {
        let item: DeriveInput = syn::parse_str(self.source)?;
        let Data::Enum(data) = item.data else {
            anyhow::bail!("the grammar {} is not an enum", self.name);
        };
        Ok((item.attrs, data.variants.into_iter().collect()))
    }
}

/// Parses `skip LIT` or `skip(LIT, ARGS)`.
fn skip(input: ParseStream) -> syn::Result<String> {
    if input.parse::<Ident>()? != "skip" {
        return Err(input.error("only skips can be translated for re2c and flex"));
    }
    if input.peek(LitStr) {
        return pattern(input, false);
    }
    let arguments;
    syn::parenthesized!(arguments in input);
    pattern(&arguments, false)
}

/// Parses `LIT, ARGS` into one regular expression.
fn pattern(input: ParseStream, literal: bool) -> syn::Result<String> {
    let mut regex = input.parse::<LitStr>()?.value();
    if literal {
        regex = regex_syntax::escape(&regex);
    }
    while input.parse::<Option<syn::Token![,]>>()?.is_some() {
        let argument: syn::Meta = input.parse()?;
        if literal && argument.path().is_ident("ignore") {
            regex.insert_str(0, "(?i-u)");
        } else if !argument.path().is_ident("allow_greedy") {
            return Err(input.error("this argument cannot be translated for re2c and flex"));
        }
    }
    Ok(regex)
}
