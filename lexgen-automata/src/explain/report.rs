//! The text of the report.

use super::labels::{self, counted};
use super::{Paths, rewinds};
use crate::compile::{Automaton, compile_without_keywords};
use crate::construct::keywords::Keyword;
use crate::construct::ranking::Overlap;
use crate::construct::rules::Split;
use crate::construct::sample::{Samples, quote};
use crate::grammar::{Grammar, RuleId};
use crate::plan::runs::{ByteView, Run};
use crate::plan::tables::Tables;
use crate::problem::Contest;

/// How the automaton is run, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// As state code.
    StateCode,
    /// From tables, because the user said so.
    TableByChoice,
    /// From tables, because there would be too much state code.
    TableBySize,
}

/// Describes how a grammar was compiled. State numbers are those of the [`Graph`](super::Graph).
pub fn report(grammar: &Grammar, automaton: &Automaton, paths: &Paths) -> String {
    let backend = paths.backend;
    let samples = Samples::new(&automaton.dfa, &automaton.alphabet, grammar.modes.len());
    let report = Report { grammar, automaton, samples };
    let sections = [
        ("Automaton", report.summary(backend)),
        ("Paths", paths.describe(grammar, automaton)),
        ("Tables", report.sizes()),
        ("Rewinds", report.rewinds()),
        ("Loops", report.loops(backend)),
        ("Hashed keywords", report.keywords()),
        ("Ties", report.ties()),
    ];
    let sections = sections.map(|(title, lines)| match lines.is_empty() {
        true => format!("{title}\n  none\n"),
        false => format!("{title}\n  {}\n", lines.join("\n  ")),
    });
    sections.join("\n")
}

struct Report<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    samples: Samples,
}

