//! Joins the rules in one set of positions, and builds their automaton.

mod context;
mod joiner;

pub use self::context::{Context, Guard, Split};
use self::joiner::{Joiner, Remedy};
use crate::construct::alphabet::{Alphabet, marked};
use crate::construct::deferred::Deferred;
use crate::construct::dfa::{Dfa, StateId};
use crate::construct::positions::{Position, Positions};
use crate::construct::subset;
use crate::grammar::{Grammar, RuleId};
use crate::pattern::Pattern;
use crate::problem::{Problem, ProblemKind};
use crate::support::budget::{Budget, Exceeded};
use crate::support::hash::Map;

/// The automaton of some rules, before ranking and minimising.
pub struct Joined {
    /// Its classes.
    pub alphabet: Alphabet,
    /// An entry for each mode, then for each context pattern. A state accepts every matching rule.
    pub dfa: Dfa,
    /// By rule.
    pub contexts: Vec<Context>,
    /// The rules whose context is tested at run time.
    pub deferred: Deferred,
    /// The rules that are in it.
    pub rules: Vec<RuleId>,
    /// Why the others are not.
    pub problems: Vec<Problem>,
}

/// Builds the automaton of the rules `ids`. Only passing a limit is fatal.
pub fn join(grammar: &Grammar, ids: &[RuleId]) -> Result<Joined, Problem> {
    let joined = join_deferring_little(grammar, ids);
    if joined.is_err() && ids.iter().any(|id| grammar.rules[id.0].is_lazy_with_context()) {
        if let Ok((joined, _)) = join_once(grammar, ids, Remedy::DeferAll) {
            return Ok(joined);
        }
    }
    joined
}

fn join_deferring_little(grammar: &Grammar, ids: &[RuleId]) -> Result<Joined, Problem> {
    let (joined, shortened) = join_once(grammar, ids, Remedy::Shorten)?;
    for rule in shortened {
        // The length of a rule's context only matters against another rule that matches as far. The
        // automaton does not show how far a deferred rule does.
        if has_rival(&joined.dfa, rule) || !joined.deferred.rules.is_empty() {
            return Ok(join_once(grammar, ids, Remedy::Defer)?.0);
        }
    }
    Ok(joined)
}

/// Whether another rule can match a text that starts with a match of `rule`.
fn has_rival(dfa: &Dfa, rule: RuleId) -> bool {
    let mut matched: Vec<StateId> = Vec::new();
    let mut has_other: Vec<bool> = vec![false; dfa.accept.len()];
    for state in dfa.states() {
        for candidate in dfa.accept(state).candidates() {
            if candidate.rule == rule {
                matched.push(state)
            } else {
                has_other[state.index()] = true
            }
        }
    }
    let later: Vec<bool> = dfa.reachable(matched);
    marked(&has_other).iter().any(|&state| later[state])
}

/// Also returns the rules whose context it took to end at its first match.
fn join_once(
    grammar: &Grammar,
    ids: &[RuleId],
    remedy: Remedy,
) -> Result<(Joined, Vec<RuleId>), Problem> {
    let mut budget = Budget::new(grammar.state_limit);
    let mut heads: Vec<Pattern> = Vec::new();
    for id in ids {
        heads.push(grammar.rules[id.0].pattern(grammar.utf8));
    }
    let (alphabet, largest) = alphabet_of(grammar, ids, &heads, &mut budget)?;

    let mut joiner = Joiner::new(grammar, Positions::new(&alphabet, &mut budget), remedy);
    let mut contexts = vec![Context::default(); grammar.rules.len()];
    let (mut rules, mut problems, mut owners) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &id) in ids.iter().enumerate() {
        match joiner.add_rule(id, &grammar.rules[id.0], &heads[at]) {
            Ok(context) => {
                contexts[id.0] = context;
                rules.push(id);
            }
            Err(ProblemKind::TooLarge(limit)) => return Err(too_large(id, limit)),
            Err(kind) => problems.push(Problem { rule: id, kind }),
        }
        owners.resize(joiner.positions.leaves.len(), id);
    }
    let deferred: Deferred = joiner.add_passes(grammar);
    let subsets = subset::construct(&mut joiner.positions, &joiner.entries);
    let dfa = (subsets.dfa).map_err(|limit| {
        too_large(most_varied(&subsets.keys, &owners).unwrap_or(largest), limit)
    })?;
    let shortened = joiner.shortened;
    Ok((Joined { alphabet, dfa, contexts, deferred, rules, problems }, shortened))
}

fn too_large(rule: RuleId, limit: Exceeded) -> Problem {
    Problem { rule, kind: ProblemKind::TooLarge(limit) }
}

/// The alphabet of the rules `ids`, whose own patterns are `heads`. Also the largest of those rules.
fn alphabet_of(
    grammar: &Grammar,
    ids: &[RuleId],
    heads: &[Pattern],
    budget: &mut Budget,
) -> Result<(Alphabet, RuleId), Problem> {
    let mut patterns: Vec<&Pattern> = Vec::new();
    let (mut total, mut most, mut largest): (usize, usize, RuleId) = (0, 0, RuleId(0));
    for (at, &id) in ids.iter().enumerate() {
        let mut size: usize = heads[at].size();
        patterns.push(&heads[at]);
        for condition in grammar.rules[id.0].conditions() {
            size = size.saturating_add(condition.size());
            patterns.push(condition);
        }
        total = total.saturating_add(size);
        if size > most {
            (most, largest) = (size, id);
        }
    }
    match budget.allow_positions(total).and_then(|()| Alphabet::new(patterns, grammar.utf8, budget))
    {
        Ok(alphabet) => Ok((alphabet, largest)),
        Err(limit) => Err(too_large(largest, limit)),
    }
}

/// The rule whose positions take the most distinct forms in the latest states.
fn most_varied(keys: &[subset::Key], owners: &[RuleId]) -> Option<RuleId> {
    let owner = |position: &Position| owners[*position as usize];
    let mut forms: Map<&[Position], ()> = Map::default();
    // Rules are added in order.
    let mut counts = vec![0usize; owners.last()?.0 + 1];
    for key in &keys[keys.len().saturating_sub(200)..] {
        for form in key.positions.chunk_by(|a, b| owner(a) == owner(b)) {
            counts[owner(&form[0]).0] += usize::from(forms.insert(form, ()).is_none());
        }
    }
    let mut most: usize = 0;
    for (rule, &count) in counts.iter().enumerate() {
        most = if count > counts[most] { rule } else { most };
    }
    Some(RuleId(most))
}
