//! A lexer of one random pattern, whose groups fill the fields of its token, or are the parameters of
//! its callback.

use fastrand::Rng;

use super::patterns::{ASSERTIONS, Palette, one_in, pick};
use super::{Case, Grammar, Rule};

pub struct Grouped {
    pub pattern: String,
    /// The groups are `g0`, `g1` and so on.
    pub groups: usize,
    /// Its one rule.
    pub grammar: Grammar,
    table: bool,
    as_parameters: bool,
}

impl Grouped {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        loop {
            let bytes = seed % 3 == 2;
            let mut palette = Palette::new(rng, bytes);
            (palette.lazy, palette.assertions) = (one_in(rng, 3), rng.bool());
            let parts = (0..rng.usize(1..4)).map(|_| format!("(?:{})", palette.solid(rng, 3)));
            let plain: String = parts.collect();
            let (mut pattern, mut groups) = (String::new(), 0);
            for (index, piece) in plain.split("(?:").enumerate() {
                let is_named = index > 0 && rng.bool();
                pattern +=
                    &if is_named { format!("(?<g{groups}>") } else { "(?:".repeat(index.min(1)) };
                pattern += piece;
                groups += usize::from(is_named);
            }
            if one_in(rng, 3) {
                // Whether this takes part depends on a character that a stream may not have yet.
                pattern +=
                    &format!("{}(?<g{groups}>{})?", palette.atom(rng), pick(rng, &ASSERTIONS));
                groups += 1;
            }
            let mut rule = Rule::regex(&pattern);
            rule.groups = (0..groups).map(|group| format!("g{group}")).collect();
            rule.case = if one_in(rng, 6) { Case::Ignore } else { Case::Exact };
            rule.followed_by = one_in(rng, 6).then(|| palette.pattern(rng, 2));
            let mut grammar = Grammar::draft(1);
            (grammar.rules, grammar.bytes) = (vec![rule], bytes);
            if groups > 0 && grammar.compile().is_ok() {
                let (table, as_parameters) = (one_in(rng, 4), seed % 2 == 1);
                return Self { pattern, groups, grammar, table, as_parameters };
            }
        }
    }

    /// The enum, and a method that lists its fields.
    pub fn to_rust(&self, name: &str) -> String {
        let arguments = super::rust::arguments(&self.grammar.rules[0], Case::Exact).join(", ");
        let names: String = (0..self.groups).map(|group| format!("g{group},")).collect();
        let (variant, body) = if self.as_parameters {
            let places = names.replace(',', ".place(lex),");
            let callback = format!("callback = |lex, {names}| vec![{places}]");
            let variant = format!("#[regex({arguments}, {callback})] Token(Vec<Option<Span>>)");
            (variant, "let Self::Token(groups) = self; groups".to_owned())
        } else {
            let fields = names.replace(',', ": Option<Span>,");
            let variant = format!("#[regex({arguments})] Token {{ {fields} }}");
            (variant, format!("let Self::Token {{ {names} }} = self; vec![{names}]"))
        };
        let backend = if self.table { "backend = \"table\"" } else { "" };
        let utf8 = !self.grammar.bytes;
        format!(
            "#[derive(Lexgen)]\n#[lexgen(utf8 = {utf8}, allow(surprises), {backend})]\n\
             enum {name} {{ {variant} }}\n\
             impl {name} {{ fn groups(self) -> Vec<Option<Span>> {{ {body} }} }}\n"
        )
    }
}
