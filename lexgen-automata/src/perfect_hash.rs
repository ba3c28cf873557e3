//! A perfect hash over keywords, by hash and displace.
//!
//! One multiplication for each word of the key gives a bucket and a first slot. The bucket's
//! displacement, chosen here, moves its keywords to slots that are free. The runtime's `Keywords`
//! does the look-up and must hash as this does.

use crate::pattern::Literal;
use crate::sort;

/// The longest keyword that is hashed.
pub const KEY_BYTES: usize = 16;

const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// About half of all multipliers work, so failing this often means that none will.
const ATTEMPTS: usize = 200;

type Key = [u64; 2];

/// The parameters of the hash, and the place of each keyword.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    /// Whether the key needs its second word.
    pub wide: bool,
    /// Whether the case bit is set in every byte before hashing.
    pub folds: bool,
    /// One for each word of the key.
    pub multipliers: [u64; 2],
    /// How many of the hash's top bits are the bucket.
    pub bucket_bits: u32,
    /// How many bits after those are the first slot.
    pub slot_bits: u32,
    /// What each bucket's slots are XORed with.
    pub displacements: Vec<u32>,
    /// The index of the keyword in each slot.
    pub slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// Searches for a hash of `literals`, deterministically.
    pub fn new(literals: &[&Literal]) -> Option<Self> {
        let slot_bits = (literals.len() * 5 / 4 + 2).next_power_of_two().trailing_zeros();
        let mut hash = Self {
            wide: literals.iter().any(|literal| literal.bytes.len() > 8),
            folds: literals.iter().any(|literal| literal.folds),
            multipliers: [0; 2],
            bucket_bits: slot_bits - 1,
            slot_bits,
            displacements: Vec::new(),
            slots: Vec::new(),
        };
        let keys: Vec<Key> = literals.iter().map(|literal| key_of(&literal.bytes)).collect();
        let mut seed: u64 = 0;
        for _ in 0..ATTEMPTS {
            hash.multipliers = [next_multiplier(&mut seed), next_multiplier(&mut seed)];
            if hash.place(&keys).is_some() {
                return Some(hash);
            }
        }
        None
    }

    fn place(&mut self, keys: &[Key]) -> Option<()> {
        let fold = if self.folds { CASE_BITS } else { 0 };
        let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); 1 << self.bucket_bits];
        for (index, key) in keys.iter().enumerate() {
            let term = |word: usize| (key[word] | fold).wrapping_mul(self.multipliers[word]);
            let hash = term(0).wrapping_add(if self.wide { term(1) } else { 0 });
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

    /// The slots as the runtime reads them, given the text and the code of each keyword.
    pub fn slot_bytes<'a>(&self, keyword: impl Fn(usize) -> (&'a Literal, u32)) -> Vec<u8> {
        let width = if self.wide { KEY_BYTES } else { 8 };
        let stride = if self.folds { 2 * width } else { width } + 8;
        let mut bytes = vec![0; self.slots.len() * stride];
        for (slot, index) in bytes.chunks_mut(stride).zip(&self.slots) {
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

/// A hash of a few keys of one word each that needs no displacement, at the price of a sparse index.
/// The runtime's `Front` does the look-up.
#[derive(Clone, Debug)]
pub struct SparseHash {
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// By the product's top bits: one more than the position of the key, or 0.
    pub index: Vec<u8>,
}

impl SparseHash {
    /// Searches for a hash of `keys`, unless the index would take too much of the cache.
    pub fn new(keys: &[u64]) -> Option<Self> {
        const LARGEST_INDEX: usize = 4096;
        // With n keys in n * n / 8 slots, about one multiplier in 55 has no collision.
        let size = (keys.len() * keys.len() / 8).max(16).next_power_of_two();
        let mut seed = 0;
        let attempt = |_| {
            let mut hash = Self { multiplier: next_multiplier(&mut seed), index: vec![0; size] };
            for (number, key) in (1..=u8::MAX).zip(keys) {
                let slot = key.wrapping_mul(hash.multiplier) >> (64 - size.trailing_zeros());
                if std::mem::replace(&mut hash.index[slot as usize], number) != 0 {
                    return None;
                }
            }
            Some(hash)
        };
        (0..ATTEMPTS * 4).take_while(|_| size <= LARGEST_INDEX).find_map(attempt)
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
