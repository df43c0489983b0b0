//! Determinants of polynomial matrices. Zeros cost nothing.

mod bareiss;
mod minors;
#[cfg(test)]
mod tests;

use super::{Fraction, Meter};
use crate::arith::Integer;
use crate::base::Result;
use crate::blackbox::Size;
use crate::blackbox::blocks::is_odd;
use crate::sparse::Poly;

type P = Poly<Integer>;

/// The entries that are not zero, each with its column, from left to right.
type Row = Vec<(usize, P)>;

/// Estimates ignore cancellation, so one that is this many times the budget still gets a try.
const BENEFIT_OF_DOUBT: f64 = 3.0;

pub(super) fn of_fractions(size: usize, entries: &[&Fraction], meter: &Meter) -> Result<Fraction> {
    let (mut rows, mut factors) = (Vec::new(), Vec::new());
    for row in entries.chunks(size.max(1)) {
        let present = row.iter().copied().enumerate().filter(|(_, f)| !f.numerator.is_zero());
        let (columns, present): (Vec<_>, Vec<_>) = present.unzip();
        let (numerators, common) = Fraction::common(&present, meter)?;
        rows.push(columns.into_iter().zip(numerators).collect());
        factors.push(common);
    }
    factors.push(of_rows(rows, meter)?.into());
    Fraction::product(&factors.iter().collect::<Vec<_>>(), meter)
}

pub(super) fn of_polynomials(rows: Vec<Vec<P>>, meter: &Meter) -> Result<P> {
    let present = |row: Vec<P>| row.into_iter().enumerate().filter(|(_, f)| !f.is_zero()).collect();
    of_rows(rows.into_iter().map(present).collect(), meter)
}

/// Expands by minors, which suits many variables and narrow bands, or by Bareiss's elimination,
/// which suits large matrices in few variables: whichever is estimated to be cheaper.
fn of_rows(mut rows: Vec<Row>, meter: &Meter) -> Result<P> {
    if rows.iter().any(Vec::is_empty) {
        return Ok(meter.zero());
    }
    let size = rows.len();
    let (is_sparse, mut negated) =
        (4 * rows.iter().map(Vec::len).sum::<usize>() < size * size, false);
    if is_sparse {
        let order = banded_order(&rows);
        rows = order.iter().map(|&row| std::mem::take(&mut rows[row])).collect();
        negated = is_odd(order);
    }
    let terms = minor_terms(&rows, meter);
    let step =
        |(k, terms): (usize, &f64)| ((size - k - 1).pow(2) as f64) * 3.0 * (terms * terms + 40.0);
    let eliminating: f64 = terms.iter().enumerate().map(step).sum();
    let affordable = BENEFIT_OF_DOUBT * meter.left();
    let expansion = minors::Expansion::new(&rows);
    let determinant =
        match expansion.filter(|e| e.costs_at_most(eliminating.min(affordable), &terms)) {
            Some(expansion) => expansion.run(meter)?,
            None => {
                // The estimate is for a full matrix, so only a try shows what a sparse one costs.
                meter.foresee(if is_sparse { 0.0 } else { eliminating / BENEFIT_OF_DOUBT })?;
                bareiss::determinant(rows, meter)?
            }
        };
    Ok(meter.signed(determinant, negated))
}

/// For each k, an estimate of the terms of a minor on the rows up to k.
fn minor_terms(rows: &[Row], meter: &Meter) -> Vec<f64> {
    let mut minor = Size::of(&meter.constant(Integer::ONE));
    let estimate = |(k, row): (usize, &Row)| {
        let mut sum =
            row[1..].iter().fold(Size::of(&row[0].1), |sum, (_, next)| sum.plus(&Size::of(next)));
        // A minor meets only k + 1 columns of this row.
        let terms: usize = row.iter().map(|(_, entry)| entry.len()).sum();
        sum.terms = (terms as f64 * (k + 1) as f64 / rows.len() as f64).max(1.0);
        minor = sum.times(&minor);
        minor.terms
    };
    rows.iter().enumerate().map(estimate).collect()
}

/// An order of the rows in which each brings in few new columns, as those of a band do.
fn banded_order(rows: &[Row]) -> Vec<usize> {
    let mut rows_of = vec![Vec::new(); rows.len()];
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(column, _)| rows_of[column].push(index));
    }
    let mut new: Vec<usize> = rows.iter().map(Vec::len).collect();
    let (mut left, mut order): (Vec<usize>, _) = ((0..rows.len()).collect(), Vec::new());
    // Among equals, the longer row shares more columns with those before.
    while let Some(best) = (0..left.len()).min_by_key(|&i| (new[left[i]], !rows[left[i]].len())) {
        let row = left.remove(best);
        for &(column, _) in &rows[row] {
            rows_of[column].drain(..).for_each(|other| new[other] -= 1);
        }
        order.push(row);
    }
    order
}
