//! Sets of bytes and of characters, tested on 64 bytes at once. A result has a bit for each byte.

use super::vector::Shuffle;
use crate::hint::opaque;

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct Set {
    /// For ASCII and for the rest, by a byte's low four bits: a bit for each value of its next three
    /// that makes a member. So `b'a'`, which is 0x61, is bit 6 of `rows[0][1]`.
    pub rows: [[u8; 16]; 2],
}

impl Set {
    pub const EMPTY: Self = Self { rows: [[0; 16]; 2] };
    pub(super) const PAST_ASCII: Self = Self { rows: [[0; 16], [u8::MAX; 16]] };
    /// The first bytes of the characters that have two or three: C0 to EF.
    const LEADS: Self = Self { rows: [[0; 16], [0b0111_0000; 16]] };

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        u128::from_ne_bytes(self.rows[0]) | u128::from_ne_bytes(self.rows[1]) == 0
    }

    /// The members among `bytes`. Where the set is a constant, only one way of finding them is compiled.
    #[inline(always)]
    pub(super) fn bits<V: Shuffle>(&self, bytes: &[u8; 64]) -> u64 {
        let (low, high) = (u128::from_le_bytes(self.rows[0]), u128::from_le_bytes(self.rows[1]));
        if self.is_empty() {
            return 0;
        }
        if high == 0 && low.is_power_of_two() {
            let (row, bit) = (low.trailing_zeros() / 8, low.trailing_zeros() % 8);
            return equal::<V>(bytes, (bit << 4 | row) as u8);
        }
        gather::<V>(bytes, self)
    }
}

/// A test of each byte of a vector. It is not a closure, since one that is not inlined loses the wider
/// instructions of its caller.
pub(super) trait Test: Copy {
    fn mask<V: Shuffle>(self, lanes: V) -> V;
}

impl Test for &Set {
    #[inline(always)]
    fn mask<V: Shuffle>(self, lanes: V) -> V {
        let [low, high] = self.rows;
        let ascii: V = if u128::from_ne_bytes(low) == 0 { V::splat(0) } else { lanes.among(low) };
        match u128::from_ne_bytes(high) {
            0 => ascii,
            u128::MAX => ascii.or(lanes.within(0x80, 0xFF)),
            _ => ascii.or(PastAscii(high).mask(lanes)),
        }
    }
}

/// The bytes of the second half of some [`Set::rows`].
#[derive(Clone, Copy)]
struct PastAscii([u8; 16]);

impl Test for PastAscii {
    #[inline(always)]
    fn mask<V: Shuffle>(self, lanes: V) -> V {
        lanes.flip_top_bit().among(self.0)
    }
}

impl Test for u8 {
    #[inline(always)]
    fn mask<V: Shuffle>(self, lanes: V) -> V {
        lanes.equals(self)
    }
}

#[inline(always)]
pub(super) fn equal<V: Shuffle>(bytes: &[u8; 64], byte: u8) -> u64 {
    gather::<V>(bytes, byte)
}

/// The bytes that pass `test`.
#[inline(always)]
pub(super) fn gather<V: Shuffle>(bytes: &[u8; 64], test: impl Test) -> u64 {
    let (mut bits, mut at) = (0, 0);
    while let Some(lanes) = V::load(bytes, at) {
        // Left to itself, the optimiser may take shifts of these bits for shuffles of lanes, and then do
        // those one lane at a time.
        bits |= opaque(test.mask(lanes).bits()) << at;
        at += V::LANES;
    }
    bits
}

/// A set of the characters that have two or three bytes, in pages of 64 code points. Those of a page
/// differ only in their last byte.
pub struct Letters {
    /// By code point divided by 64: an index into `rows`.
    pub pages: &'static [u8; 1024],
    /// The last bytes of a page's members, each as the second half of [`Set::rows`].
    pub rows: &'static [u8],
}

impl Letters {
    /// The first bytes of the members in `bytes`, other than those in `known`. A text uses few pages,
    /// so each turn of the loop settles all the characters of one.
    #[inline(always)]
    pub(super) fn leads<V: Shuffle>(&self, bytes: &[u8; 64], known: u64) -> u64 {
        let (mut doubtful, mut members) = (Set::LEADS.bits::<V>(bytes) & !known, 0);
        while doubtful != 0 {
            let at: usize = doubtful.trailing_zeros() as usize;
            let (lead, second) = (bytes[at], bytes[(at + 1) % 64]);
            let mut same_page: u64 = equal::<V>(bytes, lead);
            let (mut page, mut to_last) = (usize::from(lead & 0x1F), 1);
            if lead >= 0xE0 {
                same_page &= equal::<V>(bytes, second) >> 1;
                (page, to_last) = (usize::from(lead & 0x0F) << 6 | usize::from(second & 0x3F), 2);
            }
            let rows = self.rows.get(16 * usize::from(self.pages[page])..);
            let rows: [u8; 16] = rows.and_then(<[u8]>::first_chunk).map_or([0; 16], |rows| *rows);
            let lasts: u64 = gather::<V>(bytes, PastAscii(rows));
            members |= same_page & lasts >> to_last;
            doubtful &= !same_page & (doubtful - 1);
        }
        members
    }
}
