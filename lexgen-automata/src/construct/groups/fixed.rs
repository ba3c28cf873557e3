//! Tags that are always the same distance from an end of the lexeme.

use super::Tag;
use crate::pattern::{Node, Pattern};

/// A number of characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distance {
    /// How many.
    pub characters: usize,
    /// Whether they are all ASCII.
    pub ascii: bool,
}

/// The start and the end of the group `name`, where they are fixed.
pub(super) fn tags(mut pattern: &Pattern, name: &str) -> [Option<Tag>; 2] {
    let none = Some(Distance { characters: 0, ascii: true });
    let (mut before, mut after) = (none, none);
    while !pattern.is_group(name) {
        let Node::Concat(parts) = pattern.node() else { return [None; 2] };
        // Of several groups with one name, the last that takes part counts.
        let Some(at) = parts.iter().rposition(|part| part.group(name).is_some()) else {
            return [None; 2];
        };
        before = parts[..at].iter().fold(before, plus);
        after = parts[at + 1..].iter().fold(after, plus);
        pattern = &parts[at];
    }
    let either = |before: Option<Distance>, after: Option<Distance>| {
        before.map(Tag::FromStart).or(after.map(Tag::FromEnd))
    };
    [either(before, plus(after, pattern)), either(plus(before, pattern), after)]
}

fn plus(distance: Option<Distance>, part: &Pattern) -> Option<Distance> {
    let Distance { characters, ascii } = distance?;
    Some(Distance { characters: characters + part.fixed_len()?, ascii: ascii && part.is_ascii() })
}
