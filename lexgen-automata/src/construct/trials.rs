//! The automaton of a rule whose context has a say in where its lexeme ends: a lazy pattern with any
//! condition, or `followed_by` together with a long `not_followed_by`.
//!
//! Wherever the lexeme can end, a *trial* of the context starts. A state lists the trials that are
//! running and, for a lazy pattern, the places where the lexeme can still grow, best first. A trial
//! that succeeds drops everything after it. For `.+?` followed by `ab`:
//!
//! | Read | State |
//! |---|---|
//! | `x` | the lexeme |
//! | `xa` | the trial of `x`, the lexeme |
//! | `xaa` | the trial of `xa`, the lexeme |
//! | `xaab` | the trial of `xa`, which accepts |
//!
//! An accept may be made before it is known to stand. That is harmless if only a longer match can
//! overturn it. Otherwise it gets a guard, which runs the same list on from there and matches if the
//! accept falls.
//!
//! A counted context such as `.{0,20};` can have a trial running from each of the last 20 places,
//! and a state for each choice of them would be a million. So a trial is left out wherever another
//! is known to stand for it: see [`Trials::is_outdone`] and [`Trials::hands_over`].

use crate::construct::alphabet::Alphabet;
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId, Worklist};
use crate::construct::lookahead::{Lookahead, Timing};
use crate::construct::program::{Continuation, Place, Program};
use crate::grammar::RuleId;
use crate::pattern::look::Neighbor;
use crate::support::budget::{Budget, Exceeded};

/// The parts of one rule. Each automaton is minimal and has one entry.
pub(super) struct Trials<'a> {
    pub alphabet: &'a Alphabet,
    /// The pattern, if it is lazy. Otherwise every lexeme gets its trial, and none drops another.
    pub lazy: Option<Program<'a>>,
    /// The lexemes that `and` and `except` allow, and that the pattern matches if it is not lazy.
    pub allowed: Dfa,
    /// Whether the rule has an `and` or an `except`.
    pub restricted: bool,
    pub followed_by: Lookahead,
    pub not_followed_by: Lookahead,
}

/// Where an automaton is to accept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    /// After the `followed_by` text. The last accept that stands is the rule's match.
    Match,
    /// After the lexeme. It is the last accept that stands and has the `followed_by` text after it.
    Lexeme,
}

