//! Hopcroft's partition refinement, and the merging of equal columns.

use crate::construct::dfa::{Accept, Dfa, StateId};
use crate::support::hash::Map;

/// The minimal automaton with the same entries. States that accept different rules stay apart, and
/// states that can reach no accept become the dead state.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = incoming_edges(dfa);
    let mut partition = Partition::by_accept(dfa, &useful_states(dfa, &incoming));

    // Edges to the dead state are left out, so no first block can be omitted from the worklist.
    let mut worklist: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut sources_by_class: Vec<Vec<usize>> = vec![Vec::new(); dfa.classes];
    let mut classes = Vec::new();
    while let Some(splitter) = worklist.pop() {
        for &target in partition.members(splitter) {
            for &(source, class) in &incoming[target] {
                let sources = &mut sources_by_class[class as usize];
                if sources.is_empty() {
                    classes.push(class as usize);
                }
                sources.push(source as usize);
            }
        }
        for class in classes.drain(..) {
            partition.split(&sources_by_class[class], &mut worklist);
            sources_by_class[class].clear();
        }
    }
    quotient(dfa, &partition.block_of)
}

/// Merges the states that have the same block; those with none become the dead state.
///
/// States are numbered breadth first from the entries, so that equal minimal automata compare equal.
pub(crate) fn quotient(dfa: &Dfa, block_of: &[Option<usize>]) -> Dfa {
    let mut numbers = vec![StateId::DEAD; block_of.len()];
    let mut order = vec![StateId::DEAD];
    let mut number = |state: StateId, order: &mut Vec<StateId>| match block_of[state.index()] {
        None => StateId::DEAD,
        Some(block) => {
            let number = &mut numbers[block];
            if number.0 == 0 {
                *number = StateId(order.len() as u32);
                order.push(state);
            }
            *number
        }
    };
    let entries = dfa.entries.iter().map(|entry| entry.map(|s| number(s, &mut order))).collect();
    let mut merged = Dfa { classes: dfa.classes, next: Vec::new(), accept: Vec::new(), entries };
    while let Some(&state) = order.get(merged.accept.len()) {
        merged.next.extend(dfa.row(state).iter().map(|&target| number(target, &mut order)));
        merged.accept.push(dfa.accept(state).clone());
    }
    merged
}

/// Merges the classes that the automaton treats alike. Returns the new number of each old class.
pub(crate) fn merge_classes(dfa: &mut Dfa) -> Vec<usize> {
    let mut columns: Vec<Vec<u32>> = vec![Vec::new(); dfa.classes];
    let mut lists = Map::default();
    for state in dfa.states() {
        for (column, target) in columns.iter_mut().zip(dfa.row(state)) {
            column.push(target.0);
        }
        if let Accept::ByNext(by_next) = dfa.accept(state) {
            for (column, list) in columns.iter_mut().zip(by_next) {
                let fresh = lists.len() as u32;
                column.push(*lists.get_or_insert_with(list.clone(), || fresh));
            }
        }
    }
    let mut numbers = Map::default();
    let mut kept = Vec::new();
    let number = |(class, column): (usize, Vec<u32>)| {
        *numbers.get_or_insert_with(column, || {
            kept.push(class);
            kept.len() - 1
        })
    };
    let merged = columns.into_iter().enumerate().map(number).collect();

    let rows = dfa.next.chunks(dfa.classes);
    dfa.next = rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect();
    for accept in &mut dfa.accept {
        if let Accept::ByNext(lists) = accept {
            *lists =
                kept.iter().chain([&dfa.classes]).map(|&column| lists[column].clone()).collect();
        }
    }
    dfa.classes = kept.len();
    merged
}

/// For each state, the source and class of every edge into it.
fn incoming_edges(dfa: &Dfa) -> Vec<Vec<(u32, u32)>> {
    let mut incoming = vec![Vec::new(); dfa.accept.len()];
    for state in dfa.states() {
        let row = dfa.row(state);
        let mut class = 0;
        while class < row.len() {
            if row[class].0 != 0 {
                incoming[row[class].index()].push((state.0, class as u32));
            }
            class += 1;
        }
    }
    incoming
}

/// For each state, whether an accept can be reached from it.
fn useful_states(dfa: &Dfa, incoming: &[Vec<(u32, u32)>]) -> Vec<bool> {
    let mut useful: Vec<bool> = dfa.accept.iter().map(|accept| !accept.is_none()).collect();
    let mut pending: Vec<usize> = (0..useful.len()).filter(|&state| useful[state]).collect();
    let marks = useful.as_mut_slice();
    while let Some(state) = pending.pop() {
        for &(source, _) in &incoming[state] {
            if !marks[source as usize] {
                marks[source as usize] = true;
                pending.push(source as usize);
            }
        }
    }
    useful
}

/// A range of `Partition::states`, whose first `marked` members are about to be split off.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    /// The useful states, each block's together.
    states: Vec<usize>,
    /// Where each state is in `states`.
    index_of: Vec<usize>,
    block_of: Vec<Option<usize>>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_accept(dfa: &Dfa, useful: &[bool]) -> Self {
        let mut numbers: Map<&Accept, usize> = Map::default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for state in dfa.states().filter(|state| useful[state.index()]) {
            let group = *numbers.get_or_insert_with(dfa.accept(state), || {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[group].push(state.index());
        }
        let (index_of, block_of) = (vec![0; useful.len()], vec![None; useful.len()]);
        let mut partition = Self { states: Vec::new(), index_of, block_of, blocks: Vec::new() };
        for (block, group) in groups.into_iter().enumerate() {
            let start = partition.states.len();
            partition.blocks.push(Block { start, end: start + group.len(), marked: 0 });
            for state in group {
                partition.index_of[state] = partition.states.len();
                partition.block_of[state] = Some(block);
                partition.states.push(state);
            }
        }
        partition
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits every block that `sources` partly covers. The smaller half becomes the new block and
    /// joins the worklist; if the old block was waiting there, it still is.
    fn split(&mut self, sources: &[usize], worklist: &mut Vec<usize>) {
        let (states, index_of) = (self.states.as_mut_slice(), self.index_of.as_mut_slice());
        let (block_of, blocks) = (self.block_of.as_mut_slice(), self.blocks.as_mut_slice());
        let mut touched = Vec::new();
        for &state in sources {
            let Some(number) = block_of[state] else { continue };
            let block = &mut blocks[number];
            if block.marked == 0 {
                touched.push(number);
            }
            let (from, to) = (index_of[state], block.start + block.marked);
            let displaced = states[to];
            (states[from], index_of[displaced]) = (displaced, from);
            (states[to], index_of[state]) = (state, to);
            block.marked += 1;
        }
        for number in touched {
            let block = &mut self.blocks[number];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = match middle - block.start <= block.end - middle {
                true => (std::mem::replace(&mut block.start, middle), middle),
                false => (middle, std::mem::replace(&mut block.end, middle)),
            };
            for &state in &states[start..end] {
                block_of[state] = Some(self.blocks.len());
            }
            worklist.push(self.blocks.len());
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
