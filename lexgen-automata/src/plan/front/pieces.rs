//! Works out which pieces are whole lexemes, and of which rule.

use super::division::{ByteSet, Division};
use super::{Front, starts_of};
use crate::compile::Automaton;
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::RuleId;
use crate::pattern::Literal;
use crate::plan::runs::{ByteView, Run};
use crate::support::hash::Map;
use crate::support::sort;

/// A rule with more keywords than this has them looked up after the front, in their own table.
const MOST_KEYWORDS: usize = 1024;
/// How many texts are tried, for one first byte, in search of those that are not of its usual rule.
const MOST_TRIED: usize = 64;
/// How many states the runs of one first byte may pass through.
const MOST_STATES: usize = 4096;
const MOST_OPERATORS: usize = 100;
const LONGEST_OPERATOR: usize = 4;

/// The numbers that the runtime reports.
#[derive(Clone, Copy)]
pub struct Coding<'a> {
    /// For a rule's match.
    pub reported: &'a dyn Fn(RuleId) -> u32,
    /// For the match of a rule that has keywords, once it is known to be none of them.
    pub hosted: &'a dyn Fn(RuleId) -> u32,
    /// For a character that starts no rule.
    pub unexpected: u32,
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

/// What the runs after some first byte are, and the rest of the text of those that are not.
type Runs = (Option<Simple>, Vec<Vec<u8>>);

pub(super) struct Pieces<'a> {
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    view: ByteView,
    coding: Coding<'a>,
    /// By byte: the classes of the characters that start with it.
    classes_of: Vec<Vec<usize>>,
    /// By class: the bytes that its characters start with.
    bytes_of: Vec<ByteSet>,
    endings: Vec<Option<Option<(RuleId, ByteSet)>>>,
    runs: Map<(Vec<StateId>, ByteSet), Runs>,
}

impl<'a> Pieces<'a> {
    pub fn new(automaton: &'a Automaton, coding: Coding<'a>) -> Self {
        let (dfa, view) = (&automaton.dfa, ByteView::new(automaton));
        let mut classes_of: Vec<Vec<usize>> = vec![Vec::new(); 256];
        view.bytes.iter().enumerate().for_each(|(byte, &class)| classes_of[byte].push(class));
        let alphabet = &automaton.alphabet;
        let wide = alphabet.intervals().filter(|it| alphabet.is_utf8() && it.1 >= 0x80);
        for (low, high, class) in wide {
            for classes in &mut classes_of[lead_of(low.max(0x80))..=lead_of(high)] {
                if !classes.contains(&class) {
                    classes.push(class);
                }
            }
        }
        let mut bytes_of = vec![ByteSet::default(); dfa.classes];
        for (byte, classes) in (0..=u8::MAX).zip(&classes_of) {
            classes
                .iter()
                .for_each(|&class| bytes_of[class] = bytes_of[class].with(ByteSet::of(byte)));
        }
        let endings = vec![None; dfa.accept.len()];
        Self { automaton, dfa, view, coding, classes_of, bytes_of, endings, runs: Map::default() }
    }

    /// The accepting states one or two characters from `starts` that loop, and on which bytes but NUL.
    pub fn loops_near(&mut self, starts: &[StateId]) -> Vec<(StateId, ByteSet)> {
        let dfa = self.dfa;
        let mut states: Vec<StateId> = starts.iter().flat_map(|&s| dfa.successors(s)).collect();
        states.extend(states.clone().into_iter().flat_map(|state| dfa.successors(state)));
        sort::distinct(&mut states);
        states.retain(|&state| dfa.row(state).contains(&state) && self.ending(state).is_some());
        let with_bytes = |&state: &StateId| {
            let members = Run::members_of(self.automaton, state, &self.view)?;
            Some((state, ByteSet::within(&members).without(ByteSet::of(0))))
        };
        states.iter().filter_map(with_bytes).collect()
    }

