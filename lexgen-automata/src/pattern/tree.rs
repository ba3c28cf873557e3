//! The syntax tree of a pattern.

use std::rc::Rc;

use crate::pattern::charset::CharSet;
use crate::pattern::look::Look;
use crate::support::hash::Map;

/// A pattern. Subtrees are shared, so a small one can stand for a huge expansion: check
/// [`size`](Self::size) before walking it.
#[derive(Clone, Debug)]
pub struct Pattern(Rc<Measured>);

/// The root of a pattern.
#[derive(Clone, Debug)]
pub enum Node {
    /// One character of a set.
    Set(CharSet),
    /// An assertion.
    Look(Look),
    /// Each part in turn. With none, the empty string.
    Concat(Vec<Pattern>),
    /// Any one part. With none, nothing.
    Alternation(Vec<Pattern>),
    /// A part repeated.
    Repeat {
        /// What is repeated.
        body: Pattern,
        /// The least number of times.
        min: u32,
        /// The most, if there is a bound.
        max: Option<u32>,
        /// Whether fewer repetitions are preferred.
        lazy: bool,
    },
}

#[derive(Clone, Debug)]
struct Measured {
    node: Node,
    size: usize,
    depth: usize,
    specificity: usize,
    shortest: usize,
    /// `usize::MAX` if there is no bound.
    longest: usize,
    lazy: bool,
    spells_out_a_class: bool,
    /// The characters that it spells out in bytes, if that is all it does.
    spelt: Option<CharSet>,
    ascii: bool,
    groups: Vec<Group>,
}

/// A named group somewhere in a pattern.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name.
    pub name: Rc<str>,
    /// Whether it takes part in every match.
    pub is_certain: bool,
    /// Whether it is all of the pattern.
    is_whole: bool,
}

impl Pattern {
    /// A pattern with the given root.
    pub fn new(node: Node) -> Self {
        let mut whole = Measured {
            groups: node.groups(),
            spelt: None,
            ascii: !matches!(&node, Node::Set(set) if !set.is_ascii()),
            size: 0,
            depth: 1,
            specificity: 0,
            shortest: 0,
            longest: 0,
            lazy: false,
            spells_out_a_class: false,
            node,
        };
        for (index, Self(part)) in whole.node.parts().iter().enumerate() {
            whole.size = whole.size.saturating_add(part.size);
            whole.depth = whole.depth.max(part.depth + 1);
            whole.ascii &= part.ascii;
            whole.lazy |= part.lazy;
            whole.spells_out_a_class |= part.spells_out_a_class;
            if index > 0 && matches!(whole.node, Node::Alternation(_)) {
                whole.specificity = whole.specificity.min(part.specificity);
                whole.shortest = whole.shortest.min(part.shortest);
                whole.longest = whole.longest.max(part.longest);
            } else {
                whole.specificity = whole.specificity.saturating_add(part.specificity);
                whole.shortest = whole.shortest.saturating_add(part.shortest);
                whole.longest = whole.longest.saturating_add(part.longest);
            }
        }
        whole.size = whole.size.max(1);
        match whole.node {
            Node::Set(_) => (whole.specificity, whole.shortest, whole.longest) = (2, 1, 1),
            Node::Repeat { min, max, lazy, .. } => {
                let most: usize = max.map_or(usize::MAX, |max| max as usize);
                whole.size = whole.size.saturating_mul(max.unwrap_or(min).max(1) as usize);
                whole.lazy |= lazy;
                whole.specificity = whole.specificity.saturating_mul(min as usize);
                whole.shortest = whole.shortest.saturating_mul(min as usize);
                whole.longest = whole.longest.saturating_mul(most);
            }
            Node::Look(_) | Node::Concat(_) | Node::Alternation(_) => {}
        }
        Self(Rc::new(whole))
    }