impl Report<'_> {
    fn name(&self, rule: RuleId) -> String {
        labels::rule(self.grammar, rule)
    }

    fn quote(&self, sample: &[u32]) -> String {
        quote(sample, self.grammar.utf8)
    }

    fn characters(&self, count: usize) -> String {
        match self.grammar.utf8 {
            true => counted(count, "character", "characters"),
            false => counted(count, "byte", "bytes"),
        }
    }

    fn summary(&self, backend: Backend) -> Vec<String> {
        let Automaton { dfa, unminimized, .. } = self.automaton;
        let backend = match backend {
            Backend::StateCode => "state code, the default",
            Backend::TableByChoice => "table, as `backend = \"table\"` asks",
            Backend::TableBySize => "table, because this much state code would be slow to compile",
        };
        vec![
            format!("rules: {}, modes: {}", self.grammar.rules.len(), self.grammar.modes.len()),
            format!("states: {unminimized} before minimising, {} after", dfa.live_count()),
            format!("back end: {backend}"),
        ]
    }

    fn sizes(&self) -> Vec<String> {
        let (states, classes) = (self.automaton.dfa.live_count(), self.automaton.dfa.classes);
        let arrays = Tables::new(self.grammar, self.automaton, &|_| 0).transitions;
        let (cells, rows, slots) = (arrays.cells(), arrays.base.len(), arrays.next.len());
        vec![
            format!("dense: {} cells (states: {states}, classes: {classes})", states * classes),
            format!("compressed: {cells} cells (default, base: {rows} each; next, check: {slots})"),
        ]
    }

    fn rewinds(&self) -> Vec<String> {
        let Automaton { dfa, splits, guards, .. } = self.automaton;
        let mut lines = Vec::new();
        for (rule, rewind) in rewinds::by_rule(self.automaton, &self.samples).iter().enumerate() {
            let mut add =
                |how: String| lines.push(format!("to {}: {how}", self.name(RuleId(rule))));
            if let Some(rewind) = rewind {
                let distance = match rewind.distance(dfa) {
                    Some(distance) => format!("at most {}", self.characters(distance)),
                    None => "any distance".to_owned(),
                };
                add(format!(
                    "{distance}, as when {} leads to no match",
                    self.quote(&rewind.sample)
                ));
            }
            match splits[rule] {
                Some(Split::Tail(len)) => add(format!("{} of `followed_by`", self.characters(len))),
                Some(_) => add("all that `followed_by` matched".to_owned()),
                None => {}
            }
            if guards[rule].is_some() {
                add("all that was read to decide `not_followed_by`".to_owned());
            }
        }
        lines
    }

    fn loops(&self, backend: Backend) -> Vec<String> {
        let Automaton { alphabet, dfa, .. } = self.automaton;
        let view = ByteView::new(self.automaton);
        let mut lines = Vec::new();
        let mut states = self.samples.order.clone();
        states.sort_unstable();
        for state in states.into_iter().filter(|&state| dfa.row(state).contains(&state)) {
            let loops_on_wide = view.wide.iter().any(|&class| dfa.row(state)[class] == state);
            let run = |members: [bool; 256]| Run::of(self.automaton, state, &view, members);
            let how = match Run::members_of(self.automaton, state, &view).map(run) {
                _ if backend != Backend::StateCode => "not vectorised by the table back end",
                None => "not vectorised, having no ASCII",
                Some(run) if !run.is_vectorised() => "not vectorised, having too many ranges",
                Some(run) if loops_on_wide && !run.members[0x80] => "vectorised over ASCII",
                Some(_) => "vectorised",
            };
            let sample = self.quote(&self.samples.text(state));
            let set = labels::edge(alphabet, dfa, state, state);
            lines.push(format!("state {}, after {sample}, on {set}: {how}", state.0));
        }
        lines
    }

    fn text_of(&self, keyword: &Keyword) -> Vec<u32> {
        keyword.literal.characters(self.grammar.utf8).iter().map(|forms| forms[0]).collect()
    }

    fn keywords(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for set in &self.automaton.keywords {
            let host = self.name(set.host);
            for (how, keywords) in [("by perfect hash", &set.short), ("by search", &set.long)] {
                let texts: Vec<String> =
                    keywords.iter().map(|keyword| self.quote(&self.text_of(keyword))).collect();
                if !texts.is_empty() {
                    lines.push(format!("{} looked up after {host}, {how}:", texts.len()));
                    lines.extend(texts.chunks(8).map(|chunk| format!("  {}", chunk.join(" "))));
                }
            }
        }
        lines
    }

    fn ties(&self) -> Vec<String> {
        let line = |Overlap { loser, contest }: &Overlap| {
            let [wins, loses] = [contest.winner, *loser].map(|rule| &self.grammar.rules[rule.0]);
            let why = if loses.is_fallback {
                "any rule over a fallback".to_owned()
            } else if wins.priority != loses.priority {
                format!("priority {} over {}", wins.priority, loses.priority)
            } else if wins.depth != loses.depth {
                "a mode's own rule over an inherited one".to_owned()
            } else if wins.is_token != loses.is_token {
                "a token over a regex".to_owned()
            } else {
                "declared first".to_owned()
            };
            let (winner, loser) = (self.name(contest.winner), self.name(*loser));
            format!("{winner} beats {loser} on {}: {why}", self.quote(&contest.sample))
        };
        self.overlaps().iter().map(line).collect()
    }

    /// A keyword can meet rules other than its host, and be the true winner of another pair's
    /// sample. The automaton with the keywords left in shows both, unless it passes the limits.
    fn overlaps(&self) -> Vec<Overlap> {
        let Automaton { keywords, overlaps, .. } = self.automaton;
        let whole = (!keywords.is_empty()).then(|| compile_without_keywords(self.grammar));
        if let Some(Ok(whole)) = whole {
            return whole.overlaps;
        }
        let mut overlaps = overlaps.clone();
        for set in keywords {
            for keyword in set.all() {
                let contest = Contest { winner: keyword.rule, sample: self.text_of(keyword) };
                overlaps.push(Overlap { loser: set.host, contest });
            }
        }
        overlaps
    }
}
