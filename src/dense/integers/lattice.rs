//! Van Hoeij's knapsack lattice, fed a few bits at a time (Hart, van Hoeij and Novocin).

use super::lll::Basis;
use super::traces::Column;
use crate::base::{Context, Result};
use crate::dense::matrix;

/// For each true factor, the lattice holds a vector of squared length at most `bound` that starts
/// with `weight` at the factor's parts and zero at the others.
pub(super) struct Lattice {
    parts: usize,
    weight: f64,
    bound: f64,
    basis: Basis,
}

impl Lattice {
    pub fn new(parts: usize) -> Self {
        // This balances the two kinds of coordinate in the bound.
        let weight = (parts / 2).max(1) as f64;
        Self {
            parts,
            weight,
            bound: weight * weight * parts as f64,
            basis: Basis::new(parts, weight),
        }
    }

    /// Adds the first window of a column as a coordinate. Tells whether it had anything to say.
    pub fn constrain(&mut self, window: &[i32], context: &Context) -> Result<bool> {
        let entry = |row: &Vec<f64>| f64::from(self.combine(row, window) as i32);
        let entries: Vec<f64> = self.basis.rows().iter().map(entry).collect();
        if self.are_small(&entries) {
            return Ok(false);
        }
        let basis = self.basis.extended(&entries, (1u64 << Column::LEAST_BITS) as f64, context)?;
        self.bound += ((self.parts / 2 + 1) as f64).powi(2);
        Ok(self.adopt(basis))
    }

    /// Moves the last coordinate on from one window of its column to the next. A true factor's
    /// entry is again a sum of rounding errors, so neither the bound nor the dimension grows.
    pub fn refine(&mut self, previous: &[i32], window: &[i32], context: &Context) -> Result<bool> {
        let new_bits = |(new, old): (&i32, &i32)| new.wrapping_sub(old << Column::STEP_BITS);
        let digits: Vec<i32> = window.iter().zip(previous).map(new_bits).collect();
        let entry = |row: &Vec<f64>| {
            (((row[row.len() - 1] as i128) << Column::STEP_BITS) + self.combine(row, &digits))
                as f64
        };
        let entries: Vec<f64> = self.basis.rows().iter().map(entry).collect();
        if self.are_small(&entries) {
            return Ok(false);
        }
        let basis = self.basis.with_last_coordinate(&entries, context)?;
        Ok(self.adopt(basis))
    }

    /// The sum of the values, each taken as often as the row takes its part.
    fn combine(&self, row: &[f64], values: &[i32]) -> i128 {
        let product =
            |(x, &value): (&f64, &i32)| i128::from((x / self.weight) as i64) * i128::from(value);
        row.iter().zip(values).map(product).sum()
    }

    fn are_small(&self, entries: &[f64]) -> bool {
        entries.iter().all(|entry| entry * entry <= 16.0 * self.bound)
    }

    fn adopt(&mut self, basis: Option<Basis>) -> bool {
        let Some(basis) = basis else { return false };
        self.basis = basis;
        self.basis.keep_span_of_short_vectors(self.bound.sqrt());
        true
    }

    pub fn rank(&self) -> usize {
        self.basis.rows().len()
    }

    /// The sets of parts that no vector of the lattice tells apart.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        matrix::equal_columns(self.basis.rows(), self.parts)
    }
}
