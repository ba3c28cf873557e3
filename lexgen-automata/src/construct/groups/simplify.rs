//! Takes out of a tagged automaton what a lexeme that is known to match does not need.

use super::tagged::{Edge, Offset, Row, Tagged, Target};
use crate::support::budget::{Budget, Exceeded};

/// Merging only saves time later, so past this many cells it stops rather than fails.
const MERGING_WORK: usize = 1_000_000;

pub fn simplify(tagged: &mut Tagged, budget: &mut Budget) -> Result<(), Exceeded> {
    drop_unread_updates(tagged, budget)?;
    finish_early(tagged, budget)?;
    merge(tagged);
    Ok(())
}

/// Visits the states, last first, until `visit` reports no change in any of them.
fn until_stable(
    rows: &[Row],
    cost: usize,
    budget: &mut Budget,
    visit: &mut dyn FnMut(usize, &[Edge]) -> bool,
) -> Result<(), Exceeded> {
    let edges: Vec<Vec<Edge>> = rows.iter().map(Row::distinct_edges).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, edges) in edges.iter().enumerate().rev() {
            budget.spend((1 + edges.len()) * cost)?;
            changed |= visit(state, edges);
        }
    }
    Ok(())
}

/// Liveness analysis: an assignment stays only if some result can read it.
fn drop_unread_updates(tagged: &mut Tagged, budget: &mut Budget) -> Result<(), Exceeded> {
    let Tagged { rows, updates, results, registers, .. } = tagged;
    budget.spend(rows.len() * *registers)?;
    let mut live = vec![vec![false; *registers]; rows.len()];
    until_stable(rows, 4 + *registers, budget, &mut |state, edges| {
        let mut read: Vec<Offset> = Vec::new();
        for &result in rows[state].ends.iter().flatten() {
            read.extend(&results.values[result]);
        }
        for edge in edges {
            let Target::State(target) = edge.target else { continue };
            let mut kept = live[target].clone();
            for &(register, source) in &updates.values[edge.update] {
                read.extend(std::mem::take(&mut kept[register]).then_some(source));
            }
            read.extend((0..kept.len()).filter(|&at| kept[at]).map(Offset::Register));
        }
        let mut changed = false;
        for source in read {
            if let Offset::Register(register) = source {
                changed |= !std::mem::replace(&mut live[state][register], true);
            }
        }
        changed
    })?;
    for edge in rows.iter_mut().flat_map(|row| &mut row.edges).flatten() {
        if let (Target::State(target), 1..) = (edge.target, edge.update) {
            let mut update = updates.values[edge.update].clone();
            update.retain(|&(register, _)| live[target][register]);
            edge.update = updates.number(update);
        }
    }
    Ok(())
}

/// The results that a state can lead to.
#[derive(Clone, Copy, PartialEq)]
enum Prospect {
    None,
    /// This one, with no update on the way.
    Only(usize),
    Open,
}

impl Prospect {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, either) | (either, Self::None) => either,
            _ if self == other => self,
            _ => Self::Open,
        }
    }
}

/// Stops the pass where the rest of the lexeme can change nothing, and drops the dead ends.
fn finish_early(tagged: &mut Tagged, budget: &mut Budget) -> Result<(), Exceeded> {
    let rows = &tagged.rows;
    let mut prospects = vec![Prospect::None; rows.len()];
    until_stable(rows, 4, budget, &mut |state, edges| {
        let ends = rows[state].ends.iter().flatten().map(|&result| Prospect::Only(result));
        let onward = edges.iter().map(|edge| match edge.target {
            Target::State(target) if edge.update == 0 => prospects[target],
            _ => Prospect::Open,
        });
        let prospect = ends.chain(onward).fold(Prospect::None, Prospect::or);
        std::mem::replace(&mut prospects[state], prospect) != prospect
    })?;
    retarget(tagged, &|state| match prospects[state] {
        Prospect::None => None,
        Prospect::Only(result) => Some(Target::Finish(result)),
        Prospect::Open => Some(Target::State(state)),
    });
    Ok(())
}

