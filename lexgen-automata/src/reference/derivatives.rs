//! Brzozowski's derivatives, with intersection and complement.
//!
//! The derivative of an expression by a character matches what may follow that character. An
//! expression has finitely many, once unions and intersections are kept as sets.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::explore::{Gap, Machine, explore};
use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::Dfa;
use crate::grammar::RuleId;
use crate::pattern::look::Neighbor;
use crate::pattern::{Node, Pattern};
use crate::support::budget::{Budget, Exceeded};

/// An extended regular expression. Build one with the functions below, which keep it normalised.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expression {
    /// One character in any of these ranges.
    Set(Rc<[(u32, u32)]>),
    /// An assertion: whether it holds, by the [`Neighbor`] behind and the one ahead.
    Look([[bool; 5]; 5]),
    /// Each part in turn.
    Concat(Vec<Self>),
    /// Any of the parts.
    Or(BTreeSet<Self>),
    /// All of the parts.
    And(BTreeSet<Self>),
    /// Every text that the part does not match.
    Not(Rc<Self>),
    /// The part, any number of times.
    Star(Rc<Self>),
}

impl Expression {
    const EMPTY: Self = Self::Concat(Vec::new());
    const NOTHING: Self = Self::Or(BTreeSet::new());

    /// The expression that matches what `pattern` does.
    pub fn new(pattern: &Pattern) -> Self {
        match pattern.node() {
            Node::Set(set) => Self::Set(set.ranges().into()),
            Node::Look(look) => {
                Self::Look(Neighbor::ALL.map(|behind| Neighbor::ALL.map(|a| look.holds(behind, a))))
            }
            Node::Concat(parts) => Self::concat(parts.iter().map(Self::new)),
            Node::Alternation(parts) => Self::or(parts.iter().map(Self::new)),
            Node::Repeat { body, min, max, .. } => {
                let body = Self::new(body);
                let required = vec![body.clone(); *min as usize];
                let optional = match max {
                    Some(max) => vec![Self::or([body, Self::EMPTY]); (max - min) as usize],
                    None => vec![Self::Star(Rc::new(body))],
                };
                Self::concat(required.into_iter().chain(optional))
            }
        }
    }

    fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Concat(inner) => flat.extend(inner),
                _ if part == Self::NOTHING => return part,
                _ => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Concat(flat) }
    }

    /// The union.
    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = BTreeSet::new();
        for part in parts {
            match part {
                Self::Or(inner) => flat.extend(inner),
                _ => flat.extend([part]),
            }
        }
        match flat.first() {
            Some(only) if flat.len() == 1 => only.clone(),
            _ => Self::Or(flat),
        }
    }

    /// The intersection.
    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = BTreeSet::from_iter(parts);
        if parts.contains(&Self::NOTHING) { Self::NOTHING } else { Self::And(parts) }
    }

    /// The complement.
    pub fn complement(self) -> Self {
        Self::Not(Rc::new(self))
    }

    /// Whether it matches the empty text at `gap`.
    fn nullable(&self, gap: Gap) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Look(holds) => holds[gap.behind as usize][gap.ahead as usize],
            Self::Concat(parts) => parts.iter().all(|part| part.nullable(gap)),
            Self::Or(parts) => parts.iter().any(|part| part.nullable(gap)),
            Self::And(parts) => parts.iter().all(|part| part.nullable(gap)),
            Self::Not(part) => !part.nullable(gap),
            Self::Star(_) => true,
        }
    }

    /// The derivative by the character that follows `gap`.
    fn derivative(&self, gap: Gap, point: u32) -> Self {
        let derive = |part: &Self| part.derivative(gap, point);
        match self {
            Self::Set(ranges) if ranges.iter().any(|r| (r.0..=r.1).contains(&point)) => Self::EMPTY,
            Self::Set(_) | Self::Look(_) => Self::NOTHING,
            Self::Concat(parts) => {
                // The character belongs to any part that only empty matches come before.
                let skippable = parts.iter().take_while(|part| part.nullable(gap)).count();
                Self::or(parts.iter().enumerate().take(skippable + 1).map(|(at, part)| {
                    Self::concat([derive(part)].into_iter().chain(parts[at + 1..].iter().cloned()))
                }))
            }
            Self::Or(parts) => Self::or(parts.iter().map(derive)),
            Self::And(parts) => Self::and(parts.iter().map(derive)),
            Self::Not(part) => derive(part).complement(),
            Self::Star(part) => Self::concat([derive(part), self.clone()]),
        }
    }

    /// The sum of `weight` over its nodes.
    fn sum(&self, weight: fn(&Self) -> usize) -> usize {
        let below = match self {
            Self::Set(_) | Self::Look(_) => 0,
            Self::Concat(parts) => parts.iter().map(|part| part.sum(weight)).sum(),
            Self::Or(parts) | Self::And(parts) => parts.iter().map(|part| part.sum(weight)).sum(),
            Self::Not(part) | Self::Star(part) => part.sum(weight),
        };
        below + weight(self)
    }
}

/// The DFA with one rule for each expression. A state is the derivative of every rule.
pub fn to_dfa(
    rules: &[Expression],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    explore(&rules, alphabet, budget)
}

impl Machine for &[Expression] {
    type State = Vec<Expression>;

    fn start(&self) -> Self::State {
        self.to_vec()
    }

    fn step(&self, rules: &Self::State, gap: Gap, point: u32) -> Option<Self::State> {
        let derivatives: Self::State = rules.iter().map(|r| r.derivative(gap, point)).collect();
        derivatives.iter().any(|rule| *rule != Expression::NOTHING).then_some(derivatives)
    }

    fn winner(&self, rules: &Self::State, gap: Gap) -> Option<RuleId> {
        rules.iter().position(|rule| rule.nullable(gap)).map(RuleId)
    }

    fn asserts(&self) -> bool {
        self.iter().any(|rule| rule.sum(|node| matches!(node, Expression::Look(_)).into()) > 0)
    }

    fn size(&self, rules: &Self::State) -> usize {
        // A concatenation is copied once for each leading part that might be skipped.
        let work = |node: &Expression| match node {
            Expression::Concat(parts) => {
                let leading = parts.iter().take_while(|part| !matches!(part, Expression::Set(_)));
                (leading.count() + 1) * node.sum(|_| 1)
            }
            _ => 1,
        };
        rules.iter().map(|rule| rule.sum(work)).sum()
    }
}
