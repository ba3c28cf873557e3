//! Scanning the bytes on which a state loops to itself.

use super::vector::{Native, Vector};
use super::window::Window;
use crate::hint::rarely;

/// The bytes `b` for which `b | fold` lies in `low..=high`, as `(fold, low, high)`. So
/// `(0x20, b'a', b'z')` is the letters of both cases: `Q`, 0x51, becomes `q`, 0x71.
pub type Term = (u8, u8, u8);

/// A set of bytes, described twice: for vectors and for single bytes.
pub struct Run<const N: usize> {
    /// Their union is the set, or its complement if `inverted`. None if too many would be needed.
    pub terms: [Term; N],
    pub inverted: bool,
    /// Two bytes, of which the first ends the run only if the second follows, as `*` does in a block
    /// comment. The terms count the first as a member.
    pub pair: Option<[u8; 2]>,
    /// Not 0 for the bytes of the set.
    pub members: &'static [u8; 256],
}

impl<const N: usize> Run<N> {
    /// The first offset from `pos` where the run ends, and the byte there unless the text ends.
    /// `FAST` says whether the caller is optimised; if not, reading a byte at a time is quicker.
    #[inline(always)]
    pub fn skip<const FAST: bool>(&self, window: Window<'_>, pos: usize) -> (usize, Option<u8>) {
        if FAST { self.skip_in::<Native>(window, pos) } else { self.skip_bytes(window.text(), pos) }
    }

    /// Where the run ends, with a choice of vector, for tests.
    pub fn skip_with<V: Vector>(&self, text: &[u8], pos: usize) -> usize {
        self.skip_in::<V>(Window::new(text), pos).0
    }

    #[inline(always)]
    fn skip_in<V: Vector>(&self, window: Window<'_>, mut pos: usize) -> (usize, Option<u8>) {
        if N > 0 || self.pair.is_some() {
            while let Some(bytes) = window.reach(pos) {
                let (Some(lanes), Some(next)) = (V::load(bytes, 0), V::load(bytes, 1)) else {
                    break;
                };
                let mut mask = self.mask(lanes);
                if let Some([first, second]) = self.pair {
                    let pairs = lanes.equals(first).and(next.equals(second));
                    mask = if self.inverted { mask.or(pairs) } else { mask.and_not(pairs) };
                }
                if let Some(lane) = mask.first(self.inverted) {
                    return (pos + lane, Some(bytes[lane]));
                }
                pos += V::LANES;
            }
            rarely();
        }
        self.skip_bytes(window.text(), pos)
    }

    #[inline]
    fn skip_bytes(&self, text: &[u8], mut pos: usize) -> (usize, Option<u8>) {
        while pos < text.len() {
            if self.members[text[pos] as usize] == 0 {
                return (pos, Some(text[pos]));
            }
            pos += 1;
        }
        (pos, None)
    }

    #[inline(always)]
    fn mask<V: Vector>(&self, bytes: V) -> V {
        let mut mask = V::splat(0);
        let mut index = 0;
        while index < N {
            let (fold, low, high) = self.terms[index];
            let folded = if fold == 0 { bytes } else { bytes.or(V::splat(fold)) };
            mask = mask.or(if low == high { folded.equals(low) } else { folded.within(low, high) });
            index += 1;
        }
        mask
    }
}

/// A set of the characters that have two or three bytes. The last byte holds a code point's low six
/// bits, so `é`, C3 A9, is bit 0x29 of `bits[blocks[3]]`.
pub struct WideRun {
    /// By code point divided by 64: which word of `bits` to read.
    pub blocks: &'static [u8; 1024],
    /// A bit for each code point of a block.
    pub bits: &'static [u64; 256],
}

impl WideRun {
    /// Passes characters of the set from `pos`: at least one if there is one, but maybe not all.
    #[inline(always)]
    pub fn skip(&self, text: &[u8], mut pos: usize) -> usize {
        let has = |block: usize, last: u8| {
            self.bits[self.blocks[block] as usize] >> (last & 0x3F) & 1 == 1
        };
        // A word is mostly of one script, so each length has a loop of its own.
        while let Some(&[lead @ 0xC0..0xE0, last, ..]) = text.get(pos..) {
            if !has(lead as usize & 0x1F, last) {
                return pos;
            }
            pos += 2;
        }
        while let Some(&[lead @ 0xE0..0xF0, middle, last, ..]) = text.get(pos..) {
            if !has((lead as usize & 0x0F) << 6 | middle as usize & 0x3F, last) {
                return pos;
            }
            pos += 3;
        }
        pos
    }
}

#[cfg(test)]
mod tests {
    use std::{boxed::Box, vec};

    use super::super::vector::Portable;
    use super::*;

    fn run<const N: usize>(terms: [Term; N], inverted: bool) -> Run<N> {
        let member = |byte: usize| {
            let hit = |&(fold, low, high): &Term| (low..=high).contains(&(byte as u8 | fold));
            u8::from(terms.iter().any(hit) != inverted)
        };
        Run {
            terms,
            inverted,
            pair: None,
            members: Box::leak(Box::new(core::array::from_fn(member))),
        }
    }

    #[test]
    fn every_range_classifies_every_byte() {
        fn check<V: Vector>(low: u8, high: u8) {
            for byte in 0..=255 {
                let text = [byte; 16];
                let lanes = V::load(&text, 0).unwrap();
                let inside = (low..=high).contains(&byte);
                assert_eq!(lanes.within(low, high).first(inside), Some(0), "{low} {high} {byte}");
                assert_eq!(lanes.equals(low).first(byte != low), None, "{low} {byte}");
            }
        }
        let edges = [0, 1, 2, 0x30, 0x7E, 0x7F, 0x80, 0x81, 0xC0, 0xFE, 0xFF];
        for low in edges {
            for high in edges.into_iter().filter(|&high| low <= high && high - low != 255) {
                check::<Native>(low, high);
                check::<Portable>(low, high);
            }
        }
    }

    #[test]
    fn a_run_stops_at_every_offset_of_every_length() {
        let word = run([(0x20, b'a', b'z'), (0, b'0', b'9'), (0, b'_', b'_')], false);
        let quoted = run([(0, b'"', b'"'), (0, 0, 0x1F), (0, 0x80, 0xFF)], true);
        for len in 0..50 {
            for stop in 0..=len {
                for stopper in [b'"', 0, 0x80, 0xFF] {
                    let mut text = vec![b'Q'; len];
                    if let Some(byte) = text.get_mut(stop) {
                        *byte = stopper;
                    }
                    for pos in 0..=stop {
                        assert_eq!(word.skip_with::<Native>(&text, pos), stop);
                        assert_eq!(word.skip_with::<Portable>(&text, pos), stop);
                        assert_eq!(quoted.skip_with::<Native>(&text, pos), stop);
                        assert_eq!(quoted.skip_with::<Portable>(&text, pos), stop);
                    }
                }
            }
        }
    }

    #[test]
    fn a_position_outside_the_text_reads_nothing() {
        let any = run([(0, 0, 0xFE)], false);
        for pos in [41, isize::MAX as usize, usize::MAX - 15, usize::MAX] {
            assert_eq!(any.skip::<true>(Window::new(&[1; 40]), pos), (pos, None));
        }
    }
}
