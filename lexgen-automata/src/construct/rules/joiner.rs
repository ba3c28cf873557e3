//! Turns one rule into positions: its lexemes, its context and its end marker.

use super::context::{Context, Guard, Split, fixed_split, verdict, verdicts};
use crate::construct::deferred::{self, Deferred, DeferredRule, Pass, prefers_earlier_ends};
use crate::construct::dfa::{Accept, Candidate, Dfa};
use crate::construct::lookahead::Lookahead;
use crate::construct::minimize::minimize;
use crate::construct::positions::{Fragment, Leaf, Position, Positions};
use crate::construct::product::{Restriction, restrict};
use crate::construct::program::Program;
use crate::construct::trials::{Goal, Guarded, Trials};
use crate::construct::{lazy, subset};
use crate::grammar::{Grammar, Rule, RuleId};
use crate::pattern::Pattern;
use crate::problem::ProblemKind;
use crate::support::budget::{Budget, Exceeded};
use crate::support::sort;

/// Ordinary rules stay well below this, and an automaton that doubles with each count soon passes it.
const MANY_STATES: usize = 300;

/// Past this, testing a context at run time is better than the time that its states take to build.
const TOO_MANY_STATES: usize = 600;

/// What to do about a lazy pattern whose context takes many states to follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Remedy {
    /// Take the context to end at its first match, and defer it if that is not enough.
    Shorten,
    /// Defer it.
    Defer,
    /// Defer every context that can be, however few its states.
    DeferAll,
}

impl From<Exceeded> for ProblemKind {
    fn from(limit: Exceeded) -> Self {
        Self::TooLarge(limit)
    }
}

/// A language, as a pattern that followpos can express or as an automaton built some other way.
enum Language<'a> {
    Pattern(&'a Pattern),
    Built(Dfa),
}

pub(super) struct Joiner<'a> {
    pub positions: Positions<'a>,
    /// The firstpos of each entry.
    pub entries: Vec<Vec<Position>>,
    /// The firstpos of each rule.
    firstpos: Vec<Vec<Position>>,
    remedy: Remedy,
    /// The rules whose context was taken to end at its first match.
    pub shortened: Vec<RuleId>,
    deferred: Vec<DeferredRule>,
    first_context_id: usize,
    /// The automaton and entry of each guard, so that equal ones are shared.
    guards: Vec<(Dfa, usize)>,
}

impl<'a> Joiner<'a> {
    pub(super) fn new(grammar: &Grammar, positions: Positions<'a>, remedy: Remedy) -> Self {
        Self {
            firstpos: vec![Vec::new(); grammar.rules.len()],
            remedy,
            deferred: Vec::new(),
            shortened: Vec::new(),
            positions,
            entries: vec![Vec::new(); grammar.modes.len()],
            first_context_id: grammar.rules.len(),
            guards: Vec::new(),
        }
    }

    pub(super) fn add_rule(
        &mut self,
        id: RuleId,
        rule: &Rule,
        pattern: &Pattern,
    ) -> Result<Context, ProblemKind> {
        let forbidden = rule.not_followed_by.as_ref().map(|it| self.greedy(it)).transpose()?;
        let needs_trials = match &forbidden {
            _ if pattern.is_lazy() => rule.conditions().next().is_some(),
            Some(dfa) => rule.followed_by.is_some() && verdicts(dfa).contains(&None),
            None => false,
        };
        let (firstpos, context) = match needs_trials {
            true => self.add_by_trials(id, rule, pattern, forbidden)?,
            false => self.add_in_sequence(id, rule, pattern, forbidden)?,
        };
        for &mode in &rule.modes {
            self.entries[mode].extend(&firstpos);
        }
        self.firstpos[id.0] = firstpos;
        Ok(context)
    }

