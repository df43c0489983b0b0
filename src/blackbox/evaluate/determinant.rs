//! Determinants of a block of matrices, by Crout's order of elimination: each entry of the
//! triangular factors is one sum of products, which is reduced and stored once.

use super::invert_lanes;
use crate::arith::FiniteField;
use crate::base::{Context, Result};

/// Every entry is a run of `lanes` values.
pub(super) struct Matrix<'a, F: FiniteField> {
    field: &'a F,
    size: usize,
    lanes: usize,
    /// Row by row. The negated lower factor takes its place from the left.
    rows: &'a mut [F::Elem],
    /// The upper factor, column by column, each from the bottom up as a convolution reads it.
    columns: &'a mut [F::Elem],
}

impl<'a, F: FiniteField> Matrix<'a, F> {
    pub fn new<'e>(
        field: &'a F,
        size: usize,
        lanes: usize,
        entries: impl Iterator<Item = &'e [F::Elem]>,
        scratch: &'a mut Vec<F::Elem>,
    ) -> Self
    where
        F::Elem: 'e,
    {
        let len = size * size * lanes;
        scratch.resize(2 * len, field.zero());
        let (rows, columns) = scratch.split_at_mut(len);
        rows.chunks_exact_mut(lanes).zip(entries).for_each(|(to, from)| to.clone_from_slice(from));
        Self { field, size, lanes, rows, columns }
    }

    /// Multiplies each lane of `out` by its determinant.
    pub fn multiply_into(
        mut self,
        out: &mut [F::Elem],
        mut symmetric: bool,
        context: &Context,
    ) -> Result<()> {
        let (field, size, lanes) = (self.field, self.size, self.lanes);
        let (stride, minus_one) = (size * lanes, field.int(-1));
        let mut inverse = Vec::with_capacity(lanes);
        for k in 0..size {
            if k % 32 == 31 {
                context.check()?;
            }
            let done = k * lanes;
            let above = &self.columns[(k + 1) * stride - done..][..done];
            for row in self.rows.chunks_exact_mut(stride).skip(k).filter(|_| k > 0) {
                let (left, right) = row.split_at_mut(done);
                field.add_convolution(&mut right[..lanes], left, above);
            }
            symmetric &= !self.find_pivots(k, out);
            let (pivot_row, below) = self.rows[k * stride..].split_at_mut(stride);
            field.mul_each(out, &pivot_row[done..][..lanes]);
            if k + 1 == size {
                break;
            }
            inverse.clear();
            inverse.extend_from_slice(&pivot_row[done..][..lanes]);
            invert_lanes(field, &mut inverse);
            field.scale(&mut inverse, &minus_one);
            let later = self.columns.chunks_exact_mut(stride).enumerate().skip(k + 1);
            for ((j, column), row) in later.zip(below.chunks_exact_mut(stride)) {
                let (entry, above) = column[stride - done - lanes..].split_at_mut(lanes);
                let multiplier = &mut row[done..][..lanes];
                // Until rows are exchanged, a symmetric matrix has its row k in its column k.
                entry.clone_from_slice(if symmetric {
                    multiplier
                } else {
                    &pivot_row[j * lanes..][..lanes]
                });
                if !symmetric && k > 0 {
                    field.add_convolution(entry, &pivot_row[..done], above);
                }
                field.mul_each(multiplier, &inverse);
            }
        }
        Ok(())
    }

    /// Exchanges rows in each lane whose pivot is zero, and tells whether there was such a lane.
    /// A lane with no pivot keeps its zero, which makes its determinant zero.
    fn find_pivots(&mut self, k: usize, signs: &mut [F::Elem]) -> bool {
        let (field, size, lanes) = (self.field, self.size, self.lanes);
        let at = |row: usize, column: usize| (row * size + column) * lanes;
        if !self.rows[at(k, k)..][..lanes].contains(&field.zero()) {
            return false;
        }
        for (lane, sign) in signs.iter_mut().enumerate() {
            let usable = (k..size).find(|&row| !field.is_zero(&self.rows[at(row, k) + lane]));
            if let Some(row) = usable.filter(|&row| row != k) {
                (0..size).for_each(|j| self.rows.swap(at(k, j) + lane, at(row, j) + lane));
                *sign = field.neg(sign);
            }
        }
        true
    }
}
