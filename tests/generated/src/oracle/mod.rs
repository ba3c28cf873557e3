//! What a lexer should yield, worked out the slow and obvious way, with no code of the product's.

mod longest;
mod pattern;

use lexgen_runtime::LexError;
pub use longest::{Match, Rules, Setting};
pub use pattern::{is_lazy, parse};

use crate::callbacks::{FAR, likes};
use crate::grammar::{Callback, Change, Effect, Grammar, Rule, Trigger};
use crate::subject::{Input, Item, Outcome};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const MODE_DEPTH_LIMIT: usize = 256;

/// A lexer whose tokens, skips and errors tile the input.
pub struct Reference<'a> {
    grammar: &'a Grammar,
    rules: &'a Rules,
    input: &'a Input,
    /// The input after a skipped byte-order mark, which is `origin` bytes long.
    text: &'a [u8],
    origin: usize,
    /// Where the next item starts: before `pos` if text has been kept.
    start: usize,
    pos: usize,
    setting: Setting,
    /// For each push: the mode that it left, and where its match starts in the input.
    stack: Vec<(usize, usize)>,
    /// An empty match at the end of the input has failed.
    is_stuck: bool,
    /// Where a callback last gave back all of its match and changed nothing.
    gave_back_at: Option<usize>,
    ended: bool,
    horizon: usize,
    /// Each match so far: where it starts, and its rule.
    pub matches: Vec<(usize, usize)>,
}

impl<'a> Reference<'a> {
    pub fn new(grammar: &'a Grammar, rules: &'a Rules, input: &'a Input) -> Self {
        let Input { ref text, mode, start } = *input;
        Self {
            grammar,
            rules,
            input,
            text,
            origin: 0,
            start,
            pos: start,
            setting: Setting { mode, count: 0 },
            stack: Vec::new(),
            is_stuck: false,
            gave_back_at: None,
            ended: false,
            horizon: 0,
            matches: Vec::new(),
        }
    }

    /// The last offset that the items so far can depend on.
    pub fn horizon(&self) -> usize {
        self.origin + self.horizon.max(self.pos)
    }

    /// The next item. Where a condition or an assertion leaves a choice of errors, it is `claimed`
    /// if that is among them.
    pub fn next(&mut self, claimed: Option<&Item>) -> Option<Item> {
        let outcome = loop {
            let from = self.pos;
            let Some(Match { rule, end, .. }) = self.winner().filter(|_| !self.is_stuck) else {
                if from == self.text.len() {
                    break self.end_of_input(claimed)?;
                }
                if self.origin + from > 0 || !self.text.starts_with(BYTE_ORDER_MARK) {
                    break self.no_match(claimed);
                }
                self.origin = BYTE_ORDER_MARK.len();
                self.text = &self.text[self.origin..];
                continue;
            };
            self.matches.push((self.origin + from, rule));
            self.pos = end;
            if self.grammar.rules[rule].trigger == Trigger::Fallback {
                while let Some(more) = self.winner().filter(|next| next.rule == rule) {
                    self.pos = more.end;
                }
            }
            let Some(outcome) = self.act(&self.grammar.rules[rule], from) else { continue };
            // An error on an empty match takes a character. At the end, it is the last such match.
            if matches!(outcome, Outcome::Error(_)) && self.pos == from {
                self.is_stuck = from == self.text.len();
                self.pos = self.after_characters(from, 1);
            }
            break outcome;
        };
        if self.grammar.counts_tokens && matches!(outcome, Outcome::Token(..)) {
            self.count();
        }
        let span = self.origin + self.start..self.origin + self.pos;
        self.start = self.pos;
        Some(Item { outcome, span })
    }

    fn winner(&mut self) -> Option<Match> {
        let (hidden, mut horizon) = (self.hidden(), 0);
        let found =
            self.rules.longest(&self.text[hidden..], self.pos - hidden, self.setting, &mut horizon);
        self.horizon = self.horizon.max(hidden + horizon);
        found.map(|it| Match { end: hidden + it.end, context_end: hidden + it.context_end, ..it })
    }

    /// How much of the text the rules cannot see. The input starts again after a leading byte-order
    /// mark, even one that a rule took.
    fn hidden(&self) -> usize {
        let is_after_mark = self.origin == 0 && self.text[..self.pos] == *BYTE_ORDER_MARK;
        if is_after_mark { self.pos } else { 0 }
    }

    /// Reads one lexeme of `callbacks::Inner`.
    fn read_inner(&mut self) {
        let rest = &self.text[self.pos..];
        let run = |members: &[u8]| rest.iter().take_while(|byte| members.contains(byte)).count();
        let (before_semicolon, letters) = (run(b"abc \r\n"), run(b"abc"));
        self.horizon = self.horizon.max(self.pos + before_semicolon);
        self.pos = match rest.get(before_semicolon) {
            Some(b';') => self.pos + before_semicolon + 1,
            _ => self.after_characters(self.pos, letters.max(1)),
        };
    }

    /// What `reject_by_location` says of the text from `start` up to the position.
    fn likes_locations(&self, start: usize, opened_at: Option<usize>) -> bool {
        let (grammar, input) = (self.grammar, &self.input.text);
        likes(
            [start, self.pos].map(|offset| locate(grammar, input, self.origin + offset)),
            opened_at,
        )
    }

