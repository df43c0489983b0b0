//! Laplace's expansion, row by row, with each minor on the rows so far computed once.
//!
//! A column is *open* from its first entry to its last. A useful minor has every column that has
//! closed, so it is known by its open ones. These are bits of a word, which closed columns give
//! back: a narrow band of any length needs few.

use std::collections::BTreeMap;

use super::{Meter, P, Row};
use crate::arith::Integer;
use crate::base::Result;

pub(super) struct Expansion<'a>(Vec<Level<'a>>);

struct Level<'a> {
    entries: Vec<Entry<'a>>,
    /// The columns that have their last entry in this row.
    closing: u64,
}

struct Entry<'a> {
    value: &'a P,
    bit: u64,
    /// The open columns to its right, and whether an odd number of closed ones stand there.
    open_after: u64,
    odd_closed_after: bool,
}

impl Level<'_> {
    /// The useful minors that extend the one on `columns`, each with the entry that does so.
    fn successors(&self, columns: u64) -> impl Iterator<Item = (u64, &Entry<'_>)> {
        let is_useful = move |entry: &&Entry| {
            columns & entry.bit == 0 && (columns | entry.bit) & self.closing == self.closing
        };
        let extended = move |entry: &Entry| (columns | entry.bit) & !self.closing;
        self.entries.iter().filter(is_useful).map(move |entry| (extended(entry), entry))
    }
}

impl<'a> Expansion<'a> {
    /// `None` if more columns are open at once than a word has bits.
    pub fn new(rows: &'a [Row]) -> Option<Self> {
        let mut last_row = vec![0; rows.len()];
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(column, _)| last_row[column] = index);
        }
        let (mut open, mut closed) = (BTreeMap::<usize, u64>::new(), Vec::new());
        let mut levels = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            for (column, _) in row {
                if !open.contains_key(column) {
                    let taken: u64 = open.values().sum();
                    open.insert(*column, 1u64.checked_shl(taken.trailing_ones())?);
                }
            }
            let entry = |(column, value): &'a (usize, P)| Entry {
                value,
                bit: open[column],
                open_after: open.range(column + 1..).map(|(_, bit)| bit).sum(),
                odd_closed_after: closed.iter().filter(|&other| other > column).count() % 2 == 1,
            };
            let (entries, before) = (row.iter().map(entry).collect(), closed.len());
            closed.extend(row.iter().map(|entry| entry.0).filter(|&c| last_row[c] == index));
            let closing = closed[before..].iter().filter_map(|column| open.remove(column)).sum();
            levels.push(Level { entries, closing });
        }
        Some(Self(levels))
    }

    /// By an estimate, for which no minor on the rows up to k has more than `most_terms[k]` terms.
    pub fn costs_at_most(&self, mut budget: f64, most_terms: &[f64]) -> bool {
        const MOST_MINORS: usize = 15_000;
        let mut minors = BTreeMap::from([(0, 1.0)]);
        for (level, &most) in self.0.iter().zip(most_terms) {
            for (columns, terms) in std::mem::take(&mut minors) {
                for (next, entry) in level.successors(columns) {
                    let products = terms * entry.value.len() as f64;
                    let sum: &mut f64 = minors.entry(next).or_default();
                    *sum = most.min(*sum + products);
                    budget -= 3.0 * products + 40.0;
                }
            }
            if budget < 0.0 || minors.len() > MOST_MINORS {
                return false;
            }
        }
        true
    }

    pub fn run(&self, meter: &Meter) -> Result<P> {
        let mut minors = BTreeMap::from([(0, meter.constant(Integer::ONE))]);
        for level in &self.0 {
            let mut expansions: BTreeMap<u64, Vec<_>> = BTreeMap::new();
            for (&columns, minor) in minors.iter().filter(|(_, minor)| !minor.is_zero()) {
                for (next, entry) in level.successors(columns) {
                    let odd_open = (columns & entry.open_after).count_ones() % 2 == 1;
                    let summand = (minor, entry.value, odd_open != entry.odd_closed_after);
                    expansions.entry(next).or_default().push(summand);
                }
            }
            let expand = |(columns, summands): (u64, Vec<(&P, &P, bool)>)| {
                let products = summands.into_iter().map(|(minor, value, negated)| {
                    meter.mul(minor, &meter.signed(value.clone(), negated))
                });
                Ok((columns, meter.sum(products.collect::<Result<_>>()?)?))
            };
            minors = expansions.into_iter().map(expand).collect::<Result<_>>()?;
        }
        Ok(minors.into_values().next().unwrap_or_else(|| meter.zero()))
    }
}
