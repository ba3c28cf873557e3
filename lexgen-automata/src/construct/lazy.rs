//! The automaton of a pattern with a lazy quantifier.
//!
//! Such a pattern matches what the `regex` crate would: of all the ways to match, the first in order
//! of preference. So here a state is a list of the places where matching can go on, best first, and a
//! match drops every place after its own. The last accept that the automaton passes is then the
//! preferred match.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Dfa, StateId, Worklist};
use crate::construct::program::{Continuation, Place, Program};
use crate::grammar::RuleId;
use crate::pattern::Pattern;
use crate::pattern::look::Neighbor;
use crate::support::budget::{Budget, Exceeded};

/// Builds a one-entry automaton that accepts rule 0.
pub(super) fn construct(
    pattern: &Pattern,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut program = Program::new(pattern, alphabet, budget)?;
    let mut states = Worklist::new(alphabet.len());
    states.add_entry(|states, behind| {
        states.state((vec![program.start], program.sees(Neighbor::ALL[behind])), budget)
    })?;
    while let Some((places, behind)) = states.pending() {
        let (mut row, mut lists) = (Vec::new(), Vec::new());
        let mut by_neighbor: [Option<Vec<Continuation>>; 5] = Default::default();
        for column in 0..=alphabet.len() {
            let ahead = program.sees(alphabet.neighbor(column));
            let ways = match &mut by_neighbor[ahead as usize] {
                Some(ways) => ways,
                unknown => unknown.insert(program.explore(&places, (behind, ahead), budget)?),
            };
            let matched = ways.iter().position(Continuation::is_match);
            let better = &ways[..matched.unwrap_or(ways.len())];
            budget.spend(8 + 4 * better.len())?;
            lists.push(Accept::list_if(matched.is_some(), RuleId(0)));
            if column < alphabet.len() {
                let next: Vec<Place> = better.iter().filter_map(|way| way.after(column)).collect();
                row.push(if next.is_empty() {
                    StateId::DEAD
                } else {
                    states.state((next, ahead), budget)?
                });
            }
        }
        states.complete(&row, Accept::by_next(lists));
    }
    Ok(states.into_dfa())
}
