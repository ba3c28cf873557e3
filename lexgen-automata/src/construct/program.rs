//! A pattern as steps whose choices are in order of preference.
//!
//! Followpos sets have no order, so they cannot say which of several ways to match the `regex` crate
//! would take. Lazy quantifiers and groups both depend on that.

use std::rc::Rc;

use crate::construct::alphabet::Alphabet;
use crate::pattern::look::{Look, Neighbor};
use crate::pattern::{Node, Pattern};
use crate::support::budget::{Budget, Exceeded};

/// An index into the list of steps.
pub(super) type Place = u32;

enum Step {
    Match,
    Read(Rc<[usize]>, Place),
    Check(Look, Place),
    /// Passes one end of a group.
    Tag(usize, Place),
    /// In order of preference.
    Choose(Vec<Place>),
}

/// One way to go on from a list of places, as far as the next character or the end of the pattern.
pub(super) struct Continuation {
    /// The index in the list of the place that it starts from.
    pub origin: usize,
    /// The tags that it passes.
    pub tags: Vec<usize>,
    /// The classes that it can read and where they lead, or `None` if the pattern has matched.
    read: Option<(Rc<[usize]>, Place)>,
}

impl Continuation {
    pub(super) fn is_match(&self) -> bool {
        self.read.is_none()
    }

    /// Where reading `column` leads.
    pub(super) fn after(&self, column: usize) -> Option<Place> {
        let (classes, then) = self.read.as_ref()?;
        classes.binary_search(&column).is_ok().then_some(*then)
    }
}

/// The name of a group, and the tags to put at its start and its end.
pub(super) type Wanted<'a> = (&'a str, [Option<usize>; 2]);

pub(super) struct Program<'a> {
    alphabet: &'a Alphabet,
    wanted: Vec<Wanted<'a>>,
    steps: Vec<Step>,
    pub start: Place,
    pub has_looks: bool,
    /// By step: the latest search that visited it.
    visits: Vec<u32>,
    search: u32,
}

impl<'a> Program<'a> {
    pub(super) fn new(
        pattern: &Pattern,
        alphabet: &'a Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        Self::with_tags(pattern, Vec::new(), alphabet, budget)
    }

    pub(super) fn with_tags(
        pattern: &Pattern,
        wanted: Vec<Wanted<'a>>,
        alphabet: &'a Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let (steps, visits) = (vec![Step::Match], Vec::new());
        let mut program =
            Self { alphabet, wanted, steps, start: 0, has_looks: false, visits, search: 0 };
        program.start = program.add(pattern, 0, budget)?;
        program.visits = vec![0; program.steps.len()];
        Ok(program)
    }

    /// `neighbor`, if the pattern can tell one kind from another.
    pub(super) fn sees(&self, neighbor: Neighbor) -> Neighbor {
        if self.has_looks { neighbor } else { Neighbor::Other }
    }

    fn push(&mut self, step: Step) -> Place {
        self.steps.push(step);
        self.steps.len() as Place - 1
    }

    /// Adds steps that match `pattern` and go on at `then`, and returns the first.
    fn add(
        &mut self,
        pattern: &Pattern,
        then: Place,
        budget: &mut Budget,
    ) -> Result<Place, Exceeded> {
        budget.spend(4 + self.wanted.len())?;
        // The groups that are this whole pattern are set aside while it is added, so that a group of
        // the same name inside it gets no tags.
        let mut here = Vec::new();
        self.wanted.retain(|&wanted| {
            here.extend(pattern.is_group(wanted.0).then_some(wanted));
            !pattern.is_group(wanted.0)
        });
        let close = self.add_tags(&here, 1, then);
        let body = self.add_root(pattern, close, budget)?;
        let open = self.add_tags(&here, 0, body);
        self.wanted.extend(here);
        Ok(open)
    }

    /// Adds steps that pass one `end` of `groups`, 0 for the start, and go on at `then`.
    fn add_tags(&mut self, groups: &[Wanted], end: usize, mut then: Place) -> Place {
        for tag in groups.iter().filter_map(|group| group.1[end]) {
            then = self.push(Step::Tag(tag, then));
        }
        then
    }

    fn add_root(
        &mut self,
        pattern: &Pattern,
        then: Place,
        budget: &mut Budget,
    ) -> Result<Place, Exceeded> {
        Ok(match pattern.node() {
            Node::Set(set) => self.push(Step::Read(self.alphabet.classes_in(set), then)),
            Node::Look(look) => {
                self.has_looks = true;
                self.push(Step::Check(*look, then))
            }
            Node::Concat(parts) => {
                let mut start: Place = then;
                for part in parts.iter().rev() {
                    start = self.add(part, start, budget)?;
                }
                start
            }
            Node::Alternation(parts) => {
                let mut starts: Vec<Place> = Vec::new();
                for part in parts {
                    starts.push(self.add(part, then, budget)?);
                }
                self.push(Step::Choose(starts))
            }
            Node::Repeat { body, min, max, lazy } => {
                let choice = |again: Place| {
                    Step::Choose(if *lazy { vec![then, again] } else { vec![again, then] })
                };
                let (mut start, mut required) = (then, *min);
                if let Some(max) = max {
                    for _ in *min..*max {
                        let again = self.add(body, start, budget)?;
                        start = self.push(choice(again));
                    }
                } else {
                    let turn = self.push(Step::Match);
                    let again = self.add(body, turn, budget)?;
                    self.steps[turn as usize] = choice(again);
                    required = min.saturating_sub(1);
                    start = match (min, body.shortest()) {
                        // As `(x+)?`, so that an empty first pass can still leave the loop.
                        (0, 0) => self.push(choice(again)),
                        (0, _) => turn,
                        _ => again,
                    };
                }
                for _ in 0..required {
                    start = self.add(body, start, budget)?;
                }
                start
            }
        })
    }

    /// The ways on from `places`, best first. Of two that reach one step, only the better is kept.
    pub(super) fn explore(
        &mut self,
        places: &[Place],
        (behind, ahead): (Neighbor, Neighbor),
        budget: &mut Budget,
    ) -> Result<Vec<Continuation>, Exceeded> {
        self.search += 1;
        let (mut ways, mut pending, mut work) = (Vec::new(), Vec::new(), 0);
        let mut tags = Vec::new();
        for (origin, &first) in places.iter().enumerate() {
            // Each with the number of tags passed on the way to it.
            pending.push((first, 0));
            while let Some((place, passed)) = pending.pop() {
                work += 2 + passed;
                if std::mem::replace(&mut self.visits[place as usize], self.search) == self.search {
                    continue;
                }
                tags.truncate(passed);
                match &self.steps[place as usize] {
                    Step::Match => {
                        ways.push(Continuation { origin, tags: tags.clone(), read: None })
                    }
                    Step::Read(classes, then) => {
                        let read = Some((classes.clone(), *then));
                        ways.push(Continuation { origin, tags: tags.clone(), read });
                    }
                    Step::Check(look, then) if look.holds(behind, ahead) => {
                        pending.push((*then, passed))
                    }
                    Step::Check(..) => {}
                    Step::Tag(tag, then) => {
                        tags.push(*tag);
                        pending.push((*then, passed + 1));
                    }
                    Step::Choose(choices) => {
                        for &choice in choices.iter().rev() {
                            pending.push((choice, passed));
                        }
                    }
                }
            }
        }
        budget.spend(work)?;
        Ok(ways)
    }
}
