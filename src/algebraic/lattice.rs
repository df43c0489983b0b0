//! The integer vectors on which some linear forms vanish, each modulo its own prime.

use crate::arith::{FiniteField, Integer, Ring, WordField};
use crate::base::{Context, Result};
use crate::dense::integers::reducing_steps;

/// It is kept reduced. Rounding can spoil that, but cannot change the lattice.
pub(super) struct Lattice {
    pub rows: Vec<Vec<Integer>>,
}

pub(super) fn bits(row: &[Integer]) -> usize {
    Integer::largest_bits(row)
}

impl Lattice {
    pub fn new(dimension: usize) -> Self {
        let row = |i| (0..dimension).map(|j| u32::from(i == j).into()).collect();
        Self { rows: (0..dimension).map(row).collect() }
    }

    /// Keeps the vectors whose product with `form` vanishes in `word`.
    pub fn restrict(&mut self, word: &WordField, form: &[u64], context: &Context) -> Result<()> {
        let value = |row: &Vec<Integer>| {
            word.dot(&row.iter().map(|c| word.reduce(c)).collect::<Vec<_>>(), form)
        };
        let mut values: Vec<u64> = self.rows.iter().map(value).collect();
        let Some(pivot) = values.iter().position(|&value| value != 0) else { return Ok(()) };
        let (inverse, pivot) = (word.inv(&values.remove(pivot)), self.rows.remove(pivot));
        for (row, value) in self.rows.iter_mut().zip(values) {
            let multiple: Integer = word.signed(word.mul(&value, &inverse)).into();
            row.iter_mut().zip(&pivot).for_each(|(c, other)| *c -= &(&multiple * other));
        }
        self.rows.insert(0, pivot.iter().map(|c| c * &word.characteristic()).collect());
        self.reduce(context)
    }

    /// Reduces the leading bits in floating point, for as long as that shortens the rows.
    pub fn reduce(&mut self, context: &Context) -> Result<()> {
        const LEADING_BITS: usize = 36;
        let size = |rows: &[Vec<Integer>]| rows.iter().map(|row| bits(row)).sum::<usize>();
        loop {
            let longest = self.rows.iter().map(|row| bits(row)).max().unwrap_or(0);
            let leading = |c: &Integer| {
                (&(c << LEADING_BITS) >> longest).to_i64().map_or(0.0, |leading| leading as f64)
            };
            let rows = self.rows.iter().map(|row| row.iter().map(leading).collect()).collect();
            let combined = |steps: &Vec<Integer>| {
                let entry = |j| Integer::dot(steps.iter().zip(self.rows.iter().map(|row| &row[j])));
                (0..self.rows[0].len()).map(entry).collect()
            };
            let rows: Vec<_> = reducing_steps(rows, context)?.iter().map(combined).collect();
            let has_shrunk = size(&rows) + rows.len() < size(&self.rows);
            self.rows = rows;
            if !has_shrunk {
                return Ok(());
            }
        }
    }
}
