//! A hash map that is quick without optimisation, and quick to compile.
//!
//! Every user compiles this crate. The standard map would be instantiated for each type of key,
//! which adds about 4% to that work. Here all that depends on the key is a list of entries. SipHash
//! would be slow unoptimised.

use std::hash::{Hash, Hasher};

/// A map that keeps its entries in the order they came, and never loses one.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    index: Index,
    entries: Vec<(K, V)>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { index: Index::default(), entries: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The place of `key`, or else its hash.
    fn find(&self, key: &K) -> Result<usize, u64> {
        let mut mixer = Mixer::default();
        key.hash(&mut mixer);
        let entries: &[(K, V)] = self.entries.as_slice();
        self.index.find(mixer.0, &|place| entries[place].0 == *key)
    }

    fn add(&mut self, hash: u64, key: K, value: V) -> usize {
        self.entries.push((key, value));
        self.index.add(hash)
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        match self.find(key) {
            Ok(place) => Some(&self.entries.as_slice()[place].1),
            Err(_) => None,
        }
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(place) => {
                return Some(std::mem::replace(&mut self.entries.as_mut_slice()[place].1, value));
            }
            Err(hash) => self.add(hash, key, value),
        };
        None
    }

    /// The value of `key`, which is `value` if it had none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &V {
        let place: usize = match self.find(&key) {
            Ok(place) => place,
            Err(hash) => self.add(hash, key, value),
        };
        &self.entries.as_slice()[place].1
    }

    /// Likewise, for a value that is made only if it is needed.
    pub fn get_or_insert_with(&mut self, key: K, value: impl FnOnce() -> V) -> &V {
        let place: usize = match self.find(&key) {
            Ok(place) => place,
            Err(hash) => self.add(hash, key, value()),
        };
        &self.entries.as_slice()[place].1
    }
}

impl<K: Hash + Eq> Map<K, usize> {
    /// Numbers keys from 0, in the order that they first come.
    pub fn number(&mut self, key: K) -> usize {
        *self.get_or_insert(key, self.entries.len())
    }
}

/// From a hash to the places of the entries that have it.
#[derive(Clone, Debug, Default)]
struct Index {
    /// By the low bits of a hash: the latest such entry. Its length is 0 or a power of two.
    latest: Vec<Option<usize>>,
    /// By entry: its hash, and the entry before it with the same low bits.
    links: Vec<(u64, Option<usize>)>,
}

impl Index {
    /// The place of the entry that `is_wanted`, or else `hash`.
    fn find(&self, hash: u64, is_wanted: &dyn Fn(usize) -> bool) -> Result<usize, u64> {
        let (latest, links) = (self.latest.as_slice(), self.links.as_slice());
        let mut next = if latest.is_empty() { None } else { latest[hash as usize % latest.len()] };
        while let Some(place) = next {
            if links[place].0 == hash && is_wanted(place) {
                return Ok(place);
            }
            next = links[place].1;
        }
        Err(hash)
    }

    /// Returns the place of the new entry.
    fn add(&mut self, hash: u64) -> usize {
        let place: usize = self.links.len();
        self.links.push((hash, None));
        let mut unlinked: usize = place;
        if place == self.latest.len() {
            self.latest = vec![None; (4 * place).max(16)];
            unlinked = 0;
        }
        let (latest, links) = (self.latest.as_mut_slice(), self.links.as_mut_slice());
        for at in unlinked..=place {
            links[at].1 = latest[links[at].0 as usize % latest.len()].replace(at);
        }
        place
    }
}

#[derive(Default)]
pub(crate) struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        let mut rest = bytes;
        while let [a, b, c, d, tail @ ..] = rest {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            rest = tail;
        }
        for &byte in rest {
            self.write_u64(byte as u64);
        }
    }

    #[inline(always)]
    fn write_u64(&mut self, value: u64) {
        let product = (self.0 ^ value ^ 0x243F_6A88_85A3_08D3) as u128 * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq)]
    struct Colliding(u8);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, state: &mut H) {
            state.write_u8(self.0 % 2);
        }
    }

    #[test]
    fn keys_with_one_hash_stay_apart() {
        let mut map = Map::default();
        for key in 0..90 {
            assert_eq!(map.insert(Colliding(key), key), None);
        }
        assert_eq!(map.insert(Colliding(2), 20), Some(2));
        assert_eq!(*map.get_or_insert_with(Colliding(4), || 40), 4);
        let found = [0, 2, 77, 90].map(|key| map.get(&Colliding(key)).copied());
        assert_eq!(found, [Some(0), Some(20), Some(77), None]);
    }
}
