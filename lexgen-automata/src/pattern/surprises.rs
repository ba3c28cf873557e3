//! Forms that are valid, but mean something else in flex or PCRE.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSetBinaryOpKind, ClassSetItem, RepetitionKind, Visitor,
};

use super::error::range_of;
use super::source::{Parsed, Source};

/// A part of a pattern that its author may have meant otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surprise {
    /// The part.
    pub written: String,
    /// What it means here and, after a semicolon, how to say the other thing.
    pub meaning: &'static str,
}

/// The surprises in a pattern, one of each kind. `utf8` is false if the lexer reads bytes.
pub fn surprises(source: &Source, utf8: bool) -> Vec<Surprise> {
    // Every surprise has one of these, and most patterns then need not be parsed again.
    const SIGNS: [&str; 11] = ["\"", r"\<", r"\>", r"\x", "&&", "--", "~~", "++", "*+", "?+", "}+"];
    if !SIGNS.iter().any(|sign| source.text.contains(sign)) {
        return Vec::new();
    }
    let Ok(Parsed { tree, .. }) = source.parse() else { return Vec::new() };
    let finder =
        Finder { text: &source.text, utf8, unicode: vec![source.unicode], found: Vec::new() };
    ast::visit(&tree, finder).unwrap_or_default()
}

struct Finder<'a> {
    text: &'a str,
    utf8: bool,
    /// The flag `u`, in the pattern and in each group that is open.
    unicode: Vec<bool>,
    found: Vec<Surprise>,
}

impl Finder<'_> {
    fn note(&mut self, span: ast::Span, meaning: &'static str) {
        if self.found.iter().all(|earlier| earlier.meaning != meaning) {
            self.found.push(Surprise { written: self.text[range_of(&span)].to_owned(), meaning });
        }
    }

    fn apply(&mut self, flags: &ast::Flags) {
        if let (Some(top), Some(on)) =
            (self.unicode.last_mut(), flags.flag_state(ast::Flag::Unicode))
        {
            *top = on;
        }
    }

    fn check_byte(&mut self, literal: &ast::Literal, span: ast::Span) {
        let is_high = literal.byte().is_some_and(|byte| !byte.is_ascii());
        if is_high && !self.utf8 && self.unicode.last() == Some(&true) {
            self.note(
                span,
                "is of code points, two bytes each; for single bytes, use a byte string",
            );
        }
    }

    /// Looks for quotes around nothing but literals and operators, which is flex's quoted text.
    fn check_quotes(&mut self, parts: &[Ast]) {
        let mut quotes: Vec<usize> = Vec::new();
        for (at, part) in parts.iter().enumerate() {
            if self.text[range_of(without_repetition(part).span())] == *"\"" {
                quotes.push(at);
            }
        }
        for pair in quotes.chunks_exact(2) {
            let span = ast::Span::new(parts[pair[0]].span().start, parts[pair[1]].span().end);
            let is_empty = self.text[range_of(&span)].starts_with("\"\"");
            if !is_empty && parts[pair[0] + 1..pair[1]].iter().all(is_fixed) {
                self.note(
                    span,
                    r"matches the quotes too; for flex's quoted text, use `#[token]` or `\`",
                );
            }
        }
    }
}

fn without_repetition(part: &Ast) -> &Ast {
    if let Ast::Repetition(repetition) = part { &repetition.ast } else { part }
}

/// Whether `part` is what literal text looks like when it is read as a pattern.
fn is_fixed(part: &Ast) -> bool {
    matches!(without_repetition(part), Ast::Literal(_)) || matches!(part, Ast::Dot(_))
}

impl Visitor for Finder<'_> {
    type Output = Vec<Surprise>;
    type Err = ();

    fn finish(self) -> Result<Vec<Surprise>, ()> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ()> {
        match tree {
            Ast::Group(group) => {
                self.unicode.extend(self.unicode.last().copied());
                group.flags().into_iter().for_each(|flags| self.apply(flags));
            }
            Ast::Flags(changes) => self.apply(&changes.flags),
            Ast::Literal(literal) => self.check_byte(literal, literal.span),
            Ast::Concat(concat) => self.check_quotes(&concat.asts),
            Ast::Assertion(it)
                if matches!(
                    it.kind,
                    AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle
                ) =>
            {
                self.note(it.span, "is a word boundary; for the bracket itself, drop the backslash")
            }
            Ast::Repetition(it)
                if it.op.kind == RepetitionKind::OneOrMore
                    && matches!(*it.ast, Ast::Repetition(_)) =>
            {
                self.note(it.span, "repeats a repetition, and is not possessive; drop the last `+`")
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, tree: &Ast) -> Result<(), ()> {
        if let Ast::Group(_) = tree {
            self.unicode.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        match item {
            ClassSetItem::Literal(literal) => self.check_byte(literal, literal.span),
            ClassSetItem::Range(range) => self.check_byte(&range.end, range.span),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        operation: &ast::ClassSetBinaryOp,
    ) -> Result<(), ()> {
        // Beside a class, the operator is surely meant as one.
        let is_class = |side: &ast::ClassSet| {
            let side: &str = &self.text[range_of(side.span())];
            side.contains(['[', '\\']) || side.contains("(?&")
        };
        let meaning = match operation.kind {
            _ if is_class(&operation.lhs) || is_class(&operation.rhs) => return Ok(()),
            ClassSetBinaryOpKind::Intersection => {
                "is an intersection; for `&` itself, write it once"
            }
            ClassSetBinaryOpKind::Difference => r"is a difference; for `-` itself, write `\-`",
            ClassSetBinaryOpKind::SymmetricDifference => {
                "is a symmetric difference; for `~` itself, write it once"
            }
        };
        self.note(operation.span, meaning);
        Ok(())
    }
}
