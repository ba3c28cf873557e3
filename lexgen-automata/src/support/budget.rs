//! Limits on size and work, so that a hopeless pattern is refused quickly.

/// The default for `state_limit`.
pub const DEFAULT_STATE_LIMIT: usize = 20_000;

/// The default for a lexer of so many rules. Many small ones add up to a large automaton, although
/// none of them makes it grow out of hand.
pub fn default_state_limit(rules: usize) -> usize {
    rules.saturating_mul(STATES_PER_RULE).clamp(DEFAULT_STATE_LIMIT, 10 * DEFAULT_STATE_LIMIT)
}

const STATES_PER_RULE: usize = 25;

/// The most that `state_limit` can be set to.
pub const MAX_STATE_LIMIT: usize = 10_000_000;

/// How many positions each allowed state brings.
const POSITIONS_PER_STATE: usize = 5;

/// How many steps of work each allowed state brings. A step is one entry of a followpos set or of a
/// state's position set, or one cell of the transition table.
const STEPS_PER_STATE: usize = 500;

/// How much code each allowed state brings for finding one rule's groups.
const GROUP_CODE_PER_STATE: usize = 1;

/// A limit that was passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    /// States of one automaton.
    States(usize),
    /// Leaves of the patterns, written out.
    Positions(usize),
    /// Steps of work in all.
    Steps(usize),
    /// Tests and assignments in the code that finds a rule's groups.
    GroupCode(usize),
}

/// What a compilation may still spend.
#[derive(Clone, Debug)]
pub struct Budget {
    state_limit: usize,
    /// `state_limit`, or less inside [`within`](Self::within).
    most_states: usize,
    steps: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_STATE_LIMIT)
    }
}

impl Budget {
    /// A budget of `state_limit` states. A limit below the default lowers only that of the states.
    pub fn new(state_limit: usize) -> Self {
        Self { state_limit, most_states: state_limit, steps: 0 }
    }

    /// Runs `build` with a limit of `states`, if that is lower. Its steps count as any others do.
    pub(crate) fn within<T>(&mut self, states: usize, build: impl FnOnce(&mut Self) -> T) -> T {
        let mut lower = Self { most_states: states.min(self.most_states), ..self.clone() };
        let built = build(&mut lower);
        self.steps = lower.steps;
        built
    }

    fn scaled(&self, per_state: usize) -> usize {
        self.state_limit.max(DEFAULT_STATE_LIMIT).saturating_mul(per_state)
    }

    /// Checks the number of states of an automaton.
    pub(crate) fn allow_states(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.most_states { Err(Exceeded::States(self.state_limit)) } else { Ok(()) }
    }

    /// Checks the number of positions of a set of patterns.
    pub(crate) fn allow_positions(&self, count: usize) -> Result<(), Exceeded> {
        let limit = self.scaled(POSITIONS_PER_STATE);
        if count > limit { Err(Exceeded::Positions(limit)) } else { Ok(()) }
    }

    /// Checks the number of tests and assignments in the code that finds a rule's groups.
    pub(crate) fn allow_group_code(&self, size: usize) -> Result<(), Exceeded> {
        let limit = self.scaled(GROUP_CODE_PER_STATE);
        if size > limit { Err(Exceeded::GroupCode(limit)) } else { Ok(()) }
    }

    /// Takes `steps` from the budget.
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps = self.steps.saturating_add(steps);
        let limit = self.scaled(STEPS_PER_STATE);
        if self.steps > limit { Err(Exceeded::Steps(limit)) } else { Ok(()) }
    }
}
