//! The automaton as state code, in which the program counter is the state.
//!
//! `plan` decides what each state does with each byte, `layout` nests the states as labelled blocks
//! and loops, and `write` prints them as small functions. `start` prints the tables that choose one
//! by the first byte, and `front` those that take the simplest lexemes with no state code at all.
//!
//! The code handles the common case alone: on anything else it returns `DRIVER`, and the runtime
//! reads that one lexeme from the tables.

mod front;
mod layout;
mod plan;
mod start;
mod write;

use lexgen_automata::Automaton;
use lexgen_automata::grammar::Grammar;

use super::codes::Codes;

/// Past this many states with transitions, rustc takes seconds to optimise the code.
const STATE_LIMIT: usize = 800;

/// Blocks nested deeper than this risk the stack of rustc, or of an editor.
const NESTING_LIMIT: usize = 200;

/// `__lexgen_scan` and all that it needs, unless the automaton is too large for state code.
pub fn state_code(grammar: &Grammar, automaton: &Automaton, codes: &Codes) -> Option<String> {
    let plan = plan::Plan::new(grammar, automaton, codes, STATE_LIMIT)?;
    let layout = layout::Layout::new(&plan.root_jumps(), &plan.jumps());
    let (states, nesting) = write::functions(&plan, &layout);
    (nesting <= NESTING_LIMIT).then(|| states + &start::scan_functions(automaton, codes, &plan))
}
