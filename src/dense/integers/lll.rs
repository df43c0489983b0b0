//! Lattice reduction (Lenstra, Lenstra and Lovász) steered by floating point.
//!
//! The rows are integers that doubles hold exactly, so rounding can make a basis less reduced but
//! cannot change its lattice. Rows are dropped only on a bound that allows for every rounding.

use crate::arith::Integer;
use crate::arith::reals::{add_scaled, dot};
use crate::base::{Context, Result};

const LOVASZ: f64 = 0.99;

/// Integers below this size are added and multiplied exactly.
const EXACT: f64 = (1u64 << 52) as f64;

pub(super) struct Basis {
    rows: Vec<Vec<f64>>,
    /// Roughly, the rows in the frame of their Gram-Schmidt vectors: a lower triangle.
    triangle: Vec<Vec<f64>>,
}

impl Basis {
    /// `weight` times the identity.
    pub fn new(dimension: usize, weight: f64) -> Self {
        let row = |i| (0..dimension).map(|j| if i == j { weight } else { 0.0 }).collect();
        let rows: Vec<Vec<f64>> = (0..dimension).map(row).collect();
        Self { triangle: rows.clone(), rows }
    }

    pub fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// A reduced basis of the lattice with one more coordinate, which is `entries` on the rows and
    /// counts only modulo `modulus`. `None` if doubles do not suffice.
    pub fn extended(
        &self,
        entries: &[f64],
        modulus: f64,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (dimension, width) = (self.rows.len(), self.rows[0].len());
        let mut rows = vec![[&vec![0.0; width][..], &[modulus]].concat()];
        let mut triangle = vec![[&[modulus], &vec![0.0; dimension][..]].concat()];
        for ((row, frame), &entry) in self.rows.iter().zip(&self.triangle).zip(entries) {
            rows.push([&row[..], &[entry]].concat());
            triangle.push([&[entry], &frame[..dimension]].concat());
        }
        let mut basis = Self { rows, triangle };
        Ok(basis.reduce(context)?.then_some(basis))
    }

    /// A reduced basis of the lattice in which the rows end in `entries` instead.
    /// `None` if doubles do not suffice.
    pub fn with_last_coordinate(&self, entries: &[f64], context: &Context) -> Result<Option<Self>> {
        if entries.iter().any(|entry| entry.abs() >= EXACT) {
            return Ok(None);
        }
        let replace = |(row, &entry): (&Vec<f64>, &f64)| [&row[..row.len() - 1], &[entry]].concat();
        let rows = self.rows.iter().zip(entries).map(replace).collect();
        let mut basis = Self { rows, triangle: self.triangle.clone() };
        basis.orthogonalise();
        Ok(basis.reduce(context)?.then_some(basis))
    }

    fn reduce(&mut self, context: &Context) -> Result<bool> {
        let dimension = self.rows.len();
        let mut sizes: Vec<f64> = self.rows.iter().map(|row| length(row)).collect();
        let mut k = 1;
        for step in 0..1000 * dimension * dimension {
            if k == dimension {
                return Ok(true);
            }
            if step % 1024 == 0 {
                context.check()?;
            }
            if !self.shorten(k, k - 1..k, &mut sizes) {
                break;
            }
            let (above, row) = (self.triangle[k - 1][k - 1], &self.triangle[k]);
            if LOVASZ * above * above > row[k] * row[k] + row[k - 1] * row[k - 1] {
                self.exchange(k);
                sizes.swap(k - 1, k);
                k = (k - 1).max(1);
            } else if self.shorten(k, 0..k - 1, &mut sizes) {
                k += 1;
            } else {
                break;
            }
        }
        Ok(false)
    }

    /// Subtracts from row `k` the nearest multiples of earlier rows, unless that would be inexact.
    /// `sizes` bound the entries of each row.
    fn shorten(&mut self, k: usize, others: std::ops::Range<usize>, sizes: &mut [f64]) -> bool {
        let (rows, row) = self.rows.split_at_mut(k);
        let (frames, frame) = self.triangle.split_at_mut(k);
        for j in others.rev() {
            if frame[0][j].abs() <= 0.51 * frames[j][j].abs() {
                continue;
            }
            let multiple = (frame[0][j] / frames[j][j]).round();
            if sizes[k] + multiple.abs() * sizes[j] >= EXACT {
                (sizes[k], sizes[j]) = (length(&row[0]), length(&rows[j]));
            }
            sizes[k] += multiple.abs() * sizes[j];
            if sizes[k] >= EXACT || sizes[k].is_nan() {
                return false;
            }
            add_scaled(&mut row[0], -multiple, &rows[j]);
            add_scaled(&mut frame[0], -multiple, &frames[j][..=j]);
        }
        true
    }

