//! The bytes on which a state loops to itself, in a form that vector compares can test.

use crate::compile::Automaton;
use crate::construct::alphabet::{Alphabet, byte_table};
use crate::construct::dfa::{Dfa, StateId};
use crate::grammar::Grammar;
use crate::support::sort;

/// The most vector operations worth spending on 16 bytes. Past that, a table per byte is as quick.
const COST_LIMIT: usize = 24;

/// The bytes `b` for which `b | fold` lies in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// Bits to set first, so that one range can serve both cases of a letter.
    pub fold: u8,
    /// The least value.
    pub low: u8,
    /// The greatest.
    pub high: u8,
}

impl Term {
    fn contains(self, byte: usize) -> bool {
        let folded = byte as u8 | self.fold;
        self.low <= folded && folded <= self.high
    }

    fn covers(self, range: Self) -> bool {
        (range.low..=range.high).all(|byte| self.contains(usize::from(byte)))
    }

    fn cost(self) -> usize {
        2 + usize::from(self.fold != 0) + usize::from(self.low != self.high)
    }
}

/// A set of bytes to pass over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Whether each byte belongs.
    pub members: [bool; 256],
    /// Their union is the set, or its complement. None if vectors would not pay.
    pub terms: Vec<Term>,
    /// Whether the terms describe the complement.
    pub inverted: bool,
    /// Two bytes, of which the first ends the run only if the second follows. The terms count the
    /// first as a member.
    pub pair: Option<[u8; 2]>,
}

impl Run {
    /// The set of no bytes.
    pub const EMPTY: Self =
        Self { members: [false; 256], terms: Vec::new(), inverted: false, pair: None };

    /// The cheapest description found for a set.
    pub fn new(members: [bool; 256]) -> Self {
        let mut best = Self { members, ..Self::EMPTY };
        let mut least_cost: usize = COST_LIMIT + 1;
        for (inverted, fold) in [(true, 0), (true, 0x20), (false, 0), (false, 0x20)] {
            let terms: Vec<Term> = cover(&byte_table(&|byte| members[byte] != inverted), fold);
            let (mut cost, mut spans_all): (usize, bool) = (0, false);
            for term in &terms {
                cost += term.cost();
                spans_all |= term.high - term.low == u8::MAX;
            }
            if !terms.is_empty() && !spans_all && cost < least_cost {
                (best.terms, best.inverted, least_cost) = (terms, inverted, cost);
            }
        }
        best
    }

    /// The run of a state, given the bytes that [`members_of`](Self::members_of) found for it.
    pub fn of(
        automaton: &Automaton,
        state: StateId,
        classes: &ByteView,
        members: [bool; 256],
    ) -> Self {
        let Some(pair) = closing_pair(&automaton.dfa, state, classes) else {
            return Self::new(members);
        };
        let mut wider = members;
        wider[usize::from(pair[0])] = true;
        if wider == [true; 256] {
            return Self { members, terms: Vec::new(), inverted: true, pair: Some(pair) };
        }
        match Self::new(wider) {
            run if run.terms.is_empty() => Self::new(members),
            run => Self { members, pair: Some(pair), ..run },
        }
    }

    /// The bytes at which nothing but its `fallback` can match in `mode`, if it has one.
    pub fn of_fallback(grammar: &Grammar, automaton: &Automaton, mode: usize) -> Option<Self> {
        let (dfa, view) = (&automaton.dfa, ByteView::new(automaton));
        let mut by_class: Vec<bool> = vec![true; dfa.classes];
        for start in automaton.starts(mode) {
            for (class, &target) in dfa.row(start).iter().enumerate() {
                by_class[class] = by_class[class] && only_falls_back(grammar, dfa, target);
            }
        }
        let members = byte_table(&|byte| view.classes_of(byte).iter().all(|&c| by_class[c]));
        members.contains(&true).then(|| Self::new(members))
    }

    /// Whether it is scanned a vector at a time.
    pub fn is_vectorised(&self) -> bool {
        !self.terms.is_empty() || self.pair.is_some()
    }

    /// The bytes that keep `state` where it is, if there are any. Bytes of longer characters belong
    /// only if all such characters do, since a run must not stop inside one.
    pub fn members_of(
        automaton: &Automaton,
        state: StateId,
        classes: &ByteView,
    ) -> Option<[bool; 256]> {
        let row = automaton.dfa.row(state);
        if !row.contains(&state) {
            return None;
        }
        let all_wide = classes.wide.iter().all(|&class| row[class] == state);
        let member = |byte: usize| classes.bytes.get(byte).map_or(all_wide, |&c| row[c] == state);
        let members: [bool; 256] = byte_table(&member);
        members.contains(&true).then_some(members)
    }
}

/// A set of the characters of two or three bytes, as bits in blocks of 64.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WideRun {
    /// For each block, an index into `bits`.
    pub blocks: Vec<u8>,
    /// The distinct blocks.
    pub bits: Vec<u64>,
}

