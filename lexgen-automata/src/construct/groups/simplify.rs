//! Takes out of a tagged automaton what a lexeme that is known to match does not need.

use super::tagged::{Edge, Offset, Row, Tagged, Target};
use crate::construct::alphabet::marked;
use crate::support::budget::{Budget, Exceeded};

/// Merging only saves time later, so past this many cells it stops rather than fails.
const MERGING_WORK: usize = 1_000_000;

pub(super) fn simplify(tagged: &mut Tagged, budget: &mut Budget) -> Result<(), Exceeded> {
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
        for state in (0..rows.len()).rev() {
            budget.spend((1 + edges[state].len()) * cost)?;
            changed |= visit(state, &edges[state]);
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
        let mut changed = false;
        for source in read_from(&rows[state], edges, &live, &updates.values, &results.values) {
            if let Offset::Register(register) = source {
                changed |= !std::mem::replace(&mut live[state][register], true);
            }
        }
        changed
    })?;
    for row in rows {
        for edge in &mut row.edges {
            if let Some(Edge { target: Target::State(target), update: number @ 1.. }) = edge {
                let mut update = updates.values[*number].clone();
                update.retain(|&(register, _)| live[*target][register]);
                *number = updates.number(update);
            }
        }
    }
    Ok(())
}

/// What is read in the state of `row` or later, given which registers are `live` in each state.
fn read_from(
    row: &Row,
    edges: &[Edge],
    live: &[Vec<bool>],
    updates: &[Vec<(usize, Offset)>],
    results: &[Vec<Offset>],
) -> Vec<Offset> {
    let mut read: Vec<Offset> = Vec::new();
    for &result in row.ends.iter().flatten() {
        read.extend_from_slice(&results[result]);
    }
    for edge in edges {
        let Target::State(target) = edge.target else { continue };
        let mut kept = live[target].clone();
        for &(register, source) in &updates[edge.update] {
            if std::mem::take(&mut kept[register]) {
                read.push(source);
            }
        }
        for register in marked(&kept) {
            read.push(Offset::Register(register));
        }
    }
    read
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
        let mut prospect = Prospect::None;
        for &result in rows[state].ends.iter().flatten() {
            prospect = prospect.or(Prospect::Only(result));
        }
        for edge in edges {
            prospect = prospect.or(match edge.target {
                Target::State(target) if edge.update == 0 => prospects[target],
                _ => Prospect::Open,
            });
        }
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
pub(super) fn retarget(tagged: &mut Tagged, new: &dyn Fn(usize) -> Option<Target>) {
    let new =
        |target: Target| if let Target::State(state) = target { new(state) } else { Some(target) };
    for start in &mut tagged.starts {
        *start = start.and_then(new);
    }
    for row in &mut tagged.rows {
        for slot in &mut row.edges {
            *slot = slot.and_then(|edge| Some(Edge { target: new(edge.target)?, ..edge }));
        }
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
            if !merger.absorb_successor(state) {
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

    /// Merges `state` with the first of its successors for which that works and pays, if any.
    fn absorb_successor(&mut self, state: usize) -> bool {
        let mut successors: Vec<usize> = Vec::new();
        for edge in &self.rows[state].distinct_edges() {
            if let Edge { target: Target::State(next), update: 0 } = *edge {
                successors.push(self.leader(next));
            }
        }
        let loops: bool = successors.contains(&state);
        for next in successors {
            let pays: bool = loops || self.has_choice(state) && self.has_choice(next);
            if pays && self.try_merging(state, next) {
                return true;
            }
        }
        false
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
                while let Some((kept, gone, row)) = undo.pop() {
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
    for (at, own) in row.ends.iter_mut().enumerate() {
        if b.ends[at].is_some_and(|other| *own.get_or_insert(other) != other) {
            return None;
        }
    }
    for (class, own) in row.edges.iter_mut().enumerate() {
        let Some(other) = b.edges[class] else { continue };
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
