//! Finds the part of an automaton that the runtime can scan without running it.
//!
//! Most lexemes of most languages are a word, a number, an operator or a short string, with blanks
//! between them. The automaton is searched for [`blanks()`] that can be passed over in any grouping, for
//! a [`Division`] of the other bytes into pieces, and for the pieces that are whole lexemes. The
//! runtime's `Front` reads the [`FrontTables`] that hold the result.

mod blanks;
mod byte_set;
mod bytewise;
mod choose;
mod division;
mod pieces;
mod tables;

pub use blanks::blanks;
pub use byte_set::ByteSet;
pub use division::{Division, Quote};
pub use pieces::{Coding, Simple};
pub use tables::{FrontTables, letter_tables};

use self::bytewise::Bytewise;
use self::choose::LONGEST_KEY;
use self::division::Phase;
use self::pieces::{MOST_KEYWORDS, Pieces, Verdict};
use crate::compile::Automaton;
use crate::construct::dfa::StateId;
use crate::construct::keywords::Keyword;
use crate::grammar::RuleId;
use crate::pattern::Literal;
use crate::plan::runs::Run;
use crate::support::sort;

/// The runtime has three bits for the number of a front, and one value of them for itself.
const MOST_FRONTS: usize = 7;

/// The simple lexemes of some modes. A piece is simple only if it is the same in all of them.
pub struct Front {
    /// The modes, in order.
    pub modes: Vec<usize>,
    /// Whether the iterator uses it, as well as `append_to`. Text with no names in it is likely to be
    /// data, whose branches predict so well that state code is quicker for one token at a time.
    pub serves_iterator: bool,
    /// How their text is cut into pieces.
    pub division: Division,
    /// What a piece is by its first byte...
    pub by_first: Vec<Option<Simple>>,
    /// ...unless it has one of these texts. Those that the first byte is wrong about come first.
    pub exact: Vec<(Literal, Option<Simple>)>,
    /// How many of `exact` those are.
    pub required: usize,
}

/// Modes that agree on words. They share a front, so that changing between them costs nothing.
struct Family {
    modes: Vec<usize>,
    runs: Division,
    /// The code of the words that start with each small letter.
    codes: Vec<Option<u32>>,
}

impl Family {
    fn has_names(&self) -> bool {
        self.codes.iter().any(Option::is_some)
    }

    fn agrees_with(&self, other: &Self) -> bool {
        let agreeing: usize = self.codes.iter().zip(&other.codes).filter(|(a, b)| a == b).count();
        self.runs == other.runs && agreeing > self.codes.len() * 3 / 4
    }
}

/// The fronts of a lexer whose modes have these blanks. Those that serve the iterator come first.
pub fn fronts(automaton: &Automaton, blanks: &[Run], coding: Coding) -> Vec<Front> {
    let mut reader: Bytewise = Bytewise::new(automaton);
    let mut families: Vec<Family> = Vec::new();
    for (mode, blank) in blanks.iter().enumerate() {
        let mut pieces =
            Pieces { reader: &mut reader, coding, starts: starts_of(automaton, &[mode]) };
        let Some(family) = family_of(&mut pieces, mode, blank) else { continue };
        match families.iter_mut().find(|other| other.agrees_with(&family)) {
            Some(other) => other.modes.push(mode),
            None => families.push(family),
        }
    }
    sort::by_key(&mut families, |family| !family.has_names());
    families.truncate(MOST_FRONTS);
    let mut fronts: Vec<Front> = Vec::new();
    for family in families {
        let starts: Vec<StateId> = starts_of(automaton, &family.modes);
        fronts.push(front_of(&mut Pieces { reader: &mut reader, coding, starts }, family));
    }
    fronts
}

/// The family of one mode, unless a block would not be repaid there.
fn family_of(pieces: &mut Pieces, mode: usize, blank: &Run) -> Option<Family> {
    let runs: Division = choose::runs(pieces, ByteSet::within(&blank.members));
    let (mut codes, mut is_left_at_once) = (Vec::new(), false);
    for (first, verdict) in pieces.verdicts(ByteSet::LETTERS, &runs) {
        let usual: Option<Simple> = verdict.map(|it| it.usual).filter(|it| !it.followers.has(b' '));
        codes.push(usual.map(|it| it.code));
        is_left_at_once |=
            first == b'a' && usual.and_then(|it| it.rule).is_some_and(pieces.coding.changes_mode);
    }
    let has_spaces: bool = !runs.blank.is_empty() || !runs.gaps[0].is_empty();
    let family: Family = Family { modes: vec![mode], runs, codes };
    // A later mode with no spaces is mostly a short stretch, such as a string. So is one that a name ends.
    let is_long: bool = if mode == 0 {
        has_spaces || family.has_names()
    } else {
        has_spaces && family.has_names() && !is_left_at_once
    };
    is_long.then_some(family)
}