    /// Exchanges rows `k - 1` and `k`, and restores the triangle by a Givens rotation.
    fn exchange(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        let (a, b) = (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]);
        let radius = (a * a + b * b).sqrt();
        let (cos, sin) = (a / radius, b / radius);
        for row in &mut self.triangle[k - 1..] {
            (row[k - 1], row[k]) =
                (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
        }
        self.triangle[k - 1][k] = 0.0;
    }

    /// Recomputes the triangle from the rows, and returns the Gram-Schmidt directions.
    fn orthogonalise(&mut self) -> Vec<Vec<f64>> {
        let mut directions: Vec<Vec<f64>> = Vec::with_capacity(self.rows.len());
        for (row, frame) in self.rows.iter().zip(&mut self.triangle) {
            let mut rest = row.clone();
            for (direction, coordinate) in directions.iter().zip(frame.iter_mut()) {
                *coordinate = dot(&rest, direction);
                add_scaled(&mut rest, -*coordinate, direction);
            }
            let size = length(&rest);
            frame[directions.len()] = size;
            directions.push(rest.iter().map(|x| x / size).collect());
        }
        directions
    }

    /// Drops last rows that no lattice vector of length up to `radius` can involve.
    ///
    /// Let such a vector be the sum of `z[j] rows[j]`, with all `|z[j]| <= most` and none past k.
    /// Its product with any direction q is at most `|q| radius`. If `z[k] != 0`, that product is at
    /// least `|q.rows[k]|` minus `most` times the other `|q.rows[j]|`, which are nearly zero.
    pub fn keep_span_of_short_vectors(&mut self, radius: f64) {
        let directions = self.orthogonalise();
        let last = self.rows.len() - 1;
        if self.triangle[last][last] <= radius {
            return;
        }
        let lengths: Vec<f64> = self.rows.iter().map(|row| length(row)).collect();
        let Some(most) = self.coefficient_bound(&directions, &lengths, radius) else { return };
        for (k, direction) in directions.iter().enumerate().skip(1).rev() {
            let (own, others) = self.products(direction, k, &lengths[..=k]);
            if own.abs() > MARGIN * (length(direction) * radius + most * others) {
                self.rows.pop();
                self.triangle.pop();
            } else {
                break;
            }
        }
    }

    /// A bound on the coefficients of a vector of length up to `radius`. The products of the rows
    /// with an approximate dual basis form a matrix within 1/2 of the identity in every row sum, so
    /// the largest coefficient is at most twice the vector's largest product with a dual vector.
    fn coefficient_bound(
        &self,
        directions: &[Vec<f64>],
        lengths: &[f64],
        radius: f64,
    ) -> Option<f64> {
        let (mut duals, mut most) = (directions.to_vec(), 1f64);
        for k in (0..duals.len()).rev() {
            let (earlier, dual) = duals.split_at_mut(k);
            let (dual, frame) = (&mut dual[0], &self.triangle[k]);
            dual.iter_mut().for_each(|x| *x /= frame[k]);
            earlier.iter_mut().zip(frame).for_each(|(other, x)| add_scaled(other, -x, dual));
            let (own, others) = self.products(dual, k, lengths);
            let is_near_identity = MARGIN * ((own - 1.0).abs() + others) < 0.5;
            most = is_near_identity.then(|| most.max(2.0 * length(dual) * radius))?;
        }
        Some(most)
    }

    /// The product of `vector` with row `k`; and the sum of the sizes of its products with the
    /// other rows that have a length listed, plus a bound on the rounding in all these products.
    fn products(&self, vector: &[f64], k: usize, lengths: &[f64]) -> (f64, f64) {
        let rounding = vector.len() as f64 * f64::EPSILON * length(vector);
        let others =
            (0..lengths.len()).filter(|&j| j != k).map(|j| dot(vector, &self.rows[j]).abs());
        (dot(vector, &self.rows[k]), others.sum::<f64>() + rounding * lengths.iter().sum::<f64>())
    }
}

/// The unimodular matrix that makes `rows` about reduced. Their entries have at most 40 bits, and
/// they need not be independent.
pub(crate) fn reducing_steps(rows: Vec<Vec<f64>>, context: &Context) -> Result<Vec<Vec<Integer>>> {
    let mut basis = Basis::new(rows.len(), 1.0);
    let dimension = rows.len();
    basis.rows.iter_mut().zip(rows).for_each(|(steps, row)| steps.extend(row));
    basis.orthogonalise();
    basis.reduce(context)?;
    let steps =
        |row: &Vec<f64>| row[..dimension].iter().map(|&c| Integer::from(c as i64)).collect();
    Ok(basis.rows.iter().map(steps).collect())
}

/// Far more than the relative rounding in sums and products of positive numbers.
const MARGIN: f64 = 1.001;

fn length(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}
