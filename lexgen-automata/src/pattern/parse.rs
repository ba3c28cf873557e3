//! Builds pattern trees from the syntax trees of `regex-syntax`, expanding subpatterns.

use regex_syntax::ast::{Ast, GroupKind, RepetitionKind, RepetitionRange};

use super::class::{Evaluator, Items};
use super::error::{Fault, NEST_LIMIT, PatternError, range_of};
use super::leaf::{self, Flags, Leaf};
use super::references::Reference;
use super::source::{Parsed, Source};
use super::tree::{Node, Pattern};
use super::utf8::spelt_character;
use crate::pattern::charset::CharSet;
use crate::support::hash::Map;

/// Whether a rule ignores case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// It does not.
    Exact,
    /// For ASCII letters.
    IgnoreAscii,
    /// By Unicode's simple case folding.
    Ignore,
}

/// Parses the patterns of one lexer.
pub struct Parser {
    utf8: bool,
    subpatterns: Vec<(String, Source)>,
    indices: Map<String, usize>,
    /// By subpattern: why it could not be expanded.
    failures: Vec<Option<PatternError>>,
    /// A subpattern takes the flags of the place where it is used.
    expanded: Map<(usize, Flags), Pattern>,
    leaves: Map<(String, Flags), Pattern>,
    class_items: Items,
    expanding: Vec<usize>,
    depth: usize,
}

/// The pattern being lowered.
struct Text<'a> {
    written: &'a str,
    disguised: &'a str,
    references: &'a [Reference],
}

impl Parser {
    /// A parser for a lexer of `str` (or, if not `utf8`, of bytes) with the given subpatterns.
    pub fn new(utf8: bool, subpatterns: Vec<(String, Source)>) -> Self {
        let mut indices = Map::default();
        for (index, (name, _)) in subpatterns.iter().enumerate() {
            indices.insert(name.clone(), index);
        }
        Self {
            utf8,
            indices,
            failures: vec![None; subpatterns.len()],
            subpatterns,
            expanded: Map::default(),
            leaves: Map::default(),
            class_items: Map::default(),
            expanding: Vec::new(),
            depth: 0,
        }
    }

    /// Parses one pattern.
    pub fn parse(&mut self, source: &Source, case: Case) -> Result<Pattern, PatternError> {
        let (fold, fold_ascii) = (case == Case::Ignore, case == Case::IgnoreAscii);
        self.parse_with(source, Flags { fold, fold_ascii, ..Flags::default() })
    }

    /// What is wrong with each subpattern, used or not, in the order they were given.
    pub fn into_faults(mut self) -> Vec<Option<Fault>> {
        for index in 0..self.subpatterns.len() {
            // A failure is recorded in `failures`.
            let _ = self.expand(index, Flags::default());
        }
        let mut faults: Vec<Option<Fault>> = Vec::new();
        for failure in &self.failures {
            faults.push(match failure {
                Some(PatternError::Fault(fault)) => Some(fault.clone()),
                Some(PatternError::InSubpattern) | None => None,
            });
        }
        faults
    }

    fn parse_with(&mut self, source: &Source, flags: Flags) -> Result<Pattern, PatternError> {
        let Parsed { tree, disguised, references } = source.parse()?;
        let text = Text { written: &source.text, disguised: &disguised, references: &references };
        let pattern = self.lower(
            &tree,
            &text,
            &mut Flags { unicode: source.unicode, verbose: false, ..flags },
        )?;
        // A subpattern that was expanded before adds its depth without being walked again.
        if pattern.depth() > NEST_LIMIT + 16 {
            return Err(Fault::too_deep(0..source.text.len()).into());
        }
        Ok(pattern)
    }

    /// `flags` is updated by `(?i)` and the like, which hold to the end of their group.
    fn lower(
        &mut self,
        tree: &Ast,
        text: &Text,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        if self.depth > NEST_LIMIT {
            return Err(Fault::too_deep(range_of(tree.span())).into());
        }
        self.depth += 1;
        let pattern = self.lower_root(tree, text, flags);
        self.depth -= 1;
        pattern
    }

