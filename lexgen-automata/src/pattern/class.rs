//! The members of a class in brackets.
//!
//! `regex-syntax` folds the case of a whole class one code point at a time, which for `(?i)[^\S ]`
//! is a million of them. Folding each item first gives the same set, and an item is only worked out
//! once. It also leaves room for a subpattern among the items.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::error::{Fault, PatternError, range_of};
use super::leaf::{self, Flags, Leaf};
use super::references::Reference;
use super::tree::Pattern;
use crate::pattern::charset::CharSet;
use crate::support::hash::Map;

/// What the items met so far stand for, by their text.
pub(super) type Items = Map<(String, Flags), CharSet>;

/// Evaluates one class.
pub(super) struct Evaluator<'a> {
    pub text: &'a str,
    pub flags: Flags,
    pub utf8: bool,
    /// The subpatterns inside it.
    pub subpatterns: &'a [(&'a Reference, Pattern)],
    pub items: &'a mut Items,
}

impl Evaluator<'_> {
    pub(super) fn class(&mut self, class: &ast::ClassBracketed) -> Result<CharSet, PatternError> {
        let members = self.set(&class.kind)?;
        Ok(if class.negated { self.complement(&members) } else { members })
    }

    fn set(&mut self, set: &ClassSet) -> Result<CharSet, PatternError> {
        let operation = match set {
            ClassSet::BinaryOp(operation) => operation,
            ClassSet::Item(item) => {
                let mut ranges = Vec::new();
                self.add(item, &mut ranges)?;
                return Ok(CharSet::new(ranges));
            }
        };
        let (left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => self.without(&left, &self.complement(&right)),
            ClassSetBinaryOpKind::Difference => self.without(&left, &right),
            ClassSetBinaryOpKind::SymmetricDifference => {
                union(&self.without(&left, &right), &self.without(&right, &left))
            }
        })
    }

    fn add(
        &mut self,
        item: &ClassSetItem,
        ranges: &mut Vec<(u32, u32)>,
    ) -> Result<(), PatternError> {
        let place = range_of(item.span());
        let touches = |it: &&(&Reference, Pattern)| {
            it.0.range.start < place.end && place.start < it.0.range.end
        };
        let Flags { unicode, fold, .. } = self.flags;
        let is_itself = |c: char| !fold && (unicode || c.is_ascii());
        match (item, self.subpatterns.iter().find(touches)) {
            (ClassSetItem::Empty(_), _) => {}
            (ClassSetItem::Union(union), _) => {
                union.items.iter().try_for_each(|item| self.add(item, ranges))?
            }
            (ClassSetItem::Bracketed(class), _) => ranges.extend(self.class(class)?.ranges()),
            // A reference was parsed as its characters, and the first stands for them all.
            (ClassSetItem::Literal(_), Some((reference, pattern))) => {
                if place.start == reference.range.start {
                    ranges.extend(self.subpattern(reference, pattern)?.ranges());
                }
            }
            (_, Some((reference, _))) => {
                let fault =
                    Fault::new("a subpattern cannot be an end of a range", reference.range.clone());
                return Err(fault.help(r"to match `-` itself, write `\-`").into());
            }
            (ClassSetItem::Literal(it), None) if is_itself(it.c) => {
                ranges.push((it.c.into(), it.c.into()))
            }
            (ClassSetItem::Range(it), None) if is_itself(it.end.c) => {
                ranges.push((it.start.c.into(), it.end.c.into()))
            }
            (ClassSetItem::Range(it), None)
                if unicode && it.end.c as u32 - it.start.c as u32 > LONG_RANGE =>
            {
                ranges.extend(self.fold_long(it.start.c, it.end.c).ranges())
            }
            (_, None) => ranges.extend(self.translated(item)?.ranges()),
        }
        Ok(())
    }

    fn translated(&mut self, item: &ClassSetItem) -> Result<CharSet, Fault> {
        let key = (self.text[range_of(item.span())].to_owned(), self.flags);
        if let Some(members) = self.items.get(&key) {
            return Ok(members.clone());
        }
        let kind = ClassSet::Item(item.clone());
        let alone = ast::ClassBracketed { span: *item.span(), negated: false, kind };
        let members = match leaf::translate(&Ast::class_bracketed(alone), self.text, self.flags)? {
            Leaf::Chars(members) | Leaf::Bytes(members) => members,
            Leaf::Look(_) => CharSet::new(Vec::new()),
        };
        self.items.insert(key, members.clone());
        Ok(members)
    }

    /// A range and the other cases of its members, of which only those that have a case are visited.
    fn fold_long(&mut self, low: char, high: char) -> CharSet {
        let cased = self.items.get_or_insert_with((String::new(), Flags::default()), cased);
        let within = cased.ranges().iter().filter_map(|&(first, last)| {
            let (first, last) = (char::from_u32(first)?.max(low), char::from_u32(last)?.min(high));
            (first <= last).then(|| ClassUnicodeRange::new(first, last))
        });
        let mut folded = ClassUnicode::new(within);
        folded.case_fold_simple();
        folded.push(ClassUnicodeRange::new(low, high));
        leaf::set_of(&folded)
    }

    fn subpattern(&self, reference: &Reference, pattern: &Pattern) -> Result<CharSet, Fault> {
        let Reference { name, range } = reference;
        let Some((members, are_characters)) = pattern.as_class() else {
            let message = format!("`{name}` is not one class, so it cannot stand inside another");
            return Err(Fault::new(message, range.clone()).help(format!(
                "if it is a choice of single characters, define it as a class, as in `[,;]`\n\
                 help: to match it as well, write `(?:(?&{name})|[...])`\n\
                 help: to match text that does not contain it, add `except = \"(?s).*(?&{name}).*\"`"
            )));
        };
        if !members.is_ascii() && (are_characters || self.utf8) != self.flags.unicode {
            let message =
                format!("of `{name}` and this class, one has bytes and the other characters");
            let help = "write both as strings, or both as byte strings";
            return Err(Fault::new(message, range.clone()).help(help));
        }
        Ok(members.clone())
    }

    fn without(&self, set: &CharSet, other: &CharSet) -> CharSet {
        self.complement(&union(&self.complement(set), other))
    }

    fn complement(&self, set: &CharSet) -> CharSet {
        let end = if self.flags.unicode { 0x11_0000 } else { 0x100 };
        let (mut gaps, mut from) = (Vec::new(), 0);
        for &(low, high) in set.ranges().iter().chain(&[(end, end)]) {
            // No range may start or end among the surrogates.
            let first = if from == 0xD800 { 0xE000 } else { from };
            let after = if low == 0xE000 { 0xD800 } else { low };
            gaps.extend((first < after).then(|| (first, after - 1)));
            from = high + 1;
        }
        CharSet::new(gaps)
    }
}

