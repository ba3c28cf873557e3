//! Minimisation by marking every pair of states that some text tells apart.

use crate::construct::dfa::{Dfa, StateId};
use crate::construct::minimize::quotient;

/// The minimal automaton with the same entries.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let count = dfa.accept.len();
    let row = |state: usize| dfa.row(StateId(state as u32));
    let mut distinct: Vec<Vec<bool>> =
        dfa.accept.iter().map(|p| dfa.accept.iter().map(|q| p != q).collect()).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        // Marks spread from targets to sources, and targets mostly have the higher numbers.
        for (p, q) in (0..count).rev().flat_map(|p| (0..p).rev().map(move |q| (p, q))) {
            let mut targets = row(p).iter().zip(row(q));
            if !distinct[p][q] && targets.any(|(p, q)| distinct[p.index()][q.index()]) {
                (distinct[p][q], distinct[q][p], changed) = (true, true, true);
            }
        }
    }
    let first_alike = |marks: &Vec<bool>| marks.iter().position(|&marked| !marked);
    let live = |block: &usize| *block != StateId::DEAD.index();
    quotient(dfa, &distinct.iter().map(|marks| first_alike(marks).filter(live)).collect::<Vec<_>>())
}
