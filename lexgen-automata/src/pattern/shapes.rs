//! Questions about a pattern's shape, for warnings. They walk it, so its size must have been checked.

use super::charset::CharSet;
use super::look::Look;
use super::tree::{Node, Pattern};

/// Whether the group `name`, or with `None` the whole pattern, has a class of hexadecimal digits.
pub fn has_hex_letters(pattern: &Pattern, name: Option<&str>) -> bool {
    let name = name.filter(|name| !pattern.is_group(name));
    match (pattern.node(), name) {
        (Node::Set(set), None) => is_hex_class(set, b'a') || is_hex_class(set, b'A'),
        (node, _) => node.parts().iter().any(|part| has_hex_letters(part, name)),
    }
}

/// Whether `set` has the six letters from `a`, in that case, and not the seventh.
fn is_hex_class(set: &CharSet, a: u8) -> bool {
    let a = u32::from(a);
    (a..a + 6).all(|letter| set.contains(letter)) && !set.contains(a + 6)
}

/// Whether it has an anchor or a word boundary that can hold before the end of the input.
pub fn has_inner_anchor(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Look(look) => *look != Look::TextEnd,
        node => node.parts().iter().any(has_inner_anchor),
    }
}

/// Whether it has a lazy repetition with closing text after it, whose start the repetition can also
/// match, as in `".*?"`.
pub fn can_pass_its_closer(pattern: &Pattern) -> bool {
    if let Node::Alternation(choices) = pattern.node() {
        return choices.iter().any(can_pass_its_closer);
    }
    let mut parts: Vec<&Pattern> = Vec::new();
    add_sequence(pattern, &mut parts);
    let Some(at) = parts.iter().rposition(|part| part.is_lazy()) else { return false };
    let (lazy, closer) = (parts[at], &parts[at + 1..]);
    let Node::Repeat { body, max, lazy: true, .. } = lazy.node() else {
        return lazy.node().parts().iter().any(can_pass_its_closer);
    };
    if *max == Some(1) || closer.iter().all(|part| part.shortest() == 0) {
        return false;
    }
    first_characters(&[body]).overlaps(&first_characters(closer))
}

/// Adds the parts of a pattern that are matched one after another.
fn add_sequence<'a>(pattern: &'a Pattern, sequence: &mut Vec<&'a Pattern>) {
    match pattern.node() {
        Node::Concat(parts) => parts.iter().for_each(|part| add_sequence(part, sequence)),
        _ => sequence.push(pattern),
    }
}

/// The characters that a sequence of patterns can start with.
fn first_characters(sequence: &[&Pattern]) -> CharSet {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for part in sequence {
        add_first_characters(part, &mut ranges);
        if part.shortest() > 0 {
            break;
        }
    }
    CharSet::new(ranges)
}

fn add_first_characters(pattern: &Pattern, ranges: &mut Vec<(u32, u32)>) {
    if let Node::Set(set) = pattern.node() {
        ranges.extend_from_slice(set.ranges());
    }
    for part in pattern.node().parts() {
        add_first_characters(part, ranges);
        if part.shortest() > 0 && matches!(pattern.node(), Node::Concat(_)) {
            break;
        }
    }
}
