//! A grammar's minimal automaton as one uncompressed table, to compare the back ends with.

use anyhow::{Result, anyhow};
use lexgen_automata::grammar::{self, Matcher};
use lexgen_automata::pattern::{Case, Parser, Source};

use crate::grammar::Grammar;

/// The values of `accept` in `native/dense.c`, below those for kinds.
const NO_ACCEPT: u32 = 0;
const SKIP: u32 = 1;

/// It reads bytes, and keeps its keywords. State 0 is dead and state 1 is the start.
pub struct Dense {
    /// By state and byte.
    next: Vec<u32>,
    accept: Vec<u32>,
}

impl Dense {
    pub fn new(source: Grammar) -> Result<Self> {
        let rules = source.rules()?;
        let mut parser = Parser::new(false, Vec::new());
        let mut grammar = grammar::Grammar { utf8: false, ..grammar::Grammar::new(Vec::new()) };
        for rule in &rules {
            let pattern = parser
                .parse(&Source::new(&rule.regex), Case::Exact)
                .map_err(|error| anyhow!("{error:?}"))?;
            grammar.rules.push(grammar::Rule::new(&rule.regex, Matcher::Pattern(pattern)));
        }
        let automaton = lexgen_automata::compile_without_keywords(&grammar)
            .map_err(|problems| anyhow!("{problems:?}"))?;
        let (dfa, classes) = (&automaton.dfa, automaton.alphabet.byte_classes());
        let rows = dfa.next.chunks(dfa.classes);
        let accept =
            |rule: grammar::RuleId| rules[rule.0].kind.map_or(SKIP, |kind| SKIP + 1 + kind as u32);
        Ok(Self {
            next: rows.flat_map(|row| classes.iter().map(|&class| row[class].0)).collect(),
            accept: dfa
                .accept
                .iter()
                .map(|state| state.certain().map_or(NO_ACCEPT, accept))
                .collect(),
        })
    }

    /// The size of the arrays.
    pub fn bytes(&self) -> usize {
        self.next.len() * self.state_bytes() + self.accept.len() * 2
    }

    fn state_bytes(&self) -> usize {
        if self.accept.len() <= 256 { 1 } else { 2 }
    }

    pub fn to_c(&self) -> String {
        let list = |values: &[u32]| values.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        format!(
            "static const uint{}_t targets[] = {{{}}};\nstatic const uint16_t accept[] = {{{}}};\n",
            8 * self.state_bytes(),
            list(&self.next),
            list(&self.accept),
        )
    }
}
