//! Fill-in: entries for monomials that the dividend lacks, which must be met in order with its own.
//!
//! Most of them cancel before their turn comes, so only the greatest are kept in order.

use std::collections::BinaryHeap;

use super::{Arithmetic, Table};

#[derive(Default)]
pub(super) struct FillIn {
    /// The first word of the key, the rest (which allocates nothing when empty), and the entry.
    near: BinaryHeap<(u64, Box<[u64]>, usize)>,
    /// First words and entries, in no order.
    far: Vec<(u64, usize)>,
    /// The first words of the near ones are at least this, and those of the far ones are less.
    border: u64,
    key: Vec<u64>,
}

impl FillIn {
    /// Starts a window, when all entries of the last one have been met.
    pub fn reopen(&mut self) {
        self.border = u64::MAX;
    }

    #[inline]
    pub fn push<S>(&mut self, table: &impl Table<S>, index: usize) {
        self.read_key(table, index);
        if self.key[0] < self.border {
            self.far.push((self.key[0], index));
        } else {
            self.near.push((self.key[0], self.key[1..].into(), index));
        }
    }

    /// The greatest entry, unless the entry `rival` is greater.
    #[inline]
    pub fn pop_above<A: Arithmetic>(
        &mut self,
        arithmetic: &A,
        table: &mut impl Table<A::Sum>,
        rival: Option<usize>,
    ) -> Option<usize> {
        if self.near.is_empty() && !self.far.is_empty() {
            let sums = table.sums();
            self.far.retain(|&(_, index)| !arithmetic.is_zero(&sums[index]));
            self.lower_border().into_iter().for_each(|(_, index)| self.push(table, index));
        }
        if let Some(rival) = rival.filter(|_| !self.near.is_empty()) {
            self.read_key(table, rival);
            let (first, rest, _) = self.near.peek()?;
            if (*first, &**rest) < (self.key[0], &self.key[1..]) {
                return None;
            }
        }
        self.near.pop().map(|(.., index)| index)
    }

    #[inline]
    fn read_key<S>(&mut self, table: &impl Table<S>, index: usize) {
        self.key.clear();
        table.copy_key(index, &mut self.key);
    }

    /// Takes out the greatest few of the far ones.
    fn lower_border(&mut self) -> Vec<(u64, usize)> {
        let count = self.far.len();
        if count > 0 {
            self.border = self.far.select_nth_unstable(count - 1 - count / 16).1.0;
        }
        self.far.extract_if(.., |(first, _)| *first >= self.border).collect()
    }
}