    /// The first bytes of longer characters, all of which keep `state` where it is.
    /// Under `\p{XID_Continue}`, D0 is one: it starts U+0400 to U+043F.
    pub fn looping_leads(&self, state: StateId) -> ByteSet {
        let (row, mut leads) = (self.dfa.row(state), ByteSet::default());
        for (byte, classes) in (0..=u8::MAX).zip(&self.classes_of).skip(self.view.bytes.len()) {
            if !classes.is_empty() && classes.iter().all(|&c| row[c] == state) {
                leads = leads.with(ByteSet::of(byte));
            }
        }
        leads
    }

    /// The rule of a lexeme that ends in `state`, and the bytes before which that is not so.
    fn ending(&mut self, state: StateId) -> Option<(RuleId, ByteSet)> {
        let (dfa, bytes_of) = (self.dfa, &self.bytes_of);
        *self.endings[state.index()].get_or_insert_with(|| {
            let accept = dfa.accept(state);
            let best = |column: usize| accept.before(column).first().filter(|c| !c.guarded);
            let (rule, is_certain) = (best(dfa.classes)?.rule, accept.certain().is_some());
            let mut followers = ByteSet::default();
            for (class, target) in dfa.row(state).iter().enumerate() {
                if target.0 != 0 || !is_certain && best(class).is_none_or(|c| c.rule != rule) {
                    followers = followers.with(bytes_of[class]);
                }
            }
            Some((rule, followers))
        })
    }

    /// The lexeme that ends in any of `states`, if they agree on it.
    fn simple(&mut self, states: &[StateId], code: &dyn Fn(RuleId) -> u32) -> Option<Simple> {
        let mut found: Option<Simple> = None;
        for &state in states {
            let (rule, followers) = self.ending(state)?;
            let before = found.unwrap_or(Simple { rule: Some(rule), code: code(rule), followers });
            let followers = before.followers.with(followers);
            found = Some((before.code == code(rule)).then_some(Simple { followers, ..before })?);
        }
        found
    }

    /// Where a character that starts with one of `bytes` leads from any of `states`.
    fn after(&self, states: &[StateId], bytes: &[u8]) -> Vec<StateId> {
        let mut targets = Vec::new();
        for &state in states {
            for &byte in bytes {
                let classes = &self.classes_of[usize::from(byte)];
                targets.extend(classes.iter().map(|&class| self.dfa.row(state)[class]));
            }
        }
        sort::distinct(&mut targets);
        targets
    }

    fn after_text(&self, starts: &[StateId], Literal { bytes, folds }: &Literal) -> Vec<StateId> {
        // The first byte of a character stands for all of it.
        let is_first = |byte: &&u8| self.view.wide.is_empty() || **byte & 0xC0 != 0x80;
        bytes.iter().filter(is_first).fold(starts.to_vec(), |states, &byte| {
            let has_twin = *folds && byte.is_ascii_alphabetic();
            self.after(&states, &[byte, byte ^ 0x20][..1 + usize::from(has_twin)])
        })
    }

