//! The chunks of a document, in order.
//!
//! No chunk knows its offset, so an edit changes none of those after it. Each node has the [`Size`]
//! of its subtree instead, and an offset is the sum of the sizes on the way down.
//!
//! The tree is a treap: a node has a random priority, higher than its children's. Whatever the
//! edits, that keeps the depth logarithmic, and with it the recursion here.

use alloc::boxed::Box;

use crate::source::Span;

/// The measures of a chunk, or of several in a row.
#[derive(Clone, Copy, Default)]
pub struct Size {
    pub bytes: usize,
    pub tokens: usize,
    /// The tokens depend on this many bytes, counted from the first. It is at least `bytes`.
    pub examined: usize,
}

impl Size {
    pub fn followed_by(self, next: Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            tokens: self.tokens + next.tokens,
            examined: self.examined.max(self.bytes + next.examined),
        }
    }
}

type Link<C> = Option<Box<Node<C>>>;

#[derive(Clone)]
pub struct Node<C> {
    chunk: C,
    own: Size,
    /// Of the chunk and both subtrees.
    total: Size,
    priority: u32,
    left: Link<C>,
    right: Link<C>,
}

#[derive(Clone)]
pub struct Tree<C> {
    root: Link<C>,
    /// The state of the generator of priorities.
    random: u64,
}

/// A chunk, and where it is.
pub struct Found<'a, C> {
    pub chunk: &'a C,
    /// The size of all the chunks before it.
    pub before: Size,
    /// The offset of the next chunk.
    pub end: usize,
}

impl<C> Tree<C> {
    pub const EMPTY: Self = Self { root: None, random: 0 };

    pub fn size(&self) -> Size {
        total(&self.root)
    }

    /// The first chunk that, together with all before it, has more than `amount` of `measure`.
    pub fn find(&self, measure: fn(Size) -> usize, amount: usize) -> Option<Found<'_, C>> {
        let (mut link, mut passed): (&Link<C>, Size) = (&self.root, Size::default());
        loop {
            let node: &Node<C> = link.as_ref()?;
            let before: Size = passed.followed_by(total(&node.left));
            let through: Size = before.followed_by(node.own);
            if measure(before) > amount {
                link = &node.left;
            } else if measure(through) > amount {
                return Some(Found { chunk: &node.chunk, before, end: through.bytes });
            } else {
                (link, passed) = (&node.right, through);
            }
        }
    }

    /// Puts `chunks` in place of those that start in `bytes`.
    pub fn replace(&mut self, bytes: Span, chunks: impl IntoIterator<Item = (Size, C)>) {
        let (rest, after) = split(self.root.take(), bytes.end);
        let (mut joined, _replaced) = split(rest, bytes.start);
        for (own, chunk) in chunks {
            let priority: u32 = self.next_priority();
            let node = Node { chunk, own, total: own, priority, left: None, right: None };
            joined = join(joined, Some(Box::new(node)));
        }
        self.root = join(joined, after);
    }

    /// A linear congruential generator, with Knuth's constants. Its high bits are the good ones.
    fn next_priority(&mut self) -> u32 {
        self.random =
            self.random.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.random >> 32) as u32
    }
}

fn total<C>(link: &Link<C>) -> Size {
    link.as_ref().map_or(Size::default(), |node| node.total)
}

/// The node, with its total brought up to date after a child has changed.
fn measured<C>(mut node: Box<Node<C>>) -> Link<C> {
    node.total = total(&node.left).followed_by(node.own).followed_by(total(&node.right));
    Some(node)
}

/// The chunks that start before `offset`, and the others.
fn split<C>(link: Link<C>, offset: usize) -> (Link<C>, Link<C>) {
    let Some(mut node) = link else { return (None, None) };
    let start: usize = total(&node.left).bytes;
    if start < offset {
        let (low, high) = split(node.right.take(), offset.saturating_sub(start + node.own.bytes));
        node.right = low;
        (measured(node), high)
    } else {
        let (low, high) = split(node.left.take(), offset);
        node.left = high;
        (low, measured(node))
    }
}

/// The chunks of `first`, and then those of `second`.
fn join<C>(first: Link<C>, second: Link<C>) -> Link<C> {
    match (first, second) {
        (None, only) | (only, None) => only,
        (Some(mut first), Some(second)) if first.priority > second.priority => {
            first.right = join(first.right.take(), Some(second));
            measured(first)
        }
        (first, Some(mut second)) => {
            second.left = join(first, second.left.take());
            measured(second)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn depth(link: &Link<()>) -> usize {
        link.as_ref().map_or(0, |node| 1 + depth(&node.left).max(depth(&node.right)))
    }

    #[test]
    fn the_tree_stays_shallow_wherever_it_grows() {
        const BYTE: (Size, ()) = (Size { bytes: 1, tokens: 1, examined: 1 }, ());
        let places: [fn(usize) -> usize; 3] = [|_| 0, |len| len / 2, |len| len - 1];
        for place in places {
            let mut tree = Tree::EMPTY;
            tree.replace(0..0, [BYTE]);
            for len in 1..4096 {
                tree.replace(place(len)..place(len) + 1, [BYTE; 2]);
            }
            assert_eq!(tree.size().bytes, 4096);
            assert!(depth(&tree.root) < 40, "{}", depth(&tree.root));
        }
    }
}
