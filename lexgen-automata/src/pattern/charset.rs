//! Sets of code points, or of bytes.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::support::hash::Mixer;
use crate::support::sort;

/// Sorted, disjoint, inclusive ranges. Cheap to clone, hash and compare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharSet {
    hash: u64,
    ranges: Rc<Vec<(u32, u32)>>,
}

impl CharSet {
    /// The union of `ranges`, which may overlap and come in any order.
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        sort::by_key(&mut ranges, |range| range.0);
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        let mut mixer = Mixer::default();
        for &(low, high) in &ranges {
            mixer.write_u64(u64::from(low) << 32 | u64::from(high));
        }
        Self { hash: mixer.finish(), ranges: Rc::new(ranges) }
    }

    /// The set of one character.
    pub(crate) fn single(point: u32) -> Self {
        Self::new(vec![(point, point)])
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Whether `point` is a member.
    pub fn contains(&self, point: u32) -> bool {
        let after = self.ranges.partition_point(|range| range.0 <= point);
        after > 0 && point <= self.ranges[after - 1].1
    }

    /// Whether the two have a member in common.
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        // Of two ranges that meet, one holds the start of the other.
        let has_start_of = |a: &Self, b: &Self| b.ranges.iter().any(|range| a.contains(range.0));
        has_start_of(self, other) || has_start_of(other, self)
    }

    /// Whether every member is below 128.
    pub fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|range| range.1 < 0x80)
    }
}

impl Hash for CharSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}