    /// Adds the entries of the passes, once all the rules have been added.
    pub(super) fn add_passes(&mut self, grammar: &Grammar) -> Deferred {
        let mut deferred = Deferred { rules: self.deferred.clone(), passes: Vec::new() };
        if deferred.rules.is_empty() {
            return deferred;
        }
        let mut ranked: Vec<RuleId> = grammar.rule_ids().collect();
        sort::by_key(&mut ranked, |&rule| grammar.rank(rule));
        for mode in 0..grammar.modes.len() {
            let is_in_mode = |rule: RuleId| grammar.rules[rule.0].modes.contains(&mode);
            let mut passes: Vec<Pass> = Vec::new();
            if deferred.rules.iter().any(|lazy| is_in_mode(lazy.rule)) {
                for &rule in ranked.iter().filter(|&&rule| is_in_mode(rule)) {
                    let firstpos: &[Position] = &self.firstpos[rule.0];
                    match (deferred.get(rule), passes.last()) {
                        (Some(lazy), _) => passes.push(Pass::Lazy(lazy)),
                        (None, Some(&Pass::Others(entry))) => self.entries[entry].extend(firstpos),
                        (None, _) => {
                            passes.push(Pass::Others(self.entries.len()));
                            self.entries.push(firstpos.to_vec());
                        }
                    }
                }
            }
            deferred.passes.push(passes);
        }
        deferred
    }

    /// Adds a rule as its lexemes and then their context.
    fn add_in_sequence(
        &mut self,
        id: RuleId,
        rule: &Rule,
        pattern: &Pattern,
        forbidden: Option<Dfa>,
    ) -> Result<(Vec<Position>, Context), ProblemKind> {
        let head = self.language(pattern)?;
        let head = self.restricted(rule, head)?;
        let mut context = Context::default();
        let mut ahead = None;
        if let Some(dfa) = forbidden {
            let verdicts = verdicts(&dfa);
            if verdicts.contains(&None) {
                context.guard = Some(Guard { entry: self.guard_entry(dfa)?, verdicts });
            } else {
                ahead = Some(verdicts.iter().map(|&verdict| verdict == Some(false)).collect());
            }
        }

        let mut whole = self.add_head(&head, ahead.clone())?;
        if !rule.may_be_empty && self.positions.can_be_empty(&whole) {
            return Err(ProblemKind::MatchesEmpty);
        }
        if let Some(tail_pattern) = &rule.followed_by {
            let tail = self.language(tail_pattern)?;
            let fragment = self.add(&tail)?;
            whole = self.positions.concat(whole, fragment)?;
            context.split = fixed_split(pattern, tail_pattern);
            if context.split.is_none() {
                let (head, tail) = (self.add_head(&head, ahead)?, self.add(&tail)?);
                context.split = Some(Split::Search { head: self.context_entry(head)? });
                self.context_entry(tail)?;
            }
        }
        Ok((self.mark_end(whole, id)?, context))
    }

