//! Fixed text, which can stay out of the automaton.

use super::tree::{Node, Pattern};
use crate::pattern::charset::CharSet;

/// Fixed text, exact or in any ASCII case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    /// The text. It is valid UTF-8 if the lexer's input is.
    pub bytes: Vec<u8>,
    /// Whether its ASCII letters match in either case.
    pub folds: bool,
}

impl Literal {
    /// The characters, or with `utf8` false the bytes, each with the other form it may take.
    pub fn characters(&self, utf8: bool) -> Vec<[u32; 2]> {
        let forms = |point: u32| match u8::try_from(point) {
            Ok(byte) if self.folds && byte.is_ascii_alphabetic() => [point, point ^ 0x20],
            _ => [point, point],
        };
        match utf8 {
            true => String::from_utf8_lossy(&self.bytes).chars().map(|c| forms(c.into())).collect(),
            false => self.bytes.iter().map(|&byte| forms(byte.into())).collect(),
        }
    }

    /// The pattern that matches it.
    pub(crate) fn to_pattern(&self, utf8: bool) -> Pattern {
        let mut parts: Vec<Pattern> = Vec::new();
        for [a, b] in self.characters(utf8) {
            parts.push(Pattern::new(Node::Set(CharSet::new(vec![(a, a), (b, b)]))));
        }
        Pattern::concat(parts)
    }

    /// The texts that `pattern` matches, if it is written as one literal or a choice of them.
    pub fn all_of(pattern: &Pattern, utf8: bool) -> Option<Vec<Self>> {
        if pattern.is_lazy() {
            return None;
        }
        let mut literals: Vec<Self> = Vec::new();
        for choice in pattern.choices() {
            literals.push(Self::of(choice, utf8)?);
        }
        Some(literals)
    }

    fn of(pattern: &Pattern, utf8: bool) -> Option<Self> {
        let mut bytes = Vec::new();
        let (mut exact_letter, mut folded_letter) = (false, false);
        for set in pattern.sets()? {
            match *set.ranges() {
                [(low, high)] if low == high => {
                    let c = char::from_u32(low)?;
                    exact_letter |= c.is_ascii_alphabetic();
                    match utf8 {
                        true => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                        false => bytes.push(low as u8),
                    }
                }
                [(upper @ 0x41..=0x5A, a), (lower, b)]
                    if [a, lower, b] == [upper, a + 32, a + 32] =>
                {
                    folded_letter = true;
                    bytes.push(lower as u8);
                }
                _ => return None,
            }
        }
        (!(exact_letter && folded_letter)).then_some(Self { bytes, folds: folded_letter })
    }
}

impl Pattern {
    /// The parts of an alternation, or else the pattern itself. Flags before it are passed over.
    pub(crate) fn choices(&self) -> Vec<&Self> {
        let is_empty = |part: &Self| matches!(part.node(), Node::Concat(parts) if parts.is_empty());
        match self.node() {
            Node::Alternation(parts) => parts.iter().collect(),
            Node::Concat(parts) if parts.len() == 2 && is_empty(&parts[0]) => parts[1].choices(),
            _ => vec![self],
        }
    }

    /// Its sets in order, if it is nothing but one after another.
    pub(crate) fn sets(&self) -> Option<Vec<&CharSet>> {
        let (mut sets, mut pending) = (Vec::new(), vec![self]);
        while let Some(part) = pending.pop() {
            match part.node() {
                Node::Set(set) => sets.push(set),
                Node::Concat(parts) => pending.extend(parts.iter().rev()),
                _ => return None,
            }
        }
        Some(sets)
    }
}