    /// The code of a rule's lexeme that the front's hash does not have.
    fn usual_code(&self) -> impl Fn(RuleId) -> u32 + use<'a> {
        let (keywords, coding) = (&self.automaton.keywords, self.coding);
        move |rule: RuleId| match keywords.iter().find(|set| set.host == rule) {
            Some(set) if set.short.len() + set.long.len() <= MOST_KEYWORDS => (coding.hosted)(rule),
            _ => (coding.reported)(rule),
        }
    }

    /// The runs that start with `first`.
    pub fn of_run(&mut self, starts: &[StateId], first: u8, division: &Division) -> Runs {
        let Some(set) = division.run_of(first) else { return Runs::default() };
        let key = (self.after(starts, &[first]), set);
        if let Some(known) = self.runs.get(&key) {
            return known.clone();
        }
        let found = self.explore(&key.0, set).unwrap_or_default();
        self.runs.insert(key, found.clone());
        found
    }

    /// The runs of `set` from `first`, if all but a few are of one rule.
    fn explore(&mut self, first: &[StateId], set: ByteSet) -> Option<Runs> {
        let (dfa, code) = (self.dfa, self.usual_code());
        let in_set = |&class: &usize| self.bytes_of[class].without(set) != self.bytes_of[class];
        let classes: Vec<usize> = (0..dfa.classes).filter(in_set).collect();
        let (mut states, mut edges) = (first.to_vec(), Vec::new());
        let mut seen = vec![false; dfa.accept.len()];
        states.iter().for_each(|state| seen[state.index()] = true);
        let (mut index, mut looping) = (0, None);
        while let Some(&state) = states.get(index).filter(|_| !seen[0]) {
            let (row, mut previous) = (dfa.row(state), 0);
            for &class in &classes {
                let target = row[class];
                if target.0 == state.0 {
                    looping = Some(state);
                } else if target.0 != previous || target.0 == 0 {
                    edges.push((state, target));
                    previous = target.0;
                    if !std::mem::replace(&mut seen[target.index()], true) {
                        states.push(target);
                    }
                }
            }
            index += 1;
            if index > MOST_STATES {
                return None;
            }
        }
        let mut usual = self.simple(&[looping.filter(|_| !seen[0])?], &code)?;

        // From an odd state, some run ends in another rule or in none.
        let mut is_odd = vec![false; dfa.accept.len()];
        for &state in &states {
            match self.simple(&[state], &code).filter(|simple| simple.code == usual.code) {
                Some(simple) => usual.followers = usual.followers.with(simple.followers),
                None => is_odd[state.index()] = true,
            }
        }
        usual.followers = usual.followers.without(set);
        for spread in 0.. {
            let leads_there =
                |edge: &&(StateId, StateId)| is_odd[edge.1.index()] && !is_odd[edge.0.index()];
            match edges.iter().rfind(leads_there) {
                Some(_) if spread > MOST_TRIED => return None,
                Some(edge) => is_odd[edge.0.index()] = true,
                None => break,
            }
        }
        let leads_astray = |states: &[StateId]| states.iter().any(|state| is_odd[state.index()]);
        let mut pending = Vec::from_iter(leads_astray(first).then(|| (Vec::new(), first.to_vec())));
        let (mut exceptions, mut tried) = (Vec::new(), 0);
        let high: Vec<u8> = (0x80..=0xFF).filter(|&byte| set.has(byte)).collect();
        while let Some((text, states)) = pending.pop() {
            tried += 1;
            if tried > MOST_TRIED || leads_astray(&self.after(&states, &high)) {
                return None;
            }
            for byte in set.ascii_members() {
                let next = self.after(&states, &[byte]);
                pending.extend(leads_astray(&next).then(|| ([&text[..], &[byte]].concat(), next)));
            }
            if self.simple(&states, &code).is_none_or(|simple| simple.code != usual.code) {
                exceptions.push(text);
            }
        }
        Some((Some(usual), exceptions))
    }

    /// The lexemes of a few bytes that are in no run, shortest first.
    fn operators(&mut self, starts: &[StateId], division: &Division) -> Vec<Vec<u8>> {
        let taken = division.blank.with(division.word).with(division.digit).with(division.gap);
        let free: Vec<u8> = (1..128).filter(|&byte| !taken.has(byte)).collect();
        let (mut found, mut level) = (Vec::new(), vec![(Vec::new(), starts.to_vec())]);
        for len in 1..=LONGEST_OPERATOR {
            let mut longer = Vec::new();
            for (text, states) in &level {
                let steps = free.iter().map(|&byte| (byte, self.after(states, &[byte])));
                let is_fixed = |state: &StateId| !self.dfa.row(*state).contains(state);
                let steps: Vec<(u8, Vec<StateId>)> =
                    steps.filter(|(_, next)| next.iter().all(is_fixed)).collect();
                // So many ways on belong to a class, as in a character literal.
                if len == 1 || steps.len() <= 8 {
                    longer.extend(
                        steps.into_iter().map(|(b, next)| ([&text[..], &[b]].concat(), next)),
                    );
                }
            }
            longer.truncate(4 * MOST_OPERATORS);
            for (text, states) in longer.iter().filter(|_| len > 1) {
                found.extend(self.simple(states, self.coding.reported).map(|_| text.clone()));
            }
            level = longer;
        }
        found.truncate(MOST_OPERATORS);
        found
    }

    /// The front of `modes`, given the runs of their division.
    pub fn front(&mut self, division: Division, modes: Vec<usize>) -> Front {
        let plain: Front = self.front_with(Vec::new(), division, modes);
        // Every piece pays for a hash. Operators alone are too few to repay that.
        if plain.required == 0 {
            return Front { exact: Vec::new(), ..plain };
        }
        let operators = self.operators(&starts_of(self.automaton, &plain.modes), &division);
        self.front_with(operators, division, plain.modes)
    }

    /// A front whose hash has the `optional` pieces too.
    fn front_with(
        &mut self,
        mut optional: Vec<Vec<u8>>,
        mut division: Division,
        modes: Vec<usize>,
    ) -> Front {
        let (starts, reported) = (starts_of(self.automaton, &modes), self.coding.reported);
        for pair in optional.iter().flat_map(|text| text.windows(2)) {
            division.head.ascii |= 1 << pair[0];
            division.tail.ascii |= 1 << pair[1];
        }
        let (mut by_first, mut exceptions) = (vec![None; 256], Vec::new());
        let literal = |bytes: Vec<u8>| Literal { bytes, folds: false };
        for first in (1..=u8::MAX).filter(|&byte| !division.blank.has(byte)) {
            let is_character = usize::from(first) < self.view.bytes.len();
            let (usual, rests) = match division.run_of(first) {
                Some(_) => self.of_run(&starts, first, &division),
                None if division.head.has(first) || !is_character => Runs::default(),
                None => (self.exactly(&starts, &literal(vec![first]), &division), Vec::new()),
            };
            if usual.is_none() && first.is_ascii() {
                optional.insert(0, vec![first]);
            }
            if is_character || rests.is_empty() {
                by_first[usize::from(first)] = usual;
                exceptions.extend(rests.iter().map(|rest| [&[first], &rest[..]].concat()));
            }
        }

        let mut exact = Vec::new();
        for set in self.automaton.keywords.iter().filter(|set| set.all().count() <= MOST_KEYWORDS) {
            for keyword in set.all().filter(|keyword| !keyword.literal.bytes.contains(&0)) {
                let text = &keyword.literal;
                // Other pieces than short ones are left to the state code.
                let host = (text.bytes.len() <= 8).then(|| self.exactly(&starts, text, &division));
                let host = host.flatten().filter(|simple| simple.code == reported(set.host));
                let (rule, code) = (Some(keyword.rule), reported(keyword.rule));
                exact.push((text.clone(), host.map(|simple| Simple { rule, code, ..simple })));
            }
        }
        let required = exact.len() + exceptions.len();
        for text in exceptions.into_iter().chain(optional).map(literal) {
            let simple = self.exactly(&starts, &text, &division);
            if simple.is_some() || exact.len() < required {
                exact.push((text, simple));
            }
        }
        Front { modes, division, by_first, exact, required }
    }

    /// What the piece `text` is.
    fn exactly(
        &mut self,
        starts: &[StateId],
        text: &Literal,
        division: &Division,
    ) -> Option<Simple> {
        let states = self.after_text(starts, text);
        if let ([first], [StateId::DEAD]) = (&text.bytes[..], &states[..]) {
            // 0xEF may begin a byte-order mark.
            let is_error = *first != 0xEF && starts.iter().all(|&s| self.dfa.accept(s).is_none());
            let followers = ByteSet::default();
            return is_error.then_some(Simple {
                rule: None,
                code: self.coding.unexpected,
                followers,
            });
        }
        let simple = self.simple(&states, self.coding.reported)?;
        // In its other case, a letter may be cut differently.
        let [lower, upper] = [<[u8]>::to_ascii_lowercase, <[u8]>::to_ascii_uppercase]
            .map(|case| division.would_extend(&case(&text.bytes)));
        let absent = match text.folds && lower != upper {
            true => ByteSet::default(),
            false => division.would_extend(&text.bytes),
        };
        Some(Simple { followers: simple.followers.without(absent), ..simple })
    }
}

/// The first byte in UTF-8 of a code point past ASCII.
fn lead_of(point: u32) -> usize {
    (match point {
        ..0x800 => 0xC0 | point >> 6,
        0x800..0x1_0000 => 0xE0 | point >> 12,
        _ => 0xF0 | point >> 18,
    }) as usize
}
