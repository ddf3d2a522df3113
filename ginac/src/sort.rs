//! The crate's stable sort: cheap to compile, and one that a budget can stop.
//!
//! The standard library's sorts are compiled anew for each element type and each comparison, at
//! some 2,000 instructions a copy. These share one copy, which sorts positions through a dynamic
//! call. A short slice is sorted by insertion, as it is there.
//!
//! Only a measured inner loop, on terms or on machine words, gets a copy of its own.

use std::cmp::Ordering;

use crate::budget::quick_checkpoint;

/// Up to this length, insertion takes no longer than anything else.
const SHORT: usize = 16;

/// Sorts `items` in ascending order.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Sorts `items` by ascending `key`.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// Sorts `items` by `compare`.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > SHORT {
        let order = ascending(items.len(), &|a, b| compare(&items[a], &items[b]));
        return permute(order, &mut |a, b| items.swap(a, b));
    }
    for mut place in 1..items.len() {
        while place > 0 && compare(&items[place - 1], &items[place]).is_gt() {
            items.swap(place - 1, place);
            place -= 1;
        }
    }
}

/// As [`sort_by`], in code that is compiled for this `compare` alone and moves the items directly.
#[inline]
pub(crate) fn sort_in_own_copy<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    items.sort_by(|a, b| {
        quick_checkpoint();
        compare(a, b)
    });
}

/// As [`sort_by_key`], for a key that is costly to work out.
pub(crate) fn sort_by_cached_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<_> = items.iter().map(key).collect();
    permute(ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b])), &mut |a, b| items.swap(a, b));
}

/// The entries of a map by ascending key.
pub(crate) fn sorted_entries<K: Ord, V>(map: impl IntoIterator<Item = (K, V)>) -> Vec<(K, V)> {
    let mut entries = Vec::from_iter(map);
    sort_by(&mut entries, |a, b| a.0.cmp(&b.0));
    entries
}

/// The positions `0..length`, sorted by `compare`.
pub(crate) fn ascending(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<_> = (0..length).collect();
    sort_in_own_copy(&mut order, |&a, &b| compare(a, b));
    order
}

/// Brings what is at `order[place]` to each `place`, one cycle after another.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_slices_sort_as_the_standard_stable_sort_does() {
        for length in 0..5 * SHORT {
            let mut items: Vec<_> =
                (0..length).map(|i| ((i * i + length) * 7919 % 13, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