impl WideRun {
    /// The members of `classes`, which are sorted, unless they make over 256 distinct blocks.
    pub fn new(alphabet: &Alphabet, classes: &[usize]) -> Option<Self> {
        let mut all = vec![0u64; 1024];
        for (low, high, class) in alphabet.intervals() {
            if classes.binary_search(&class).is_err() {
                continue;
            }
            for block in low / 64..=(high / 64).min(1023) {
                let (first, last) = (low.max(block * 64) % 64, high.min(block * 64 + 63) % 64);
                all[block as usize] |= (u64::MAX << first) & (u64::MAX >> (63 - last));
            }
        }
        let mut bits = all.clone();
        bits.dedup();
        sort::distinct(&mut bits);
        let mut blocks: Vec<u8> = Vec::new();
        for block in &all {
            blocks.push(u8::try_from(bits.binary_search(block).ok()?).ok()?);
        }
        Some(Self { blocks, bits })
    }
}

/// An alphabet as code that reads bytes sees it.
#[derive(Clone, Debug)]
pub struct ByteView {
    /// The class of each byte that is a whole character.
    pub bytes: Vec<usize>,
    /// The classes of the other characters.
    pub wide: Vec<usize>,
}

impl ByteView {
    /// The view of an automaton's alphabet.
    pub fn new(automaton: &Automaton) -> Self {
        Self { bytes: automaton.alphabet.byte_classes(), wide: automaton.alphabet.wide_classes() }
    }

    /// The classes of the characters that `byte` can be part of.
    pub(crate) fn classes_of(&self, byte: usize) -> &[usize] {
        self.bytes.get(byte).map_or(&self.wide, std::slice::from_ref)
    }

    /// The member of a class that is one byte and nothing else.
    fn only_byte(&self, class: usize) -> Option<u8> {
        let byte: usize = only(self.bytes.len(), &|byte| self.bytes[byte] == class)?;
        (!self.wide.contains(&class)).then_some(byte as u8)
    }
}

/// A byte that leads to a state just like `state`, and the one byte on which the two differ. That is
/// the shape of `*` and `/` in a block comment.
fn closing_pair(dfa: &Dfa, state: StateId, classes: &ByteView) -> Option<[u8; 2]> {
    let row = dfa.row(state);
    if !dfa.accept(state).is_none() {
        return None;
    }
    for (first, &other) in row.iter().enumerate() {
        if other == state || other == StateId::DEAD || !dfa.accept(other).is_none() {
            continue;
        }
        let other_row: &[StateId] = dfa.row(other);
        let Some(second) = only(row.len(), &|class| other_row[class] != row[class]) else {
            continue;
        };
        if let (Some(first), Some(second)) = (classes.only_byte(first), classes.only_byte(second)) {
            return Some([first, second]);
        }
    }
    None
}

/// The number below `end` that `is_wanted`, if there is just one.
fn only(end: usize, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
    let mut found: Option<usize> = None;
    for number in 0..end {
        if is_wanted(number) && found.replace(number).is_some() {
            return None;
        }
    }
    found
}

fn only_falls_back(grammar: &Grammar, dfa: &Dfa, state: StateId) -> bool {
    let rule = dfa.accept(state).certain().and_then(|rule| grammar.rules.get(rule.0));
    rule.is_some_and(|rule| rule.is_fallback) && dfa.successors(state).is_empty()
}

/// Terms whose union is `set`: first the ranges that it holds both with and without `fold`, where
/// such a term saves a whole range, and then plain ranges for the rest.
fn cover(set: &[bool; 256], fold: u8) -> Vec<Term> {
    let bit = usize::from(fold);
    let plain: Vec<Term> = ranges(&|byte| set[byte], 0);
    let mut is_covered: Vec<bool> = vec![false; plain.len()];
    let mut terms: Vec<Term> = Vec::new();
    for term in ranges(&|byte| byte & bit != 0 && set[byte] && set[byte ^ bit], fold) {
        let mut covered: Vec<usize> = Vec::new();
        for (at, &range) in plain.iter().enumerate() {
            covered.extend(term.covers(range).then_some(at));
        }
        if covered.len() > 1 {
            terms.push(term);
            for at in covered {
                is_covered[at] = true;
            }
        }
    }
    for (at, &range) in plain.iter().enumerate() {
        if !is_covered[at] {
            terms.push(range);
        }
    }
    terms
}

fn ranges(is_member: &dyn Fn(usize) -> bool, fold: u8) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::new();
    for byte in 0..=u8::MAX {
        if !is_member(usize::from(byte)) {
            continue;
        }
        match terms.last_mut() {
            Some(last) if last.high + 1 == byte => last.high = byte,
            _ => terms.push(Term { fold, low: byte, high: byte }),
        }
    }
    terms
}
