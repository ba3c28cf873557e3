//! Runs the passes in order.

use std::borrow::Cow;

use crate::construct::alphabet::Alphabet;
use crate::construct::deferred::Deferred;
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId};
use crate::construct::groups::{GroupSearch, locate};
use crate::construct::keywords::{self, KeywordSet};
use crate::construct::minimize::{merge_classes, minimize};
use crate::construct::ranking::{Overlap, Standings, decide};
use crate::construct::rules::{Split, join};
use crate::grammar::{Grammar, LookBehind, Matcher, RuleId};
use crate::problem::{Problem, ProblemKind};
use crate::support::budget::Budget;
use crate::support::sort;

/// The runtime keeps a run for each state of a `followed_by` pattern on its stack.
const CONTEXT_STATE_LIMIT: usize = 1000;

/// A compiled grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The classes, as few as the minimal automaton needs.
    pub alphabet: Alphabet,
    /// The minimal automaton: an entry for each mode, then those of context patterns.
    pub dfa: Dfa,
    /// How many live states it had before minimising.
    pub unminimized: usize,
    /// The literals that are looked up instead.
    pub keywords: Vec<KeywordSet>,
    /// By rule: how to give back its `followed_by` text.
    pub splits: Vec<Option<Split>>,
    /// By rule: the entry of a guard, if it is ever a guarded candidate.
    pub guards: Vec<Option<usize>>,
    /// The lazy rules whose context is tested at run time.
    pub deferred: Deferred,
    /// By rule: how to find the groups that it asks for.
    pub groups: Vec<Option<GroupSearch>>,
    /// The rules in the automaton that match a common text.
    pub overlaps: Vec<Overlap>,
    /// The grammar's.
    pub look_behind: Option<LookBehind>,
}

impl Automaton {
    /// Every state that a lexeme of a declared mode can start in. There are five, by
    /// [`Neighbor`](crate::pattern::look::Neighbor), for each mode that [`LookBehind::modes`] lists.
    pub fn starts(&self, mode: usize) -> Vec<StateId> {
        let Some(LookBehind { modes, .. }) = &self.look_behind else {
            return self.dfa.entries[mode].to_vec();
        };
        let mut starts: Vec<StateId> = Vec::new();
        for &copy in &modes[mode] {
            starts.extend_from_slice(&self.dfa.entries[copy]);
        }
        starts
    }

    /// The same automaton, but certain of nothing once a deferred rule could have ended. This is
    /// for a scanner that looks only at the last state of a lexeme.
    pub fn up_to_deferred(&self) -> Cow<'_, Self> {
        let mut cut: Cow<Self> = Cow::Borrowed(self);
        for state in self.dfa.states() {
            if let Some(rule) = self.deferred.ending_in(self.dfa.accept(state)) {
                let Dfa { classes, next, accept, .. } = &mut cut.to_mut().dfa;
                accept[state.index()] = Accept::Always(vec![Candidate::guarded(rule, 0)]);
                next[state.index() * *classes..][..*classes].fill(state);
            }
        }
        cut
    }

    /// The number of live states that an entry can reach.
    pub fn states_of_entry(&self, entry: usize) -> usize {
        self.dfa.reachable(self.dfa.entries[entry]).into_iter().filter(|&seen| seen).count()
    }
}

/// Compiles a grammar, or finds everything that is wrong with it.
pub fn compile(grammar: &Grammar) -> Result<Automaton, Vec<Problem>> {
    let keywords = keywords::extract(grammar).map_err(|problem| vec![problem])?;
    let took_keywords = !keywords.is_empty();
    build(grammar, keywords).or_else(|problems| {
        if !took_keywords || !problems.iter().any(is_contest) {
            return Err(problems);
        }
        // A keyword may be the true winner of a sample text, or settle a tie.
        compile_without_keywords(grammar).map_err(|exact| match exact[0].kind {
            ProblemKind::TooLarge(_) => problems,
            _ => exact,
        })
    })
}

fn is_contest(problem: &Problem) -> bool {
    matches!(problem.kind, ProblemKind::Unreachable(_) | ProblemKind::Tie(_))
}

/// [`compile`], leaving every literal in the automaton.
pub fn compile_without_keywords(grammar: &Grammar) -> Result<Automaton, Vec<Problem>> {
    build(grammar, Vec::new())
}

