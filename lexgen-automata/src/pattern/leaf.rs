//! The meaning of one character, class or assertion, which `regex-syntax` knows.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, HirKind, translate::TranslatorBuilder};

use super::error::{Fault, PatternError, range_of};
use super::syntax;
use super::tree::{Node, Pattern};
use super::utf8::spell_out;
use crate::pattern::charset::CharSet;
use crate::pattern::look::Look;

/// The flags in force at some point of a pattern.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub fold: bool,
    pub fold_ascii: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub verbose: bool,
}

impl Flags {
    pub(super) fn apply(&mut self, changes: &ast::Flags) {
        for (flag, value) in [
            (ast::Flag::CaseInsensitive, &mut self.fold),
            (ast::Flag::MultiLine, &mut self.multi_line),
            (ast::Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (ast::Flag::SwapGreed, &mut self.swap_greed),
            (ast::Flag::Unicode, &mut self.unicode),
            (ast::Flag::CRLF, &mut self.crlf),
            (ast::Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = changes.flag_state(flag).unwrap_or(*value);
        }
        self.fold_ascii &= changes.flag_state(ast::Flag::CaseInsensitive).is_none();
    }
}

pub(super) enum Leaf {
    Chars(CharSet),
    Bytes(CharSet),
    Look(hir::Look),
}

/// The pattern for the leaf at `range` of `text`, given its meaning under any flags.
pub(super) fn lower(
    translate: &mut dyn FnMut(Flags) -> Result<Leaf, PatternError>,
    (text, range): (&str, Range<usize>),
    flags: Flags,
    utf8: bool,
) -> Result<Pattern, PatternError> {
    let mut meaning = translate(flags)?;
    if flags.fold_ascii && !flags.fold {
        if let (
            Leaf::Chars(exact) | Leaf::Bytes(exact),
            Leaf::Chars(folded) | Leaf::Bytes(folded),
        ) = (&mut meaning, translate(Flags { fold: true, ..flags })?)
        {
            *exact = fold_ascii(exact, &folded);
        }
    }
    let pattern = match meaning {
        Leaf::Chars(set) if !utf8 && !set.is_ascii() => Ok(spell_out(&set)),
        Leaf::Bytes(set) if utf8 && !set.is_ascii() => {
            Err(Fault::new("this matches single bytes, so it can split a UTF-8 character", range)
                .help("match whole characters, or lex bytes with `#[lexgen(utf8 = false)]`"))
        }
        Leaf::Chars(set) | Leaf::Bytes(set) => Ok(Pattern::new(Node::Set(set))),
        Leaf::Look(look) => match supported(look) {
            Some(look) => Ok(Pattern::new(Node::Look(look))),
            None if matches!(&text[range.clone()], r"\<" | r"\>") => {
                let (written, bracket) = (&text[range.clone()], &text[range.start + 1..range.end]);
                Err(Fault::new("this is a Unicode word boundary, which is not supported", range)
                    .help(format!(
                        "to match `{bracket}` itself, drop the backslash\n\
                     help: write `(?-u:{written})` for the ASCII boundary"
                    )))
            }
            None => Err(Fault::new("Unicode word boundaries are not supported", range.clone())
                .help(format!(
                    r#"write `(?-u:{})` for the ASCII boundary, or add `not_followed_by = r"\w"`"#,
                    &text[range]
                ))),
        },
    };
    Ok(pattern?)
}

pub(super) fn translate(leaf: &Ast, text: &str, flags: Flags) -> Result<Leaf, Fault> {
    let translated = TranslatorBuilder::new()
        .utf8(false)
        .case_insensitive(flags.fold)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .unicode(flags.unicode)
        .crlf(flags.crlf)
        .build()
        .translate(text, leaf)
        .map_err(|error| syntax::fault_in_leaf(&error, text))?;
    meaning(&translated, range_of(leaf.span()))
}

pub(super) fn set_of(class: &hir::ClassUnicode) -> CharSet {
    CharSet::new(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
}

pub(super) fn meaning(translated: &hir::Hir, range: Range<usize>) -> Result<Leaf, Fault> {
    Ok(match translated.kind() {
        HirKind::Look(look) => Leaf::Look(*look),
        HirKind::Class(Class::Unicode(class)) => Leaf::Chars(set_of(class)),
        HirKind::Class(Class::Bytes(class)) => Leaf::Bytes(CharSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        )),
        HirKind::Literal(hir::Literal(bytes)) => match std::str::from_utf8(bytes) {
            Ok(text) => {
                Leaf::Chars(CharSet::new(text.chars().map(|c| (c.into(), c.into())).collect()))
            }
            Err(_) => {
                Leaf::Bytes(CharSet::new(bytes.iter().map(|&b| (b.into(), b.into())).collect()))
            }
        },
        _ => return Err(Fault::new("this is not supported", range)),
    })
}

/// `exact`, with each ASCII letter that it has in one case only settled as `folded` has it. That
/// adds the other case to `[a]`, and removes it from `[^a]`.
fn fold_ascii(exact: &CharSet, folded: &CharSet) -> CharSet {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for point in 0..0x80 {
        let is_letter = (point as u8).is_ascii_alphabetic();
        let lopsided = is_letter && exact.contains(point) != exact.contains(point ^ 0x20);
        let judge: &CharSet = if lopsided { folded } else { exact };
        if judge.contains(point) {
            ranges.push((point, point));
        }
    }
    for &(low, high) in exact.ranges() {
        if high >= 0x80 {
            ranges.push((low.max(0x80), high));
        }
    }
    CharSet::new(ranges)
}

fn supported(look: hir::Look) -> Option<Look> {
    Some(match look {
        hir::Look::Start => Look::TextStart,
        hir::Look::End => Look::TextEnd,
        hir::Look::StartLF => Look::LineStart,
        hir::Look::EndLF => Look::LineEnd,
        hir::Look::StartCRLF => Look::CrlfLineStart,
        hir::Look::EndCRLF => Look::CrlfLineEnd,
        hir::Look::WordAscii => Look::WordBoundary,
        hir::Look::WordAsciiNegate => Look::NotWordBoundary,
        hir::Look::WordStartAscii => Look::WordStart,
        hir::Look::WordEndAscii => Look::WordEnd,
        hir::Look::WordStartHalfAscii => Look::NoWordBehind,
        hir::Look::WordEndHalfAscii => Look::NoWordAhead,
        _ => return None,
    })
}
