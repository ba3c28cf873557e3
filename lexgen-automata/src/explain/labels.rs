//! Short, printable names for sets of characters and for what a state accepts.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Dfa, Entry, StateId};
use crate::grammar::{Grammar, RuleId};
use crate::pattern::look::Neighbor;

/// How many ranges of a set are spelt out.
const RANGES_SHOWN: usize = 6;

/// The characters of the classes for which `member` holds, as a pattern would write them.
pub fn classes(alphabet: &Alphabet, member: &dyn Fn(usize) -> bool) -> String {
    let mut sides: [Vec<(u32, u32)>; 2] = [Vec::new(), Vec::new()];
    for (low, high, class) in alphabet.intervals() {
        add_range(&mut sides[usize::from(member(class))], low, high);
    }
    let [outside, inside] = sides;
    match inside[..] {
        _ if outside.is_empty() => "any".to_owned(),
        [(low @ 0x21..=0x7E, high)] if low == high => char::from(low as u8).to_string(),
        _ if outside.len() < inside.len() => format!("[^{}]", spell(&outside, alphabet.is_utf8())),
        _ => format!("[{}]", spell(&inside, alphabet.is_utf8())),
    }
}

/// The ASCII characters for which `member` holds, as a class.
pub(super) fn ascii(member: &dyn Fn(u8) -> bool) -> String {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for byte in (0..0x80).filter(|&byte| member(byte)) {
        add_range(&mut ranges, byte.into(), byte.into());
    }
    format!("[{}]", spell(&ranges, true))
}

fn add_range(ranges: &mut Vec<(u32, u32)>, low: u32, high: u32) {
    match ranges.last_mut() {
        Some(last) if last.1 + 1 == low => last.1 = high,
        _ => ranges.push((low, high)),
    }
}

/// The inside of a class.
fn spell(ranges: &[(u32, u32)], utf8: bool) -> String {
    let mut text: String = String::new();
    let escaped = |point: u32| match u8::try_from(point) {
        Ok(byte @ (b'[' | b']' | b'^' | b'-')) => format!("\\{}", char::from(byte)),
        Ok(byte @ (b'"' | b'\'')) => char::from(byte).to_string(),
        Ok(byte) if byte.is_ascii() || !utf8 => byte.escape_ascii().to_string(),
        _ => format!("\\u{{{point:x}}}"),
    };
    for &(low, high) in ranges.iter().take(RANGES_SHOWN) {
        text += &escaped(low);
        text += if high > low + 1 { "-" } else { "" };
        text.extend((high > low).then(|| escaped(high)));
    }
    if ranges.len() > RANGES_SHOWN {
        text += &format!(" and {} more", ranges.len() - RANGES_SHOWN);
    }
    text
}

/// The characters that lead from one state to another.
pub(crate) fn edge(alphabet: &Alphabet, dfa: &Dfa, from: StateId, to: StateId) -> String {
    let row = dfa.row(from);
    classes(alphabet, &|class| row[class] == to)
}

/// A rule's name, with whatever could break a line or hide in one escaped.
pub fn rule(grammar: &Grammar, rule: RuleId) -> String {
    let mut text = String::new();
    for c in grammar.rules.get(rule.0).map_or("context", |rule| &rule.name).chars() {
        match c {
            '\\' | '"' | '\'' => text.push(c),
            _ => text.extend(c.escape_debug()),
        }
    }
    text
}

/// The rules that a state accepts, marked as conditional if that depends on what follows.
pub fn accept(grammar: &Grammar, accept: &Accept) -> String {
    let mut names: Vec<String> = Vec::new();
    for candidate in accept.lists().iter().flatten() {
        let name =
            rule(grammar, candidate.rule) + accept.certain().map_or(" (conditional)", |_| "");
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.join(", ")
}

/// What must precede a match for an entry to start in `start`; nothing if it always does.
pub fn start(entry: &Entry, start: StateId) -> String {
    let mut kinds: Vec<&str> = Vec::new();
    for (neighbor, _) in Neighbor::ALL.into_iter().zip(entry).filter(|pair| *pair.1 == start) {
        kinds.push(match neighbor {
            Neighbor::Edge => "nothing",
            Neighbor::LineFeed => "\\n",
            Neighbor::Return => "\\r",
            Neighbor::Word => "\\w",
            Neighbor::Other => "other",
        });
    }
    if kinds.len() == entry.len() { String::new() } else { format!("after {}", kinds.join(", ")) }
}

/// A number with its noun.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
