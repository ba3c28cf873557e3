//! Tabulates a deterministic machine that is given by its step function.

use std::hash::Hash;

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId, Worklist};
use crate::construct::sample::examples;
use crate::grammar::RuleId;
use crate::pattern::look::Neighbor;
use crate::support::budget::{Budget, Exceeded};

/// A place between two characters, as an assertion sees it.
#[derive(Clone, Copy)]
pub struct Gap {
    pub behind: Neighbor,
    pub ahead: Neighbor,
}

/// A machine whose states are values.
pub trait Machine {
    type State: Clone + Eq + Hash;

    fn start(&self) -> Self::State;

    /// The state after the character that follows `gap`, unless nothing can match any more.
    fn step(&self, state: &Self::State, gap: Gap, point: u32) -> Option<Self::State>;

    /// The first rule whose match can end at `gap`.
    fn winner(&self, state: &Self::State, gap: Gap) -> Option<RuleId>;

    /// Whether any rule has an assertion.
    fn asserts(&self) -> bool;

    /// What a step from `state` costs, for the budget.
    fn size(&self, state: &Self::State) -> usize;
}

/// The DFA of every state that `machine` can reach. One member of each class stands for them all.
pub fn explore(
    machine: &impl Machine,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let asserts = machine.asserts();
    let remembered = |neighbor: Neighbor| if asserts { neighbor } else { Neighbor::Other };
    let points = examples(alphabet);
    let mut states = Worklist::new(points.len());
    states.add_entry(|states, behind| {
        states.state((machine.start(), remembered(Neighbor::ALL[behind])), budget)
    })?;
    while let Some((state, behind)) = states.pending() {
        let winner = |ahead: Neighbor| {
            let rule = machine.winner(&state, Gap { behind, ahead });
            Vec::from_iter(rule.map(Candidate::plain))
        };
        let (mut row, mut winners) = (Vec::new(), Vec::new());
        for &point in &points {
            budget.spend(machine.size(&state))?;
            let ahead = Neighbor::of(point);
            winners.push(winner(ahead));
            row.push(match machine.step(&state, Gap { behind, ahead }, point) {
                Some(next) => states.state((next, remembered(ahead)), budget)?,
                None => StateId::DEAD,
            });
        }
        winners.push(winner(Neighbor::Edge));
        states.complete(&row, Accept::by_next(winners));
    }
    Ok(states.into_dfa())
}
