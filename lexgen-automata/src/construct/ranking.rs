//! Decides which rule each state accepts, and who loses by it.

use std::ops::Range;

use crate::construct::dfa::{Accept, Candidate, Dfa, StateId};
use crate::construct::rules::{Guard, Joined};
use crate::construct::sample::Samples;
use crate::grammar::{Grammar, RuleId};
use crate::problem::{Contest, Problem, ProblemKind};
use crate::support::hash::Map;
use crate::support::sort;

/// The automaton in which each state keeps only the rules that can win there.
pub fn decide(grammar: &Grammar, joined: &Joined) -> Dfa {
    let ranker = Ranker { grammar, joined };
    let mut decided: Dfa = joined.dfa.clone();
    for accept in &mut decided.accept {
        *accept = ranker.winners(accept);
    }
    decided
}

/// Two rules that match one text, which nothing but their rank decides between.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The rule that loses.
    pub loser: RuleId,
    /// To whom, and on what.
    pub contest: Contest,
}

/// The outcome of every contest between rules.
pub(crate) struct Standings {
    /// Each pair of rules that meet, once, shortest sample first.
    pub overlaps: Vec<Overlap>,
    /// By rule: where it first lost, to a rule of higher rank or to a longer match.
    first_losses: Vec<Option<Contest>>,
    wins: Vec<bool>,
}

impl Standings {
    /// Goes through every state that a mode can reach. `decided` comes from [`decide`].
    pub(crate) fn new(grammar: &Grammar, joined: &Joined, decided: &Dfa) -> Self {
        let ranker = Ranker { grammar, joined };
        let samples = Samples::new(&joined.dfa, &joined.alphabet, grammar.modes.len());
        let mut overlaps = Vec::new();
        let mut first_losses = vec![None; grammar.rules.len()];
        let mut wins = vec![false; grammar.rules.len()];
        let mut met = Map::default();
        for &state in &samples.order {
            let accept = joined.dfa.accept(state);
            let contest = |winner: RuleId| Contest { winner, sample: samples.text(state) };
            let columns = ranker.columns(accept);
            let depends_on_next = columns.len() > 1;
            for column in columns {
                // With this character next, a match that is sure to include it beats them all.
                let next = decided.row(state).get(column).filter(|_| depends_on_next);
                let longer = decided.accept(*next.unwrap_or(&StateId::DEAD)).certain();
                let list = ranker.contenders(accept, column);
                let (winners, losers) = list.split_at(ranker.winning(&list));
                for &Candidate { rule, .. } in winners {
                    match longer {
                        Some(longer) if longer != rule && !ranker.is_deferred(rule) => {
                            first_losses[rule.0].get_or_insert_with(|| contest(longer));
                        }
                        _ => wins[rule.0] = true,
                    }
                }
                for &Candidate { rule: loser, .. } in losers {
                    let winner = winners[winners.len() - 1].rule;
                    first_losses[loser.0].get_or_insert_with(|| contest(winner));
                    if longer.is_none() && met.insert((winner, loser), ()).is_none() {
                        overlaps.push(Overlap { loser, contest: contest(winner) });
                    }
                }
            }
        }
        Self { overlaps, first_losses, wins }
    }

    /// Those of `rules` that never match or never win, and the ties that the grammar denies.
    pub(crate) fn problems(&self, grammar: &Grammar, rules: &[RuleId]) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut reported = vec![false; grammar.rules.len()];
        for &rule in rules.iter().filter(|rule| !self.wins[rule.0]) {
            let kind = match &self.first_losses[rule.0] {
                None => ProblemKind::MatchesNothing,
                Some(_) if grammar.allow_unreachable => continue,
                Some(contest) => ProblemKind::Unreachable(contest.clone()),
            };
            reported[rule.0] = true;
            problems.push(Problem { rule, kind });
        }
        let strength = |rule: RuleId| grammar.rules[rule.0].strength();
        for Overlap { loser, contest } in self.overlaps.iter().filter(|_| grammar.deny_ties) {
            if strength(*loser) == strength(contest.winner) && !reported[loser.0] {
                problems.push(Problem { rule: *loser, kind: ProblemKind::Tie(contest.clone()) });
            }
        }
        problems
    }
}

struct Ranker<'a> {
    grammar: &'a Grammar,
    joined: &'a Joined,
}

impl Ranker<'_> {
    fn guard(&self, rule: RuleId) -> Option<&Guard> {
        self.joined.contexts.get(rule.0)?.guard.as_ref()
    }

    fn is_deferred(&self, rule: RuleId) -> bool {
        self.joined.deferred.get(rule).is_some()
    }

    /// Every column if the outcome can depend on it, or else just one.
    fn columns(&self, accept: &Accept) -> Range<usize> {
        match accept {
            Accept::Always(list) if list.iter().all(|c| self.guard(c.rule).is_none()) => 0..1,
            _ => 0..self.joined.dfa.classes + 1,
        }
    }

    /// `accept`, with only the rules that can win.
    fn winners(&self, accept: &Accept) -> Accept {
        let mut lists: Vec<Vec<Candidate>> = Vec::new();
        for column in self.columns(accept) {
            let mut list: Vec<Candidate> = self.contenders(accept, column);
            list.truncate(self.winning(&list));
            lists.push(list);
        }
        Accept::by_next(lists)
    }

    /// The rules that may match before `column`, best first.
    fn contenders(&self, accept: &Accept, column: usize) -> Vec<Candidate> {
        let mut list: Vec<Candidate> = Vec::new();
        for &candidate in accept.before(column) {
            let rule: RuleId = candidate.rule;
            match self.guard(rule) {
                Some(guard) if guard.verdicts[column] == Some(true) => {}
                Some(guard) if guard.verdicts[column].is_none() => {
                    list.push(Candidate::guarded(rule, guard.entry));
                }
                _ if !candidate.guarded && self.grammar.when(rule).is_some() => {
                    list.push(Candidate::guarded(rule, usize::MAX));
                }
                _ => list.push(candidate),
            }
        }
        // A deferred rule may match further than here, so its guard is tested before all others.
        sort::by_key(&mut list, |it| (!self.is_deferred(it.rule), self.grammar.rank(it.rule)));
        list
    }

    /// How many of the contenders can win: up to the first that is unguarded. If all are guarded
    /// alike, that is only the first.
    fn winning(&self, list: &[Candidate]) -> usize {
        let tests = |candidate: &Candidate| (candidate.guard, self.grammar.when(candidate.rule));
        match list.iter().position(|candidate| !candidate.guarded) {
            Some(unguarded) => unguarded + 1,
            None if list.first().is_some_and(|best| self.is_deferred(best.rule)) => list.len(),
            None if list.iter().all(|other| tests(other) == tests(&list[0])) => list.len().min(1),
            None => list.len(),
        }
    }
}
