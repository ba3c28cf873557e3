//! What goes into a look-up of many pieces at once, what comes out, and when it pays.

/// How many pieces are looked up at once. Most blocks have no more, and a fixed number needs no branch.
pub const LISTED: usize = 16;

/// How many keywords and operators the tables have room for.
pub const MOST_KEYS: usize = 256;

/// The code of a piece that is hard, or whose own code does not fit a byte.
pub const NOT_LISTED: u8 = u8::MAX;

/// The tables of a `Front`, which describes them, in the shapes that a permutation can pick from. An entry
/// is a byte of code and a byte of risks. Only ASCII bytes have one.
#[cfg_attr(not(lexgen_avx512), allow(dead_code))]
#[repr(C, align(64))]
pub struct ListTables {
    pub code_by_first: [u8; 128],
    pub risks_by_first: [u8; 128],
    pub risks_by_follower: [u8; 128],
    /// 1 or 0.
    pub starts_a_key: [u8; 128],
    /// Those for lengths up to 15. Any longer piece has the same as the last.
    pub key_bits: [u64; 16],
    pub displacements: [u16; 256],
    /// A bit for each slot of the hash. The keys are numbered in the order of their slots.
    pub has_key: [u32; 32],
    /// For each word of `has_key`, how many bits are set in the words before it.
    pub keys_before: [u32; 32],
    /// The low and the high half of each key.
    pub key_halves: [[u32; MOST_KEYS]; 2],
    pub case_halves: [[u32; MOST_KEYS]; 2],
    pub code_by_key: [u8; MOST_KEYS],
    pub risks_by_key: [u8; MOST_KEYS],
    /// How many keys there are.
    pub keys: usize,
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub multiplier: u64,
    pub folds: bool,
    pub hashes_all: bool,
}

impl ListTables {
    pub const EMPTY: Self = Self {
        code_by_first: [NOT_LISTED; 128],
        risks_by_first: [0; 128],
        risks_by_follower: [0; 128],
        starts_a_key: [0; 128],
        key_bits: [0; 16],
        displacements: [0; 256],
        has_key: [0; 32],
        keys_before: [0; 32],
        key_halves: [[0; MOST_KEYS]; 2],
        case_halves: [[0; MOST_KEYS]; 2],
        code_by_key: [NOT_LISTED; MOST_KEYS],
        risks_by_key: [0; MOST_KEYS],
        keys: 0,
        slot_bits: 0,
        bucket_bits: 0,
        multiplier: 0,
        folds: false,
        hashes_all: false,
    };
}

/// The first pieces of a block, looked up.
pub struct List {
    /// At most [`LISTED`].
    pub count: usize,
    /// The offset in the block of the start that comes after them.
    pub after_all: usize,
    /// How many come before the first that is not plain. At most `count`.
    pub plain: usize,
    /// The offset of the start that comes after those.
    pub after_plain: usize,
    /// Those after the first `plain` mean nothing, but are plain codes too.
    pub codes: [u32; LISTED],
    /// Those after the first `count` mean nothing.
    pub spans: [[u32; 2]; LISTED],
}

/// How far the latest lists have fallen short of their cost, in all. They do so in a text whose
/// blocks have few pieces, or many hard ones. Few blocks of such a text are listed.
#[derive(Default)]
pub struct ListDebt(usize);

impl ListDebt {
    /// A piece counts as this much, and it takes as many blocks that are not listed to pay for one.
    const PIECE: usize = 4;
    /// A few poor lists in a row are chance.
    const TOLERATED: usize = 32 * Self::PIECE;

    /// Whether to list a block. Each that is not listed pays a little off, since the text may change.
    #[inline(always)]
    pub fn allows_list(&mut self) -> bool {
        if self.0 <= Self::TOLERATED {
            return true;
        }
        self.0 -= 1;
        false
    }

    #[inline(always)]
    pub fn record(&mut self, cost: usize, taken: usize) {
        self.0 = (self.0 + cost * Self::PIECE).saturating_sub(taken * Self::PIECE);
    }
}
