//! Spans in eight bytes each, however long the text is.

use alloc::vec::Vec;

use crate::source::Span;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Spans {
    /// The low 32 bits of each start and end.
    low: Vec<[u32; 2]>,
    /// The indices at which the high 32 bits change, each with the new ones. Empty below 4 GiB.
    high: Vec<(usize, [u32; 2])>,
}

impl Spans {
    pub const fn new() -> Self {
        Self { low: Vec::new(), high: Vec::new() }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.low.clear();
        self.high.clear();
    }

    /// The spans, if all are below 4 GiB, so that more of those can be added.
    #[inline(always)]
    pub fn below_4_gib(&mut self) -> Option<&mut Vec<[u32; 2]>> {
        self.high.is_empty().then_some(&mut self.low)
    }

    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        let (start, end) = (span.start as u64, span.end as u64);
        if (start | end) >> 32 != 0 || !self.high.is_empty() {
            self.note_high_bits([(start >> 32) as u32, (end >> 32) as u32]);
        }
        self.low.push([start as u32, end as u32]);
    }

    #[cold]
    fn note_high_bits(&mut self, bits: [u32; 2]) {
        if bits != self.high_bits(self.low.len()) {
            self.high.push((self.low.len(), bits));
        }
    }

    fn high_bits(&self, index: usize) -> [u32; 2] {
        let changes: usize = self.high.partition_point(|change| change.0 <= index);
        self.high[..changes].last().map_or([0; 2], |change| change.1)
    }

    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> Span {
        let low: [u32; 2] = self.low[index];
        let high: [u32; 2] = if self.high.is_empty() { [0; 2] } else { self.high_bits(index) };
        let [start, end] =
            [0, 1].map(|at| (u64::from(high[at]) << 32 | u64::from(low[at])) as usize);
        start..end
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    #[test]
    fn spans_past_4_gib_come_back_whole() {
        const FAR: usize = 1 << 32;
        let all = [
            0..1,
            FAR - 2..FAR - 1,
            FAR - 1..FAR,
            FAR..FAR + 3,
            FAR + 3..FAR + 4,
            FAR + 9..3 * FAR,
            5..6,
        ];
        let mut spans = super::Spans::new();
        all.iter().for_each(|span| spans.push(span.clone()));
        assert_eq!(core::array::from_fn(|index| spans.get(index)), all);
        assert_eq!(spans.high.len(), 4);
        assert!(spans.below_4_gib().is_none());
    }
}
