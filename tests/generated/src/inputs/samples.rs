//! Random texts that match a grammar's patterns, or nearly do.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::push_point;
use crate::grammar::{Case, Grammar, Rule, Trigger};
use crate::oracle::parse;
use crate::subject::Input;

/// The characters that the grammars use most, and some that resemble them.
const COMMON: &str = "aaabbbccxyksAB_01  \n\r\0=*/\"\\éдſ\u{212A}σ€😀\u{FEFF}";

pub struct Sampler {
    pub rng: Rng,
    bytes: bool,
    modes: usize,
    common: Vec<u32>,
    /// For each rule, its lexeme and then its context, whether required or forbidden.
    patterns: Vec<Hir>,
    /// How many turns the next unbounded loop takes, if that is not left to chance.
    stretch: Option<usize>,
    /// The branch that alternations mostly take, so that a long string can have few escapes or many.
    favourite: Option<usize>,
}

impl Sampler {
    pub fn new(grammar: &Grammar, seed: u64) -> Self {
        let pattern = |rule: &Rule| {
            let mut parts = vec![match &rule.trigger {
                Trigger::Token(bytes) => match std::str::from_utf8(bytes) {
                    Ok(text) if rule.case != Case::Exact => {
                        parse(&regex_syntax::escape(text), Case::Ignore)
                    }
                    _ => Hir::literal(bytes.as_slice()),
                },
                Trigger::Regex(text) => parse(text, rule.case),
                Trigger::Fallback => parse("[^ -~]*", Case::Exact),
                Trigger::Eof => return None,
            }];
            let contexts = rule.followed_by.iter().chain(&rule.not_followed_by);
            parts.extend(contexts.map(|text| parse(text, rule.case)));
            Some(Hir::concat(parts))
        };
        let mut patterns: Vec<Hir> = grammar.rules.iter().filter_map(pattern).collect();
        patterns.push(Hir::literal(*b" "));
        let Grammar { bytes, modes, .. } = *grammar;
        let common = COMMON.chars().map(u32::from).collect();
        let rng = Rng::with_seed(seed);
        Self { rng, bytes, modes, common, patterns, stretch: None, favourite: None }
    }

    /// About `count` lexemes in a row, some of them long and some spoilt.
    pub fn input(&mut self, count: usize) -> Input {
        let mut text = Vec::new();
        for _ in 0..count {
            let stretch = (self.rng.usize(..10) == 0).then(|| self.rng.usize(..70));
            let index = self.rng.usize(..self.patterns.len());
            let mut lexeme = self.lexeme(index, stretch);
            if self.rng.usize(..4) == 0 {
                self.spoil(&mut lexeme);
            }
            text.extend(lexeme);
            text.extend(b" ".repeat([0, 0, 0, 0, 1, 1, 1, 2][self.rng.usize(..8)]));
        }
        self.finish(text)
    }

    /// Short lexemes close together, over several of the blocks that a scanner divides at once.
    pub fn dense(&mut self) -> Input {
        let mut text = Vec::new();
        while text.len() < 220 {
            let loops = self.loops();
            let index = self.rng.choice(loops).filter(|_| self.rng.usize(..3) == 0);
            let index = index.unwrap_or_else(|| self.rng.usize(..self.patterns.len()));
            let stretch = (self.rng.usize(..30) == 0).then(|| self.rng.usize(55..66));
            let mut lexeme = self.lexeme(index, stretch);
            if self.rng.usize(..5) == 0 {
                self.spoil(&mut lexeme);
            }
            text.extend(lexeme);
            text.extend(b" ".repeat(self.rng.usize(..2)));
        }
        self.finish(text)
    }