    /// Adds a rule as one automaton, which follows its lexemes and their context side by side.
    fn add_by_trials(
        &mut self,
        id: RuleId,
        rule: &Rule,
        pattern: &Pattern,
        forbidden: Option<Dfa>,
    ) -> Result<(Vec<Position>, Context), ProblemKind> {
        let alphabet = self.positions.alphabet;
        let (lazy, lexemes) = match pattern.is_lazy() {
            true => {
                let program = Program::new(pattern, alphabet, self.positions.budget)?;
                (Some(program), Language::Built(Dfa::of_every_text(alphabet.len())))
            }
            false => (None, Language::Pattern(pattern)),
        };
        let allowed = self.restricted(rule, lexemes)?;
        let empty = Pattern::concat(Vec::new());
        let tail = self.language(rule.followed_by.as_ref().unwrap_or(&empty))?;
        let mut trials = Trials {
            alphabet,
            lazy,
            allowed: self.automaton(allowed)?,
            restricted: !rule.and.is_empty() || !rule.except.is_empty(),
            followed_by: Lookahead::new(self.automaton(tail)?),
            not_followed_by: Lookahead::new(match forbidden {
                Some(dfa) => dfa,
                None => self.greedy(&Pattern::alternation(Vec::new()))?,
            }),
        };
        let can_be_empty: bool = trials.can_be_empty(self.positions.budget)?;
        if can_be_empty && !rule.may_be_empty {
            return Err(ProblemKind::MatchesEmpty);
        }
        let mut split = rule.followed_by.as_ref().and_then(|tail| fixed_split(pattern, tail));
        let needs_search: bool = rule.followed_by.is_some() && split.is_none();
        let may_shorten: bool = self.remedy == Remedy::Shorten;
        let tail: Dfa = trials.followed_by.dfa.clone();
        let mut most_states: usize = match self.remedy {
            Remedy::DeferAll => 0,
            Remedy::Shorten | Remedy::Defer => TOO_MANY_STATES,
        };
        let (matches, lexemes) = loop {
            let built = self.positions.budget.within(most_states, |budget| {
                run_trials(&mut trials, may_shorten, needs_search, budget)
            });
            match built {
                Err(Exceeded::States(_)) if most_states != usize::MAX => most_states = usize::MAX,
                built => break built?,
            }
            if let (Some(guard), false) = (self.guard_to_defer(rule, &mut trials)?, can_be_empty) {
                return Ok((
                    self.add_deferred(id, rule, pattern, &tail, guard)?,
                    Context::default(),
                ));
            }
        };
        if trials.followed_by.dfa != tail {
            self.shortened.push(id);
        }
        if let Some(lexemes) = lexemes {
            let lexemes = self.with_guard_entries(lexemes)?;
            let head = self.entries.len();
            let firstpos = self.add_guarded(&lexemes, RuleId(self.first_context_id + head))?;
            self.entries.push(firstpos);
            let tail = self.positions.embed(&trials.followed_by.dfa)?;
            self.context_entry(tail)?;
            split = Some(Split::Search { head });
        }
        let matches = self.with_guard_entries(matches)?;
        Ok((self.add_guarded(&matches, id)?, Context { split, guard: None }))
    }

    /// The guard that tests a rule's context at run time, if the rule can be deferred.
    fn guard_to_defer(
        &mut self,
        rule: &Rule,
        trials: &mut Trials,
    ) -> Result<Option<Dfa>, Exceeded> {
        let Positions { alphabet, budget, .. } = &mut self.positions;
        let (Some(program), true) = (&mut trials.lazy, rule.is_lazy_with_context()) else {
            return Ok(None);
        };
        let guard = deferred::guard(&trials.followed_by.dfa, &trials.not_followed_by.dfa, budget)?;
        let guard: Dfa = minimize(&guard);
        // A guard with a loop can read the same text again and again, so it is the last resort.
        let has_loop: bool = guard.after_cycle(&vec![true; guard.accept.len()]).contains(&true);
        if has_loop && self.remedy != Remedy::DeferAll {
            return Ok(None);
        }
        Ok(prefers_earlier_ends(program, alphabet, budget)?.then_some(guard))
    }

    /// Adds a lazy rule as all the lexemes that it could have, each under the `guard`.
    fn add_deferred(
        &mut self,
        id: RuleId,
        rule: &Rule,
        pattern: &Pattern,
        followed_by: &Dfa,
        guard: Dfa,
    ) -> Result<Vec<Position>, Exceeded> {
        let guard: Option<usize> = Some(self.guard_entry(guard)?);
        let tail: Fragment = self.positions.embed(followed_by)?;
        let context: usize = self.context_entry(tail)?;
        let unrestricted: usize = self.entries.len();
        let lexemes: Fragment = self.positions.add(pattern)?;
        let mut firstpos: Vec<Position> = self.mark_guarded_end(lexemes, id, guard)?;
        self.entries.push(firstpos.clone());
        if let allowed @ Language::Built(_) = self.restricted(rule, Language::Pattern(pattern))? {
            let lexemes: Fragment = self.add(&allowed)?;
            firstpos = self.mark_guarded_end(lexemes, id, guard)?;
            self.entries.push(firstpos.clone());
        }
        let entry: usize = self.entries.len() - 1;
        self.deferred.push(DeferredRule { rule: id, entry, unrestricted, context });
        Ok(firstpos)
    }

