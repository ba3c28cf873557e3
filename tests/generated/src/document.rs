//! A text whose items are kept up to date through edits. Unlike the runtime's `Document`, it resumes
//! and stops at any token, which holds `state` and `examined` to their word at every one.

use std::ops::Range;

use crate::subject::{Entry, Input, Subject};

pub struct Document<'a> {
    subject: &'a Subject,
    pub input: Input,
    pub entries: Vec<Entry>,
}

/// How many items an edit left alone.
pub struct Spared {
    pub before: usize,
    pub after: usize,
}

impl<'a> Document<'a> {
    pub fn new(subject: &'a Subject, input: &Input) -> Self {
        let empty = Input { text: Vec::new(), ..*input };
        let mut document = Self { subject, input: empty, entries: Vec::new() };
        document.edit(0..0, &input.text);
        document
    }

    /// Replaces the text in `range` with `typed`.
    pub fn edit(&mut self, range: Range<usize>, typed: &[u8]) -> Spared {
        let Self { subject, input, entries } = self;
        input.text.splice(range.clone(), typed.iter().copied());
        let moved = |old: usize| old - range.len() + typed.len();

        let kept = entries.partition_point(|old| old.examined <= range.start);
        let mut lexer = (subject.resume)(input, entries[..kept].last());
        let mut examined = entries[..kept].last().map_or(0, |last| last.examined);

        // A rule sees the character before its token, unless that is a leading byte-order mark.
        // Among bytes, an edit can change what that character is from up to four bytes away.
        let is_too_near =
            |end: usize| end < range.end + 4 || end.min(moved(end)) <= "\u{FEFF}".len();
        let mut next = entries.partition_point(|old| is_too_near(old.item.span.end));
        let mut fresh = Vec::new();
        let reused = loop {
            let entry = lexer().filter(|_| fresh.len() < input.most_items());
            let Some(entry) = entry else { break entries.len() };
            let end = entry.item.span.end;
            examined = examined.max(entry.examined);
            next += entries[next..].partition_point(|old| moved(old.item.span.end) < end);
            let mut here = entries[next..].iter().take_while(|old| moved(old.item.span.end) == end);
            let agrees = here.position(|old| old.state == entry.state);
            fresh.push(Entry { examined, ..entry });
            if let Some(index) = agrees.filter(|_| end < input.text.len()) {
                break next + index + 1;
            }
        };

        for old in &mut entries[reused..] {
            old.item.span = moved(old.item.span.start)..moved(old.item.span.end);
            old.examined = moved(old.examined).max(examined);
        }
        let spared = Spared { before: kept, after: entries.len() - reused };
        entries.splice(kept..reused, fresh);
        spared
    }
}
