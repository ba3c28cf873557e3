//! Finds the part of an automaton that the runtime can scan without running it.
//!
//! Most lexemes of most languages are a word, a number or an operator, with blanks between them.
//! The automaton is searched for [`blanks()`] that can be passed over in any grouping, for a
//! [`Division`] of the other bytes into pieces, and for the pieces that are whole lexemes. The
//! runtime's `Front` reads the [`FrontTables`] that hold the result.

mod blanks;
mod division;
mod pieces;
mod tables;

pub use blanks::blanks;
pub use division::{ByteSet, Division};
pub use pieces::{Coding, Simple};
pub use tables::FrontTables;

use self::pieces::Pieces;
use crate::compile::Automaton;
use crate::construct::dfa::StateId;
use crate::pattern::Literal;
use crate::plan::runs::Run;

/// The runtime has three bits for the number of a front, and one value of them for itself.
const MOST_FRONTS: usize = 7;

/// The simple lexemes of some modes. A piece is simple only if it is the same in all of them.
pub struct Front {
    /// The modes, in order.
    pub modes: Vec<usize>,
    /// How their text is cut into pieces.
    pub division: Division,
    /// What a piece is by its first byte...
    pub by_first: Vec<Option<Simple>>,
    /// ...unless it has one of these texts. Those that the first byte is wrong about come first.
    pub exact: Vec<(Literal, Option<Simple>)>,
    /// How many of `exact` those are.
    pub required: usize,
}

/// The fronts of a lexer whose modes have these blanks. Modes that agree on words share one, so
/// that changing between them costs nothing.
pub fn fronts(automaton: &Automaton, blanks: &[Run], coding: Coding) -> Vec<Front> {
    let mut pieces = Pieces::new(automaton, coding);
    let mut families: Vec<(Division, Vec<Option<u32>>, Vec<usize>)> = Vec::new();
    for (mode, blank) in blanks.iter().enumerate() {
        let starts = starts_of(automaton, &[mode]);
        let Some(division) = Division::of_runs(&mut pieces, &starts, blank) else { continue };
        // Another mode with no blanks is mostly a short stretch, such as a string, which would not
        // repay dividing a block.
        if mode != 0 && division.blank.is_empty() && division.gap.is_empty() {
            continue;
        }
        let code = |letter: u8| Some(pieces.of_run(&starts, letter, &division).0?.code);
        let letters: Vec<Option<u32>> = (b'a'..=b'z').map(code).collect();
        let agrees = |other: &[Option<u32>]| {
            other.iter().zip(&letters).filter(|(a, b)| a == b).count() > letters.len() * 3 / 4
        };
        match families.iter_mut().find(|family| family.0 == division && agrees(&family.1)) {
            Some(family) => family.2.push(mode),
            None => families.push((division, letters, vec![mode])),
        }
    }
    families.truncate(MOST_FRONTS);
    families.into_iter().map(|(division, _, modes)| pieces.front(division, modes)).collect()
}

/// The distinct start states of some modes.
fn starts_of(automaton: &Automaton, modes: &[usize]) -> Vec<StateId> {
    let mut starts = modes.iter().flat_map(|&mode| automaton.dfa.entries[mode]).collect();
    crate::support::sort::distinct(&mut starts);
    starts
}