/// Up to this length, it is quicker to fold every member of a range.
const LONG_RANGE: u32 = 2000;

fn union(a: &CharSet, b: &CharSet) -> CharSet {
    CharSet::new([a.ranges(), b.ranges()].concat())
}

/// Every character that folds to another, and a few more.
fn cased() -> CharSet {
    let parsed = regex_syntax::parse(r"[\p{Cased}\p{Changes_When_Casemapped}]");
    match parsed.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => leaf::set_of(class),
        _ => CharSet::new(vec![(0, char::MAX.into())]),
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Case, Parser, Source};
    use super::*;

    #[test]
    fn a_class_has_the_members_that_regex_syntax_gives_it() {
        let items = ["k", "a-f", r"\d", r"\P{Lu}", "[^s]", "[:^lower:]", r"\u{17F}-\u{D7FF}"];
        let bytes = ["k", r"\W", r"\x7F-\xF0", "[^s]"];
        let mut patterns = vec![r"(?i)[\u{2000}-\u{10FFFF}]".to_owned(), r"[^\u{E000}]".to_owned()];
        for (flags, items) in [("u", &items[..]), ("i", &items[..4]), ("i-u", &bytes[..])] {
            for (left, right) in items.iter().flat_map(|a| items.iter().map(move |b| (a, b))) {
                let operators = ["", "&&", "--", "~~"];
                patterns.extend(operators.map(|op| format!("(?{flags})[{left}{op}{right}]")));
            }
        }
        patterns.extend(items.map(|item| format!("(?i)[^{item}]")));
        let mut parser = Parser::new(false, Vec::new());
        let without_surrogates = |set: &CharSet| union(set, &CharSet::new(vec![(0xD800, 0xDFFF)]));
        for text in patterns {
            let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&text).unwrap();
            let Ok(Leaf::Chars(expected) | Leaf::Bytes(expected)) = leaf::meaning(&hir, 0..0)
            else {
                panic!("{text} is no class");
            };
            let pattern = parser.parse(&Source::new(&text), Case::Exact).unwrap();
            let (found, _) = pattern.as_class().unwrap();
            assert_eq!(without_surrogates(found), without_surrogates(&expected), "{text}");
        }
    }

    #[test]
    fn only_cased_characters_fold() {
        let cased = cased();
        let gaps = cased.ranges().windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1));
        let last = (cased.ranges().last().unwrap().1 + 1, char::MAX.into());
        let point = |point: u32| char::from_u32(point).unwrap();
        let others = ClassUnicode::new(
            gaps.chain([last]).map(|(a, b)| ClassUnicodeRange::new(point(a), point(b))),
        );
        let mut folded = others.clone();
        folded.case_fold_simple();
        assert_eq!(folded, others);
    }
}
