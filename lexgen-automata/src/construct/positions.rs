//! Numbers the leaves of the patterns and computes nullable, firstpos, lastpos and followpos.
//!
//! An assertion is a position too. It consumes nothing: the subset construction passes through it
//! when it holds.

use std::rc::Rc;

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Dfa, StateId};
use crate::grammar::RuleId;
use crate::pattern::look::{Look, Neighbor};
use crate::pattern::{Node, Pattern};
use crate::support::budget::{Budget, Exceeded};
use crate::support::hash::Map;

/// An index into [`Positions::leaves`]. A plain integer, so that sets of them hash as one slice.
pub type Position = u32;

/// What stands at a position.
#[derive(Clone, Debug)]
pub enum Leaf {
    /// One character of any of these classes.
    Classes(Rc<[usize]>),
    /// An assertion from a pattern.
    Look(Look),
    /// An assertion that the character behind is of this kind.
    Behind(Neighbor),
    /// An assertion that the next column is one of those marked.
    Ahead(Vec<bool>),
    /// The end marker of a rule.
    End(RuleId),
}

impl Leaf {
    /// Whether this is passed without consuming a character.
    pub(crate) fn is_assertion(&self) -> bool {
        !matches!(self, Self::Classes(_) | Self::End(_))
    }
}

/// The attributes of a subtree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fragment {
    /// Whether it can be passed without visiting a position.
    pub nullable: bool,
    /// The positions that can come first.
    pub firstpos: Vec<Position>,
    /// The positions that can come last.
    pub lastpos: Vec<Position>,
}

impl Fragment {
    const EMPTY: Self = Self { nullable: true, firstpos: Vec::new(), lastpos: Vec::new() };
    const NOTHING: Self = Self { nullable: false, firstpos: Vec::new(), lastpos: Vec::new() };

    /// Makes this the alternation of itself and `other`.
    pub fn or(&mut self, other: Self) {
        self.nullable |= other.nullable;
        self.firstpos.extend(other.firstpos);
        self.lastpos.extend(other.lastpos);
    }
}

/// Called with every node of a pattern and its attributes, children first.
pub type Observer<'a> = &'a mut dyn FnMut(&Pattern, &Fragment);

/// The positions of any number of patterns.
pub struct Positions<'a> {
    /// The classes that the leaves refer to.
    pub alphabet: &'a Alphabet,
    /// What building them, and automata from them, may still cost.
    pub budget: &'a mut Budget,
    /// What stands at each position.
    pub leaves: Vec<Leaf>,
    /// The positions that can follow each position, in no order and possibly repeated.
    pub followpos: Vec<Vec<Position>>,
    /// The entry of the guard of each end marker that has its own.
    pub(crate) guards: Map<Position, usize>,
}

impl<'a> Positions<'a> {
    /// No positions yet.
    pub fn new(alphabet: &'a Alphabet, budget: &'a mut Budget) -> Self {
        Self { alphabet, budget, leaves: Vec::new(), followpos: Vec::new(), guards: Map::default() }
    }

    /// Adds a position.
    pub fn leaf(&mut self, leaf: Leaf) -> Fragment {
        let position = self.position(leaf);
        Fragment { nullable: false, firstpos: vec![position], lastpos: vec![position] }
    }

    fn position(&mut self, leaf: Leaf) -> Position {
        self.leaves.push(leaf);
        self.followpos.push(Vec::new());
        self.leaves.len() as Position - 1
    }

    /// Adds the positions of a pattern, taking every quantifier as greedy.
    pub fn add(&mut self, pattern: &Pattern) -> Result<Fragment, Exceeded> {
        self.add_observed(pattern, &mut |_, _| {})
    }

    /// [`add`](Self::add), showing each step.
    pub fn add_observed(&mut self, pattern: &Pattern, see: Observer) -> Result<Fragment, Exceeded> {
        let fragment = match pattern.node() {
            Node::Set(set) => self.leaf(Leaf::Classes(self.alphabet.classes_in(set))),
            Node::Look(look) => self.leaf(Leaf::Look(*look)),
            Node::Concat(parts) => {
                let mut left = Fragment::EMPTY;
                for part in parts {
                    let right = self.add_observed(part, see)?;
                    left = self.concat(left, right)?;
                }
                left
            }
            Node::Alternation(parts) => {
                let mut all = Fragment::NOTHING;
                for part in parts {
                    all.or(self.add_observed(part, see)?);
                }
                all
            }
            Node::Repeat { body, min, max, .. } => self.repeat(body, *min, *max, see)?,
        };
        self.budget.spend(1 + (fragment.firstpos.len() + fragment.lastpos.len()) / 8)?;
        see(pattern, &fragment);
        Ok(fragment)
    }

