//! Lazy rules whose context is tested at run time, because `trials` would need too many states.
//!
//! `<.*?>` before `.{20};` has a trial running for each `>` among the last 20 characters, and a
//! million choices of them. Such a rule is *deferred*. The automaton accepts it wherever its lexeme
//! could end, under a guard that tests the context, and the scan stops at the first end that passes.
//!
//! That scan cannot tell whether another rule matches further. So the runtime then reads the lexeme
//! again in [`Pass`]es, and takes the longest match of them all.

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Dfa, StateId, Worklist};
use crate::construct::program::{Place, Program};
use crate::grammar::RuleId;
use crate::pattern::look::Neighbor;
use crate::support::budget::{Budget, Exceeded};

/// A deferred rule, and its entries.
#[derive(Clone, Copy, Debug)]
pub struct DeferredRule {
    /// The rule.
    pub rule: RuleId,
    /// The rule alone.
    pub entry: usize,
    /// The same without `and` and `except`. If that stops sooner, they have refused the match.
    pub unrestricted: usize,
    /// Its `followed_by`, which counts toward the length of the match.
    pub context: usize,
}

/// One reading of a lexeme.
#[derive(Clone, Copy, Debug)]
pub enum Pass {
    /// From this entry, which has the rules that rank between one deferred rule and the next.
    Others(usize),
    /// For one deferred rule.
    Lazy(DeferredRule),
}

/// The deferred rules of an automaton.
#[derive(Clone, Debug, Default)]
pub struct Deferred {
    /// In the order of declaration.
    pub rules: Vec<DeferredRule>,
    /// By mode, in order of rank, so that the earlier pass wins a tie.
    pub passes: Vec<Vec<Pass>>,
}

impl Deferred {
    /// The entries of `rule`, if it is deferred.
    pub(crate) fn get(&self, rule: RuleId) -> Option<DeferredRule> {
        self.rules.iter().find(|deferred| deferred.rule == rule).copied()
    }

    /// A deferred rule that can end in a state with this accept.
    pub fn ending_in(&self, accept: &Accept) -> Option<RuleId> {
        if self.rules.is_empty() {
            return None;
        }
        for list in accept.lists() {
            // Such a rule is ranked first.
            if let Some(deferred) = list.first().and_then(|best| self.get(best.rule)) {
                return Some(deferred.rule);
            }
        }
        None
    }
}

/// Whether a lazy pattern prefers each of its ends to all later ones. Only then is the first end at
/// which the context holds the right one.
pub(super) fn prefers_earlier_ends(
    program: &mut Program,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<bool, Exceeded> {
    let mut states: Worklist<(Vec<Place>, Neighbor)> = Worklist::new(alphabet.len());
    for behind in Neighbor::ALL {
        states.state((vec![program.start], program.sees(behind)), budget)?;
    }
    while let Some((places, behind)) = states.pending() {
        for column in 0..alphabet.len() {
            let ahead: Neighbor = program.sees(alphabet.neighbor(column));
            let mut next: Vec<Place> = Vec::new();
            for way in program.explore(&places, (behind, ahead), budget)? {
                if way.is_match() && !next.is_empty() {
                    return Ok(false);
                }
                next.extend(way.after(column));
            }
            states.state((next, ahead), budget)?;
        }
        states.complete(&[], Accept::NONE);
    }
    Ok(true)
}

/// The guard of a deferred rule: an automaton that accepts as soon as `followed_by` has failed, or
/// `not_followed_by` has matched.
pub(super) fn guard(
    followed_by: &Dfa,
    not_followed_by: &Dfa,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    let classes: usize = followed_by.classes;
    // A state of each, the first being `None` once `followed_by` has matched.
    let mut states: Worklist<(Option<StateId>, StateId)> = Worklist::new(classes);
    states.add_entry(|states, behind| {
        let starts = (Some(followed_by.entries[0][behind]), not_followed_by.entries[0][behind]);
        states.state(starts, budget)
    })?;
    while let Some((wanted, forbidden)) = states.pending() {
        let (mut row, mut lists) = (Vec::new(), Vec::new());
        for column in 0..=classes {
            let wanted: Option<StateId> = match wanted {
                Some(state) if !followed_by.accepts_before(state, column) => {
                    Some(followed_by.target(state, column))
                }
                _ => None,
            };
            let fails: bool =
                wanted == Some(StateId::DEAD) || not_followed_by.accepts_before(forbidden, column);
            lists.push(Accept::list_if(fails, RuleId(0)));
            row.push(match fails {
                true => StateId::DEAD,
                false => {
                    states.state((wanted, not_followed_by.target(forbidden, column)), budget)?
                }
            });
        }
        states.complete(&row[..classes], Accept::by_next(lists));
    }
    Ok(states.into_dfa())
}
