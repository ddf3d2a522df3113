//! A hash map with the methods of the standard one, at a fifth of its code for each type.
//!
//! The entries are a list in the order of their insertion, so iteration is reproducible. Removing
//! one moves the last into its place.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::ops::Index;
use std::{fmt, iter, mem, slice, vec};

use rustc_hash::FxBuildHasher;

use super::positions::{Positions, Search};

#[derive(Clone)]
pub(crate) struct Map<K, V> {
    entries: Vec<(K, V)>,
    positions: Positions,
}

/// The product with 2^64 over the golden ratio lets every bit reach the 32 that are kept.
fn hash<Q: Hash + ?Sized>(key: &Q) -> u32 {
    (FxBuildHasher.hash_one(key).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

type Iter<'a, K, V> = iter::Map<slice::Iter<'a, (K, V)>, fn(&(K, V)) -> (&K, &V)>;

impl<K, V> Map<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), positions: Positions::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn capacity(&self) -> usize {
        self.entries.capacity()
    }

    pub fn clear(&mut self) {
        *self = Self::new();
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        self.entries.iter().map(|(key, value)| (key, value))
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.entries.iter().map(|entry| &entry.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.entries.iter().map(|entry| &entry.1)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.entries.iter_mut().map(|entry| &mut entry.1)
    }

    pub fn into_keys(self) -> impl Iterator<Item = K> {
        self.entries.into_iter().map(|entry| entry.0)
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.entries.into_iter().map(|entry| entry.1)
    }

    pub fn drain(&mut self) -> vec::IntoIter<(K, V)> {
        mem::take(self).into_iter()
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The position of `key`, or else its hash.
    #[inline(never)]
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Result<usize, u32>
    where
        K: Borrow<Q>,
    {
        let hash = hash(key);
        let mut search = Search::new(hash);
        while let Some(position) = self.positions.next(&mut search) {
            if self.entries[position].0.borrow() == key {
                return Ok(position);
            }
        }
        Err(hash)
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_ok()
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(key).ok()?].1)
    }

    pub fn get_key_value<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let (key, value) = &self.entries[self.find(key).ok()?];
        Some((key, value))
    }

    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let position = self.find(key).ok()?;
        Some(&mut self.entries[position].1)
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let position = self.find(key).ok()?;
        Some(Occupied { map: self, position }.remove())
    }

    #[inline(never)]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Some(entry.insert(value)),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        match self.find(&key) {
            Ok(position) => Entry::Occupied(Occupied { map: self, position }),
            Err(hash) => Entry::Vacant(Vacant { map: self, key, hash }),
        }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        for (key, mut value) in self.drain() {
            if keep(&key, &mut value) {
                self.insert(key, value);
            }
        }
    }
}

pub(crate) enum Entry<'a, K, V> {
    Occupied(Occupied<'a, K, V>),
    Vacant(Vacant<'a, K, V>),
}

pub(crate) struct Occupied<'a, K, V> {
    map: &'a mut Map<K, V>,
    position: usize,
}

pub(crate) struct Vacant<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
    hash: u32,
}

impl<'a, K: Hash, V> Occupied<'a, K, V> {
    pub fn get(&self) -> &V {
        &self.map.entries[self.position].1
    }

    pub fn get_mut(&mut self) -> &mut V {
        &mut self.map.entries[self.position].1
    }

    pub fn into_mut(self) -> &'a mut V {
        &mut self.map.entries[self.position].1
    }

    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    pub fn remove(self) -> V {
        let Map { entries, positions } = self.map;
        let hashed = |position: usize| (hash(&entries[position].0), position);
        positions.swap_remove(hashed(self.position), hashed(entries.len() - 1));
        entries.swap_remove(self.position).1
    }
}

impl<'a, K, V> Vacant<'a, K, V> {
    pub fn key(&self) -> &K {
        &self.key
    }

    #[inline(never)]
    pub fn insert(self, value: V) -> &'a mut V {
        let position = self.map.entries.len();
        self.map.positions.push(self.hash, position);
        self.map.entries.push((self.key, value));
        &mut self.map.entries[position].1
    }
}

impl<'a, K: Hash, V> Entry<'a, K, V> {
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let value = make(entry.key());
                entry.insert(value)
            }
        }
    }

    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for Map<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::hash::Hasher;

    use super::*;

    /// Has few hashes, so that keys collide.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Key(u64);

    impl Hash for Key {
        fn hash<H: Hasher>(&self, state: &mut H) {
            state.write_u64(self.0 / 3);
        }
    }

    #[test]
    fn insertions_and_removals_agree_with_the_standard_map() {
        for keys in [1, 7, 8, 9, 40, 500] {
            let (mut map, mut standard, mut state) = (Map::new(), BTreeMap::new(), keys);
            for step in 0..4000 {
                state = u64::wrapping_mul(state, 6_364_136_223_846_793_005).wrapping_add(1);
                let key = Key((state >> 33) % keys);
                match state >> 62 {
                    0 => assert_eq!(map.remove(&key), standard.remove(&key)),
                    1 => assert_eq!(map.get(&key), standard.get(&key)),
                    _ => assert_eq!(map.insert(key, step), standard.insert(key, step)),
                }
            }
            assert_eq!(map.len(), standard.len());
            assert_eq!(BTreeMap::from_iter(map), standard);
        }
    }
}