    fn opened_at(&self) -> Option<usize> {
        self.stack.first().map(|&(_, opener)| opener)
    }

    fn count(&mut self) {
        self.setting.count = (self.setting.count + 1) % 4;
    }

    /// Acts on a match that began at `from`.
    fn act(&mut self, rule: &Rule, from: usize) -> Option<Outcome> {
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
            Some(Callback::BumpToBlank) => {
                self.pos += self.text[self.pos..].iter().take_while(|&&byte| byte != b' ').count();
            }
            Some(Callback::RejectByFarByte) => {
                self.horizon = self.horizon.max(self.pos + FAR);
                if self.text.get(self.pos + FAR).is_some_and(|byte| byte % 2 == 1) {
                    return Some(Outcome::Error(LexError::Rejected));
                }
            }
            Some(Callback::UnbumpAscii) if self.pos - from > 1 => {
                self.horizon = self.horizon.max(self.pos);
                self.pos -= usize::from(self.text[self.pos - 1].is_ascii());
            }
            Some(Callback::UnbumpAll) => {
                // The first time is let through, since a parser may answer it by changing the mode.
                let changes_nothing = rule.change.is_none() && from < self.pos;
                if changes_nothing && self.gave_back_at.replace(from) == Some(from) {
                    return Some(Outcome::Error(LexError::Stalled));
                }
                self.horizon = self.horizon.max(self.pos);
                self.pos = from;
            }
            Some(Callback::WithInner) => self.read_inner(),
            Some(Callback::RejectByLocation)
                if !self.likes_locations(self.start, self.opened_at()) =>
            {
                return Some(Outcome::Error(LexError::Rejected));
            }
            Some(Callback::RejectByInnerLocation) => {
                let inner_start = self.pos;
                self.read_inner();
                if self.likes_locations(inner_start, None)
                    != self.likes_locations(self.start, self.opened_at())
                {
                    return Some(Outcome::Error(LexError::Rejected));
                }
            }
            Some(Callback::KeepOdd) if (self.pos - from) % 2 == 1 => return None,
            Some(Callback::Count) => self.count(),
            Some(Callback::Skip | Callback::SkipByClosure) => effect = Effect::Skip,
            Some(Callback::CountAndSkip) => {
                self.count();
                effect = Effect::Skip;
            }
            _ => {}
        }
        if let Some(Err(error)) = rule.change.map(|change| self.change_mode(change, from)) {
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

    fn change_mode(&mut self, change: Change, from: usize) -> Result<(), LexError> {
        self.setting.mode = match change {
            Change::Switch(mode) => mode,
            Change::Pop => self.stack.pop().ok_or(LexError::ModeStackEmpty)?.0,
            Change::Push(_) if self.stack.len() == MODE_DEPTH_LIMIT => {
                return Err(LexError::ModeStackFull);
            }
            Change::Push(mode) => {
                self.stack.push((self.setting.mode, self.origin + from));
                mode
            }
        };
        Ok(())
    }

    fn end_of_input(&mut self, claimed: Option<&Item>) -> Option<Outcome> {
        if std::mem::replace(&mut self.ended, true) {
            return None;
        }
        let ends = self.grammar.rules.iter().filter(|rule| rule.trigger == Trigger::Eof);
        let ends =
            ends.filter_map(|rule| Some((self.grammar.depth(rule, self.setting.mode)?, rule)));
        match ends.max_by_key(|&(depth, _)| depth) {
            Some((_, rule)) => self.act(rule, self.pos),
            None if self.start == self.pos && self.stack.is_empty() => None,
            None => Some(Outcome::Unterminated(claimed_name(claimed).unwrap_or("something"))),
        }
    }

    fn no_match(&mut self, claimed: Option<&Item>) -> Outcome {
        let from = self.pos;
        let hidden = self.hidden();
        let mut reaches = self.rules.reaches(&self.text[hidden..], from - hidden, self.setting);
        reaches.iter_mut().for_each(|reach| reach.end += hidden);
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

/// The line, the column and the UTF-16 column of `offset`.
fn locate(grammar: &Grammar, text: &[u8], offset: usize) -> [usize; 3] {
    let bytes = grammar.bytes;
    let first = if !bytes && text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    let [mut line, mut column] = grammar.first_location.unwrap_or([1, 1]);
    let mut units = column;
    for at in first..offset {
        match text[at..] {
            [b'\r', b'\n', ..] => (column, units) = (column + 1, units + 1),
            [b'\r' | b'\n', ..] => (line, column, units) = (line + 1, 1, 1),
            [0x80..0xC0, ..] if !bytes => {}
            [0xF0..=0xFF, ..] if !bytes => (column, units) = (column + 1, units + 2),
            _ => (column, units) = (column + 1, units + 1),
        }
    }
    [line, column, units]
}

fn claimed_name(claimed: Option<&Item>) -> Option<&'static str> {
    match claimed?.outcome {
        Outcome::Unterminated(name) => Some(name),
        _ => None,
    }
}