    fn lower_root(
        &mut self,
        tree: &Ast,
        text: &Text,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        match tree {
            Ast::Empty(_) => Ok(Pattern::concat(Vec::new())),
            Ast::Flags(changes) => {
                flags.apply(&changes.flags);
                Ok(Pattern::concat(Vec::new()))
            }
            Ast::Concat(concat) => self.lower_concat(&concat.asts, text, flags),
            Ast::Alternation(choice) => {
                self.lower_all(&choice.asts, text, flags).map(Pattern::alternation)
            }
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(&repetition.op.kind);
                let lazy = repetition.greedy == flags.swap_greed;
                let body = self.lower(&repetition.ast, text, flags)?;
                Ok(Pattern::new(Node::Repeat { body, min, max, lazy }))
            }
            Ast::Group(group) => {
                let start = group.span.start.offset;
                if let Ok(at) = text.references.binary_search_by_key(&start, |r| r.range.start) {
                    return self.refer(&text.references[at], *flags);
                }
                let mut inner = *flags;
                if let Some(changes) = group.flags() {
                    inner.apply(changes);
                }
                let body = self.lower(&group.ast, text, &mut inner)?;
                Ok(match &group.kind {
                    GroupKind::CaptureName { name, .. } => {
                        body.named(&text.written[range_of(&name.span)])
                    }
                    _ => body,
                })
            }
            _ => self.lower_leaf(tree, text, *flags),
        }
    }

    fn lower_concat(
        &mut self,
        mut trees: &[Ast],
        text: &Text,
        flags: &mut Flags,
    ) -> Result<Pattern, PatternError> {
        let mut parts = Vec::with_capacity(trees.len());
        while let Some(tree) = trees.first() {
            let spelt = (self.utf8 && !flags.unicode).then(|| spelt_character(trees)).flatten();
            parts.push(match spelt {
                Some(c) => Pattern::new(Node::Set(CharSet::single(c.into()))),
                None => self.lower(tree, text, flags)?,
            });
            trees = &trees[spelt.map_or(1, char::len_utf8)..];
        }
        Ok(Pattern::concat(parts))
    }

    fn lower_all(
        &mut self,
        trees: &[Ast],
        text: &Text,
        flags: &mut Flags,
    ) -> Result<Vec<Pattern>, PatternError> {
        let mut parts = Vec::with_capacity(trees.len());
        for tree in trees {
            parts.push(self.lower(tree, text, flags)?);
        }
        Ok(parts)
    }

    fn lower_leaf(
        &mut self,
        tree: &Ast,
        text: &Text,
        flags: Flags,
    ) -> Result<Pattern, PatternError> {
        let range = range_of(tree.span());
        let before = |offset: usize| text.references.partition_point(|r| r.range.start < offset);
        let inside = &text.references[before(range.start)..before(range.end)];
        // Disguised, a reference looks like the characters that it was turned into.
        let key = inside.is_empty().then(|| (text.disguised[range.clone()].to_owned(), flags));
        if let Some(pattern) = key.as_ref().and_then(|key| self.leaves.get(key)) {
            return Ok(pattern.clone());
        }
        let utf8 = self.utf8;
        let mut translate = |flags: Flags| self.translate(tree, text.disguised, inside, flags);
        let pattern = leaf::lower(&mut translate, (text.disguised, range), flags, utf8)?;
        if let Some(key) = key {
            self.leaves.insert(key, pattern.clone());
        }
        Ok(pattern)
    }

    /// The members of a leaf, which has the references `inside`.
    fn translate(
        &mut self,
        tree: &Ast,
        text: &str,
        inside: &[Reference],
        flags: Flags,
    ) -> Result<Leaf, PatternError> {
        let Ast::ClassBracketed(class) = tree else {
            return Ok(leaf::translate(tree, text, flags)?);
        };
        let mut expanded: Vec<(&Reference, Pattern)> = Vec::new();
        for reference in inside {
            // The class as a whole is folded by ASCII, if that is asked for.
            expanded
                .push((reference, self.refer(reference, Flags { fold_ascii: false, ..flags })?));
        }
        let (utf8, items) = (self.utf8, &mut self.class_items);
        let members =
            Evaluator { text, flags, utf8, subpatterns: &expanded, items }.class(class)?;
        Ok(if flags.unicode { Leaf::Chars(members) } else { Leaf::Bytes(members) })
    }

    fn refer(&mut self, reference: &Reference, flags: Flags) -> Result<Pattern, PatternError> {
        let Reference { name, range } = reference;
        let Some(&index) = self.indices.get(name) else {
            let fault = Fault::new(format!("there is no subpattern named `{name}`"), range.clone())
                .help(format!(r#"define it on the enum: `#[lexgen(subpattern {name} = "...")]`"#));
            return Err(Fault { unknown_name: Some(name.clone()), ..fault }.into());
        };
        if let Some(first) = self.expanding.iter().position(|&open| open == index) {
            let mut cycle: String = String::new();
            for &open in &self.expanding[first..] {
                cycle += &format!("{} -> ", self.subpatterns[open].0);
            }
            return Err(Fault::new(
                format!("subpattern `{name}` uses itself: {cycle}{name}"),
                range.clone(),
            )
            .help("use repetition, or match nested text with modes (`push` and `pop`)")
            .into());
        }
        self.expand(index, flags)
    }

    fn expand(&mut self, index: usize, flags: Flags) -> Result<Pattern, PatternError> {
        let key = (index, Flags { unicode: false, verbose: false, ..flags });
        if let Some(pattern) = self.expanded.get(&key) {
            return Ok(pattern.clone());
        }
        if self.failures[index].is_some() {
            return Err(PatternError::InSubpattern);
        }
        self.expanding.push(index);
        let result = self.parse_with(&self.subpatterns[index].1.clone(), flags);
        self.expanding.pop();
        match &result {
            Ok(pattern) => drop(self.expanded.insert(key, pattern.clone())),
            Err(error) => self.failures[index] = Some(error.clone()),
        }
        result.map_err(|_| PatternError::InSubpattern)
    }
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}
