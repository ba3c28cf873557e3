//! What a lexer should yield, worked out the slow and obvious way, with no code of the product's.

mod longest;
mod pattern;

use lexgen_runtime::LexError;
pub use longest::{Match, Rules};
pub use pattern::{is_lazy, parse};

use crate::grammar::{Callback, Change, Effect, Grammar, Rule, Trigger};
use crate::subject::{Input, Item, Outcome};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const MODE_DEPTH_LIMIT: usize = 256;

/// A lexer whose tokens, skips and errors tile the input.
pub struct Reference<'a> {
    grammar: &'a Grammar,
    rules: &'a Rules,
    /// The input after a skipped byte-order mark, which is `origin` bytes long.
    text: &'a [u8],
    origin: usize,
    /// Where the next item starts: before `pos` if text has been kept.
    start: usize,
    pos: usize,
    mode: usize,
    stack: Vec<usize>,
    ended: bool,
    horizon: usize,
}

impl<'a> Reference<'a> {
    pub fn new(grammar: &'a Grammar, rules: &'a Rules, input: &'a Input) -> Self {
        let Input { ref text, mode, start } = *input;
        let mut horizon = 0;
        let skips_mark = start == 0
            && text.starts_with(BYTE_ORDER_MARK)
            && rules.longest(text, 0, mode, &mut horizon).is_none();
        let origin = if skips_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let (text, stack) = (&text[origin..], Vec::new());
        Self { grammar, rules, text, origin, start, pos: start, mode, stack, ended: false, horizon }
    }

    /// The last offset that the items so far can depend on.
    pub fn horizon(&self) -> usize {
        self.origin + self.horizon.max(self.pos)
    }

    /// The next item. Where a condition or an assertion leaves a choice of errors, it is `claimed`
    /// if that is among them.
    pub fn next(&mut self, claimed: Option<&Item>) -> Option<Item> {
        let outcome = loop {
            if self.pos == self.text.len() {
                break self.end_of_input(claimed)?;
            }
            let found = self.rules.longest(self.text, self.pos, self.mode, &mut self.horizon);
            let Some(Match { rule, end, .. }) = found else { break self.no_match(claimed) };
            self.pos = end;
            if let Some(outcome) = self.act(&self.grammar.rules[rule]) {
                break outcome;
            }
        };
        let span = self.origin + self.start..self.origin + self.pos;
        self.start = self.pos;
        Some(Item { outcome, span })
    }

    fn act(&mut self, rule: &Rule) -> Option<Outcome> {
        if rule.max_len.is_some_and(|limit| self.after_characters(self.start, limit) < self.pos) {
            return Some(Outcome::Error(LexError::TooLong));
        }
        let is_odd = (self.pos - self.start) % 2 == 1;
        let mut effect = rule.effect;
        match rule.callback {
            Some(Callback::RejectOdd) if is_odd => return Some(Outcome::Error(LexError::Rejected)),
            Some(Callback::SkipOdd) if is_odd => effect = Effect::Skip,
            Some(Callback::BumpAscii) => {
                self.pos += usize::from(self.text.get(self.pos).is_some_and(u8::is_ascii));
            }
            _ => {}
        }
        if let Some(Err(error)) = rule.change.map(|change| self.change_mode(change)) {
            return Some(Outcome::Error(error));
        }
        match effect {
            Effect::Skip => self.start = self.pos,
            Effect::More => {}
            Effect::Unit(variant) | Effect::Slice(variant) => {
                let cut = rule.truncate.map(|count| self.after_characters(self.start, count));
                let slice = &self.text[self.start..self.pos.min(cut.unwrap_or(usize::MAX))];
                return Some(Outcome::Token(variant, slice.to_vec()));
            }
        }
        None
    }

    fn change_mode(&mut self, change: Change) -> Result<(), LexError> {
        self.mode = match change {
            Change::Switch(mode) => mode,
            Change::Pop => self.stack.pop().ok_or(LexError::ModeStackEmpty)?,
            Change::Push(_) if self.stack.len() == MODE_DEPTH_LIMIT => {
                return Err(LexError::ModeStackFull);
            }
            Change::Push(mode) => {
                self.stack.push(self.mode);
                mode
            }
        };
        Ok(())
    }

    fn end_of_input(&mut self, claimed: Option<&Item>) -> Option<Outcome> {
        if std::mem::replace(&mut self.ended, true) {
            return None;
        }
        let ends_mode = |rule: &&Rule| rule.trigger == Trigger::Eof && rule.modes == [self.mode];
        match self.grammar.rules.iter().find(ends_mode) {
            Some(rule) => self.act(rule),
            None if self.start == self.pos && self.stack.is_empty() => None,
            None => Some(Outcome::Unterminated(claimed_name(claimed).unwrap_or("something"))),
        }
    }

    fn no_match(&mut self, claimed: Option<&Item>) -> Outcome {
        let from = self.pos;
        let reaches = self.rules.reaches(self.text, from, self.mode);
        let least = reaches.iter().filter(|r| r.exact).map(|r| r.end).fold(from, usize::max);
        let most = reaches.iter().map(|reach| reach.end).fold(from, usize::max);
        // A byte that only begins a character has begun no token.
        let is_cut_short =
            std::str::from_utf8(&self.text[from..least]).is_err_and(|e| e.valid_up_to() == 0);
        if is_cut_short
            && claimed.is_some_and(|item| item.outcome == Outcome::Error(LexError::Unexpected))
        {
            self.pos = from + 1;
            return Outcome::Error(LexError::Unexpected);
        }
        let stop = claimed.map_or(0, |item| item.span.end.saturating_sub(self.origin));
        let stop = self.after_characters(stop.clamp(least, most), 0);
        self.pos = stop.max(self.after_characters(from, 1));

        let is_in_progress = |name: &&str| {
            reaches.iter().filter(|reach| reach.end == self.pos || !reach.exact).any(|reach| {
                match self.grammar.rules[reach.rule].variant() {
                    Some(variant) => reach.end >= self.pos && *name == format!("V{variant}"),
                    None => name.starts_with("skip") || name.starts_with("more"),
                }
            })
        };
        let may_be_refused = stop > from && reaches.iter().any(|r| !r.exact && r.end >= stop);
        let rejected = Outcome::Error(LexError::Rejected);
        match claimed_name(claimed).filter(is_in_progress) {
            _ if may_be_refused && claimed.is_some_and(|item| item.outcome == rejected) => rejected,
            Some(name) if stop > from => Outcome::Unterminated(name),
            _ if least == self.pos || self.pos > self.after_characters(from, 1) => {
                Outcome::Unterminated("a rule in progress")
            }
            _ => Outcome::Error(LexError::Unexpected),
        }
    }

    /// The offset `count` whole characters after `offset`, or the end of the text.
    fn after_characters(&self, offset: usize, count: usize) -> usize {
        let offsets = offset..self.text.len();
        let mut boundaries = offsets.filter(|&at| self.rules.is_boundary(self.text, at));
        boundaries.nth(count).unwrap_or(self.text.len())
    }
}

fn claimed_name(claimed: Option<&Item>) -> Option<&'static str> {
    match claimed?.outcome {
        Outcome::Unterminated(name) => Some(name),
        _ => None,
    }
}
