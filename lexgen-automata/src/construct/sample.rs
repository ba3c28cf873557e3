//! Shortest texts that reach the states of an automaton, for messages.

use std::fmt::Write;

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Dfa, StateId};
use crate::support::sort;

/// A breadth-first search that prefers readable characters.
pub struct Samples {
    /// The states that were reached, nearest first.
    pub order: Vec<StateId>,
    /// For each state, the one before it and the character between them.
    parents: Vec<Option<(StateId, u32)>>,
}

impl Samples {
    /// Searches from the first `entries` entries of `dfa`.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, entries: usize) -> Self {
        Self::from_starts(dfa, alphabet, dfa.entries[..entries].as_flattened())
    }

    pub(crate) fn from_starts(dfa: &Dfa, alphabet: &Alphabet, starts: &[StateId]) -> Self {
        let examples = examples(alphabet);
        let mut classes: Vec<usize> = (0..dfa.classes).collect();
        sort::by_key(&mut classes, |&class| awkwardness(examples[class]));

        let mut samples = Self { order: Vec::new(), parents: vec![None; dfa.accept.len()] };
        let mut seen = vec![false; dfa.accept.len()];
        seen[StateId::DEAD.index()] = true;
        let mut is_new = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        samples.order.extend(starts.iter().filter(|&&start| is_new(start)));
        let mut index = 0;
        while let Some(&state) = samples.order.get(index) {
            index += 1;
            let row = dfa.row(state);
            for &class in classes.iter().filter(|&&class| is_new(row[class])) {
                samples.parents[row[class].index()] = Some((state, examples[class]));
                samples.order.push(row[class]);
            }
        }
        samples
    }

    /// A shortest text that reaches `state`.
    pub fn text(&self, mut state: StateId) -> Vec<u32> {
        let mut text = Vec::new();
        while let Some((parent, point)) = self.parents[state.index()] {
            text.push(point);
            state = parent;
        }
        text.reverse();
        text
    }

    /// The state after each character of that text.
    pub(crate) fn path(&self, mut state: StateId) -> Vec<StateId> {
        let mut path: Vec<StateId> = Vec::new();
        while let Some((parent, _)) = self.parents[state.index()] {
            path.push(state);
            state = parent;
        }
        path.reverse();
        path
    }
}

/// The most readable member of each class.
pub(crate) fn examples(alphabet: &Alphabet) -> Vec<u32> {
    let mut best = vec![u32::MAX; alphabet.len()];
    for (low, high, class) in alphabet.intervals() {
        for favourite in [b'a', b'0', b'A', b'!', 0xC0] {
            let point = u32::from(favourite).clamp(low, high);
            best[class] = std::cmp::min_by_key(best[class], point, |&point| awkwardness(point));
        }
    }
    best
}

fn awkwardness(point: u32) -> (u8, u32) {
    let group = match char::from_u32(point) {
        Some('a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('A'..='Z') => 2,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        Some(c) if c.is_alphanumeric() => 5,
        Some(_) => 6,
        None => 7,
    };
    (group, point)
}

/// A sample as a Rust string literal, or as a byte string if not `utf8`. A long one is cut short.
pub fn quote(sample: &[u32], utf8: bool) -> String {
    const SHOWN: usize = 80;
    let shown = sample.iter().take(SHOWN);
    let mut quoted = match utf8 {
        true => {
            format!("{:?}", shown.filter_map(|&point| char::from_u32(point)).collect::<String>())
        }
        false => {
            format!("b\"{}\"", shown.map(|&byte| byte as u8).collect::<Vec<u8>>().escape_ascii())
        }
    };
    if sample.len() > SHOWN {
        let _ = write!(quoted, "... ({} in all)", sample.len());
    }
    quoted
}
