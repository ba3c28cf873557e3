//! Grammars from pattern text, and seeded random patterns.

#![allow(dead_code)]

use lexgen_automata::grammar::{Grammar, Matcher, Rule};
use lexgen_automata::pattern::{Case, Parser, Pattern, Source};

pub fn parse_for(text: &str, utf8: bool) -> Pattern {
    let parsed = Parser::new(utf8, Vec::new()).parse(&Source::new(text), Case::Exact);
    parsed.unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

pub fn parse(text: &str) -> Pattern {
    parse_for(text, true)
}

/// One rule for each pattern, named by its text.
pub fn grammar(patterns: &[impl AsRef<str>]) -> Grammar {
    let rule = |text: &str| Rule::new(text, Matcher::Pattern(parse(text)));
    let rules = patterns.iter().map(|text| rule(text.as_ref())).collect();
    Grammar { allow_unreachable: true, ..Grammar::new(rules) }
}

pub const LETTERS: &[&str] = &["a", "b", "c", "a", "b", "[ab]", "[^a]", "é", "[b-é]"];
pub const ASSERTIONS: &[&str] =
    &["a", "b", " ", r"\n", "[^a]", "^", "$", "(?m:^)", "(?Rm:$)", r"(?-u:\b)", r"(?-u:\B)"];

/// A linear congruential generator, of which only the high bits are used.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn pattern(&mut self, leaves: &[&str], depth: usize) -> String {
        if depth == 0 {
            return self.pick(leaves).to_owned();
        }
        let [left, right] = [(); 2].map(|()| self.pattern(leaves, depth - 1));
        match self.below(8) {
            0..=2 => format!("{left}{right}"),
            3 | 4 => format!("({left}|{right})"),
            5 | 6 => {
                format!("({left}){}", self.pick(&["*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}"]))
            }
            _ => left,
        }
    }

    /// A pattern that cannot match the empty text, as a rule's must not.
    pub fn rule(&mut self, leaves: &[&str]) -> String {
        loop {
            let text = self.pattern(leaves, 3);
            if parse(&text).shortest() > 0 {
                return text;
            }
        }
    }

    pub fn rules(&mut self, leaves: &[&str]) -> Vec<String> {
        (0..=self.below(4)).map(|_| self.rule(leaves)).collect()
    }
}