    /// The minimal automaton, with an entry of ours for each guard that a column does not decide.
    fn with_guard_entries(
        &mut self,
        Guarded { mut dfa, guards }: Guarded,
    ) -> Result<Dfa, Exceeded> {
        let guards = minimize(&guards);
        let mut entries: Vec<Option<usize>> = vec![None; guards.accept.len()];
        for accept in &mut dfa.accept {
            let mut lists = Vec::new();
            for column in 0..=guards.classes {
                let mut list = accept.before(column).to_vec();
                if let Some(&Candidate { rule, guarded: true, guard }) = list.first() {
                    let starts = guards.entries[guard];
                    let entry = &mut entries[starts[0].index()];
                    list = match (verdict(&guards, starts, column), *entry) {
                        (Some(falls), _) => Accept::list_if(!falls, rule),
                        (None, Some(entry)) => vec![Candidate::guarded(rule, entry)],
                        (None, None) => {
                            self.positions.budget.spend(4 * guards.next.len())?;
                            let alone = minimize(&Dfa { entries: vec![starts], ..guards.clone() });
                            vec![Candidate::guarded(rule, *entry.insert(self.guard_entry(alone)?))]
                        }
                    };
                }
                lists.push(list);
            }
            *accept = Accept::by_next(lists);
        }
        Ok(minimize(&dfa))
    }

    /// Adds an automaton once for each way that it accepts, since an end marker has one guard.
    fn add_guarded(&mut self, dfa: &Dfa, id: RuleId) -> Result<Vec<Position>, Exceeded> {
        let mut guards: Vec<Option<usize>> = Vec::new();
        for accept in &dfa.accept {
            for candidate in accept.candidates() {
                guards.push(candidate.text_guard());
            }
        }
        sort::distinct(&mut guards);
        let mut firstpos = Vec::new();
        for guard in guards {
            self.positions.budget.spend(4 * dfa.next.len())?;
            let fragment = self.positions.embed(&minimize(&only_under(dfa, guard)))?;
            firstpos.extend(self.mark_guarded_end(fragment, id, guard)?);
        }
        Ok(firstpos)
    }

