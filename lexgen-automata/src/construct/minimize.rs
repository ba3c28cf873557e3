//! Hopcroft's partition refinement, and the merging of equal columns.

use crate::construct::alphabet::marked;
use crate::construct::dfa::{Accept, Candidate, Dfa, StateId};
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
        for &class in &classes {
            partition.split(&sources_by_class[class], &mut worklist);
            sources_by_class[class].clear();
        }
        classes.clear();
    }
    quotient(dfa, &partition.block_of)
}

/// Merges the states that have the same block; those with none become the dead state.
///
/// States are numbered breadth first from the entries, so that equal minimal automata compare equal.
pub(crate) fn quotient(dfa: &Dfa, block_of: &[Option<usize>]) -> Dfa {
    let mut blocks = Numbering {
        block_of,
        numbers: vec![StateId::DEAD; block_of.len()],
        order: vec![StateId::DEAD],
    };
    let (classes, entries) = (dfa.classes, dfa.entries.clone());
    let mut merged = Dfa { classes, next: Vec::new(), accept: Vec::new(), entries };
    for entry in &mut merged.entries {
        blocks.renumber(entry);
    }
    while let Some(&state) = blocks.order.get(merged.accept.len()) {
        merged.next.extend_from_slice(dfa.row(state));
        blocks.renumber(&mut merged.next[merged.accept.len() * classes..]);
        merged.accept.push(dfa.accept(state).clone());
    }
    merged
}

/// Gives each block a number when it is first met.
struct Numbering<'a> {
    block_of: &'a [Option<usize>],
    /// By block. It is the dead state until the block is met.
    numbers: Vec<StateId>,
    /// By number: a state of that block.
    order: Vec<StateId>,
}

impl Numbering<'_> {
    /// Replaces each state by the number of its block.
    fn renumber(&mut self, states: &mut [StateId]) {
        let numbers: &mut [StateId] = &mut self.numbers;
        for state in states {
            let Some(block) = self.block_of[state.index()] else {
                *state = StateId::DEAD;
                continue;
            };
            if numbers[block].0 == 0 {
                numbers[block] = StateId(self.order.len() as u32);
                self.order.push(*state);
            }
            *state = numbers[block];
        }
    }
}

/// Merges the classes that the automaton treats alike. Returns the new number of each old class.
pub(crate) fn merge_classes(dfa: &mut Dfa) -> Vec<usize> {
    let mut lists: Map<&[Candidate], usize> = Map::default();
    let mut columns: Map<Vec<u32>, usize> = Map::default();
    let (mut merged, mut kept): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
    let cells: &[StateId] = &dfa.next;
    for class in 0..dfa.classes {
        let (mut column, mut cell): (Vec<u32>, usize) = (Vec::new(), class);
        for accept in &dfa.accept {
            column.push(cells[cell].0);
            cell += dfa.classes;
            if let Accept::ByNext(by_next) = accept {
                column.push(lists.number(&by_next[class]) as u32);
            }
        }
        merged.push(columns.number(column));
        if merged[class] == kept.len() {
            kept.push(class);
        }
    }

    let mut next: Vec<StateId> = Vec::new();
    for (state, accept) in dfa.accept.iter_mut().enumerate() {
        let row: &[StateId] = &dfa.next[state * dfa.classes..];
        for &class in &kept {
            next.push(row[class]);
        }
        if let Accept::ByNext(lists) = accept {
            // Each list moves down or stays, and that of the end of the input comes last.
            for (new, &old) in kept.iter().enumerate() {
                lists.swap(new, old);
            }
            lists.swap(kept.len(), dfa.classes);
            lists.truncate(kept.len() + 1);
        }
    }
    (dfa.next, dfa.classes) = (next, kept.len());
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
    let mut pending: Vec<usize> = marked(&useful);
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
        for state in marked(useful) {
            let group: usize = numbers.number(&dfa.accept[state]);
            if group == groups.len() {
                groups.push(Vec::new());
            }
            groups[group].push(state);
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
