//! Works out which pieces are whole lexemes, and of which rule.
//!
//! The lexer's automaton is run beside that of a division's [`Phase`]s. Nothing else is trusted, so a
//! poor choice of division can only send more lexemes to the state code.

use super::ByteSet;
use super::bytewise::Bytewise;
use super::division::{Division, Phase};
use crate::construct::dfa::StateId;
use crate::grammar::RuleId;
use crate::pattern::Literal;

/// A rule with more keywords than this has them looked up after the front, in their own table.
pub(super) const MOST_KEYWORDS: usize = 1024;
/// How many texts are tried, for one first byte, in search of those that are not of its usual rule.
const MOST_TRIED: usize = 64;
/// How many places the pieces of one first byte may pass through.
const MOST_PLACES: usize = 4096;

/// What the scanner's user makes of the rules.
#[derive(Clone, Copy)]
pub struct Coding<'a> {
    /// The code of a rule's match.
    pub reported: &'a dyn Fn(RuleId) -> u32,
    /// That of a rule that has keywords, once its match is known to be none of them.
    pub hosted: &'a dyn Fn(RuleId) -> u32,
    /// That of a character that starts no rule.
    pub unexpected: u32,
    /// Whether a rule's match always changes the mode.
    pub changes_mode: &'a dyn Fn(RuleId) -> bool,
}

/// A piece that is a whole lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simple {
    /// Its rule, unless it is an unexpected character.
    pub rule: Option<RuleId>,
    /// Its code...
    pub code: u32,
    /// ...unless one of these bytes comes next.
    pub followers: ByteSet,
}

/// What the pieces that start with some byte are.
#[derive(Clone)]
pub(super) struct Verdict {
    pub usual: Simple,
    /// The few that are something else, each without its first byte.
    pub exceptions: Vec<Vec<u8>>,
}

/// Where some bytes of a piece lead in the two automata.
type Place = (StateId, Phase);

/// Some classes, and the phase after any of them.
type ClassStep = (Vec<usize>, Phase);

/// A set of places: by state, a bit for each phase.
struct Places(Vec<u16>);

impl Places {
    fn has(&self, (state, phase): Place) -> bool {
        self.0[state.index()] >> phase as u16 & 1 == 1
    }

    fn has_any(&self, states: &[StateId], phase: Phase) -> bool {
        states.iter().any(|&state| self.has((state, phase)))
    }

    /// Returns whether it is new.
    fn insert(&mut self, place: Place) -> bool {
        let is_new: bool = !self.has(place);
        self.0[place.0.index()] |= 1 << place.1 as u16;
        is_new
    }
}

/// All that the pieces of one first byte can reach.
#[derive(Default)]
struct Reach {
    places: Vec<Place>,
    edges: Vec<(Place, Place)>,
}

/// Judges the pieces of lexemes that begin in any of `starts`.
pub(super) struct Pieces<'a, 'b> {
    pub reader: &'b mut Bytewise<'a>,
    pub coding: Coding<'a>,
    pub starts: Vec<StateId>,
}

impl Pieces<'_, '_> {
    /// The verdict on each of `firsts`, in order.
    pub fn verdicts(&mut self, firsts: ByteSet, division: &Division) -> Vec<(u8, Option<Verdict>)> {
        let mut verdicts: Vec<(u8, Option<Verdict>)> = Vec::new();
        // Most letters lead to one state, and most digits to another.
        let mut known: Vec<(Vec<StateId>, Phase, usize)> = Vec::new();
        for first in firsts.bytes() {
            let (states, phase) = (self.after_first(first, division), division.first_phase(first));
            let verdict: Option<Verdict> =
                match known.iter().find(|it| it.1 == phase && it.0 == states) {
                    Some(same) => verdicts[same.2].1.clone(),
                    None => self.explore(first, &states, division),
                };
            if matches!(phase, Phase::Word | Phase::Integer) {
                known.push((states, phase, verdicts.len()));
            }
            verdicts.push((first, verdict));
        }
        verdicts
    }

    /// Those of `firsts` whose usual piece is simple before a space. One that is not is mostly the start of
    /// free text.
    pub fn simple_firsts(&mut self, firsts: ByteSet, division: &Division) -> ByteSet {
        let mut simple: ByteSet = ByteSet::EMPTY;
        for (first, verdict) in self.verdicts(firsts, division) {
            if verdict.is_some_and(|it| !it.usual.followers.has(b' ')) {
                simple = simple.with(ByteSet::of(first));
            }
        }
        simple
    }