/// Makes whatever leads to a state lead to `new` of it.
pub fn retarget(tagged: &mut Tagged, new: &dyn Fn(usize) -> Option<Target>) {
    let new =
        |target: Target| if let Target::State(state) = target { new(state) } else { Some(target) };
    tagged.starts = tagged.starts.map(|start| new(start?));
    for slot in tagged.rows.iter_mut().flat_map(|row| &mut row.edges) {
        *slot = slot.and_then(|edge| Some(Edge { target: new(edge.target)?, ..edge }));
    }
}

/// Merges states with their successors, wherever they never disagree.
///
/// The fifteen states of `[0-9]{1,3}(\.[0-9]{1,3}){3}` before a space become one, which looks for the
/// space. A state with no choice takes no test to pass, so only a loop absorbs one.
fn merge(tagged: &mut Tagged) {
    let leaders = (0..tagged.rows.len()).collect();
    let mut merger = Merger { rows: &mut tagged.rows, leaders, work: 0 };
    for state in 0..merger.rows.len() {
        while merger.leaders[state] == state && merger.work < MERGING_WORK {
            let edges = merger.rows[state].distinct_edges();
            let leads = |edge: &Edge| match edge.target {
                Target::State(next) if edge.update == 0 => Some(merger.leader(next)),
                _ => None,
            };
            let successors: Vec<usize> = edges.iter().filter_map(leads).collect();
            let loops = successors.contains(&state);
            let mut absorb = |&next: &usize| {
                let pays = loops || merger.has_choice(state) && merger.has_choice(next);
                pays && merger.try_merging(state, next)
            };
            if !successors.iter().any(&mut absorb) {
                break;
            }
        }
    }
    let leaders: Vec<usize> = (0..merger.rows.len()).map(|state| merger.leader(state)).collect();
    retarget(tagged, &|state| Some(Target::State(leaders[state])));
}

struct Merger<'a> {
    rows: &'a mut [Row],
    /// By state: one that it was merged into, or itself.
    leaders: Vec<usize>,
    work: usize,
}

impl Merger<'_> {
    fn leader(&self, mut state: usize) -> usize {
        while self.leaders[state] != state {
            state = self.leaders[state];
        }
        state
    }

    fn has_choice(&self, state: usize) -> bool {
        let row = &self.rows[state];
        row.distinct_edges().len() + usize::from(row.ends != [None; 5]) > 1
    }

    /// Merges two states and all that this entails. On a conflict, changes nothing.
    fn try_merging(&mut self, first: usize, second: usize) -> bool {
        let mut pending = vec![(first, second)];
        let mut undo: Vec<(usize, usize, Row)> = Vec::new();
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.leader(a), self.leader(b));
            if a == b {
                continue;
            }
            let (kept, gone) = (a.min(b), a.max(b));
            self.work += 16 + self.rows[kept].edges.len();
            let Some(row) = union(&self.rows[kept], &self.rows[gone], &mut pending) else {
                for (kept, gone, row) in undo.into_iter().rev() {
                    (self.rows[kept], self.leaders[gone]) = (row, gone);
                }
                return false;
            };
            undo.push((kept, gone, std::mem::replace(&mut self.rows[kept], row)));
            self.leaders[gone] = kept;
        }
        !undo.is_empty()
    }
}

/// The row that does the work of both, provided that the pairs added to `pending` are merged too.
fn union(a: &Row, b: &Row, pending: &mut Vec<(usize, usize)>) -> Option<Row> {
    let mut row = a.clone();
    for (own, other) in row.ends.iter_mut().zip(b.ends) {
        if other.is_some_and(|other| *own.get_or_insert(other) != other) {
            return None;
        }
    }
    for (own, other) in row.edges.iter_mut().zip(&b.edges) {
        let Some(other) = *other else { continue };
        let own = *own.get_or_insert(other);
        match (own.target, other.target) {
            _ if own == other => {}
            (Target::State(a), Target::State(b)) if own.update == other.update => {
                pending.push((a, b))
            }
            _ => return None,
        }
    }
    Some(row)
}
