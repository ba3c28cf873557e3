//! Intersection and difference, for `and` and `except`.

use crate::construct::dfa::{Accept, Dfa, StateId, Worklist};
use crate::grammar::RuleId;
use crate::support::budget::{Budget, Exceeded};

/// How a second automaton restricts a first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Restriction {
    /// It must accept too.
    And,
    /// It must not.
    Except,
}

/// Runs two one-entry automata side by side. The result accepts rule 0.
pub(super) fn restrict(
    left: &Dfa,
    how: Restriction,
    right: &Dfa,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let must_accept = how == Restriction::And;
    let mut states: Worklist<(StateId, StateId)> = Worklist::new(left.classes);
    states.add_entry(|states, at| {
        state_of(states, (left.entries[0][at], right.entries[0][at]), how, budget)
    })?;
    while let Some((a, b)) = states.pending() {
        let (mut row, mut lists) = (Vec::new(), Vec::new());
        for column in 0..=left.classes {
            let accepts: bool =
                left.accepts_before(a, column) && right.accepts_before(b, column) == must_accept;
            lists.push(Accept::list_if(accepts, RuleId(0)));
            let targets = (left.target(a, column), right.target(b, column));
            row.push(state_of(&mut states, targets, how, budget)?);
        }
        states.complete(&row[..left.classes], Accept::by_next(lists));
    }
    Ok(states.into_dfa())
}

fn state_of(
    states: &mut Worklist<(StateId, StateId)>,
    (left, right): (StateId, StateId),
    how: Restriction,
    budget: &mut Budget,
) -> Result<StateId, Exceeded> {
    if left == StateId::DEAD || how == Restriction::And && right == StateId::DEAD {
        return Ok(StateId::DEAD);
    }
    budget.spend(8)?;
    states.state((left, right), budget)
}
