//! Finds the bytes that can be passed over without telling one skip from the next.

use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::RuleId;
use crate::plan::runs::{ByteView, Run};
use crate::support::sort;

/// The most states examined for one first byte. Past it, the byte is left to the state code.
const CLOSURE_LIMIT: usize = 32;

type Bytes = [bool; 256];

/// The bytes that a mode skips wherever a lexeme could start, however they are grouped. `is_skip`
/// says whether a rule does nothing but skip its text.
pub fn blanks(automaton: &Automaton, mode: usize, is_skip: &dyn Fn(RuleId) -> bool) -> Run {
    let bytes = Search::new(automaton, mode).blanks(is_skip);
    let run = bytes.contains(&true).then(|| Run::new(bytes));
    run.filter(Run::is_vectorised).unwrap_or(Run::EMPTY)
}

struct Search<'a> {
    dfa: &'a Dfa,
    view: ByteView,
    /// Whatever is found must hold from each of these.
    starts: Vec<StateId>,
}

impl<'a> Search<'a> {
    fn new(automaton: &'a Automaton, mode: usize) -> Self {
        let starts = super::starts_of(automaton, &[mode]);
        Self { dfa: &automaton.dfa, view: ByteView::new(automaton), starts }
    }

    fn after_start(&self, classes: &[usize]) -> Vec<StateId> {
        self.starts
            .iter()
            .flat_map(|&start| classes.iter().map(move |&class| self.dfa.row(start)[class]))
            .collect()
    }

    /// `states` and all that `classes` lead to from them, the dead state included.
    fn closure(&self, mut states: Vec<StateId>, classes: &[usize]) -> Option<Vec<StateId>> {
        sort::distinct(&mut states);
        let mut index = 0;
        while let Some(&state) = states.get(index) {
            index += 1;
            let row = self.dfa.row(state);
            for &class in classes {
                if row[class] != state && !states.contains(&row[class]) {
                    states.push(row[class]);
                }
            }
            if states.len() > CLOSURE_LIMIT {
                return None;
            }
        }
        Some(states)
    }

    /// The largest set found such that restarting after any run of its bytes changes no token.
    fn blanks(&self, is_skip: &dyn Fn(RuleId) -> bool) -> Bytes {
        let skips = |state: StateId| self.dfa.accept(state).certain().is_some_and(is_skip);
        let mut blanks: Vec<usize> = (0..self.dfa.classes)
            .filter(|&c| self.after_start(&[c]).into_iter().all(skips))
            .collect();
        blanks.retain(|class| self.view.bytes.contains(class));
        loop {
            // A skip may run on past the blanks only as a fresh skip from there would.
            let leaves_alike = |state: StateId, class: usize| {
                let target = self.dfa.row(state)[class];
                let same = || self.after_start(&[class]).iter().all(|&other| other == target);
                target == StateId::DEAD
                    || blanks.contains(&class)
                    || same() && self.only_skips(target, is_skip)
            };
            let is_safe = |state: StateId| {
                state == StateId::DEAD
                    || skips(state) && (0..self.dfa.classes).all(|class| leaves_alike(state, class))
            };
            let holds = |&class: &usize| {
                self.closure(self.after_start(&[class]), &blanks)
                    .is_some_and(|states| states.into_iter().all(is_safe))
            };
            let kept: Vec<usize> = blanks.iter().copied().filter(holds).collect();
            if kept.len() == blanks.len() {
                return std::array::from_fn(|byte| {
                    self.view.bytes.get(byte).is_some_and(|class| kept.contains(class))
                });
            }
            blanks = kept;
        }
    }

    fn only_skips(&self, state: StateId, is_skip: &dyn Fn(RuleId) -> bool) -> bool {
        let every_class: Vec<usize> = (0..self.dfa.classes).collect();
        let skips = |state: StateId| {
            self.dfa.accept(state).lists().iter().flatten().all(|c| is_skip(c.rule))
        };
        self.closure(vec![state], &every_class).is_some_and(|states| states.into_iter().all(skips))
    }
}