/// An automaton that accepts rule 0, and the one whose entries its guards name.
pub(super) struct Guarded {
    pub dfa: Dfa,
    pub guards: Dfa,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Thread {
    Lexeme(Place),
    Trial(Trial),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Trial {
    followed_by: StateId,
    not_followed_by: StateId,
    /// Whether `followed_by` has matched.
    found: bool,
    /// Whether `and` and `except` allow its lexeme. If they do not, the trial still runs: should it
    /// succeed, it drops the trials after it as any other would, and the rule has no match.
    allowed: bool,
    /// Whether it is the trial behind the accept that [`Trials::judge`] is deciding on.
    marked: bool,
}

impl Trial {
    fn has_succeeded(self) -> bool {
        self.found && self.not_followed_by == StateId::DEAD
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<Thread>,
    /// The state of [`Trials::allowed`].
    allowed: StateId,
    behind: Neighbor,
    /// Whether the next step marks the trials that accept in it. That is so in the rule's own
    /// automaton and on a guard's first step. After that, a guard only follows the marked trials.
    marks: bool,
}

/// What becomes of the marked accept.
enum Verdict {
    Stands,
    Falls,
    Open(State),
}

impl Trials<'_> {
    /// Whether the lexeme can be empty, taking every assertion as one that may hold.
    pub(super) fn can_be_empty(&mut self, budget: &mut Budget) -> Result<bool, Exceeded> {
        for behind in 0..Neighbor::ALL.len() {
            let start = self.start(behind);
            for column in 0..=self.alphabet.len() {
                let ends = self.lazy.is_none()
                    || self.explore(&start, column, budget)?.iter().any(Continuation::is_match);
                if ends && self.allowed.accepts_before(start.allowed, column) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    pub(super) fn construct(
        &mut self,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Guarded, Exceeded> {
        let classes = self.alphabet.len();
        let (mut states, mut guards) = (Worklist::new(classes), Worklist::new(classes));
        let mut guard_count = 0;
        states.add_entry(|states, behind| states.state(self.start(behind), budget))?;
        while let Some(state) = states.pending() {
            let (mut row, mut lists, mut is_guarded) = (Vec::new(), Vec::new(), false);
            for (column, next) in self.steps(&state, goal, budget)?.into_iter().enumerate() {
                lists.push(match self.judge(&next, goal) {
                    Verdict::Stands => vec![Candidate::plain(RuleId(0))],
                    Verdict::Falls => Vec::new(),
                    Verdict::Open(_) => {
                        is_guarded = true;
                        vec![Candidate::guarded(RuleId(0), guard_count)]
                    }
                });
                if column < classes {
                    let next = self.without_marks(next);
                    row.push(next.map_or(Ok(StateId::DEAD), |next| states.state(next, budget))?);
                }
            }
            if is_guarded {
                guards.add_entry(|guards, _| guards.state(state.clone(), budget))?;
                guard_count += 1;
            }
            states.complete(&row, Accept::by_next(lists));
        }
        while let Some(state) = guards.pending() {
            let (mut row, mut lists) = (Vec::new(), Vec::new());
            for next in self.steps(&state, goal, budget)? {
                let verdict = self.judge(&next, goal);
                lists.push(Accept::list_if(matches!(verdict, Verdict::Falls), RuleId(0)));
                row.push(match verdict {
                    Verdict::Open(next) => guards.state(next, budget)?,
                    Verdict::Stands | Verdict::Falls => StateId::DEAD,
                });
            }
            guards.complete(&row[..classes], Accept::by_next(lists));
        }
        Ok(Guarded { dfa: states.into_dfa(), guards: guards.into_dfa() })
    }

    fn start(&self, behind: usize) -> State {
        let threads = Vec::from_iter(self.lazy.as_ref().map(|lazy| Thread::Lexeme(lazy.start)));
        let allowed = self.allowed.entries[0][behind];
        State { threads, allowed, behind: self.sees(Neighbor::ALL[behind]), marks: true }
    }

    /// `neighbor`, if any part of the rule can tell one kind from another.
    fn sees(&self, neighbor: Neighbor) -> Neighbor {
        match &self.lazy {
            _ if self.followed_by.looks_behind || self.not_followed_by.looks_behind => neighbor,
            Some(lazy) => lazy.sees(neighbor),
            None => Neighbor::Other,
        }
    }

    /// The ways on of a lazy pattern. Their origins count the state's `Thread::Lexeme`s.
    fn explore(
        &mut self,
        state: &State,
        column: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Continuation>, Exceeded> {
        let Some(lazy) = &mut self.lazy else { return Ok(Vec::new()) };
        let place =
            |thread: &Thread| if let Thread::Lexeme(at) = thread { Some(*at) } else { None };
        let places: Vec<Place> = state.threads.iter().filter_map(place).collect();
        lazy.explore(&places, (state.behind, self.alphabet.neighbor(column)), budget)
    }

    /// The next state for each column, the end of the input included.
    fn steps(
        &mut self,
        state: &State,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Vec<State>, Exceeded> {
        let mut by_neighbor: [Option<Vec<Continuation>>; 5] = Default::default();
        let mut steps = Vec::new();
        for column in 0..=self.alphabet.len() {
            let ways = match &mut by_neighbor[self.sees(self.alphabet.neighbor(column)) as usize] {
                Some(ways) => ways,
                unknown => unknown.insert(self.explore(state, column, budget)?),
            };
            let count = state.threads.len();
            budget.spend(32 + 4 * ways.len() + count * (8 + count / 8))?;
            steps.push(self.step(state, ways, column, goal));
        }
        budget.spend(self.followed_by.take_work() + self.not_followed_by.take_work())?;
        Ok(steps)
    }

    fn step(&self, state: &State, ways: &[Continuation], column: usize, goal: Goal) -> State {
        let allowed = self.allowed.accepts_before(state.allowed, column);
        let fresh = Trial {
            followed_by: self.followed_by.dfa.entries[0][state.behind as usize],
            not_followed_by: self.not_followed_by.dfa.entries[0][state.behind as usize],
            found: false,
            allowed,
            marked: state.marks && goal == Goal::Lexeme && allowed,
        };
        let marks_ends = state.marks && goal == Goal::Match;
        let mut threads = Vec::new();
        let (mut ways, mut origin) = (ways.iter().peekable(), 0);
        for thread in &state.threads {
            if let Thread::Trial(trial) = *thread {
                self.advance(trial, column, marks_ends, &mut threads);
                continue;
            }
            while let Some(way) = ways.next_if(|way| way.origin == origin) {
                match way.is_match() {
                    true => self.advance(fresh, column, marks_ends, &mut threads),
                    false => threads.extend(way.after(column).map(Thread::Lexeme)),
                }
            }
            origin += 1;
        }
        if self.lazy.is_some() {
            let has_succeeded = |t: &Thread| matches!(t, Thread::Trial(t) if t.has_succeeded());
            threads
                .truncate(threads.iter().position(has_succeeded).map_or(usize::MAX, |at| at + 1));
        } else if allowed {
            self.advance(fresh, column, marks_ends, &mut threads);
        }
        State {
            threads,
            allowed: self.allowed.target(state.allowed, column),
            behind: self.sees(self.alphabet.neighbor(column)),
            marks: false,
        }
    }

    /// Adds `trial` as it is after `column`, unless it has failed or an earlier one has its future.
    fn advance(&self, trial: Trial, column: usize, marks_ends: bool, threads: &mut Vec<Thread>) {
        let ends = self.followed_by.dfa.accepts_before(trial.followed_by, column);
        let next = Trial {
            followed_by: self.followed_by.dfa.target(trial.followed_by, column),
            not_followed_by: self.not_followed_by.dfa.target(trial.not_followed_by, column),
            found: trial.found || ends,
            marked: trial.marked || marks_ends && ends && trial.allowed,
            ..trial
        };
        let is_forbidden = self.not_followed_by.dfa.accepts_before(trial.not_followed_by, column)
            || self.not_followed_by.dfa.accept(next.not_followed_by).certain().is_some();
        if is_forbidden || !next.found && next.followed_by == StateId::DEAD {
            return;
        }
        let future = |trial: &Trial| (trial.followed_by, trial.not_followed_by, trial.found);
        for thread in threads.iter_mut() {
            match thread {
                Thread::Trial(earlier) if future(earlier) == future(&next) => {
                    earlier.marked |= next.marked && self.lazy.is_none();
                    return;
                }
                Thread::Trial(earlier) if self.is_outdone(&next, earlier) => return,
                _ => {}
            }
        }
        threads.push(Thread::Trial(next));
    }

    /// Whether a trial of a lazy pattern can never win, because an earlier one succeeds whenever it
    /// does.
    fn is_outdone(&self, trial: &Trial, earlier: &Trial) -> bool {
        let soon = Timing::SamePlaceOrEarlier;
        self.lazy.is_some()
            && (earlier.found || !trial.found)
            && self.not_followed_by.is_within(earlier.not_followed_by, trial.not_followed_by, soon)
            && (earlier.found
                || self.followed_by.is_within(trial.followed_by, earlier.followed_by, soon))
    }

    /// Whether the trial right after this one can take its place, because it accepts wherever this
    /// one does. Which of the two made the match is found later, by the search for the lexeme's end.
    fn hands_over(&self, trial: &Trial, next: &Trial) -> bool {
        self.followed_by.ends_at_first_match
            && !trial.found
            && *trial == Trial { followed_by: trial.followed_by, ..*next }
            && self.followed_by.is_within(trial.followed_by, next.followed_by, Timing::SamePlace)
    }

    /// Decides on the accept of the marked trial.
    fn judge(&self, state: &State, goal: Goal) -> Verdict {
        let is_marked = |thread: &Thread| matches!(thread, Thread::Trial(trial) if trial.marked);
        let Some(last) = state.threads.iter().rposition(is_marked) else { return Verdict::Falls };
        let (mut threads, mut allowed) = (state.threads[..=last].to_vec(), state.allowed);
        if self.lazy.is_none() {
            threads.retain(is_marked);
            allowed = StateId::DEAD;
        }
        for thread in &threads {
            let is_harmless = match *thread {
                Thread::Trial(trial) if trial.marked => {
                    // The search for the lexeme's end runs `followed_by` itself.
                    let found = trial.found || goal == Goal::Lexeme;
                    if (Trial { found, ..trial }).has_succeeded() {
                        return Verdict::Stands;
                    }
                    true
                }
                Thread::Trial(trial) => goal == Goal::Match && trial.allowed && !trial.found,
                Thread::Lexeme(_) => goal == Goal::Lexeme || !self.restricted,
            };
            if !is_harmless {
                break;
            }
        }
        Verdict::Open(State { threads, allowed, ..*state })
    }

    /// The state from which to look for later accepts, if there can be any.
    fn without_marks(&self, mut state: State) -> Option<State> {
        state.threads.retain_mut(|thread| {
            let Thread::Trial(trial) = thread else { return true };
            trial.marked = false;
            // Until it is decided, it can still drop those after it.
            let can_drop = self.lazy.is_some() && !trial.has_succeeded();
            trial.found &= self.lazy.is_some();
            trial.followed_by != StateId::DEAD || can_drop
        });
        if self.lazy.is_some() {
            state.threads.dedup_by(|next, kept| match (*kept, *next) {
                (Thread::Trial(trial), Thread::Trial(later)) if self.hands_over(&trial, &later) => {
                    *kept = *next;
                    true
                }
                _ => false,
            });
        }
        let grows = |thread: &Thread| matches!(thread, Thread::Lexeme(_));
        if self.lazy.is_some() && !state.threads.iter().any(grows) {
            state.allowed = StateId::DEAD;
        }
        let is_dead = state.threads.is_empty() && state.allowed == StateId::DEAD;
        (!is_dead).then_some(State { marks: true, ..state })
    }
}