    /// What most pieces that start with `first` are.
    pub fn usual(&mut self, first: u8, division: &Division) -> Option<Simple> {
        let states: Vec<StateId> = self.after_first(first, division);
        Some(self.explore(first, &states, division)?.usual)
    }

    fn after_first(&self, first: u8, division: &Division) -> Vec<StateId> {
        let mut classes: Vec<usize> = self.reader.classes_of[usize::from(first)].clone();
        if !self.reader.is_character(first) && !division.wide.has(first) {
            classes.retain(|class| division.letters.contains(class));
        }
        self.reader.after_classes(&self.starts, &classes)
    }

    /// The verdict on the pieces that are in one of `states` after their first byte.
    fn explore(&mut self, first: u8, states: &[StateId], division: &Division) -> Option<Verdict> {
        let reach: Reach = self.reach(first, states, division)?;
        let mut usual: Simple = self.by_first_byte(usual_place(&reach, first, division)?.0)?;

        // From an odd place, some piece ends in another rule or in none.
        let mut odd: Places = Places(vec![0; self.reader.dfa.accept.len()]);
        usual.followers = ByteSet::EMPTY;
        for &(state, phase) in &reach.places {
            match self.by_first_byte(state) {
                _ if !division.can_end(first, phase) => {}
                Some(simple) if simple.code == usual.code => {
                    let possible: ByteSet =
                        simple.followers.without(division.always_joined(first, phase));
                    usual.followers = usual.followers.with(possible);
                }
                _ => _ = odd.insert((state, phase)),
            }
        }
        let mut spread: usize = 0;
        while let Some(edge) = reach.edges.iter().rfind(|edge| odd.has(edge.1) && !odd.has(edge.0))
        {
            odd.insert(edge.0);
            spread += 1;
            if spread > MOST_TRIED {
                return None;
            }
        }
        let exceptions: Vec<Vec<u8>> =
            self.exceptions(first, states, division, &odd, usual.code)?;
        Some(Verdict { usual, exceptions })
    }

    /// The classes that can come next in a phase, and the phase after them.
    fn class_steps(&self, first: u8, phase: Phase, division: &Division) -> Vec<ClassStep> {
        let mut steps: Vec<ClassStep> = Vec::new();
        for (bytes, next) in division.steps(first, phase) {
            steps.push((self.reader.classes_in(bytes), next));
        }
        if division.takes_letters(phase) {
            steps.push((division.letters.clone(), phase));
        }
        steps
    }

    /// `None` if there are too many places, or if pieces of any length match no rule.
    fn reach(&self, first: u8, states: &[StateId], division: &Division) -> Option<Reach> {
        let mut seen: Places = Places(vec![0; self.reader.dfa.accept.len()]);
        let mut reach: Reach = Reach::default();
        for &state in states {
            seen.insert((state, division.first_phase(first)));
            reach.places.push((state, division.first_phase(first)));
        }
        let mut steps_by_phase: [Option<Vec<ClassStep>>; 16] = Default::default();
        let mut index: usize = 0;
        while let Some(&(state, phase)) = reach.places.get(index) {
            let row: &[StateId] = self.reader.dfa.row(state);
            let steps = &mut steps_by_phase[phase as usize];
            for (classes, next) in
                &*steps.get_or_insert_with(|| self.class_steps(first, phase, division))
            {
                let mut previous: u32 = u32::MAX;
                for &class in classes {
                    let target: Place = (row[class], *next);
                    if std::mem::replace(&mut previous, target.0.0) == target.0.0 {
                        continue;
                    }
                    if target.0 == StateId::DEAD && phase == *next || index > MOST_PLACES {
                        return None;
                    }
                    reach.edges.push(((state, phase), target));
                    if seen.insert(target) {
                        reach.places.push(target);
                    }
                }
            }
            index += 1;
        }
        Some(reach)
    }