    /// At least `len` bytes that look like a source file: lines of lexemes, few of them spoilt.
    pub fn source(&mut self, len: usize) -> Input {
        const BETWEEN: [&str; 12] =
            ["", "", "", "", " ", " ", " ", "  ", "\t", "\n", "\r\n", "\n\n    "];
        let (mut text, loops) = (Vec::new(), self.loops());
        while text.len() < len {
            let index = self.rng.choice(&loops).copied().filter(|_| self.rng.bool());
            let index = index.unwrap_or_else(|| self.rng.usize(..self.patterns.len()));
            let stretch = match self.rng.usize(..40) {
                0 => Some(self.rng.usize(50..140)),
                1..10 => Some(self.rng.usize(4..20)),
                _ => None,
            };
            let mut lexeme = self.lexeme(index, stretch);
            if self.rng.usize(..12) == 0 {
                self.spoil(&mut lexeme);
            }
            text.extend(lexeme);
            text.extend(BETWEEN[self.rng.usize(..BETWEEN.len())].bytes());
        }
        self.finish(text)
    }

    /// The start of a lexeme, over and over, so that long attempts fail and overlap.
    pub fn rewinding(&mut self) -> Input {
        let mut text = Vec::new();
        for _ in 0..self.rng.usize(1..6) {
            let loops = self.loops();
            let index = self.rng.choice(loops).unwrap_or(0);
            let stretch = [1, 2, 3, 12, 20, 40][self.rng.usize(..6)];
            let mut lexeme = self.lexeme(index, Some(stretch));
            let ending = lexeme.split_off(self.boundary(&lexeme, lexeme.len().saturating_sub(1)));
            text.extend(lexeme.repeat(self.rng.usize(30..80).div_ceil(lexeme.len().max(1))));
            match self.rng.usize(..5) {
                0 => text.extend(ending),
                2 | 3 => {
                    // The end of some lexeme, which completes some of the attempts.
                    let index = self.rng.usize(..self.patterns.len());
                    let other = self.lexeme(index, None);
                    let cut = self.rng.usize(..=other.len());
                    text.extend(&other[self.boundary(&other, cut)..]);
                }
                1 => text.extend(self.character()),
                _ => {}
            }
        }
        self.finish(text)
    }

    /// Up to `most` characters of a few kinds, in any order.
    pub fn jumble(&mut self, most: usize) -> Input {
        let mut source = Vec::new();
        for _ in 0..2 {
            let index = self.rng.usize(..self.patterns.len());
            source.extend(self.lexeme(index, None));
        }
        source.extend(self.character());
        let starts = (0..source.len()).filter(|&at| self.boundary(&source, at) == at);
        let bounds: Vec<usize> = starts.chain([source.len()]).collect();
        let mut text = Vec::new();
        for _ in 0..self.rng.usize(1..=most) {
            let at = self.rng.usize(1..bounds.len());
            text.extend(&source[bounds[at - 1]..bounds[at]]);
        }
        self.in_any_mode(text)
    }

    /// The text, sometimes after a byte-order mark, to be read in any mode.
    fn finish(&mut self, text: Vec<u8>) -> Input {
        let mark = if self.rng.usize(..6) == 0 { "\u{FEFF}" } else { "" };
        self.in_any_mode([mark.as_bytes(), &text].concat())
    }

    pub fn in_any_mode(&mut self, text: Vec<u8>) -> Input {
        Input { text, mode: self.rng.usize(..self.modes), start: 0 }
    }

    /// How many patterns [`lexeme`](Self::lexeme) can choose from.
    pub fn patterns(&self) -> usize {
        self.patterns.len()
    }

    /// Those of them that match texts of any length.
    pub fn loops(&self) -> Vec<usize> {
        let is_endless = |&index: &usize| self.patterns[index].properties().maximum_len().is_none();
        (0..self.patterns.len()).filter(is_endless).collect()
    }

    /// A match of one pattern, apart from its assertions, in which a loop takes `stretch` turns.
    pub fn lexeme(&mut self, index: usize, stretch: Option<usize>) -> Vec<u8> {
        let (patterns, mut text) = (std::mem::take(&mut self.patterns), Vec::new());
        self.stretch = stretch;
        self.favourite = self.rng.bool().then(|| self.rng.usize(..2));
        let only_ascii = self.rng.bool();
        self.write(&patterns[index], only_ascii, &mut text);
        self.patterns = patterns;
        text
    }

