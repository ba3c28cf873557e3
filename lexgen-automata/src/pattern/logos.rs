//! Rewrites a pattern so that it means here what it means to logos, which pastes in the text of each
//! subpattern and takes every quantifier as greedy.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, Flag, Flags, FlagsItemKind, Group, GroupKind};

use super::source::Source;
use crate::support::hash::Map;

/// Pasting can double a pattern's length with each subpattern. Past this, it is given up.
const LENGTH_LIMIT: usize = 1 << 16;

/// The subpatterns of one lexer, as the text that stands for each.
pub struct Patterns(Map<String, String>);

impl Patterns {
    /// Takes them in order. Each sees those before it.
    pub fn new(subpatterns: impl Iterator<Item = (String, Source)>) -> Self {
        let mut patterns = Self(Map::default());
        for (name, Source { text, unicode }) in subpatterns {
            if let Some(text) = patterns.paste(&text) {
                let flag = if unicode { "u" } else { "-u" };
                patterns.0.insert(name, format!("(?{flag}:{text})"));
            }
        }
        patterns
    }

    /// `None` leaves the pattern as it is: it needs no change, or has a fault that is best
    /// reported in the text as it was written.
    pub fn rewrite(&self, source: &Source) -> Option<String> {
        let may_differ =
            ["(?", "*?", "+?", "??", "}?"].iter().any(|sign| source.text.contains(sign));
        let pasted = may_differ.then(|| self.paste(&source.text))??;
        let mut tree = Parser::new().parse(&pasted).ok()?;
        Some(if make_greedy(&mut tree) { tree.to_string() } else { pasted })
    }

    fn paste(&self, mut text: &str) -> Option<String> {
        let mut pasted = String::new();
        while let Some((before, rest)) = text.split_once("(?&") {
            let (name, after) = rest.split_once(')')?;
            pasted.extend([before, self.0.get(&name.to_owned())?]);
            if pasted.len() > LENGTH_LIMIT {
                return None;
            }
            text = after;
        }
        Some(pasted + text)
    }
}

/// Returns whether anything changed.
fn make_greedy(tree: &mut Ast) -> bool {
    let each = |parts: &mut [Ast]| parts.iter_mut().map(make_greedy).filter(|&did| did).count() > 0;
    match tree {
        Ast::Alternation(choice) => each(&mut choice.asts),
        Ast::Concat(concat) => each(&mut concat.asts),
        Ast::Flags(set) => {
            let changed = drop_swap_of_greed(&mut set.flags);
            if set.flags.items.is_empty() {
                *tree = Ast::empty(set.span);
            }
            changed
        }
        Ast::Group(group) => {
            let changed = make_greedy(&mut group.ast);
            match &mut group.kind {
                GroupKind::NonCapturing(flags) => drop_swap_of_greed(flags) | changed,
                _ => changed,
            }
        }
        Ast::Repetition(repetition) => {
            let changed = make_greedy(&mut repetition.ast);
            if let Ast::Repetition(inner) = &*repetition.ast {
                // Or else `a+??` would be printed as `a+?`.
                let span = inner.span;
                let kind = GroupKind::NonCapturing(Flags { span, items: Vec::new() });
                let ast = std::mem::replace(&mut repetition.ast, Box::new(Ast::empty(span)));
                *repetition.ast = Ast::group(Group { span, kind, ast });
            }
            !std::mem::replace(&mut repetition.greedy, true) | changed
        }
        _ => false,
    }
}

fn drop_swap_of_greed(flags: &mut Flags) -> bool {
    let before = flags.items.len();
    flags.items.retain(|item| item.kind != FlagsItemKind::Flag(Flag::SwapGreed));
    if flags.items.last().is_some_and(|item| item.kind.is_negation()) {
        flags.items.pop();
    }
    flags.items.len() < before
}
