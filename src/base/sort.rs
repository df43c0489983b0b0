//! A stable sort that is compiled once, for lists off the hot paths: factors, variables, rows.
//!
//! The standard sorts are compiled anew for each element type and comparison, at 8 kB apiece.

use std::cmp::Ordering;

/// Up to this length, insertion needs no more comparisons than are worth saving, and no memory.
const INSERTION_LENGTH: usize = 8;

/// The counterparts of `sort`, `sort_by` and `sort_by_key`.
pub(crate) trait StableSort<T> {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn stable_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.stable_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    fn stable_sort(&mut self)
    where
        T: Ord,
    {
        self.stable_sort_by(T::cmp);
    }

    /// Computes each key once.
    fn stable_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> StableSort<T> for [T] {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        sort_by(self, &compare);
    }

    fn stable_sort_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        permute(self, sorted_indices(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
    }
}

fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    if items.len() > INSERTION_LENGTH {
        return permute(items, sorted_indices(items.len(), &|i, j| compare(&items[i], &items[j])));
    }
    for mut at in 1..items.len() {
        while at > 0 && compare(&items[at], &items[at - 1]).is_lt() {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

#[inline(never)]
fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..length);
    indices.sort_by(|&i, &j| compare(i, j));
    indices
}

/// Moves the item at `sources[i]` to `i`, cycle by cycle.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        for length in 0..60_usize {
            let items = Vec::from_iter((0..length).map(|i| ((i * i * 7 + length) % 11, i)));
            let [mut expected, mut compared, mut cached] = [0; 3].map(|_| items.clone());
            expected.sort_by_key(|item| item.0);
            compared.stable_sort_by_key(|item| item.0);
            cached.stable_sort_by_cached_key(|item| item.0);
            assert_eq!((&compared, &cached), (&expected, &expected));
        }
    }
}
