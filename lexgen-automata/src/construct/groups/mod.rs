//! Where the named groups of a lexeme are.
//!
//! A *tag* is one end of a group. Those at a `fixed` distance from an end of the lexeme need no
//! search. The others are found by a second pass over that lexeme, with a `tagged` automaton
//! (Laurikari, 2000; Trofimovich, 2017). The lexeme is known to match, so the pass has nothing to
//! check: `simplify` leaves only the tests that tell one way on from another, and `bytes` puts those
//! in terms of bytes.

mod bytes;
mod fixed;
mod simplify;
mod tagged;

pub use bytes::{Arm, Loop, State};
pub use fixed::Distance;
pub use tagged::{Edge, Offset, Target};

use crate::construct::alphabet::Alphabet;
use crate::construct::program::{Program, Wanted};
use crate::pattern::Pattern;
use crate::support::budget::{Budget, Exceeded};

/// How to find one tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// This far from the start of the lexeme.
    FromStart(Distance),
    /// This far from its end.
    FromEnd(Distance),
    /// At this index of the pass's result.
    Found(usize),
}

/// How to find some groups of one rule.
#[derive(Clone, Debug)]
pub struct GroupSearch {
    /// The start and then the end of each group.
    pub tags: Vec<Tag>,
    /// The second pass, if any tag needs it.
    pub pass: Option<Pass>,
}

/// An automaton that notes offsets in registers, all of which start as absent.
#[derive(Clone, Debug)]
pub struct Pass {
    /// Where to start, for each [`Neighbor`](crate::pattern::look::Neighbor) before the lexeme.
    pub starts: [Option<Target>; 5],
    /// Ordered so that only the edges that close a cycle lead backwards.
    pub states: Vec<State>,
    /// Lists of registers and their new values, each list to be assigned at once. The first is empty.
    pub updates: Vec<Vec<(usize, Offset)>>,
    /// Lists of where each tag is, once the lexeme has been read.
    pub results: Vec<Vec<Offset>>,
}

/// Works out how to find the groups `names` in a lexeme of `pattern`.
pub(crate) fn locate(
    pattern: &Pattern,
    names: &[String],
    utf8: bool,
    budget: &mut Budget,
) -> Result<GroupSearch, Exceeded> {
    let (mut tags, mut wanted): (Vec<Tag>, Vec<Wanted>) = (Vec::new(), Vec::new());
    let mut count: usize = 0;
    for name in names {
        let fixed: [Option<Tag>; 2] = fixed::tags(pattern, name);
        let mut searched: [Option<usize>; 2] = [None; 2];
        for end in 0..2 {
            tags.push(fixed[end].unwrap_or(Tag::Found(count)));
            if fixed[end].is_none() {
                searched[end] = Some(count);
                count += 1;
            }
        }
        wanted.push((name, searched));
    }
    if count == 0 {
        return Ok(GroupSearch { tags, pass: None });
    }
    let alphabet = Alphabet::new(vec![pattern], utf8, budget)?;
    let program = Program::with_tags(pattern, wanted, &alphabet, budget)?;
    let mut automaton = tagged::construct(program, count, &alphabet, budget)?;
    simplify::simplify(&mut automaton, budget)?;
    Ok(GroupSearch { tags, pass: Some(bytes::by_bytes(automaton, &alphabet, budget)?) })
}
