//! Sets of bytes, as bits.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    /// A bit for each ASCII byte.
    pub ascii: u128,
    /// A bit for each of the others.
    pub high: u128,
}

impl ByteSet {
    pub(super) const EMPTY: Self = Self { ascii: 0, high: 0 };
    pub(super) const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };
    pub(super) const PAST_ASCII: Self = Self { ascii: 0, high: u128::MAX };
    pub(super) const DIGITS: Self = Self { ascii: 0x3FF << b'0', high: 0 };
    pub(super) const LETTERS: Self =
        Self { ascii: 0x3FF_FFFF << b'A' | 0x3FF_FFFF << b'a', high: 0 };
    /// The bytes that go on a UTF-8 character.
    pub(super) const CONTINUATIONS: Self = Self { ascii: 0, high: u64::MAX as u128 };

    pub(super) fn of(byte: u8) -> Self {
        let bit: u128 = 1 << (byte % 128);
        if byte < 128 { Self { ascii: bit, high: 0 } } else { Self { ascii: 0, high: bit } }
    }

    /// The largest set within `members` that holds all bytes past ASCII or none.
    pub(super) fn within(members: &[bool; 256]) -> Self {
        let mut set: Self =
            if members[128..].contains(&false) { Self::EMPTY } else { Self::PAST_ASCII };
        for (byte, &is_member) in members[..128].iter().enumerate() {
            set.ascii |= u128::from(is_member) << byte;
        }
        set
    }

    /// Whether `byte` belongs.
    pub fn has(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    /// Whether no byte does.
    pub fn is_empty(self) -> bool {
        self.ascii == 0 && self.high == 0
    }

    pub(super) fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub(super) fn common(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.ascii & other.ascii != 0 || self.high & other.high != 0
    }

    pub(super) fn ascii_only(self) -> Self {
        Self { ascii: self.ascii, high: 0 }
    }

    /// The members, in order.
    pub(super) fn bytes(self) -> Vec<u8> {
        let mut bytes: Vec<u8> = Vec::new();
        for (offset, mut bits) in [(0, self.ascii), (128, self.high)] {
            while bits != 0 {
                bytes.push(offset + bits.trailing_zeros() as u8);
                bits &= bits - 1;
            }
        }
        bytes
    }

    /// The runtime's `Set::rows`.
    pub fn rows(self) -> [[u8; 16]; 2] {
        let mut rows: [[u8; 16]; 2] = [[0; 16]; 2];
        for byte in self.bytes() {
            rows[usize::from(byte / 128)][usize::from(byte & 15)] |= 1 << (byte >> 4 & 7);
        }
        rows
    }
}
