//! Finds the part of an automaton that the runtime can scan without running it.
//!
//! Most lexemes of most languages are a word or a single byte, with blanks between them. Here the
//! automaton is searched for a set of blanks that can be passed over in any grouping, and a set of
//! word bytes whose runs are lexemes. The runtime's `Front` uses the result.

use crate::compile::Automaton;
use crate::dfa::{Dfa, StateId};
use crate::grammar::RuleId;
use crate::runs::{ByteView, Run};
use crate::sort;

/// The most states examined for one first byte. Past it, the byte is left to the state code.
const CLOSURE_LIMIT: usize = 32;

/// How many sets of looping bytes are tried as words and digits.
const LOOPS_TRIED: usize = 8;

/// A set of bytes.
pub type Bytes = [bool; 256];

/// The word or single byte that starts with some byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Simple {
    /// The rule it matches...
    pub rule: RuleId,
    /// ...unless one of these bytes comes next.
    pub followers: Bytes,
}

/// The simple lexemes of one mode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Front {
    /// Bytes that are skipped wherever a lexeme could start.
    pub blank: Run,
    /// Bytes whose runs are words. None is blank.
    pub word: Run,
    /// Bytes of `word` whose runs, at the start of a word, are lexemes of their own.
    pub digit: Run,
    /// By first byte.
    pub lexemes: Vec<Option<Simple>>,
}

/// The bytes that a mode skips wherever a lexeme could start, however they are grouped. `is_skip`
/// says whether a rule does nothing but skip its text.
pub fn blanks(automaton: &Automaton, mode: usize, is_skip: &dyn Fn(RuleId) -> bool) -> Run {
    vectorised(Search::new(automaton, mode).blanks(is_skip)).unwrap_or(Run::EMPTY)
}

fn vectorised(bytes: Bytes) -> Option<Run> {
    Some(Run::new(bytes)).filter(|run| bytes.contains(&true) && run.is_vectorised())
}

impl Front {
    /// The front of a mode with these [`blanks`], if it has words that start with letters. Without
    /// those the input is likely to be data, whose branches predict well.
    pub fn new(automaton: &Automaton, mode: usize, blank: &Run) -> Option<Self> {
        let search = Search::new(automaton, mode);
        let mut loops: Vec<Bytes> = Vec::new();
        for state in search
            .near_start()
            .into_iter()
            .filter(|&state| search.dfa.accept(state).certain().is_some())
        {
            let looping = Run::members_of(automaton, state, &search.view);
            loops.extend(looping.filter(|bytes| {
                !loops.contains(bytes) && !(0..256).any(|b| bytes[b] && blank.members[b])
            }));
        }
        let loops: Vec<Run> = loops.into_iter().take(LOOPS_TRIED).filter_map(vectorised).collect();
        let front = |word: &Run, digit: &Run| {
            let lexemes = search.lexemes(&word.members, &digit.members);
            Self { blank: blank.clone(), word: word.clone(), digit: digit.clone(), lexemes }
        };
        let plain = loops
            .iter()
            .map(|word| front(word, &Run::EMPTY))
            .max_by_key(Self::worth)
            .filter(|front| front.worth().0 > 0)?;
        let inside = loops
            .iter()
            .filter(|run| (0..256).all(|b| !run.members[b] || plain.word.members[b] && b < 0x80));
        let with_digits: Vec<Self> = inside.map(|digit| front(&plain.word, digit)).collect();
        // The last of equals is kept, so digits are used only if they add something.
        with_digits.into_iter().chain([plain]).max_by_key(Self::worth)
    }

    /// How many letters, and how many ASCII bytes in all, start a simple word.
    fn worth(&self) -> (usize, usize) {
        let is_simple = |byte: &u8| {
            self.word.members[usize::from(*byte)] && self.lexemes[usize::from(*byte)].is_some()
        };
        let simple = || (0..0x80).filter(is_simple);
        (simple().filter(u8::is_ascii_alphabetic).count(), simple().count())
    }
}

struct Search<'a> {
    dfa: &'a Dfa,
    view: ByteView,
    /// Whatever is found must hold from each of these.
    starts: Vec<StateId>,
}

impl<'a> Search<'a> {
    fn new(automaton: &'a Automaton, mode: usize) -> Self {
        let mut starts = automaton.dfa.entries[mode].to_vec();
        starts.dedup();
        Self { dfa: &automaton.dfa, view: ByteView::new(automaton), starts }
    }

    fn after_start(&self, classes: &[usize]) -> Vec<StateId> {
        self.starts
            .iter()
            .flat_map(|&start| classes.iter().map(move |&class| self.dfa.row(start)[class]))
            .collect()
    }

