//! Which rule wins at one offset: try every rule, and every way to split off its context.

use super::pattern::{Pattern, Scan};
use crate::grammar::{Grammar, Rule, Trigger};

struct Matcher {
    index: usize,
    modes: Vec<usize>,
    strength: (usize, bool),
    lexeme: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    except: Option<Pattern>,
    and: Option<Pattern>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match {
    pub rule: usize,
    /// The end of the lexeme.
    pub end: usize,
    /// The end of its `followed_by` text.
    pub context_end: usize,
}

/// How far a rule that does not match gets.
#[derive(Debug)]
pub struct Reach {
    pub rule: usize,
    pub end: usize,
    /// If not, a condition or assertion may have ruled the text out before `end`.
    pub exact: bool,
}

pub struct Rules {
    matchers: Vec<Matcher>,
    utf8: bool,
}

impl Rules {
    pub fn new(grammar: &Grammar) -> Self {
        let matcher = |(index, rule): (usize, &Rule)| {
            let regex = |text: &Option<String>| Some(Pattern::regex(text.as_ref()?, rule.case));
            Some(Matcher {
                index,
                modes: rule.modes.clone(),
                strength: (rule.priority.unwrap_or(2), matches!(rule.trigger, Trigger::Token(_))),
                lexeme: Pattern::of_rule(rule)?,
                followed_by: regex(&rule.followed_by),
                not_followed_by: regex(&rule.not_followed_by),
                except: regex(&rule.except),
                and: regex(&rule.and),
            })
        };
        let matchers = grammar.rules.iter().enumerate().filter_map(matcher).collect();
        Self { matchers, utf8: !grammar.bytes }
    }

    /// The winner at `from`. `horizon` is raised to the last offset that was looked at.
    pub fn longest(
        &self,
        text: &[u8],
        from: usize,
        mode: usize,
        horizon: &mut usize,
    ) -> Option<Match> {
        let mut best: Option<(Match, (usize, bool))> = None;
        for matcher in &self.matchers {
            if !matcher.modes.contains(&mode) {
                continue;
            }
            let Some(found) = matcher.longest(text, from, horizon) else { continue };
            let score = (found.context_end, matcher.strength);
            if best.is_none_or(|(other, strength)| score > (other.context_end, strength)) {
                best = Some((found, matcher.strength));
            }
        }
        best.map(|(found, _)| found)
    }

    /// How far each rule gets from an offset where none matches.
    pub fn reaches(&self, text: &[u8], from: usize, mode: usize) -> Vec<Reach> {
        let reach = |matcher: &Matcher| {
            let mut heads = Vec::new();
            let head = matcher.lexeme.scan_for(text, from, &mut |end| {
                heads.push(end);
                false
            });
            let tails = matcher
                .followed_by
                .iter()
                .flat_map(|tail| heads.iter().map(move |&head_end| tail.scan(text, head_end).stop));
            // After a match that a condition refused, the engine reads one byte too many.
            let mut end = tails.fold(head.stop, usize::max);
            while !self.is_boundary(text, end) {
                end -= 1;
            }
            let conditions =
                [&matcher.followed_by, &matcher.not_followed_by, &matcher.except, &matcher.and];
            let exact = conditions.iter().all(|c| c.is_none()) && !matcher.lexeme.has_assertions();
            Reach { rule: matcher.index, end, exact }
        };
        self.matchers.iter().filter(|matcher| matcher.modes.contains(&mode)).map(reach).collect()
    }

    /// Whether a character starts at `offset`, or the text ends there.
    pub fn is_boundary(&self, text: &[u8], offset: usize) -> bool {
        !self.utf8 || text.get(offset).is_none_or(|byte| !(0x80..0xC0).contains(byte))
    }
}

impl Matcher {
    fn longest(&self, text: &[u8], from: usize, horizon: &mut usize) -> Option<Match> {
        let mut ends = |pattern: &Pattern, from: usize| {
            let scan = pattern.scan(text, from);
            *horizon = scan.stop.max(*horizon);
            scan.ends
        };
        let mut fits = |end: usize| {
            self.not_followed_by.as_ref().is_none_or(|forbidden| ends(forbidden, end).is_empty())
                && self.followed_by.as_ref().is_none_or(|tail| !ends(tail, end).is_empty())
        };
        let Scan { ends: mut heads, stop } = self.lexeme.scan_for(text, from, &mut fits);
        for (other, wanted) in [(&self.and, true), (&self.except, false)] {
            if let Some(other) = other.as_ref().filter(|_| !heads.is_empty()) {
                let others = ends(other, from);
                heads.retain(|end| others.contains(end) == wanted);
            }
        }
        let context_end = |end: usize| match &self.followed_by {
            None => Some((end, end)),
            Some(tail) => Some((ends(tail, end).pop()?, end)),
        };
        let best = heads.into_iter().filter_map(context_end).max();
        *horizon = stop.max(*horizon);
        best.map(|(context_end, end)| Match { rule: self.index, end, context_end })
    }
}