fn build(grammar: &Grammar, keywords: Vec<KeywordSet>) -> Result<Automaton, Vec<Problem>> {
    let (grammar, rules) = without_keywords(grammar, &keywords);
    let grammar: &Grammar = &grammar;
    let mut joined = join(grammar, &rules).map_err(|problem| vec![problem])?;
    let decided = decide(grammar, &joined);
    let standings = Standings::new(grammar, &joined, &decided);
    let mut problems = std::mem::take(&mut joined.problems);
    problems.extend(standings.problems(grammar, &joined.rules));

    let mut dfa = minimize(&decided);
    let guards = guards_by_rule(grammar, &dfa);
    let automaton = Automaton {
        alphabet: joined.alphabet.merged(&merge_classes(&mut dfa)),
        dfa,
        unminimized: decided.live_count(),
        keywords,
        splits: joined.contexts.iter().map(|context| context.split).collect(),
        guards,
        deferred: joined.deferred,
        groups: locate_groups(grammar, &mut problems),
        overlaps: standings.overlaps,
        look_behind: grammar.look_behind.clone(),
    };
    for rule in grammar.rule_ids() {
        let Some(Split::Search { head }) = automaton.splits[rule.0] else { continue };
        let limit = CONTEXT_STATE_LIMIT;
        if automaton.states_of_entry(head + 1) > limit {
            problems.push(Problem { rule, kind: ProblemKind::ContextTooLarge { limit } });
        }
    }
    merge_copies(grammar, &mut problems);
    sort::by_key(&mut problems, |problem| problem.rule);
    if problems.is_empty() { Ok(automaton) } else { Err(problems) }
}

/// The rules that stay in the automaton, and the grammar with each of them cut down to what stays.
fn without_keywords<'a>(
    grammar: &'a Grammar,
    sets: &[KeywordSet],
) -> (Cow<'a, Grammar>, Vec<RuleId>) {
    let mut is_hashed = vec![false; grammar.rules.len()];
    for set in sets {
        for keyword in set.all() {
            is_hashed[keyword.rule.0] = true;
        }
    }
    let (mut reduced, mut staying) = (Cow::Borrowed(grammar), Vec::new());
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        if is_hashed[id.0] {
            let Some(rest) = keywords::spellings_past_ascii(rule) else { continue };
            reduced.to_mut().rules[id.0].matcher = Matcher::Pattern(rest);
        }
        staying.push(id);
    }
    (reduced, staying)
}

fn guards_by_rule(grammar: &Grammar, dfa: &Dfa) -> Vec<Option<usize>> {
    let mut guards = vec![None; grammar.rules.len()];
    for accept in &dfa.accept {
        for Candidate { rule, guarded, guard } in accept.candidates() {
            if guarded && rule.0 < guards.len() {
                guards[rule.0] = Some(guard);
            }
        }
    }
    guards
}

/// Reports the copies of one rule once, and as unreachable only if all of them are.
fn merge_copies(grammar: &Grammar, problems: &mut Vec<Problem>) {
    let mut has_problem = vec![false; grammar.rules.len()];
    for problem in problems.iter() {
        has_problem[problem.rule.0] = true;
    }
    let mut has_sound_copy = vec![false; grammar.rules.len()];
    for rule in grammar.rule_ids() {
        has_sound_copy[grammar.original(rule).0] |= !has_problem[rule.0];
    }
    problems.retain(|problem| {
        let original: RuleId = grammar.original(problem.rule);
        match problem.kind {
            ProblemKind::Unreachable(_) if has_sound_copy[original.0] => false,
            _ => original == problem.rule || !has_problem[original.0],
        }
    });
}

fn locate_groups(grammar: &Grammar, problems: &mut Vec<Problem>) -> Vec<Option<GroupSearch>> {
    let mut budget = Budget::new(grammar.state_limit);
    let mut located = vec![None; grammar.rules.len()];
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        if rule.groups.is_empty() {
            continue;
        }
        match locate(&rule.pattern(grammar.utf8), &rule.groups, grammar.utf8, &mut budget) {
            Ok(groups) => located[id.0] = Some(groups),
            Err(limit) => {
                problems.push(Problem { rule: id, kind: ProblemKind::GroupsTooLarge(limit) });
                break;
            }
        }
    }
    located
}
