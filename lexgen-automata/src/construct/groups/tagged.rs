//! Builds the tagged automaton.
//!
//! A state lists the places where matching can go on, best first, each with the register that holds
//! each of its tags. The tags that a way passes are noted only once the next character has chosen
//! that way, so a loop such as `[a-z]+` notes nothing until it is left. A tag's registers are
//! numbered in order of first use in the list, which keeps the states finite.

use crate::construct::alphabet::Alphabet;
use crate::construct::program::{Continuation, Place, Program};
use crate::pattern::look::Neighbor;
use crate::support::budget::{Budget, Exceeded};
use crate::support::hash::Map;

/// Where an offset comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Offset {
    /// A register.
    Register(usize),
    /// In an update, the offset of the character being read. In a result, the end of the lexeme.
    Here,
}

/// Where an edge leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// To the state with this index.
    State(usize),
    /// To the result with this index, whatever the rest of the lexeme is.
    Finish(usize),
}

/// What reading a character does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The index of the update to make first.
    pub update: usize,
    /// Where it leads.
    pub target: Target,
}

/// `None` stands for what cannot happen in a lexeme that matches.
#[derive(Clone, Default)]
pub(super) struct Row {
    /// By class.
    pub edges: Vec<Option<Edge>>,
    /// The result if the lexeme ends here, by the [`Neighbor`] after it.
    pub ends: [Option<usize>; 5],
}

impl Row {
    pub(super) fn distinct_edges(&self) -> Vec<Edge> {
        let mut distinct = Vec::new();
        for edge in self.edges.iter().flatten() {
            if !distinct.contains(edge) {
                distinct.push(*edge);
            }
        }
        distinct
    }
}

/// The fields are those of [`Pass`](super::Pass).
pub(super) struct Tagged {
    pub starts: [Option<Target>; 5],
    pub rows: Vec<Row>,
    pub updates: Interned<Vec<(usize, Offset)>>,
    pub results: Interned<Vec<Offset>>,
    pub registers: usize,
}

/// Distinct values, numbered in order of arrival.
pub(super) struct Interned<T> {
    pub values: Vec<T>,
    numbers: Map<T, usize>,
}

impl<T: Clone + Eq + std::hash::Hash> Interned<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: Map::default() }
    }

    pub(super) fn number(&mut self, value: T) -> usize {
        *self.numbers.get_or_insert_with(value.clone(), || {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    places: Vec<Place>,
    /// For each place in turn, the register of each tag.
    registers: Vec<usize>,
    behind: Neighbor,
}

pub(super) fn construct(
    mut program: Program,
    tags: usize,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Tagged, Exceeded> {
    let mut states = Interned::new();
    let mut starts: [Option<Target>; 5] = [None; 5];
    for behind in Neighbor::ALL {
        let (places, registers) = (vec![program.start], (0..tags).collect());
        let start = State { places, registers, behind: program.sees(behind) };
        starts[behind as usize] = Some(Target::State(states.number(start)));
    }
    let (updates, results) = (Interned::new(), Interned::new());
    let mut tagged = Tagged { starts, rows: Vec::new(), updates, results, registers: tags };
    tagged.updates.number(Vec::new());
    while let Some(state) = states.values.get(tagged.rows.len()).cloned() {
        budget.allow_states(states.values.len())?;
        let mut row = Row { edges: vec![None; alphabet.len()], ends: [None; 5] };
        for ahead in Neighbor::ALL {
            if program.sees(ahead) != ahead {
                continue;
            }
            let ways = program.explore(&state.places, (state.behind, ahead), budget)?;
            let result = ways.iter().find(|way| way.is_match()).map(|way| {
                tagged.results.number((0..tags).map(|tag| source(&state, way, tag, tags)).collect())
            });
            for end in Neighbor::ALL {
                if program.sees(end) == ahead {
                    row.ends[end as usize] = result;
                }
            }
            // Most classes take the same ways as some other, and so the same edge.
            let mut known: Map<Vec<(usize, Place)>, Edge> = Map::default();
            for class in 0..alphabet.len() {
                if program.sees(alphabet.neighbor(class)) != ahead {
                    continue;
                }
                budget.spend(8 + 4 * ways.len())?;
                let taken: Vec<(usize, Place)> = taken_by(class, &ways);
                if !taken.is_empty() && known.get(&taken).is_none() {
                    budget.spend(32 + taken.len() * tags * (8 + taken.len() / 8))?;
                    let (next, update) = step(&state, &ways, &taken, tags, ahead);
                    known.insert(taken.clone(), tagged.edge(update, next, &mut states));
                }
                row.edges[class] = known.get(&taken).copied();
            }
        }
        tagged.rows.push(row);
    }
    Ok(tagged)
}

impl Tagged {
    /// The edge that makes `update` and leads to `next`, which is added to `states` if it is new.
    fn edge(
        &mut self,
        update: Vec<(usize, Offset)>,
        next: State,
        states: &mut Interned<State>,
    ) -> Edge {
        for register in &next.registers {
            self.registers = self.registers.max(register + 1);
        }
        Edge { update: self.updates.number(update), target: Target::State(states.number(next)) }
    }
}

/// The index of each of `ways` that can read `class`, and where that leads.
fn taken_by(class: usize, ways: &[Continuation]) -> Vec<(usize, Place)> {
    let mut taken = Vec::new();
    for (index, way) in ways.iter().enumerate() {
        if let Some(place) = way.after(class) {
            taken.push((index, place));
        }
    }
    taken
}

/// Where a tag is once `way` has been taken.
fn source(state: &State, way: &Continuation, tag: usize, tags: usize) -> Offset {
    match way.tags.contains(&tag) {
        true => Offset::Here,
        false => Offset::Register(state.registers[way.origin * tags + tag]),
    }
}

/// The state after the ways `taken`, and the update that fills its registers.
fn step(
    state: &State,
    ways: &[Continuation],
    taken: &[(usize, Place)],
    tags: usize,
    behind: Neighbor,
) -> (State, Vec<(usize, Offset)>) {
    let mut next = State { places: Vec::new(), registers: Vec::new(), behind };
    let mut values: Vec<Vec<Offset>> = vec![Vec::new(); tags];
    let mut update = Vec::new();
    for &(way, place) in taken {
        if next.places.contains(&place) {
            continue;
        }
        next.places.push(place);
        for (tag, values) in values.iter_mut().enumerate() {
            let value = source(state, &ways[way], tag, tags);
            let nth = values.iter().position(|&other| other == value).unwrap_or(values.len());
            let register = nth * tags + tag;
            if nth == values.len() {
                values.push(value);
                if value != Offset::Register(register) {
                    update.push((register, value));
                }
            }
            next.registers.push(register);
        }
    }
    (next, update)
}
