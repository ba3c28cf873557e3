//! Intersection and difference, for `and` and `except`.

use crate::construct::dfa::{Accept, Dfa, StateId, Worklist};
use crate::grammar::RuleId;
use crate::support::budget::{Budget, Exceeded};

/// How a second automaton restricts a first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    /// It must accept too.
    And,
    /// It must not.
    Except,
}

/// Runs two one-entry automata side by side. The result accepts rule 0.
pub fn restrict(
    left: &Dfa,
    how: Restriction,
    right: &Dfa,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let must_accept = how == Restriction::And;
    let pair =
        |states: &mut Worklist<(StateId, StateId)>, a: StateId, b: StateId, budget: &mut Budget| {
            if a == StateId::DEAD || must_accept && b == StateId::DEAD {
                return Ok(StateId::DEAD);
            }
            budget.spend(8)?;
            states.state((a, b), budget)
        };
    let mut states = Worklist::new(left.classes);
    states
        .add_entry(|states, at| pair(states, left.entries[0][at], right.entries[0][at], budget))?;
    while let Some((a, b)) = states.pending() {
        let row: Vec<StateId> = (left.row(a).iter().zip(right.row(b)))
            .map(|(&a, &b)| pair(&mut states, a, b, budget))
            .collect::<Result<_, _>>()?;
        let accepts = |column: usize| {
            let right_accepts = !right.accept(b).before(column).is_empty();
            !left.accept(a).before(column).is_empty() && right_accepts == must_accept
        };
        let lists = (0..=left.classes).map(|column| Accept::list_if(accepts(column), RuleId(0)));
        states.complete(&row, Accept::by_next(lists.collect()));
    }
    Ok(states.into_dfa())
}