fn front_of(pieces: &mut Pieces, family: Family) -> Front {
    let serves_iterator: bool = family.has_names();
    let Family { modes, runs: mut division, .. } = family;
    let mut optional: Vec<Vec<u8>> = choose::punctuation(pieces, &mut division);
    let (mut by_first, mut exceptions) = (vec![None; 256], Vec::new());
    let firsts: ByteSet = ByteSet::ALL.without(division.blank).without(ByteSet::of(0));
    for (first, verdict) in pieces.verdicts(firsts, &division) {
        let is_character: bool = pieces.reader.is_character(first);
        let usual: &mut Option<Simple> = &mut by_first[usize::from(first)];
        match verdict {
            _ if division.head.has(first) => {}
            _ if is_character && division.first_phase(first) == Phase::Complete => {
                *usual = pieces.exactly(&literal(vec![first]), &division);
            }
            Some(Verdict { usual: simple, exceptions: rests }) if is_character => {
                *usual = Some(simple);
                exceptions.extend(rests.iter().map(|rest| [&[first], &rest[..]].concat()));
            }
            Some(Verdict { usual: simple, exceptions: rests }) if rests.is_empty() => {
                // A character that words do not hold is cut after its first byte, which must be hard.
                let followers: ByteSet = simple.followers.with(ByteSet::CONTINUATIONS);
                *usual = Some(Simple { followers, ..simple });
            }
            _ => {}
        }
        if usual.is_none()
            && first.is_ascii()
            && pieces.reader.after(&pieces.starts, first) != [StateId::DEAD]
        {
            optional.insert(0, vec![first]);
        }
    }

    let mut exact: Vec<(Literal, Option<Simple>)> = Vec::new();
    for set in &pieces.reader.automaton.keywords {
        for keyword in set.all().filter(|_| set.short.len() + set.long.len() <= MOST_KEYWORDS) {
            let states: Vec<StateId> = pieces.reader.after_text(&pieces.starts, &keyword.literal);
            let is_host =
                |&state: &StateId| pieces.reader.dfa.accept(state).certain() == Some(set.host);
            if states.iter().any(is_host) && !keyword.literal.bytes.contains(&0) {
                let simple: Option<Simple> =
                    of_keyword(pieces, keyword, set.host, &division, &by_first);
                exact.push((keyword.literal.clone(), simple));
            }
        }
    }
    let required: usize = exact.len() + exceptions.len();
    for text in exceptions.into_iter().chain(optional).map(literal) {
        let simple: Option<Simple> =
            pieces.exactly(&text, &division).filter(|_| text.bytes.len() <= LONGEST_KEY);
        if simple.is_some() || exact.len() < required {
            exact.push((text, simple));
        }
    }
    Front { modes, serves_iterator, division, by_first, exact, required }
}

/// What the pieces are that have the key of `keyword`.
fn of_keyword(
    pieces: &mut Pieces,
    keyword: &Keyword,
    host: RuleId,
    division: &Division,
    by_first: &[Option<Simple>],
) -> Option<Simple> {
    let (text, rule, reported) = (&keyword.literal, Some(keyword.rule), pieces.coding.reported);
    if text.bytes.len() <= LONGEST_KEY {
        let simple: Simple =
            pieces.exactly(text, division).filter(|it| it.code == reported(host))?;
        return Some(Simple { rule, code: reported(keyword.rule), ..simple });
    }
    // Other long words share its key. All get the code that has the host's own table tell them apart, which
    // takes every mode to have that host.
    let first: u8 = text.bytes[0];
    let twin: u8 = if text.folds && first.is_ascii_alphabetic() { first ^ 0x20 } else { first };
    let (usual, of_twin) = (by_first[usize::from(first)]?, by_first[usize::from(twin)]?);
    let is_hosts: bool = usual.code == (pieces.coding.hosted)(host) && of_twin.code == usual.code;
    let is_everywhere: bool = pieces.exactly(text, division)?.code == reported(host);
    let followers: ByteSet = usual.followers.with(of_twin.followers);
    (is_hosts && is_everywhere).then_some(Simple { rule, code: reported(host), followers })
}

fn literal(bytes: Vec<u8>) -> Literal {
    Literal { bytes, folds: false }
}

/// The distinct start states of some modes.
fn starts_of(automaton: &Automaton, modes: &[usize]) -> Vec<StateId> {
    let mut starts: Vec<StateId> = Vec::new();
    for &mode in modes {
        starts.extend(automaton.starts(mode));
    }
    sort::distinct(&mut starts);
    starts
}
