//! What can be wrong with rules that parse.

use crate::grammar::RuleId;
use crate::support::budget::Exceeded;

/// A reason to refuse a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The rule to point at.
    pub rule: RuleId,
    /// What is wrong with it.
    pub kind: ProblemKind,
}

/// See [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    /// It can match without consuming anything.
    MatchesEmpty,
    /// No text satisfies it.
    MatchesNothing,
    /// Wherever it matches, another rule wins.
    Unreachable(Contest),
    /// It loses only by being declared later, and such ties are denied.
    Tie(Contest),
    /// Its `followed_by` pattern has more states than the runtime can follow at once.
    ContextTooLarge {
        /// How many it can.
        limit: usize,
    },
    /// The lexer's `preceded_by` and `not_preceded_by` tell too many classes of characters apart.
    LookBehindTooLarge {
        /// How many they may.
        limit: usize,
    },
    /// Over bytes, one of those tests bytes past ASCII, and another whole characters.
    LooksAtBytesAndCharacters,
    /// The automaton that finds its groups is too large.
    GroupsTooLarge(Exceeded),
    /// The automaton is too large, and this rule contributes most.
    TooLarge(Exceeded),
}

/// Who beats a rule, and on what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
    /// The rule that wins.
    pub winner: RuleId,
    /// A shortest text on which it does: code points, or bytes if the input is bytes.
    pub sample: Vec<u32>,
}
