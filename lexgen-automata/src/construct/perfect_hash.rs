//! A perfect hash over keywords, by hash and displace.
//!
//! One multiplication for each word of the key gives a bucket and a first slot. The bucket's
//! displacement, chosen here, moves its keywords to slots that are free. The runtime's `Keywords`
//! and `Front` do the look-ups and must hash as this does.

use crate::pattern::Literal;
use crate::support::sort;

/// The longest keyword that is hashed.
pub(crate) const KEY_BYTES: usize = 16;

/// Set in a key before hashing, if any keyword ignores case.
pub(crate) const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// About half of all multipliers work, so failing this often means that none will.
const ATTEMPTS: usize = 200;

/// Up to this many slots, a table is left sparse enough to need no displacement.
const MOST_SPARSE_SLOTS: usize = 1024;

type Key = [u64; 2];

/// The parameters of a hash, and the place of each key.
#[derive(Clone, Debug, Default)]
pub struct Placement {
    /// One for each word of the key.
    pub multipliers: [u64; 2],
    /// How many of the hash's top bits are the bucket.
    pub bucket_bits: u32,
    /// How many bits after those are the first slot.
    pub slot_bits: u32,
    /// What each bucket's slots are XORed with.
    pub displacements: Vec<u32>,
    /// The index of the key in each slot.
    pub slots: Vec<Option<usize>>,
}

impl Placement {
    /// Searches for a hash of distinct keys, deterministically.
    fn new(keys: &[Key]) -> Option<Self> {
        let slot_bits = (keys.len() * 5 / 4 + 2).next_power_of_two().trailing_zeros();
        let mut hash = Self { bucket_bits: slot_bits - 1, slot_bits, ..Self::default() };
        let mut seed: u64 = 0;
        for _ in 0..ATTEMPTS {
            hash.multipliers = [next_multiplier(&mut seed), next_multiplier(&mut seed)];
            if hash.place(keys).is_some() {
                return Some(hash);
            }
        }
        None
    }

    /// Likewise for keys of one word. A few get no buckets, and none get no slots.
    pub(crate) fn of_words(keys: &[u64]) -> Option<Self> {
        // With n keys in n * n / 8 slots, about one multiplier in 55 has no collision.
        let size = (keys.len() * keys.len() / 8).max(16).next_power_of_two();
        if keys.is_empty() {
            return Some(Self::default());
        }
        if size <= MOST_SPARSE_SLOTS {
            let mut seed = 0;
            for _ in 0..ATTEMPTS {
                if let Some(sparse) = Self::sparse(keys, size, next_multiplier(&mut seed)) {
                    return Some(sparse);
                }
            }
        }
        let mut padded: Vec<Key> = Vec::new();
        for &key in keys {
            padded.push([key, 0]);
        }
        Self::new(&padded).filter(|hash| hash.slot_bits <= 16)
    }

    /// The placement in `size` slots with no buckets, if `multiplier` gives no collision.
    fn sparse(keys: &[u64], size: usize, multiplier: u64) -> Option<Self> {
        let (slot_bits, mut slots) = (size.trailing_zeros(), vec![None; size]);
        for (index, key) in keys.iter().enumerate() {
            let slot = key.wrapping_mul(multiplier) >> (64 - slot_bits);
            if slots[slot as usize].replace(index).is_some() {
                return None;
            }
        }
        Some(Self { multipliers: [multiplier, 0], slot_bits, slots, ..Self::default() })
    }

    fn place(&mut self, keys: &[Key]) -> Option<()> {
        let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); 1 << self.bucket_bits];
        for (index, key) in keys.iter().enumerate() {
            let term = |word: usize| key[word].wrapping_mul(self.multipliers[word]);
            let hash = term(0).wrapping_add(term(1));
            let top = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
            let (bucket, slot) = (&mut buckets[top >> self.slot_bits], top % (1 << self.slot_bits));
            if bucket.iter().any(|other| other.1 == slot) {
                return None;
            }
            bucket.push((index, slot));
        }
        // The fullest buckets go first, while most slots are free.
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort::by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
        self.slots = vec![None; 1 << self.slot_bits];
        self.displacements = vec![0; buckets.len()];
        for bucket in order {
            let members = &buckets[bucket];
            let fits =
                |by: &usize| members.iter().all(|member| self.slots[member.1 ^ by].is_none());
            let by = (0..self.slots.len()).find(fits)?;
            self.displacements[bucket] = by as u32;
            for &(index, slot) in members {
                self.slots[slot ^ by] = Some(index);
            }
        }
        Some(())
    }
}

/// A hash of keywords of up to [`KEY_BYTES`] bytes.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    /// Whether the key needs its second word.
    pub wide: bool,
    /// Whether the case bit is set in every byte before hashing.
    pub folds: bool,
    /// Where each keyword goes.
    pub placement: Placement,
}

impl PerfectHash {
    /// Searches for a hash of `literals`.
    pub fn new(literals: &[&Literal]) -> Option<Self> {
        let wide = literals.iter().any(|literal| literal.bytes.len() > 8);
        let folds = literals.iter().any(|literal| literal.folds);
        let fold = if folds { CASE_BITS } else { 0 };
        let mut keys: Vec<Key> = Vec::new();
        for literal in literals {
            let [first, second] = key_of(&literal.bytes);
            keys.push([first | fold, if wide { second | fold } else { 0 }]);
        }
        Some(Self { wide, folds, placement: Placement::new(&keys)? })
    }

    /// The slots as the runtime reads them, given the text and the code of each keyword.
    pub fn slot_bytes<'a>(&self, keyword: impl Fn(usize) -> (&'a Literal, u32)) -> Vec<u8> {
        let width = if self.wide { KEY_BYTES } else { 8 };
        let stride = if self.folds { 2 * width } else { width } + 8;
        let mut bytes = vec![0; self.placement.slots.len() * stride];
        for (slot, index) in bytes.chunks_mut(stride).zip(&self.placement.slots) {
            let Some((literal, code)) = index.map(&keyword) else { continue };
            for (at, &byte) in literal.bytes.iter().enumerate() {
                slot[at] = byte;
                if literal.folds && byte.is_ascii_alphabetic() {
                    slot[at] |= 0x20;
                    slot[width + at] = 0x20;
                }
            }
            let tag = u64::from(code) << 32 | literal.bytes.len() as u64;
            slot[stride - 8..].copy_from_slice(&tag.to_le_bytes());
        }
        bytes
    }
}

fn next_multiplier(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
    (*seed ^ (*seed >> 29)) | 1
}

fn key_of(text: &[u8]) -> Key {
    let mut padded = [0; KEY_BYTES];
    padded[..text.len()].copy_from_slice(text);
    let key = u128::from_le_bytes(padded);
    [key as u64, (key >> 64) as u64]
}
