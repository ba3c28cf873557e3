//! The automaton as state code, in which the program counter is the state.
//!
//! `plan` decides what each state does with each byte, `layout` nests the states as labelled blocks
//! and loops, and `write` prints them. The code handles the common case alone: on anything else it
//! returns `DRIVER`, and the runtime reads that one lexeme from the tables.

mod layout;
mod plan;
mod write;

use lexgen_automata::Automaton;
use lexgen_automata::grammar::Grammar;

use super::codes::Codes;

/// Past this many states with transitions, rustc takes seconds to optimise the code.
const STATE_LIMIT: usize = 800;

/// Blocks nested deeper than this risk the stack of rustc, or of an editor.
const NESTING_LIMIT: usize = 200;

/// The function `__lexgen_scan`, unless the automaton is too large for state code.
pub fn state_code(grammar: &Grammar, automaton: &Automaton, codes: &Codes) -> Option<String> {
    let plan = plan::Plan::new(grammar, automaton, codes, STATE_LIMIT)?;
    let layout = layout::Layout::new(&plan.root_jumps(), &plan.jumps());
    let (text, nesting) = write::scan_function(&plan, &layout, codes);
    (nesting <= NESTING_LIMIT).then_some(text)
}
