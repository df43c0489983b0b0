//! Tables from the keys of one window to their sums.

/// The entries of one window. The first [`ordered`](Self::ordered) stand greatest key first.
pub(in crate::sparse) trait Table<S> {
    /// Whether a window must be cut by its span of keys, rather than by its number of terms.
    const DIRECT: bool;

    /// The words in a key, as a constant where it is one.
    fn width(width: usize) -> usize;

    fn new(width: usize, zero: S) -> Self;

    /// Empties the table for about `expected` keys from `floor` up to `top`.
    fn open(&mut self, top: &[u64], floor: &[u64], expected: usize);

    /// Enters a key that is less than all entered before, ahead of any product.
    fn enter(&mut self, key: &[u64], sum: S);

    /// The index and the sum of the entry for the product of two keys, made if it is new.
    fn sum_at(&mut self, a: &[u64], b: &[u64]) -> (usize, &mut S);

    fn ordered(&self) -> usize;

    fn sums(&mut self) -> &mut [S];

    /// Appends the key of an entry to `out`.
    fn copy_key(&self, index: usize, out: &mut Vec<u64>);
}

/// An entry for every key of the window.
pub(in crate::sparse) struct Direct<S> {
    top: u64,
    sums: Vec<S>,
    zero: S,
}

impl<S: Clone> Table<S> for Direct<S> {
    const DIRECT: bool = true;

    #[inline]
    fn width(_: usize) -> usize {
        1
    }

    fn new(_: usize, zero: S) -> Self {
        Self { top: 0, sums: Vec::new(), zero }
    }

    fn open(&mut self, top: &[u64], floor: &[u64], _: usize) {
        self.top = top[0];
        self.sums.clear();
        self.sums.resize((top[0] - floor[0]) as usize + 1, self.zero.clone());
    }

    #[inline]
    fn enter(&mut self, key: &[u64], sum: S) {
        self.sums[(self.top - key[0]) as usize] = sum;
    }

    #[inline]
    fn sum_at(&mut self, a: &[u64], b: &[u64]) -> (usize, &mut S) {
        let index = (self.top - a[0] - b[0]) as usize;
        (index, &mut self.sums[index])
    }

    fn ordered(&self) -> usize {
        self.sums.len()
    }

    fn sums(&mut self) -> &mut [S] {
        &mut self.sums
    }

    #[inline]
    fn copy_key(&self, index: usize, out: &mut Vec<u64>) {
        out.push(self.top - index as u64);
    }
}

/// Open addressing, at most a quarter full so that the first probe is rarely a wrong guess.
pub(in crate::sparse) struct Hashed<S, const WIDE: bool> {
    width: usize,
    /// An entry's index plus one; zero is free.
    slots: Vec<u32>,
    shift: u32,
    keys: Vec<u64>,
    sums: Vec<S>,
    ordered: usize,
    zero: S,
}

impl<S: Clone, const WIDE: bool> Hashed<S, WIDE> {
    #[inline(always)]
    fn home(&self, key: impl Iterator<Item = u64>) -> usize {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(29) ^ word ^ word >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (key.fold(0, mix) >> self.shift) as usize
    }

    fn resize(&mut self, entries: usize) {
        let size = (8 * entries).next_power_of_two().max(16);
        self.slots.clear();
        self.slots.resize(size, 0);
        self.shift = 64 - size.ilog2();
        (0..self.sums.len()).for_each(|index| self.link(index));
    }

    #[inline(always)]
    fn link(&mut self, index: usize) {
        let width = Self::width(self.width);
        let mut slot = self.home(self.keys[index * width..][..width].iter().copied());
        while self.slots[slot] != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = index as u32 + 1;
    }
}

impl<S: Clone, const WIDE: bool> Table<S> for Hashed<S, WIDE> {
    const DIRECT: bool = false;

    #[inline(always)]
    fn width(width: usize) -> usize {
        if WIDE { width } else { 1 }
    }

    fn new(width: usize, zero: S) -> Self {
        let (slots, keys, sums) = Default::default();
        Self { width, slots, shift: 0, keys, sums, ordered: 0, zero }
    }

    fn open(&mut self, _: &[u64], _: &[u64], expected: usize) {
        self.keys.clear();
        self.sums.clear();
        self.keys.reserve(expected * self.width);
        self.sums.reserve(expected);
        self.ordered = 0;
        self.resize(expected);
    }

    #[inline(always)]
    fn enter(&mut self, key: &[u64], sum: S) {
        self.keys.extend_from_slice(&key[..Self::width(self.width)]);
        self.sums.push(sum);
        self.link(self.ordered);
        self.ordered += 1;
    }

    #[inline(always)]
    fn sum_at(&mut self, a: &[u64], b: &[u64]) -> (usize, &mut S) {
        let width = Self::width(self.width);
        let key = || a[..width].iter().zip(&b[..width]).map(|(a, b)| a + b);
        let mut slot = self.home(key());
        while let Some(index) = (self.slots[slot] as usize).checked_sub(1) {
            let stored = &self.keys[index * width..][..width];
            if key().zip(stored).fold(0, |differences, (a, b)| differences | (a ^ b)) == 0 {
                return (index, &mut self.sums[index]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let index = self.sums.len();
        self.slots[slot] = index as u32 + 1;
        self.keys.extend(key());
        self.sums.push(self.zero.clone());
        if 4 * index > self.slots.len() {
            self.resize(index);
        }
        (index, &mut self.sums[index])
    }

    fn ordered(&self) -> usize {
        self.ordered
    }

    fn sums(&mut self) -> &mut [S] {
        &mut self.sums
    }

    #[inline]
    fn copy_key(&self, index: usize, out: &mut Vec<u64>) {
        let width = Self::width(self.width);
        out.extend_from_slice(&self.keys[index * width..][..width]);
    }
}
