//! Which parts of the runtime a lexer can reach. The others are not linked into its program.

use lexgen_automata::Automaton;
use lexgen_automata::construct::dfa::StateId;
use lexgen_automata::explain::{Backend, Paths};
use lexgen_automata::plan::runs::ByteView;
use lexgen_automata::support::sort;

use super::Scanner;
use lexgen_automata::plan::states::is_leaf;

/// Whether any accept depends on what follows, or on a `when`.
pub fn is_conditional(automaton: &Automaton) -> bool {
    automaton.dfa.accept.iter().any(|accept| !accept.is_none() && accept.certain().is_none())
}

impl Scanner<'_> {
    /// Whether every skip starts with a blank, and so the scanner passes nearly all of them unseen.
    pub fn skips_only_blanks(self, paths: &Paths) -> bool {
        let Scanner { grammar, automaton, codes, .. } = self;
        let (dfa, view) = (&automaton.dfa, ByteView::new(automaton));
        let mut firsts: Vec<StateId> = Vec::new();
        for (mode, starts) in dfa.entries[..grammar.modes.len()].iter().enumerate() {
            let Some(blanks) = paths.blanks.get(mode) else { return false };
            let mut classes: Vec<usize> = view.wide.clone();
            for (byte, &class) in view.bytes.iter().enumerate() {
                classes.extend((!blanks.members[byte]).then_some(class));
            }
            sort::distinct(&mut classes);
            for class in classes {
                firsts.extend(starts.map(|start| dfa.row(start)[class]));
            }
        }
        let reached: Vec<bool> = dfa.reachable(firsts);
        for state in dfa.states().filter(|state| reached[state.index()]) {
            let mut candidates = dfa.accept(state).lists().iter().flatten();
            if candidates.any(|candidate| codes.action(candidate.rule) == codes.skip()) {
                return false;
            }
        }
        true
    }

    /// Whether state code can give up on a lexeme anywhere but at the edge of the text.
    pub fn needs_driver(self, paths: &Paths) -> bool {
        let Scanner { grammar, automaton, tables, .. } = self;
        let dfa = &automaton.dfa;
        if !matches!(paths.backend, Backend::StateCode)
            || tables.doomable + tables.whens > 0
            || is_conditional(automaton)
        {
            return true;
        }
        let mut firsts: Vec<StateId> = Vec::new();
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
