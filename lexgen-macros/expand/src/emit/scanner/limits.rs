//! Decides how many states get code, and which of them share their vector loops.

use lexgen_automata::construct::sample::Samples;
use lexgen_automata::plan::states::layout::Layout;
use lexgen_automata::plan::states::{Plan, Subject};
use lexgen_automata::support::sort;

use super::Scanner;
use super::write::functions;
use crate::emit::optimised::Goal;

/// How many states get their own copy of a run's vector loop. Each takes about as long to optimise as
/// five other states, so the rest share one.
const INLINED_RUNS: usize = 20;

/// Past this many states with transitions, rustc takes seconds to optimise the code. The others
/// are left to the tables.
const STATE_LIMIT: usize = 800;

/// Blocks nested deeper than this risk the stack of rustc, or of an editor.
const NESTING_LIMIT: usize = 200;

/// The code of as many states as the limits allow, and its plan.
pub fn state_functions(scanner: Scanner) -> (Plan, String) {
    let Scanner { grammar, automaton, tables, codes, goal } = scanner;
    let (reported, unexpected) = (&|rule| codes.reported(rule), codes.unexpected());
    let subject = Subject {
        grammar,
        automaton,
        tables,
        reported,
        unexpected,
        is_for_speed: goal != Goal::Size,
    };
    let samples: Samples = Samples::new(&automaton.dfa, &automaton.alphabet, grammar.modes.len());
    let mut limit: usize = STATE_LIMIT;
    loop {
        let plan: Plan = Plan::new(subject, limit);
        let layout: Layout = Layout::new(&plan.root_jumps(), &plan.jumps());
        let (text, nesting) =
            functions(scanner, &plan, &layout, &samples, sharing_runs(&plan, &samples));
        if nesting <= NESTING_LIMIT || plan.nodes.is_empty() {
            return (plan, text);
        }
        limit = plan.nodes.len() / 2;
    }
}

/// By node: whether it calls a shared copy of its run. The states nearest a start are likely to be the
/// commonest, and have their own.
fn sharing_runs(plan: &Plan, samples: &Samples) -> Vec<bool> {
    let mut looping: Vec<(usize, usize)> = Vec::new();
    for (index, node) in plan.nodes.iter().enumerate() {
        if node.run.is_some() {
            looping.push((samples.text(node.state).len(), index));
        }
    }
    sort::distinct(&mut looping);
    let mut shares: Vec<bool> = vec![false; plan.nodes.len()];
    for &(_, index) in looping.iter().skip(INLINED_RUNS) {
        shares[index] = true;
    }
    shares
}