    /// The texts after `first` of the pieces whose code is not `usual`, if they are few and ASCII.
    fn exceptions(
        &mut self,
        first: u8,
        states: &[StateId],
        division: &Division,
        odd: &Places,
        usual: u32,
    ) -> Option<Vec<Vec<u8>>> {
        let mut pending: Vec<(Vec<u8>, Vec<StateId>, Phase)> = Vec::new();
        if odd.has_any(states, division.first_phase(first)) {
            pending.push((Vec::new(), states.to_vec(), division.first_phase(first)));
        }
        let (mut exceptions, mut tried) = (Vec::new(), 0);
        while let Some((text, states, phase)) = pending.pop() {
            tried += 1;
            for (bytes, next) in division.steps(first, phase) {
                let mut wide: Vec<usize> =
                    self.reader.classes_in(bytes.common(ByteSet::PAST_ASCII));
                if division.takes_letters(phase) && phase == next {
                    wide.extend_from_slice(&division.letters);
                }
                if tried > MOST_TRIED
                    || odd.has_any(&self.reader.after_classes(&states, &wide), next)
                {
                    return None;
                }
                for byte in bytes.ascii_only().bytes() {
                    let targets: Vec<StateId> = self.reader.after(&states, byte);
                    if odd.has_any(&targets, next) {
                        pending.push(([&text[..], &[byte]].concat(), targets, next));
                    }
                }
            }
            let mut is_usual: bool = true;
            for &state in &states {
                is_usual &= self.by_first_byte(state).is_some_and(|simple| simple.code == usual);
            }
            if !is_usual && division.can_end(first, phase) {
                exceptions.push(text);
            }
        }
        Some(exceptions)
    }

    /// The lexeme that ends in `state`, for a piece that the front's hash does not have.
    fn by_first_byte(&mut self, state: StateId) -> Option<Simple> {
        let ending = self.reader.ending(state)?;
        let keywords = self.reader.automaton.keywords.iter().find(|set| set.host == ending.rule);
        let code: u32 = match keywords {
            Some(set) if set.short.len() + set.long.len() <= MOST_KEYWORDS => {
                (self.coding.hosted)(ending.rule)
            }
            _ => (self.coding.reported)(ending.rule),
        };
        Some(Simple { rule: Some(ending.rule), code, followers: ending.followers })
    }

    /// The lexeme that ends in any of `states`, if they agree on it.
    pub fn ending_in(&mut self, states: &[StateId]) -> Option<Simple> {
        let rule: RuleId = self.reader.ending(*states.first()?)?.rule;
        let (code, mut followers) = ((self.coding.reported)(rule), ByteSet::EMPTY);
        for &state in states {
            let ending =
                self.reader.ending(state).filter(|it| (self.coding.reported)(it.rule) == code)?;
            followers = followers.with(ending.followers);
        }
        Some(Simple { rule: Some(rule), code, followers })
    }

    /// What the piece `text` is.
    pub fn exactly(&mut self, text: &Literal, division: &Division) -> Option<Simple> {
        let states: Vec<StateId> = self.reader.after_text(&self.starts, text);
        if let ([first], [StateId::DEAD]) = (&text.bytes[..], &states[..]) {
            let matches_nothing = |&start: &StateId| self.reader.dfa.accept(start).is_none();
            // 0xEF may begin a byte-order mark.
            let is_error: bool = *first != 0xEF && self.starts.iter().all(matches_nothing);
            let error =
                Simple { rule: None, code: self.coding.unexpected, followers: ByteSet::EMPTY };
            return is_error.then_some(error);
        }
        let simple: Simple = self.ending_in(&states)?;
        // A set may hold one case of a letter alone, so a text in any case may be cut anywhere.
        let is_cut_alike: bool = !text.folds
            || division.word.without(division.digit).common(ByteSet::LETTERS) == ByteSet::LETTERS;
        let joined: ByteSet =
            if is_cut_alike { division.always_joined_to(&text.bytes) } else { ByteSet::EMPTY };
        Some(Simple { followers: simple.followers.without(joined), ..simple })
    }
}

/// Where most pieces end: in the first loop or just after it, or else at their first byte.
fn usual_place(reach: &Reach, first: u8, division: &Division) -> Option<Place> {
    let Some(&(looping, _)) = reach.edges.iter().find(|edge| edge.0 == edge.1) else {
        return reach.places.first().copied();
    };
    if division.can_end(first, looping.1) {
        return Some(looping);
    }
    Some(reach.edges.iter().find(|edge| edge.0 == looping && edge.1.1 == Phase::Complete)?.1)
}
