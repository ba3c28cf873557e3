//! The states of a tagged automaton as code reads them: by byte, and a run at a time.

use super::Pass;
use super::simplify::retarget;
use super::tagged::{Edge, Row, Tagged, Target};
use crate::construct::alphabet::{Alphabet, byte_table};
use crate::support::budget::{Budget, Exceeded};

/// What a state counts as, in tests and assignments, besides those of its arms.
const STATE_SIZE: usize = 8;

/// One state of the second pass.
#[derive(Clone, Debug)]
pub struct State {
    /// The bytes to pass over first.
    pub run: Option<Loop>,
    /// Whether the arms' ranges are of code points. Otherwise they are of first bytes.
    pub decodes: bool,
    /// The ways on. Any character that can come and is in no other arm belongs to the last.
    pub arms: Vec<Arm>,
    /// The index of the result if the lexeme ends here, by the neighbor after it.
    pub ends: [Option<usize>; 5],
}

/// The bytes on which a state leads to itself. Some bytes cannot come there, so any set from `least`
/// to `most` will do, and the one that is quicker to test can be chosen.
#[derive(Clone, Debug)]
pub struct Loop {
    /// By byte: whether it can come, and stays.
    pub least: [bool; 256],
    /// By byte: whether it does not leave.
    pub most: [bool; 256],
}

/// The characters that take one edge.
#[derive(Clone, Debug)]
pub struct Arm {
    /// Inclusive. They may cover characters that cannot come.
    pub ranges: Vec<(u32, u32)>,
    /// Whether it may have to pass several bytes.
    pub wide: bool,
    /// The edge.
    pub edge: Edge,
}

pub(super) fn by_bytes(
    mut tagged: Tagged,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Pass, Exceeded> {
    let order = reverse_postorder(&tagged);
    let mut numbers = vec![None; tagged.rows.len()];
    for (number, &state) in order.iter().enumerate() {
        numbers[state] = Some(Target::State(number));
    }
    retarget(&mut tagged, &|state| numbers[state]);
    let (bytes, wide) = (alphabet.byte_classes(), alphabet.wide_classes());
    let intervals: usize = alphabet.intervals().count();
    let (mut states, mut passes_wide, mut size) = (Vec::new(), Vec::new(), 0);
    for (number, &state) in order.iter().enumerate() {
        let stay = Edge { update: 0, target: Target::State(number) };
        let mut row = tagged.rows[state].clone();
        let run = take_run(&mut row, stay, &bytes, &wide);
        let decodes: bool = edges_differ(&row, &wide);
        let arms = arms(&row, alphabet, decodes);
        size += STATE_SIZE;
        for (at, arm) in arms.iter().enumerate() {
            let tests: usize = if at + 1 < arms.len() { arm.ranges.len() } else { 0 };
            size += tests + tagged.updates.values[arm.edge.update].len();
        }
        budget.allow_group_code(size)?;
        budget.spend(intervals)?;
        passes_wide.push(matches!(&run, Some(run) if run.least[0x80]));
        states.push(State { run, decodes, arms, ends: row.ends });
    }
    // A run that passes over every long character also passes over the rest of one.
    for state in &mut states {
        for arm in &mut state.arms {
            arm.wide &= !matches!(arm.edge.target, Target::State(next) if passes_wide[next]);
        }
    }
    let Tagged { starts, updates, results, .. } = tagged;
    Ok(Pass { starts, states, updates: updates.values, results: results.values })
}

/// Whether those of `classes` that can come take more than one edge.
fn edges_differ(row: &Row, classes: &[usize]) -> bool {
    let mut first: Option<Edge> = None;
    classes
        .iter()
        .any(|&class| matches!(row.edges[class], Some(edge) if *first.get_or_insert(edge) != edge))
}

fn reverse_postorder(tagged: &Tagged) -> Vec<usize> {
    let mut pending: Vec<(usize, bool)> = Vec::new();
    for start in &tagged.starts {
        if let Some(Target::State(state)) = *start {
            pending.push((state, false));
        }
    }
    let (mut seen, mut order) = (vec![false; tagged.rows.len()], Vec::new());
    while let Some((at, is_done)) = pending.pop() {
        if is_done {
            order.push(at);
        } else if !std::mem::replace(&mut seen[at], true) {
            pending.push((at, true));
            for edge in &tagged.rows[at].distinct_edges() {
                if let Target::State(state) = edge.target {
                    pending.push((state, false));
                }
            }
        }
    }
    order.reverse();
    order
}

/// The run over the edge `stay`, whose characters are taken out of `row` as far as it covers them.
fn take_run(row: &mut Row, stay: Edge, bytes: &[usize], wide: &[usize]) -> Option<Loop> {
    if !row.edges.contains(&Some(stay)) {
        return None;
    }
    let leaves = |class: &usize| row.edges[*class].is_some_and(|edge| edge != stay);
    let wide_leaves = wide.iter().any(leaves);
    let stays = |class: &usize| row.edges[*class] == Some(stay);
    let run = Loop {
        least: byte_table(&|byte| bytes.get(byte).map_or(!wide_leaves, stays)),
        most: byte_table(&|byte| !bytes.get(byte).map_or(wide_leaves, leaves)),
    };
    for (class, edge) in row.edges.iter_mut().enumerate() {
        edge.take_if(|edge| *edge == stay && !(wide_leaves && wide.contains(&class)));
    }
    Some(run)
}

fn arms(row: &Row, alphabet: &Alphabet, decodes: bool) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    let mut previous = None;
    for (low, high, class) in alphabet.intervals() {
        let Some(edge) = row.edges[class] else { continue };
        let at = arms.iter().position(|arm| arm.edge == edge).unwrap_or_else(|| {
            arms.push(Arm { ranges: Vec::new(), wide: false, edge });
            arms.len() - 1
        });
        let wide = alphabet.is_utf8() && high >= 0x80;
        let (low, high) = if wide && !decodes { (low.min(0x80), 0xFF) } else { (low, high) };
        arms[at].wide |= wide;
        match arms[at].ranges.last_mut() {
            Some(last) if previous == Some(at) => last.1 = high,
            _ => arms[at].ranges.push((low, high)),
        }
        previous = Some(at);
    }
    // The last arm needs no test, so it should be the one with the most ranges.
    if let Some(last) = arms.len().checked_sub(1) {
        let mut largest: usize = 0;
        for (at, arm) in arms.iter().enumerate() {
            largest = if arm.ranges.len() >= arms[largest].ranges.len() { at } else { largest };
        }
        arms.swap(largest, last);
    }
    arms
}