    /// The states one or two characters from a start.
    fn near_start(&self) -> Vec<StateId> {
        let first: Vec<StateId> =
            self.starts.iter().flat_map(|&start| self.dfa.successors(start)).collect();
        let second = first.iter().flat_map(|&state| self.dfa.successors(state));
        first.iter().copied().chain(second).collect()
    }

    /// `states` and all that `classes` lead to from them, the dead state included.
    fn closure(&self, mut states: Vec<StateId>, classes: &[usize]) -> Option<Vec<StateId>> {
        sort::distinct(&mut states);
        let mut index = 0;
        while let Some(&state) = states.get(index) {
            index += 1;
            let row = self.dfa.row(state);
            for &class in classes {
                if row[class] != state && !states.contains(&row[class]) {
                    states.push(row[class]);
                }
            }
            if states.len() > CLOSURE_LIMIT {
                return None;
            }
        }
        Some(states)
    }

    /// The largest set found such that restarting after any run of its bytes changes no token.
    fn blanks(&self, is_skip: &dyn Fn(RuleId) -> bool) -> Bytes {
        let skips = |state: StateId| self.dfa.accept(state).certain().is_some_and(is_skip);
        let mut blanks: Vec<usize> = (0..self.dfa.classes)
            .filter(|&c| self.after_start(&[c]).into_iter().all(skips))
            .collect();
        blanks.retain(|class| self.view.bytes.contains(class));
        loop {
            // A skip may run on past the blanks only as a fresh skip from there would.
            let leaves_alike = |state: StateId, class: usize| {
                let target = self.dfa.row(state)[class];
                let same = || self.after_start(&[class]).iter().all(|&other| other == target);
                target == StateId::DEAD
                    || blanks.contains(&class)
                    || same() && self.only_skips(target, is_skip)
            };
            let is_safe = |state: StateId| {
                state == StateId::DEAD
                    || skips(state) && (0..self.dfa.classes).all(|class| leaves_alike(state, class))
            };
            let holds = |&class: &usize| {
                self.closure(self.after_start(&[class]), &blanks)
                    .is_some_and(|states| states.into_iter().all(is_safe))
            };
            let kept: Vec<usize> = blanks.iter().copied().filter(holds).collect();
            if kept.len() == blanks.len() {
                return std::array::from_fn(|byte| {
                    self.view.bytes.get(byte).is_some_and(|class| kept.contains(class))
                });
            }
            blanks = kept;
        }
    }

    fn only_skips(&self, state: StateId, is_skip: &dyn Fn(RuleId) -> bool) -> bool {
        let every_class: Vec<usize> = (0..self.dfa.classes).collect();
        let skips = |state: StateId| {
            self.dfa.accept(state).lists().iter().flatten().all(|c| is_skip(c.rule))
        };
        self.closure(vec![state], &every_class).is_some_and(|states| states.into_iter().all(skips))
    }

    /// For each first byte, its lexeme if that is simple.
    fn lexemes(&self, word: &Bytes, digit: &Bytes) -> Vec<Option<Simple>> {
        let sets = [digit, word].map(|set| {
            let mut classes: Vec<usize> = (0..256)
                .filter(|&b| set[b])
                .flat_map(|b| self.view.classes_of(b))
                .copied()
                .collect();
            sort::distinct(&mut classes);
            (set, classes)
        });
        // All bytes of one class are alike, and so are all bytes of longer characters.
        let mut known: Vec<Option<Option<Simple>>> = vec![None; self.dfa.classes + 1];
        let lexeme = |byte: usize| {
            let class = self.view.bytes.get(byte).copied();
            let find = || match sets.iter().find(|(set, _)| set[byte]) {
                Some((set, classes)) => self.simple(
                    &self.closure(self.after_start(self.view.classes_of(byte)), classes)?,
                    Some(set),
                ),
                None => self.simple(&self.after_start(&[class?]), None),
            };
            known[class.unwrap_or(self.dfa.classes)].get_or_insert_with(find).clone()
        };
        (0..256).map(lexeme).collect()
    }

    /// The lexeme that ends in any of `states`, if they all accept one rule.
    fn simple(&self, states: &[StateId], word: Option<&Bytes>) -> Option<Simple> {
        let rule = self.dfa.accept(states[0]).certain()?;
        let mut goes_on = vec![false; self.dfa.classes];
        for &state in states {
            self.dfa.accept(state).certain().filter(|&other| other == rule)?;
            for (goes_on, target) in goes_on.iter_mut().zip(self.dfa.row(state)) {
                *goes_on |= *target != StateId::DEAD;
            }
        }
        let mut followers = [self.view.wide.iter().any(|&class| goes_on[class]); 256];
        for (byte, &class) in self.view.bytes.iter().enumerate() {
            // No word byte follows a word, and leaving them out lets more lexemes share a set.
            followers[byte] = goes_on[class] && !word.is_some_and(|word| word[byte]);
        }
        Some(Simple { rule, followers })
    }
}
