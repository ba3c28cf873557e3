//! Plans the state code, in which the program counter is the state.
//!
//! `select` chooses the states that get code, `planner` gives each its `moves`, and [`layout`] nests them
//! as labelled blocks and loops.

pub mod layout;
mod moves;
mod planner;
mod select;

pub use self::moves::{Branch, Cases, Ending, Move, Node, Note, Test};
pub use self::select::is_leaf;
use super::runs::{Run, WideRun};
use super::tables::Tables;
use crate::compile::Automaton;
use crate::grammar::{Grammar, RuleId};

/// The lexer to plan for.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// Its rules.
    pub grammar: &'a Grammar,
    /// Their automaton.
    pub automaton: &'a Automaton,
    /// Its tables, which also say how each state fails.
    pub tables: &'a Tables,
    /// The code of a rule's match.
    pub reported: &'a dyn Fn(RuleId) -> u32,
    /// That of a character that starts no rule.
    pub unexpected: u32,
    /// False where size matters more. There are then no runs, and no table of one-byte tokens.
    pub is_for_speed: bool,
}

/// How the lexemes of one mode begin.
pub struct Start {
    /// By byte: the code, if it is a whole lexeme whatever is around it.
    pub singles: Vec<Option<u32>>,
    /// By byte: an index into [`Plan::entries`].
    pub entries: Cases<usize>,
}

/// All the state code of a lexer.
pub struct Plan {
    /// The states that get code.
    pub nodes: Vec<Node>,
    /// The distinct runs of the nodes.
    pub runs: Vec<Run>,
    /// Likewise for their longer characters.
    pub wide_runs: Vec<WideRun>,
    /// By mode.
    pub starts: Vec<Start>,
    /// The distinct first steps of all modes. Each becomes a function.
    pub entries: Vec<FirstStep>,
    /// How many states with transitions have no node.
    pub left_out: usize,
}

/// What to do about the first byte of a lexeme.
#[derive(PartialEq, Eq)]
pub enum FirstStep {
    /// By the character behind the first byte, numbered as in `Automaton::starts`.
    Branches(Cases<Branch>),
    /// The entry with this index; but if that fails on a leading byte-order mark, the mark is skipped.
    OrMark(usize),
}

impl Plan {
    /// Plans up to `limit` nodes.
    pub fn new(subject: Subject, limit: usize) -> Self {
        let (states, left_out) = select::states_with_code(subject, limit);
        planner::plan(subject, &states, left_out)
    }

    /// For each node, the target of each place where it jumps.
    pub fn jumps(&self) -> Vec<Vec<usize>> {
        self.nodes.iter().map(|node| targets(&node.branches)).collect()
    }

    /// Likewise for all the entries.
    pub fn root_jumps(&self) -> Vec<usize> {
        let mut jumps: Vec<usize> = Vec::new();
        for entry in &self.entries {
            if let FirstStep::Branches(branches) = entry {
                jumps.extend(targets(branches));
            }
        }
        jumps
    }
}

fn targets(branches: &Cases<Branch>) -> Vec<usize> {
    branches.iter().flat_map(|group| group.0.targets()).collect()
}
