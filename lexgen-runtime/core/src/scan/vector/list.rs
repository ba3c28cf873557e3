//! What goes into a look-up of many pieces at once, what comes out, and when it pays.

/// How many pieces are looked up at once. Most blocks have no more, and a fixed number needs no branch.
pub const LISTED: usize = 16;

/// The tables of a `Front`, which describes them, each on its own.
#[cfg_attr(not(lexgen_avx512), allow(dead_code))]
pub struct FrontParts<'a> {
    pub firsts: &'a [u8; 1024],
    pub masks: &'a [u8; 1024],
    /// Those for lengths up to 15. Any longer piece has the same as the last.
    pub key_bits: &'a [u8; 128],
    pub keys: &'a [u8],
    pub entries: &'a [u8],
    /// `None` if the hash does not fold case.
    pub cases: Option<&'a [u8]>,
    /// None, or whole pages of 64.
    pub displacements: &'a [u8],
    /// At most 10.
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub multiplier: u64,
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