    /// Makes a near miss.
    pub fn spoil(&mut self, text: &mut Vec<u8>) {
        let place = if self.rng.bool() { text.len() } else { self.rng.usize(..=text.len()) };
        let end = self.boundary(text, place);
        let start = self.boundary(text, end.saturating_sub(1));
        match self.rng.usize(..8) {
            0 => text.truncate(start),
            1 => drop(text.splice(start..end, self.character())),
            2 => drop(text.splice(end..end, self.character())),
            3 => text.push(0),
            4 => text.make_ascii_uppercase(),
            5 => {
                let folded = match &text[start..end] {
                    b"s" => "ſ",
                    b"k" => "\u{212A}",
                    [0xC3, 0xA9] => "É",
                    _ => "ς",
                };
                text.splice(start..end, folded.bytes());
            }
            _ if end - start == 1 => text[start] ^= 0x20,
            _ => drop(text.drain(start..end)),
        }
    }

    pub fn character(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        match self.rng.usize(..4) {
            0 => text.push(self.rng.u8(..=if self.bytes { 0xFF } else { 0x7F })),
            _ => push_point(&mut text, self.common[self.rng.usize(..self.common.len())], false),
        }
        text
    }

    /// The last offset up to `offset` where the text can be cut.
    fn boundary(&self, text: &[u8], offset: usize) -> usize {
        let is_inside = |at: usize| text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        (0..=offset).rfind(|&at| self.bytes || !is_inside(at)).unwrap_or(0)
    }

    fn write(&mut self, pattern: &Hir, only_ascii: bool, text: &mut Vec<u8>) {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                let range = |range: &regex_syntax::hir::ClassUnicodeRange| {
                    (range.start().into(), range.end().into())
                };
                let point = self.member(class.ranges(), range, only_ascii);
                push_point(text, point, false);
            }
            HirKind::Class(Class::Bytes(class)) => {
                let range = |range: &regex_syntax::hir::ClassBytesRange| {
                    (range.start().into(), range.end().into())
                };
                let point = self.member(class.ranges(), range, only_ascii);
                push_point(text, point, true);
            }
            HirKind::Capture(capture) => self.write(&capture.sub, only_ascii, text),
            HirKind::Concat(parts) => {
                parts.iter().for_each(|part| self.write(part, only_ascii, text));
            }
            HirKind::Alternation(parts) => {
                let favourite = self.favourite.filter(|_| self.rng.usize(..16) > 0);
                let part = &parts[favourite.unwrap_or_else(|| self.rng.usize(..parts.len()))];
                self.write(part, only_ascii, text);
            }
            HirKind::Repetition(repetition) => {
                let least = repetition.min as usize;
                let turns = match repetition.max {
                    Some(most) => self.rng.usize(least..=most as usize),
                    None => self.stretch.take().unwrap_or_else(|| self.rng.usize(..4)).max(least),
                };
                (0..turns).for_each(|_| self.write(&repetition.sub, only_ascii, text));
            }
        }
    }

    /// A common character of a class, or one at the end of a range, or any.
    fn member<R>(&mut self, ranges: &[R], bounds: fn(&R) -> (u32, u32), only_ascii: bool) -> u32 {
        let ascii = ranges.partition_point(|range| bounds(range).0 < 0x80);
        let (ranges, highest) =
            if only_ascii && ascii > 0 { (&ranges[..ascii], 0x7F) } else { (ranges, u32::MAX) };
        let common = self.common[self.rng.usize(..self.common.len())].min(highest);
        let around = ranges.get(ranges.partition_point(|range| bounds(range).1 < common));
        if around.is_some_and(|range| bounds(range).0 <= common) && self.rng.usize(..4) > 0 {
            return common;
        }
        let Some((low, high)) = self.rng.choice(ranges).map(bounds) else { return 0 };
        let high = high.min(highest);
        [low, high, self.rng.u32(low..=high)][self.rng.usize(..3)]
    }
}
