//! A hash map that is quick without optimisation, and quick to compile.
//!
//! Every user compiles this crate. The standard map would be instantiated for each type of key,
//! which adds about 4% to that work, so it only maps hashes to places here. SipHash would be slow
//! unoptimised.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

#[derive(Clone, Debug)]
pub struct Map<K, V> {
    /// For each hash, the latest entry that has it.
    latest: Places,
    /// Each with the entry before it that has the same hash.
    entries: Vec<(K, V, Option<usize>)>,
}

type Places = HashMap<u64, usize, BuildHasherDefault<Mixer>>;

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { latest: Places::default(), entries: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The place of `key`, or else its hash.
    fn find(&self, key: &K) -> Result<usize, u64> {
        let mut mixer = Mixer::default();
        key.hash(&mut mixer);
        let mut place = self.latest.get(&mixer.0).copied();
        while let Some(at) = place {
            if self.entries[at].0 == *key {
                return Ok(at);
            }
            place = self.entries[at].2;
        }
        Err(mixer.0)
    }

    fn add(&mut self, hash: u64, key: K, value: V) -> usize {
        let place = self.entries.len();
        self.entries.push((key, value, self.latest.insert(hash, place)));
        place
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.entries[self.find(key).ok()?].1)
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(place) => return Some(std::mem::replace(&mut self.entries[place].1, value)),
            Err(hash) => self.add(hash, key, value),
        };
        None
    }

    pub fn get_or_insert_with(&mut self, key: K, value: impl FnOnce() -> V) -> &V {
        let place = match self.find(&key) {
            Ok(place) => place,
            Err(hash) => self.add(hash, key, value()),
        };
        &self.entries[place].1
    }
}

#[derive(Default)]
pub struct Mixer(u64);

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
        for key in 0..9 {
            assert_eq!(map.insert(Colliding(key), key), None);
        }
        assert_eq!(map.insert(Colliding(2), 20), Some(2));
        assert_eq!(*map.get_or_insert_with(Colliding(4), || 40), 4);
        let found = [0, 2, 7, 9].map(|key| map.get(&Colliding(key)).copied());
        assert_eq!((found, map.len()), ([Some(0), Some(20), Some(7), None], 9));
    }
}
