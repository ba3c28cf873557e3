//! Nests a graph as labelled blocks and loops, since Rust has no `goto`.
//!
//! Each strongly connected component becomes a loop, and the components are put in topological
//! order. A jump forward breaks out of a block that ends just before its target, and a jump back
//! continues a loop. Inside a loop the edges to its entries are cut and the same is done again. A
//! loop with several entries starts with a `match` on a variable that names one. An outermost unit
//! that several places jump to is not nested at all: it becomes a function.

use crate::support::sort;

/// One node, or a loop of them.
pub struct Unit {
    /// The nodes that are jumped to from outside.
    pub entries: Vec<usize>,
    /// For a loop: the units inside it that have a place of their own, in order.
    pub body: Option<Vec<usize>>,
    /// Whether it is jumped to from one place only, and so is written there.
    pub inline: bool,
    /// Whether it is inside no loop.
    pub outermost: bool,
    members: Vec<usize>,
}

/// How one node reaches another.
pub enum Jump {
    /// Around this loop again.
    Continue(usize),
    /// Into this unit.
    Enter(usize),
}

/// The nesting of a graph's nodes.
pub struct Layout {
    /// The units, inner ones first.
    pub units: Vec<Unit>,
    /// For each node, the unit that it is an entry of.
    unit_of: Vec<usize>,
}

/// The source of a jump that does not come from a node.
pub const ROOT: usize = usize::MAX;

impl Layout {
    /// `jumps` has, for each node, the target of each place where it jumps.
    pub fn new(root_jumps: &[usize], jumps: &[Vec<usize>]) -> Self {
        let mut sources = vec![Vec::new(); jumps.len()];
        let from_nodes = jumps.iter().enumerate().map(|(node, targets)| (node, targets.as_slice()));
        for (source, targets) in from_nodes.chain([(ROOT, root_jumps)]) {
            for &target in targets {
                sources[target].push(source);
            }
        }
        let mut layout = Self { units: Vec::new(), unit_of: vec![0; jumps.len()] };
        layout.arrange(&(0..jumps.len()).collect::<Vec<_>>(), jumps, &sources);
        layout
    }

    /// Makes units of `nodes`, which are sorted, and returns those that are not inline.
    fn arrange(
        &mut self,
        nodes: &[usize],
        jumps: &[Vec<usize>],
        sources: &[Vec<usize>],
    ) -> Vec<usize> {
        let mut placed = Vec::new();
        for members in components(nodes, jumps, sources) {
            let outside = |node: usize| {
                sources[node].iter().filter(|s| members.binary_search(s).is_err()).count()
            };
            let (entries, inner): (Vec<usize>, Vec<usize>) =
                members.iter().partition(|&&node| outside(node) > 0);
            let inline = entries.iter().map(|&node| outside(node)).sum::<usize>() == 1;
            let is_loop = members.len() > 1 || jumps[members[0]].contains(&members[0]);
            let body = is_loop.then(|| self.arrange(&inner, jumps, sources));
            for &entry in &entries {
                self.unit_of[entry] = self.units.len();
            }
            placed.extend((!inline).then_some(self.units.len()));
            self.units.push(Unit {
                entries,
                body,
                inline,
                outermost: nodes.len() == jumps.len(),
                members,
            });
        }
        placed
    }

    /// How `source` reaches `target`.
    pub fn jump(&self, source: usize, target: usize) -> Jump {
        let unit = self.unit_of[target];
        match self.units[unit].members.binary_search(&source) {
            Ok(_) => Jump::Continue(unit),
            Err(_) => Jump::Enter(unit),
        }
    }
}

/// The strongly connected components of `nodes`, in topological order, each sorted (Kosaraju).
fn components(nodes: &[usize], jumps: &[Vec<usize>], sources: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut unvisited = vec![false; jumps.len()];
    let mut finish_order = Vec::new();
    nodes.iter().for_each(|&node| unvisited[node] = true);
    for &node in nodes {
        visit(node, jumps, &mut unvisited, &mut finish_order);
    }
    nodes.iter().for_each(|&node| unvisited[node] = true);
    let component_of = |&node: &usize| {
        let mut members = Vec::new();
        visit(node, sources, &mut unvisited, &mut members);
        sort::distinct(&mut members);
        (!members.is_empty()).then_some(members)
    };
    finish_order.iter().rev().filter_map(component_of).collect()
}

/// Depth first, to a depth that the limit on states bounds.
fn visit(node: usize, edges: &[Vec<usize>], unvisited: &mut [bool], finished: &mut Vec<usize>) {
    if unvisited.get_mut(node).is_some_and(std::mem::take) {
        for &next in &edges[node] {
            visit(next, edges, unvisited, finished);
        }
        finished.push(node);
    }
}
