//! The bytes on which a state loops to itself, in a form that vector compares can test.

use crate::compile::Automaton;
use crate::construct::alphabet::Alphabet;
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
        let cost = |terms: &[Term]| terms.iter().map(|term| term.cost()).sum::<usize>();
        let covers = [true, false].into_iter().flat_map(|inverted| {
            let set = members.map(|member| member != inverted);
            [0, 0x20].map(|fold| (cover(&set, fold), inverted))
        });
        let usable = covers.filter(|(terms, _)| {
            let spans_all = terms.iter().any(|term| term.high - term.low == u8::MAX);
            !terms.is_empty() && !spans_all && cost(terms) <= COST_LIMIT
        });
        let (terms, inverted) = usable.min_by_key(|(terms, _)| cost(terms)).unwrap_or_default();
        Self { members, terms, inverted, pair: None }
    }

    /// The run of a state, given the bytes that [`members_of`](Self::members_of) found for it.
    pub fn of(
        automaton: &Automaton,
        state: StateId,
        classes: &ByteView,
        members: [bool; 256],
    ) -> Self {
        let paired = |pair: [u8; 2]| {
            let mut wider = members;
            wider[usize::from(pair[0])] = true;
            let run = match wider == [true; 256] {
                true => Self { members, terms: Vec::new(), inverted: true, pair: None },
                false => Some(Self::new(wider)).filter(|run| !run.terms.is_empty())?,
            };
            Some(Self { members, pair: Some(pair), ..run })
        };
        closing_pair(&automaton.dfa, state, classes)
            .and_then(paired)
            .unwrap_or_else(|| Self::new(members))
    }

    /// The bytes at which nothing but its `fallback` can match in `mode`, if it has one.
    pub fn of_fallback(grammar: &Grammar, automaton: &Automaton, mode: usize) -> Option<Self> {
        let (dfa, view) = (&automaton.dfa, ByteView::new(automaton));
        let only_falls_back = |state: StateId| {
            let rule = dfa.accept(state).certain().and_then(|rule| grammar.rules.get(rule.0));
            rule.is_some_and(|rule| rule.is_fallback) && dfa.successors(state).is_empty()
        };
        let starts = automaton.starts(mode);
        let by_class: Vec<bool> = (0..dfa.classes)
            .map(|class| starts.iter().all(|&start| only_falls_back(dfa.row(start)[class])))
            .collect();
        let members =
            std::array::from_fn(|byte| view.classes_of(byte).iter().all(|&c| by_class[c]));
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
        Some(std::array::from_fn(member)).filter(|members| members.contains(&true))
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
        for (low, high, _) in
            alphabet.intervals().filter(|interval| classes.binary_search(&interval.2).is_ok())
        {
            for block in low / 64..=(high / 64).min(1023) {
                let (first, last) = (low.max(block * 64) % 64, high.min(block * 64 + 63) % 64);
                all[block as usize] |= (u64::MAX << first) & (u64::MAX >> (63 - last));
            }
        }
        let mut bits = all.clone();
        bits.dedup();
        sort::distinct(&mut bits);
        let blocks = all.iter().map(|block| u8::try_from(bits.binary_search(block).ok()?).ok());
        Some(Self { blocks: blocks.collect::<Option<_>>()?, bits })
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
}

/// A byte that leads to a state just like `state`, and the one byte on which the two differ. That is
/// the shape of `*` and `/` in a block comment.
fn closing_pair(dfa: &Dfa, state: StateId, classes: &ByteView) -> Option<[u8; 2]> {
    let row = dfa.row(state);
    let only_byte = |class: usize| {
        let mut bytes = (0..classes.bytes.len()).filter(|&byte| classes.bytes[byte] == class);
        bytes
            .next()
            .filter(|_| bytes.next().is_none() && !classes.wide.contains(&class))
            .map(|byte| byte as u8)
    };
    let mut exits =
        (0..row.len()).filter(|&class| row[class] != state && row[class] != StateId::DEAD);
    exits.find_map(|first| {
        let other = row[first];
        if !dfa.accept(state).is_none() || !dfa.accept(other).is_none() {
            return None;
        }
        let mut differing = (0..row.len()).filter(|&class| dfa.row(other)[class] != row[class]);
        let second = differing.next().filter(|_| differing.next().is_none())?;
        Some([only_byte(first)?, only_byte(second)?])
    })
}

/// Terms whose union is `set`: first the ranges that it holds both with and without `fold`, where
/// such a term saves a whole range, and then plain ranges for the rest.
fn cover(set: &[bool; 256], fold: u8) -> Vec<Term> {
    let bit = usize::from(fold);
    let mut terms = ranges(|byte| byte & bit != 0 && set[byte] && set[byte ^ bit], fold);
    let plain = ranges(|byte| set[byte], 0);
    let within = |inner: &Term, outer: &Term| {
        (usize::from(inner.low)..=usize::from(inner.high)).all(|byte| outer.contains(byte))
    };
    terms.retain(|term| plain.iter().filter(|range| within(range, term)).count() > 1);
    let rest: Vec<Term> =
        plain.into_iter().filter(|range| !terms.iter().any(|term| within(range, term))).collect();
    terms.extend(rest);
    terms
}

fn ranges(member: impl Fn(usize) -> bool, fold: u8) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| member(usize::from(byte))) {
        match terms.last_mut() {
            Some(last) if last.high + 1 == byte => last.high = byte,
            _ => terms.push(Term { fold, low: byte, high: byte }),
        }
    }
    terms
}
