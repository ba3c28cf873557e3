//! Which parts of the runtime a lexer can reach. The others are not linked into its program.

use lexgen_automata::Automaton;
use lexgen_automata::explain::{Backend, Paths};

use super::Source;
use super::plan::is_leaf;

/// Whether any accept depends on what follows, or on a `when`.
pub fn is_conditional(automaton: &Automaton) -> bool {
    automaton.dfa.accept.iter().any(|accept| !accept.is_none() && accept.certain().is_none())
}

impl Source<'_> {
    /// Whether state code can give up on a lexeme anywhere but at the edge of the text.
    pub fn needs_driver(self, paths: &Paths) -> bool {
        let Source { grammar, automaton, tables, .. } = self;
        let dfa = &automaton.dfa;
        if !matches!(paths.backend, Backend::StateCode)
            || tables.doomable + tables.whens > 0
            || is_conditional(automaton)
        {
            return true;
        }
        let mut firsts = Vec::new();
        for &start in dfa.entries[..grammar.modes.len()].iter().flatten() {
            if !dfa.accept(start).is_none() {
                // A rule matches the empty string.
                return true;
            }
            firsts.extend(dfa.successors(start));
        }
        let reached: Vec<bool> = dfa.reachable(firsts);
        dfa.states().any(|s| reached[s.index()] && !paths.in_code[s.index()] && !is_leaf(dfa, s))
    }
}
