//! Which rule wins at one offset: try every rule, and every way to split off its context.

use super::pattern::{Pattern, Scan};
use crate::grammar::{Condition, Grammar, Rule, Trigger};

/// Whether it is no fallback, the priority, the depth of inheritance, and whether it is a `#[token]`.
type Strength = (bool, usize, usize, bool);

/// What decides which rules are in force.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setting {
    pub mode: usize,
    pub count: u8,
}

struct Matcher {
    index: usize,
    /// By mode, if the mode has the rule.
    strengths: Vec<Option<Strength>>,
    when: Option<Condition>,
    lexeme: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    preceded_by: Option<Pattern>,
    not_preceded_by: Option<Pattern>,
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
            let strength = |mode: usize| {
                let is_token = matches!(rule.trigger, Trigger::Token(_));
                let (priority, depth) = (rule.priority.unwrap_or(2), grammar.depth(rule, mode)?);
                Some((rule.trigger != Trigger::Fallback, priority, depth, is_token))
            };
            Some(Matcher {
                index,
                strengths: (0..grammar.modes).map(strength).collect(),
                when: rule.when,
                lexeme: Pattern::of_rule(grammar, rule)?,
                followed_by: regex(&rule.followed_by),
                not_followed_by: regex(&rule.not_followed_by),
                preceded_by: regex(&rule.preceded_by),
                not_preceded_by: regex(&rule.not_preceded_by),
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
        setting: Setting,
        horizon: &mut usize,
    ) -> Option<Match> {
        let mut best: Option<(Match, Strength)> = None;
        for matcher in &self.matchers {
            let Some(strength) = matcher.strength(setting, &text[..from]) else { continue };
            let Some(found) = matcher.longest(text, from, horizon) else { continue };
            let score = (found.context_end, strength);
            if best.is_none_or(|(other, strength)| score > (other.context_end, strength)) {
                best = Some((found, strength));
            }
        }
        best.map(|(found, _)| found)
    }

    /// How far each rule gets from an offset where none matches.
    pub fn reaches(&self, text: &[u8], from: usize, setting: Setting) -> Vec<Reach> {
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
        self.matchers
            .iter()
            .filter(|matcher| matcher.strength(setting, &text[..from]).is_some())
            .map(reach)
            .collect()
    }

    /// Whether a character starts at `offset`, or the text ends there.
    pub fn is_boundary(&self, text: &[u8], offset: usize) -> bool {
        !self.utf8 || text.get(offset).is_none_or(|byte| !(0x80..0xC0).contains(byte))
    }
}

impl Matcher {
    /// `None` if the rule is not in force after the text `before`.
    fn strength(&self, Setting { mode, count }: Setting, before: &[u8]) -> Option<Strength> {
        let precedes = |class: &Pattern| {
            let mut starts = before.len().saturating_sub(4)..before.len();
            starts.any(|start| class.scan(before, start).ends.contains(&before.len()))
        };
        self.strengths[mode]
            .filter(|_| self.when.is_none_or(|when| when.holds(count)))
            .filter(|_| self.preceded_by.as_ref().is_none_or(precedes))
            .filter(|_| !self.not_preceded_by.as_ref().is_some_and(precedes))
    }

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