    /// One fragment and then another.
    pub fn concat(
        &mut self,
        mut left: Fragment,
        mut right: Fragment,
    ) -> Result<Fragment, Exceeded> {
        self.link(&left.lastpos, &right.firstpos)?;
        if left.nullable {
            left.firstpos.extend(right.firstpos);
        }
        if right.nullable {
            left.lastpos.append(&mut right.lastpos);
        } else {
            left.lastpos = right.lastpos;
        }
        left.nullable &= right.nullable;
        Ok(left)
    }

    fn link(&mut self, lastpos: &[Position], firstpos: &[Position]) -> Result<(), Exceeded> {
        self.budget.spend(lastpos.len().saturating_mul(firstpos.len().max(1)))?;
        for &position in lastpos {
            self.followpos[position as usize].extend_from_slice(firstpos);
        }
        Ok(())
    }

    /// Chains copies of `body`, as in `x(x(x)?)?`, so that each leads to the next alone and
    /// followpos grows linearly. A nullable body only means that the chain may stop anywhere.
    fn repeat(
        &mut self,
        body: &Pattern,
        min: u32,
        max: Option<u32>,
        see: Observer,
    ) -> Result<Fragment, Exceeded> {
        let copies = max.unwrap_or(min.max(1));
        let mut whole = Fragment { nullable: min == 0, ..Fragment::NOTHING };
        let mut previous = Vec::new();
        for count in 1..=copies {
            let copy = self.add_observed(body, see)?;
            self.link(&previous, &copy.firstpos)?;
            if count == copies && max.is_none() {
                self.link(&copy.lastpos, &copy.firstpos)?;
            }
            if count >= min || copy.nullable {
                whole.lastpos.extend(&copy.lastpos);
            }
            if count == 1 {
                whole.nullable |= copy.nullable;
                whole.firstpos = copy.firstpos;
            }
            previous = copy.lastpos;
        }
        Ok(whole)
    }

    /// Adds the language of a one-entry automaton, with a position for each of its edges.
    pub(crate) fn embed(&mut self, dfa: &Dfa) -> Result<Fragment, Exceeded> {
        let mut fragment = Fragment::NOTHING;
        let mut leaving = vec![Vec::new(); dfa.accept.len()];
        let mut arrivals: Vec<(Position, StateId)> = Vec::new();
        for state in dfa.states() {
            let row = dfa.row(state);
            for target in dfa.successors(state) {
                self.budget.spend(row.len())?;
                let edge = self.position(Leaf::Classes(dfa.classes_to(state, target).into()));
                leaving[state.index()].push(edge);
                arrivals.push((edge, target));
            }
            if let Accept::ByNext(lists) = dfa.accept(state) {
                let exit =
                    self.position(Leaf::Ahead(lists.iter().map(|l| !l.is_empty()).collect()));
                leaving[state.index()].push(exit);
                fragment.lastpos.push(exit);
            }
        }
        let starts = dfa.entries[0];
        if starts.iter().all(|&start| start == starts[0]) {
            fragment.firstpos.clone_from(&leaving[starts[0].index()]);
            fragment.nullable = dfa.accept(starts[0]).certain().is_some();
        } else {
            for behind in Neighbor::ALL {
                let gate = self.position(Leaf::Behind(behind));
                fragment.firstpos.push(gate);
                arrivals.push((gate, starts[behind as usize]));
            }
        }
        for (position, target) in arrivals {
            self.link(&[position], &leaving[target.index()])?;
            if dfa.accept(target).certain().is_some() {
                fragment.lastpos.push(position);
            }
        }
        Ok(fragment)
    }

    /// Whether a fragment can be passed on assertions alone.
    pub(crate) fn can_be_empty(&self, fragment: &Fragment) -> bool {
        let mut passed = Map::default();
        let mut pending = fragment.firstpos.clone();
        while let Some(position) = pending.pop() {
            if self.leaves[position as usize].is_assertion()
                && passed.insert(position, ()).is_none()
            {
                pending.extend(&self.followpos[position as usize]);
            }
        }
        fragment.nullable || fragment.lastpos.iter().any(|last| passed.get(last).is_some())
    }
}