    /// Each part in turn.
    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Node::Concat(parts)) }
    }

    /// Any one part.
    pub(crate) fn alternation(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Node::Alternation(parts)) }
    }

    /// The same pattern, known to spell out one character of `set` in bytes.
    pub(super) fn spelling(mut self, set: &CharSet) -> Self {
        let measured = Rc::make_mut(&mut self.0);
        measured.spelt = Some(set.clone());
        measured.specificity = 2;
        // A character in all its cases takes fewer bytes than this.
        measured.spells_out_a_class = measured.size > 16;
        self
    }

    /// Its members if it is one class, and whether they are characters that it spells out in bytes.
    pub(super) fn as_class(&self) -> Option<(&CharSet, bool)> {
        match (&self.0.spelt, self.node()) {
            (Some(set), _) => Some((set, true)),
            (_, Node::Set(set)) => Some((set, false)),
            (_, Node::Concat(parts)) => {
                // Flags such as `(?i)` leave an empty part.
                let is_empty =
                    |part: &&Self| matches!(part.node(), Node::Concat(it) if it.is_empty());
                let mut parts = parts.iter().filter(|part| !is_empty(part));
                parts.next().filter(|_| parts.next().is_none())?.as_class()
            }
            _ => None,
        }
    }

    /// Its members if it is a class or a choice of classes, and whether any of those is spelt out in
    /// bytes. A choice of both such characters and bytes past ASCII is neither.
    pub fn one_character(&self) -> Option<(CharSet, bool)> {
        /// Keeps a huge pattern from being walked before the limits are checked.
        const MOST_PARTS: usize = 10_000;
        let (mut ranges, mut pending) = (Vec::new(), vec![self]);
        let (mut is_spelt, mut has_others) = (false, false);
        for _ in 0..MOST_PARTS {
            let Some(pattern) = pending.pop() else {
                return (!(is_spelt && has_others)).then(|| (CharSet::new(ranges), is_spelt));
            };
            match (pattern.as_class(), pattern.node()) {
                (Some((set, spelt)), _) => {
                    ranges.extend_from_slice(set.ranges());
                    is_spelt |= spelt;
                    has_others |= !spelt && !set.is_ascii();
                }
                (None, Node::Alternation(choices)) => pending.extend(choices),
                (None, _) => return None,
            }
        }
        None
    }

    /// The same pattern as a group.
    pub(super) fn named(mut self, name: &str) -> Self {
        let groups = &mut Rc::make_mut(&mut self.0).groups;
        groups.retain(|group| *group.name != *name);
        groups.insert(0, Group { name: name.into(), is_certain: true, is_whole: true });
        self
    }

    /// Its named groups, one for each name.
    pub fn groups(&self) -> &[Group] {
        &self.0.groups
    }

    /// The group with this name.
    pub fn group(&self, name: &str) -> Option<&Group> {
        self.groups().iter().find(|group| *group.name == *name)
    }

    /// Whether all of it is the group with this name.
    pub(crate) fn is_group(&self, name: &str) -> bool {
        self.group(name).is_some_and(|group| group.is_whole)
    }

    /// Whether it matches only ASCII.
    pub(crate) fn is_ascii(&self) -> bool {
        self.0.ascii
    }

    /// The root.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of leaves once counted repetitions and subpatterns are written out.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub(super) fn depth(&self) -> usize {
        self.0.depth
    }

    /// The default priority under `ties = "specificity"`.
    pub fn specificity(&self) -> usize {
        self.0.specificity
    }

    /// The fewest characters it can match.
    pub fn shortest(&self) -> usize {
        self.0.shortest
    }

    /// The number of characters it matches, if that never varies.
    pub(crate) fn fixed_len(&self) -> Option<usize> {
        (self.0.shortest == self.0.longest).then_some(self.0.shortest)
    }

    /// Whether it has no longest match.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.0.longest == usize::MAX
    }

    /// Whether it holds a large class of characters as the bytes that encode them.
    pub fn spells_out_a_class(&self) -> bool {
        self.0.spells_out_a_class
    }

    /// Whether it has a lazy quantifier anywhere.
    pub fn is_lazy(&self) -> bool {
        self.0.lazy
    }
}

impl Node {
    fn groups(&self) -> Vec<Group> {
        let needed: usize = match self {
            Self::Concat(_) => 1,
            Self::Repeat { min: 0, .. } => usize::MAX,
            _ => self.parts().len(),
        };
        // For each of `groups`, the number of parts that are certain to have it.
        let (mut groups, mut counts): (Vec<Group>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut places: Map<&str, usize> = Map::default();
        for part in self.parts() {
            for group in part.groups() {
                let place: usize = places.number(&group.name);
                if place == groups.len() {
                    groups.push(Group { is_whole: false, ..group.clone() });
                    counts.push(0);
                }
                counts[place] += usize::from(group.is_certain);
                groups[place].is_certain = counts[place] >= needed;
            }
        }
        groups
    }

    /// The subtrees directly below.
    pub fn parts(&self) -> &[Pattern] {
        match self {
            Self::Set(_) | Self::Look(_) => &[],
            Self::Concat(parts) | Self::Alternation(parts) => parts,
            Self::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }
}
