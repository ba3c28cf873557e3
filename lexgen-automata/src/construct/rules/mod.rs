//! Joins the rules in one set of positions, and builds their automaton.

mod context;
mod joiner;

pub use self::context::{Context, Guard, Split};
use self::joiner::{Joiner, Remedy};
use crate::construct::alphabet::Alphabet;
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
    let candidates = |state: StateId| dfa.accept(state).lists().iter().flatten();
    let matched = dfa.states().filter(|&state| candidates(state).any(|it| it.rule == rule));
    let later: Vec<bool> = dfa.reachable(matched);
    dfa.states().any(|state| later[state.index()] && candidates(state).any(|it| it.rule != rule))
}

/// Also returns the rules whose context it took to end at its first match.
fn join_once(
    grammar: &Grammar,
    ids: &[RuleId],
    remedy: Remedy,
) -> Result<(Joined, Vec<RuleId>), Problem> {
    let too_large =
        |rule: RuleId, limit: Exceeded| Problem { rule, kind: ProblemKind::TooLarge(limit) };
    let mut budget = Budget::new(grammar.state_limit);
    let heads: Vec<Pattern> =
        ids.iter().map(|id| grammar.rules[id.0].pattern(grammar.utf8)).collect();
    let patterns =
        |at: usize| std::iter::once(&heads[at]).chain(grammar.rules[ids[at].0].conditions());
    let size = |at: usize| patterns(at).map(Pattern::size).fold(0, usize::saturating_add);
    let largest = (0..ids.len()).rev().max_by_key(|&at| size(at)).map_or(RuleId(0), |at| ids[at]);
    let alphabet = budget
        .allow_positions((0..ids.len()).map(size).fold(0, usize::saturating_add))
        .and_then(|()| Alphabet::new((0..ids.len()).flat_map(patterns), grammar.utf8, &mut budget))
        .map_err(|limit| too_large(largest, limit))?;

    let mut joiner = Joiner::new(grammar, Positions::new(&alphabet, &mut budget), remedy);
    let mut contexts = vec![Context::default(); grammar.rules.len()];
    let (mut rules, mut problems, mut owners) = (Vec::new(), Vec::new(), Vec::new());
    for (&id, head) in ids.iter().zip(&heads) {
        match joiner.add_rule(id, &grammar.rules[id.0], head) {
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

/// The rule whose positions take the most distinct forms in the latest states.
fn most_varied(keys: &[subset::Key], owners: &[RuleId]) -> Option<RuleId> {
    let owner = |position: &Position| owners[*position as usize];
    let mut forms: Map<&[Position], ()> = Map::default();
    let mut counts = vec![0usize; owners.iter().max()?.0 + 1];
    for key in keys.iter().rev().take(200) {
        for form in key.positions.chunk_by(|a, b| owner(a) == owner(b)) {
            counts[owner(&form[0]).0] += usize::from(forms.insert(form, ()).is_none());
        }
    }
    (0..counts.len()).rev().max_by_key(|&rule| counts[rule]).map(RuleId)
}