    /// The lexemes of a rule, once `and` and `except` have had their say.
    fn restricted<'p>(
        &mut self,
        rule: &Rule,
        mut head: Language<'p>,
    ) -> Result<Language<'p>, Exceeded> {
        for (how, others) in [(Restriction::And, &rule.and), (Restriction::Except, &rule.except)] {
            for other in others {
                let other = self.language(other)?;
                let (left, right) = (self.automaton(head)?, self.automaton(other)?);
                head = Language::Built(minimize(&restrict(
                    &left,
                    how,
                    &right,
                    self.positions.budget,
                )?));
            }
        }
        Ok(head)
    }

    fn language<'p>(&mut self, pattern: &'p Pattern) -> Result<Language<'p>, Exceeded> {
        if !pattern.is_lazy() {
            return Ok(Language::Pattern(pattern));
        }
        let dfa = lazy::construct(pattern, self.positions.alphabet, self.positions.budget)?;
        Ok(Language::Built(minimize(&dfa)))
    }

    fn automaton(&mut self, language: Language) -> Result<Dfa, Exceeded> {
        match language {
            Language::Pattern(pattern) => self.greedy(pattern),
            Language::Built(dfa) => Ok(dfa),
        }
    }

    /// The minimal automaton of every text that `pattern` can match.
    fn greedy(&mut self, pattern: &Pattern) -> Result<Dfa, Exceeded> {
        let mut positions = Positions::new(self.positions.alphabet, self.positions.budget);
        let fragment = positions.add(pattern)?;
        let end = positions.leaf(Leaf::End(RuleId(0)));
        let firstpos = positions.concat(fragment, end)?.firstpos;
        Ok(minimize(&subset::construct(&mut positions, &[firstpos]).dfa?))
    }

    fn add(&mut self, language: &Language) -> Result<Fragment, Exceeded> {
        match language {
            Language::Pattern(pattern) => self.positions.add(pattern),
            Language::Built(dfa) => self.positions.embed(dfa),
        }
    }

    /// The lexeme, followed by an assertion on the next column if `ahead` gives one.
    fn add_head(
        &mut self,
        head: &Language,
        ahead: Option<Vec<bool>>,
    ) -> Result<Fragment, Exceeded> {
        let fragment = self.add(head)?;
        let Some(columns) = ahead else { return Ok(fragment) };
        let assertion = self.positions.leaf(Leaf::Ahead(columns));
        self.positions.concat(fragment, assertion)
    }

    fn mark_end(&mut self, fragment: Fragment, id: RuleId) -> Result<Vec<Position>, Exceeded> {
        let end = self.positions.leaf(Leaf::End(id));
        Ok(self.positions.concat(fragment, end)?.firstpos)
    }

    fn mark_guarded_end(
        &mut self,
        fragment: Fragment,
        id: RuleId,
        guard: Option<usize>,
    ) -> Result<Vec<Position>, Exceeded> {
        if let Some(guard) = guard {
            self.positions.guards.insert(self.positions.leaves.len() as Position, guard);
        }
        self.mark_end(fragment, id)
    }

    fn context_entry(&mut self, fragment: Fragment) -> Result<usize, Exceeded> {
        let firstpos =
            self.mark_end(fragment, RuleId(self.first_context_id + self.entries.len()))?;
        self.entries.push(firstpos);
        Ok(self.entries.len() - 1)
    }

    fn guard_entry(&mut self, dfa: Dfa) -> Result<usize, Exceeded> {
        if let Some((_, entry)) = self.guards.iter().find(|(other, _)| *other == dfa) {
            return Ok(*entry);
        }
        let fragment = self.positions.embed(&dfa)?;
        let entry = self.context_entry(fragment)?;
        self.guards.push((dfa, entry));
        Ok(entry)
    }
}

/// The automaton of a rule's matches, and that of its lexemes if it `needs_search` for their ends.
///
/// Where the longest match of a lazy pattern's context would take many states to follow, and it
/// `may_shorten`, this settles for the first match, and changes `trials` to that.
fn run_trials(
    trials: &mut Trials,
    may_shorten: bool,
    needs_search: bool,
    budget: &mut Budget,
) -> Result<(Guarded, Option<Guarded>), Exceeded> {
    let can_shorten =
        may_shorten && trials.lazy.is_some() && !trials.followed_by.ends_at_first_match;
    let most_states: usize = if can_shorten { MANY_STATES } else { usize::MAX };
    let matches = match budget.within(most_states, |budget| trials.construct(Goal::Match, budget)) {
        Err(Exceeded::States(_)) if can_shorten => {
            trials.followed_by = trials.followed_by.up_to_first_match();
            trials.construct(Goal::Match, budget)?
        }
        built => built?,
    };
    let lexemes = if needs_search { Some(trials.construct(Goal::Lexeme, budget)?) } else { None };
    Ok((matches, lexemes))
}

/// `dfa` with only those of its accepts that have this guard, now unguarded.
fn only_under(dfa: &Dfa, guard: Option<usize>) -> Dfa {
    let mut part: Dfa = dfa.clone();
    for accept in &mut part.accept {
        let mut lists: Vec<Vec<Candidate>> = Vec::new();
        for list in accept.lists() {
            let is_kept: bool = !list.is_empty() && list[0].text_guard() == guard;
            lists.push(Accept::list_if(is_kept, RuleId(0)));
        }
        *accept = Accept::by_next(lists);
    }
    part
}
