//! Says which rule won at some place, and why each of the others lost.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::rivals::Reach;

/// What a trace knows of a rule.
pub struct TracedRule {
    pub name: &'static str,
    /// Those that it is declared in.
    pub modes: &'static str,
    pub line: u32,
    /// The lowest wins a tie. The next four fields are what decides it, in order.
    pub rank: usize,
    pub is_fallback: bool,
    pub priority: usize,
    /// Lower for an inherited rule.
    pub depth: usize,
    pub is_token: bool,
    /// The number of its condition.
    pub when: Option<u32>,
    /// Why it does not match a text that its pattern does.
    pub refusal: &'static str,
}

impl TracedRule {
    fn title(&self) -> String {
        format!("{} ({}, line {})", self.name, self.modes, self.line)
    }

    fn why_it_loses_a_tie(&self, winner: &Self) -> String {
        if self.priority != winner.priority {
            format!("lower priority, {} against {}", self.priority, winner.priority)
        } else if self.depth != winner.depth {
            "inherited, and a nearer mode's rule wins a tie".into()
        } else if self.is_token != winner.is_token {
            "a pattern, and a #[token] wins a tie".into()
        } else {
            "declared later".into()
        }
    }
}

#[derive(PartialEq)]
pub struct Contest {
    pub has_winner: bool,
    /// A line for the winner, and one for each other rule that matched.
    pub lines: String,
}

impl Contest {
    /// `holds` says whether the condition with some number is true.
    pub fn new(
        rules: &[TracedRule],
        reaches: &[Reach],
        start: usize,
        holds: &dyn Fn(u32) -> bool,
    ) -> Self {
        let is_in_force = |index: usize| rules[index].when.is_none_or(holds);
        let mut best_first: Vec<usize> = Vec::new();
        for (index, reach) in reaches.iter().enumerate() {
            best_first.extend(reach.end.or(reach.stripped_end).map(|_| index));
        }
        best_first.sort_by_key(|&index| (Reverse(reaches[index].end), rules[index].rank));
        let winner: Option<usize> = best_first
            .iter()
            .copied()
            .find(|&index| reaches[index].end.is_some() && is_in_force(index));
        let best_end: Option<usize> = winner.and_then(|index| reaches[index].end);

        let mut lines: String = String::new();
        if let Some(winner) = winner {
            lines += &format!("  won:  {}\n", rules[winner].title());
        }
        // A fallback matches everywhere, and loses to everything.
        for index in best_first
            .into_iter()
            .filter(|&index| Some(index) != winner && !rules[index].is_fallback)
        {
            let (rule, Reach { end, stripped_end }) = (&rules[index], reaches[index]);
            let would_have_competed: bool = end < best_end && best_end <= stripped_end;
            let reason: String = match (end, winner) {
                (None, _) => rule.refusal.into(),
                _ if would_have_competed => rule.refusal.into(),
                (Some(own), _) if end < best_end => {
                    format!("shorter, {start}..{own} against {start}..{}", best_end.unwrap_or(own))
                }
                (_, Some(winner)) if is_in_force(index) => rule.why_it_loses_a_tie(&rules[winner]),
                _ => "its condition, `when`, is false".into(),
            };
            lines += &format!("  lost: {}: {reason}\n", rule.title());
        }
        Self { has_winner: winner.is_some(), lines }
    }
}
