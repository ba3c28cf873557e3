//! Classes of characters that no rule tells apart.
//!
//! The automaton runs on classes of whole code points, so `\p{XID_Continue}` costs one column
//! rather than hundreds of states for its UTF-8 encodings.

use std::rc::Rc;

use super::charset::CharSet;
use super::look::Neighbor;
use super::tree::{Node, Pattern};
use crate::support::budget::{Budget, Exceeded};
use crate::support::hash::Map;

/// A partition of the code points, or of the bytes, numbered by first member.
///
/// A class's number is its column in the transition table. The number after the last class,
/// [`len`](Self::len), is the column for the end of input.
#[derive(Clone, Debug)]
pub struct Alphabet {
    utf8: bool,
    /// The first member of each interval, and the interval's class. The first starts at 0.
    intervals: Vec<(u32, usize)>,
    /// The first member of each class.
    firsts: Vec<u32>,
    members: Map<CharSet, Rc<[usize]>>,
}

/// No text holds these, so they join the interval before them rather than form a class.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

impl Alphabet {
    /// The coarsest partition in which every set in `patterns` is a union of classes.
    pub fn new<'a>(
        patterns: impl IntoIterator<Item = &'a Pattern>,
        utf8: bool,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        Self::of_sets(distinct_sets(patterns.into_iter().collect()), utf8, budget)
    }

    fn of_sets(sets: Vec<CharSet>, utf8: bool, budget: &mut Budget) -> Result<Self, Exceeded> {
        let starts: Vec<u32> = interval_starts(&sets, utf8, budget)?;
        let mut labelled: Vec<(u32, usize)> = starts.iter().map(|&start| (start, 0)).collect();

        // Each set splits every class that it partly covers.
        let mut covered: Vec<Vec<usize>> = Vec::new();
        let mut split_into = vec![0];
        for set in &sets {
            let intervals: Vec<usize> = intervals_within(set, &starts);
            budget.spend(intervals.len() * 2)?;
            let first_new = split_into.len();
            for &interval in &intervals {
                let old = labelled[interval].1;
                if split_into[old] < first_new {
                    split_into[old] = split_into.len();
                    split_into.push(0);
                }
                labelled[interval].1 = split_into[old];
            }
            covered.push(intervals);
        }

        let mut alphabet = Self::numbered(utf8, labelled);
        for (at, set) in sets.into_iter().enumerate() {
            let mut is_member = vec![false; alphabet.len()];
            for &interval in &covered[at] {
                is_member[alphabet.intervals[interval].1] = true;
            }
            budget.spend(is_member.len())?;
            alphabet.members.insert(set, marked(&is_member).into());
        }
        Ok(alphabet)
    }

    /// Renumbers the arbitrary labels of `intervals` in order of first appearance.
    fn numbered(utf8: bool, mut intervals: Vec<(u32, usize)>) -> Self {
        let mut numbers: Vec<Option<usize>> = Vec::new();
        let mut firsts = Vec::new();
        for (start, label) in &mut intervals {
            if numbers.len() <= *label {
                numbers.resize(*label + 1, None);
            }
            *label = *numbers[*label].get_or_insert(firsts.len());
            if *label == firsts.len() {
                firsts.push(*start);
            }
        }
        Self { utf8, intervals, firsts, members: Map::default() }
    }

    /// The alphabet in which each class `c` has joined class `merged[c]`. The new numbers must be in
    /// order of first appearance. [`classes_in`](Self::classes_in) does not work on the result.
    pub(crate) fn merged(&self, merged: &[usize]) -> Self {
        let mut intervals: Vec<(u32, usize)> = Vec::new();
        for &(start, class) in &self.intervals {
            if intervals.last().is_none_or(|last| last.1 != merged[class]) {
                intervals.push((start, merged[class]));
            }
        }
        Self::numbered(self.utf8, intervals)
    }

    /// Whether the members are code points rather than bytes.
    pub fn is_utf8(&self) -> bool {
        self.utf8
    }

    /// The number of classes.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    /// The class of a character.
    pub fn class_of(&self, point: u32) -> usize {
        self.intervals[self.intervals.partition_point(|interval| interval.0 <= point) - 1].1
    }

    /// The classes that make up `set`, in order. It must come from the patterns given to `new`.
    pub fn classes_in(&self, set: &CharSet) -> Rc<[usize]> {
        self.members.get(set).cloned().unwrap_or_default()
    }

    /// What an assertion sees in a column. Meaningful if some pattern has an assertion.
    pub(crate) fn neighbor(&self, column: usize) -> Neighbor {
        self.firsts.get(column).map_or(Neighbor::Edge, |&first| Neighbor::of(first))
    }

    /// Every interval in order: its first member, its last, and its class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, usize)> {
        let end = if self.utf8 { 0x11_0000 } else { 0x100 };
        let intervals: &[(u32, usize)] = &self.intervals;
        (0..intervals.len()).map(move |at| {
            let next: u32 = if at + 1 < intervals.len() { intervals[at + 1].0 } else { end };
            (intervals[at].0, next - 1, intervals[at].1)
        })
    }

    /// The class of each byte that is a whole character: 128 of them for `str`, or all 256.
    pub fn byte_classes(&self) -> Vec<usize> {
        (0..if self.utf8 { 0x80 } else { 0x100 }).map(|byte| self.class_of(byte)).collect()
    }

    /// The classes with a member of several bytes, in order.
    pub(crate) fn wide_classes(&self) -> Vec<usize> {
        let mut is_wide = vec![false; self.len()];
        for (_, high, class) in self.intervals() {
            is_wide[class] |= self.utf8 && high >= 0x80;
        }
        marked(&is_wide)
    }
}

