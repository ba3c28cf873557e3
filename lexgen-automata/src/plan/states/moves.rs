//! What a state does with the next character.

use crate::construct::dfa::StateId;

/// How a lexeme ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// With this code.
    Code(u32),
    /// With a look-up in this set of keywords. The code is for where that is left to the caller.
    Keyword(usize, u32),
}

impl Ending {
    /// The code, before any look-up.
    pub fn code(self) -> u32 {
        let (Self::Code(code) | Self::Keyword(_, code)) = self;
        code
    }
}

/// What to do about the next character.
#[derive(Clone, PartialEq, Eq)]
pub enum Move {
    /// Consume it and go on in a node.
    Go(usize, Note),
    /// Consume it, which ends the lexeme.
    Finish(Ending),
    /// Consume it, which ends the lexeme with the code that this mode's table has for the byte.
    FinishSingle(usize),
    /// Leave it; the lexeme ends before it.
    Accept(Ending),
    /// Go back to the last accept. If there was none, this is the error, less the runtime's `FAILED`.
    Rewind(u32),
    /// Likewise where there cannot have been one.
    Fail(u32),
    /// Leave the lexeme to the tables.
    Driver,
    /// The first move if the test passes, and otherwise the second.
    If(Test, Box<[Self; 2]>),
}

/// A question that is asked at run time.
#[derive(Clone, PartialEq, Eq)]
pub enum Test {
    /// One of these `when` conditions holds.
    When(Vec<u32>),
    /// The `not_followed_by` pattern with this entry does not match here.
    Guard(usize),
}

impl Move {
    pub(super) fn targets(&self) -> Vec<usize> {
        match self {
            Self::Go(node, _) => vec![*node],
            Self::If(_, moves) => moves.iter().flat_map(Self::targets).collect(),
            _ => Vec::new(),
        }
    }

    pub(super) fn choose(test: Test, passed: Self, failed: Self) -> Self {
        if passed == failed { passed } else { Self::If(test, Box::new([passed, failed])) }
    }

    /// The same choices, with another move at the end of each.
    pub(super) fn map(self, change: &dyn Fn(Self) -> Self) -> Self {
        let Self::If(test, moves) = self else { return change(self) };
        let [passed, failed] = (*moves).map(|step| step.map(change));
        Self::choose(test, passed, failed)
    }
}

/// What to remember before going on to a state that may fail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Note {
    /// There is no accept to go back to here.
    Nothing,
    /// The lexeme could have ended here, with this code.
    Accept(u32),
}

/// Values, such as bytes or classes, grouped by what is done with them.
pub type Cases<T> = Vec<(T, Vec<usize>)>;

/// What to do about the next byte.
#[derive(Clone, PartialEq, Eq)]
pub enum Branch {
    /// A move that needs to know no more.
    Byte(Move),
    /// It starts a longer character, whose class decides.
    Wide(Cases<Move>),
}

impl Branch {
    pub(super) fn targets(&self) -> Vec<usize> {
        match self {
            Self::Byte(step) => step.targets(),
            Self::Wide(groups) => groups.iter().flat_map(|group| group.0.targets()).collect(),
        }
    }
}

/// A state that has transitions, or whose accept depends on what follows.
pub struct Node {
    /// Which one it is.
    pub state: StateId,
    /// The index of the run to skip first.
    pub run: Option<usize>,
    /// Likewise for the characters of several bytes, if only some of them loop.
    pub wide_run: Option<usize>,
    /// Whether looping passes accepts that are not noted.
    pub loops_over_accepts: bool,
    /// By byte. Those of the run are left out.
    pub branches: Cases<Branch>,
    /// What to do if the text ends here.
    pub at_end: Move,
}
