//! The automaton of a pattern with a lazy quantifier.
//!
//! Such a pattern matches what the `regex` crate would: of all the ways to match, the first in order
//! of preference. Followpos sets have no order, so here a state is a list of the places where
//! matching can go on, best first, and a match drops every place after its own. The last accept
//! that the automaton passes is then the preferred match.

use std::rc::Rc;

use crate::alphabet::Alphabet;
use crate::budget::{Budget, Exceeded};
use crate::dfa::{Accept, Dfa, StateId, Worklist};
use crate::grammar::RuleId;
use crate::look::{Look, Neighbor};
use crate::pattern::{Node, Pattern};

/// An index into the list of steps.
type Place = u32;

enum Step {
    Match,
    Read(Rc<[usize]>, Place),
    Check(Look, Place),
    /// In order of preference.
    Choose(Vec<Place>),
}

struct Program<'a> {
    alphabet: &'a Alphabet,
    steps: Vec<Step>,
    has_looks: bool,
}

/// Builds a one-entry automaton that accepts rule 0.
pub fn construct(
    pattern: &Pattern,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let mut program = Program { alphabet, steps: vec![Step::Match], has_looks: false };
    let start = program.add(pattern, 0, budget)?;
    let kind = |neighbor: Neighbor| if program.has_looks { neighbor } else { Neighbor::Other };

    let mut states = Worklist::new(alphabet.len());
    states.add_entry(|states, behind| {
        states.state((vec![start], kind(Neighbor::ALL[behind])), budget)
    })?;
    let mut visits = Visits { marks: vec![0; program.steps.len()], mark: 0 };
    while let Some((places, behind)) = states.pending() {
        let (mut row, mut lists) = (Vec::new(), Vec::new());
        let mut by_neighbor: [Option<Reached>; 5] = Default::default();
        for column in 0..=alphabet.len() {
            let ahead = kind(alphabet.neighbor(column));
            let reached = by_neighbor[ahead as usize]
                .get_or_insert_with(|| program.explore(&places, behind, ahead, &mut visits));
            budget.spend(8 + 4 * reached.reads.len() + std::mem::take(&mut reached.work))?;
            lists.push(Accept::list_if(reached.matched, RuleId(0)));
            if column < alphabet.len() {
                let reading =
                    reached.reads.iter().filter(|read| read.0.binary_search(&column).is_ok());
                let next: Vec<Place> = reading.map(|read| read.1).collect();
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

struct Visits {
    marks: Vec<u32>,
    mark: u32,
}

/// Where a list of places leads without reading.
#[derive(Default)]
struct Reached<'a> {
    reads: Vec<(&'a [usize], Place)>,
    matched: bool,
    work: usize,
}

impl Program<'_> {
    fn push(&mut self, step: Step) -> Place {
        self.steps.push(step);
        self.steps.len() as Place - 1
    }

    /// Adds steps that match `pattern` and go on at `then`, and returns the first.
    fn add(
        &mut self,
        pattern: &Pattern,
        then: Place,
        budget: &mut Budget,
    ) -> Result<Place, Exceeded> {
        budget.spend(4)?;
        Ok(match pattern.node() {
            Node::Set(set) => self.push(Step::Read(self.alphabet.classes_in(set), then)),
            Node::Look(look) => {
                self.has_looks = true;
                self.push(Step::Check(*look, then))
            }
            Node::Concat(parts) => {
                parts.iter().try_rfold(then, |then, part| self.add(part, then, budget))?
            }
            Node::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.add(part, then, budget));
                let choice = Step::Choose(starts.collect::<Result<_, _>>()?);
                self.push(choice)
            }
            Node::Repeat { body, min, max, lazy } => {
                let choice = |again: Place| {
                    Step::Choose(if *lazy { vec![then, again] } else { vec![again, then] })
                };
                let (mut start, mut required) = (then, *min);
                if let Some(max) = max {
                    for _ in *min..*max {
                        let again = self.add(body, start, budget)?;
                        start = self.push(choice(again));
                    }
                } else {
                    let turn = self.push(Step::Match);
                    let again = self.add(body, turn, budget)?;
                    self.steps[turn as usize] = choice(again);
                    required = min.saturating_sub(1);
                    start = match (min, body.shortest()) {
                        // As `(x+)?`, so that an empty first pass can still leave the loop.
                        (0, 0) => self.push(choice(again)),
                        (0, _) => turn,
                        _ => again,
                    };
                }
                (0..required).try_fold(start, |then, _| self.add(body, then, budget))?
            }
        })
    }

    /// Depth first, in order of preference, up to the first match.
    fn explore(
        &self,
        places: &[Place],
        behind: Neighbor,
        ahead: Neighbor,
        visits: &mut Visits,
    ) -> Reached<'_> {
        visits.mark += 1;
        let mut reached = Reached::default();
        let mut pending: Vec<Place> = places.iter().rev().copied().collect();
        while let Some(place) = pending.pop() {
            reached.work += 2;
            if std::mem::replace(&mut visits.marks[place as usize], visits.mark) == visits.mark {
                continue;
            }
            match &self.steps[place as usize] {
                Step::Match => return Reached { matched: true, ..reached },
                Step::Read(classes, then) => reached.reads.push((classes, *then)),
                Step::Check(look, then) => {
                    pending.extend(look.holds(behind, ahead).then_some(then))
                }
                Step::Choose(choices) => pending.extend(choices.iter().rev()),
            }
        }
        reached
    }
}

/// Whether a minimal automaton can accept and still go on to a match that replaces that one.
pub fn match_can_grow(dfa: &Dfa) -> bool {
    dfa.states().any(|state| {
        let mut row = dfa.row(state).iter().enumerate();
        row.any(|(class, &to)| to != StateId::DEAD && !dfa.accept(state).before(class).is_empty())
    })
}