/// For each byte, whether it `is_member`.
pub(crate) fn byte_table(is_member: &dyn Fn(usize) -> bool) -> [bool; 256] {
    let mut table: [bool; 256] = [false; 256];
    let mut byte: usize = 0;
    while byte < table.len() {
        table[byte] = is_member(byte);
        byte += 1;
    }
    table
}

/// The indices at which `flags` is true.
pub(crate) fn marked(flags: &[bool]) -> Vec<usize> {
    let mut indices: Vec<usize> = Vec::new();
    for (index, &flag) in flags.iter().enumerate() {
        if flag {
            indices.push(index);
        }
    }
    indices
}

/// The places where some set starts or stops, in order.
fn interval_starts(
    sets: &[CharSet],
    utf8: bool,
    budget: &mut Budget,
) -> Result<Vec<u32>, Exceeded> {
    let end: u32 = if utf8 { 0x11_0000 } else { 0x100 };
    let mut starts: Vec<u32> = vec![0];
    for set in sets {
        budget.spend(set.ranges().len() * 16)?;
        for &(low, high) in set.ranges() {
            starts.push(low);
            starts.push(if SURROGATES.contains(&(high + 1)) { SURROGATES.end } else { high + 1 });
        }
    }
    starts.sort_unstable();
    starts.dedup();
    starts.truncate(starts.partition_point(|&start| start < end));
    Ok(starts)
}

fn distinct_sets(mut pending: Vec<&Pattern>) -> Vec<CharSet> {
    let mut seen = Map::default();
    let mut sets = Vec::new();
    let mut add = |set: &CharSet| {
        if seen.insert(set.clone(), ()).is_none() {
            sets.push(set.clone());
        }
    };
    let mut has_looks = false;
    while let Some(pattern) = pending.pop() {
        match pattern.node() {
            Node::Set(set) => add(set),
            Node::Look(_) => has_looks = true,
            node => pending.extend(node.parts()),
        }
    }
    if has_looks {
        Neighbor::sets().iter().for_each(add);
    }
    sets
}

fn intervals_within(set: &CharSet, starts: &[u32]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let first = set.ranges().first().map_or(0, |range| range.0);
    let mut at = starts.partition_point(|&start| start < first);
    for &(low, high) in set.ranges() {
        while at < starts.len() && starts[at] <= high {
            if starts[at] >= low {
                intervals.push(at);
            }
            at += 1;
        }
    }
    intervals
}
