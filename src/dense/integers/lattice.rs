//! Van Hoeij's knapsack lattice, fed a few bits at a time (Hart, van Hoeij and Novocin).

use std::collections::BTreeMap;

use super::lll::Basis;
use super::traces::Column;
use crate::base::{Context, Result};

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

    /// Adds a window of a column as a coordinate. Tells whether it had anything to say.
    pub fn constrain(&mut self, window: &[i32], context: &Context) -> Result<bool> {
        let entry = |row: &Vec<f64>| {
            let multiples = row.iter().map(|x| (x / self.weight) as i64 as i32);
            let products = multiples.zip(window).map(|(n, value)| n.wrapping_mul(*value));
            f64::from(products.fold(0, i32::wrapping_add))
        };
        let entries: Vec<f64> = self.basis.rows().iter().map(entry).collect();
        if entries.iter().all(|entry| entry * entry <= 16.0 * self.bound) {
            return Ok(false);
        }
        let modulus = (1u64 << Column::LEAST_BITS) as f64;
        let Some(basis) = self.basis.extended(&entries, modulus, context)? else {
            return Ok(false);
        };
        self.basis = basis;
        self.bound += ((self.parts / 2 + 1) as f64).powi(2);
        self.basis.keep_span_of_short_vectors(self.bound.sqrt());
        Ok(true)
    }

    /// The sets of parts that no vector of the lattice tells apart, once they are few enough to be
    /// the answer.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let (rows, mut classes) = (self.basis.rows(), BTreeMap::<Vec<i64>, Vec<usize>>::new());
        for part in 0..self.parts {
            classes
                .entry(rows.iter().map(|row| row[part] as i64).collect())
                .or_default()
                .push(part);
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort_unstable();
        (classes.len() <= rows.len()).then_some(classes)
    }
}
