//! What `followed_by` and `not_followed_by` leave for the runtime to do.

use crate::construct::dfa::{Dfa, Entry, StateId};
use crate::pattern::Pattern;

/// How the `followed_by` text is told from the lexeme before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// The context always has this many characters.
    Tail(usize),
    /// The lexeme always has.
    Head(usize),
    /// By running entry `head` for the lexeme, and the entry after it for the context.
    Search {
        /// The lexeme's entry.
        head: usize,
    },
}

/// A `not_followed_by` pattern that the next character does not always decide.
#[derive(Clone, Debug)]
pub struct Guard {
    /// The entry that matches the pattern.
    pub entry: usize,
    /// For each column, whether the pattern matches when that comes next, if that is known.
    pub verdicts: Vec<Option<bool>>,
}

/// What the runtime has to do about a rule's context.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// For `followed_by`.
    pub split: Option<Split>,
    /// For `not_followed_by`.
    pub guard: Option<Guard>,
}

/// The split that needs no search, if the lexeme or its context has a fixed length.
pub(super) fn fixed_split(head: &Pattern, tail: &Pattern) -> Option<Split> {
    tail.fixed_len().map(Split::Tail).or(head.fixed_len().map(Split::Head))
}

/// The [`verdict`] of a one-entry automaton on each column.
pub(super) fn verdicts(dfa: &Dfa) -> Vec<Option<bool>> {
    (0..=dfa.classes).map(|column| verdict(dfa, dfa.entries[0], column)).collect()
}

/// Whether an entry matches at a place where `column` comes next, if that alone decides it.
pub(super) fn verdict(dfa: &Dfa, entry: Entry, column: usize) -> Option<bool> {
    let first: Option<bool> = verdict_from(dfa, entry[0], column);
    first.filter(|_| entry.iter().all(|&start| verdict_from(dfa, start, column) == first))
}

fn verdict_from(dfa: &Dfa, start: StateId, column: usize) -> Option<bool> {
    let next: StateId = dfa.target(start, column);
    let matches: bool = dfa.accepts_before(start, column) || dfa.accept(next).certain().is_some();
    (matches || next == StateId::DEAD).then_some(matches)
}
