//! Determinants of polynomial matrices.

use std::collections::{BTreeMap, BTreeSet};

use super::{Fraction, Meter};
use crate::arith::Integer;
use crate::base::Result;
use crate::blackbox::Size;
use crate::sparse::Poly;

type P = Poly<Integer>;

/// Estimates ignore cancellation, so one that is this many times the budget still gets a try.
const BENEFIT_OF_DOUBT: f64 = 3.0;

pub(super) fn of_fractions(size: usize, entries: &[&Fraction], meter: &Meter) -> Result<Fraction> {
    let (mut rows, mut factors) = (Vec::new(), Vec::new());
    for row in entries.chunks(size.max(1)) {
        let (numerators, common) = Fraction::common(row, meter)?;
        rows.push(numerators);
        factors.push(common);
    }
    factors.push(of_polynomials(rows, meter)?.into());
    Fraction::product(&factors.iter().collect::<Vec<_>>(), meter)
}

/// Expands by minors, which suits many variables, or by Bareiss's elimination, which suits large
/// matrices in few: whichever is estimated to be cheaper.
pub(super) fn of_polynomials(rows: Vec<Vec<P>>, meter: &Meter) -> Result<P> {
    if rows.is_empty() {
        return Ok(meter.constant(Integer::ONE));
    }
    let terms = minor_terms(&rows);
    let step = |(k, terms): (usize, &f64)| {
        ((rows.len() - k - 1).pow(2) as f64) * 3.0 * (terms * terms + 40.0)
    };
    let eliminating: f64 = terms.iter().enumerate().map(step).sum();
    let by_minors = cost_of_minors(&rows, &terms);
    meter.foresee(eliminating.min(by_minors) / BENEFIT_OF_DOUBT)?;
    if by_minors <= eliminating { minors(&rows, meter) } else { bareiss(rows, meter) }
}

/// For each k, an estimate of the terms of a minor on the rows up to k.
fn minor_terms(rows: &[Vec<P>]) -> Vec<f64> {
    let mut minor = Size::of(&rows[0][0]).pow(0);
    let estimate = |(k, row): (usize, &Vec<P>)| {
        let mut sum =
            row[1..].iter().fold(Size::of(&row[0]), |sum, next| sum.plus(&Size::of(next)));
        // A minor meets only k + 1 entries of this row.
        let met =
            row.iter().map(Poly::len).sum::<usize>() as f64 * (k + 1) as f64 / row.len() as f64;
        sum.terms = met.max(1.0);
        minor = sum.times(&minor);
        minor.terms
    };
    rows.iter().enumerate().map(estimate).collect()
}

/// The sets of columns that can follow `columns` in `row`, each with the new column.
fn successors(columns: u64, row: &[P]) -> impl Iterator<Item = (u64, usize)> {
    let free = move |&column: &usize| columns >> column & 1 == 0 && !row[column].is_zero();
    (0..row.len()).filter(free).map(move |column| (columns | 1 << column, column))
}

/// For each row, the columns that are zero in all later rows. A useful minor contains them.
fn finished_columns(rows: &[Vec<P>]) -> Vec<u64> {
    let mut finished = vec![u64::MAX >> (64 - rows.len()); rows.len()];
    for k in (1..rows.len()).rev() {
        finished[k - 1] = successors(0, &rows[k]).fold(finished[k], |set, (used, _)| set & !used);
    }
    finished
}

fn cost_of_minors(rows: &[Vec<P>], terms: &[f64]) -> f64 {
    const MOST_MINORS: usize = 15_000;
    if rows.len() > 64 {
        return f64::INFINITY;
    }
    let (mut level, mut cost) = (BTreeSet::from([0]), 0.0);
    let earlier = [1.0].iter().chain(terms);
    for ((row, finished), terms) in rows.iter().zip(finished_columns(rows)).zip(earlier) {
        let steps = level.iter().flat_map(|&columns| successors(columns, row));
        let useful = steps.filter(|(columns, _)| columns & finished == finished);
        let paid = useful.map(|(columns, column)| {
            cost += 3.0 * terms * row[column].len() as f64 + 40.0;
            columns
        });
        level = paid.collect();
        if level.len() > MOST_MINORS {
            return f64::INFINITY;
        }
    }
    cost
}

fn minors(rows: &[Vec<P>], meter: &Meter) -> Result<P> {
    let mut level = BTreeMap::from([(0u64, meter.constant(Integer::ONE))]);
    for (row, finished) in rows.iter().zip(finished_columns(rows)) {
        let mut expansions: BTreeMap<u64, Vec<(&P, usize)>> = BTreeMap::new();
        for (&columns, minor) in level.iter().filter(|(_, minor)| !minor.is_zero()) {
            for (next, column) in successors(columns, row).filter(|s| s.0 & finished == finished) {
                expansions.entry(next).or_default().push((minor, column));
            }
        }
        let expand = |(columns, expansion): (u64, Vec<(&P, usize)>)| {
            let summand = |(minor, column): (&P, usize)| {
                let passed = (columns >> column).count_ones() - 1;
                meter.mul(minor, &meter.signed(row[column].clone(), passed % 2 == 1))
            };
            Ok((columns, meter.sum(expansion.into_iter().map(summand).collect::<Result<_>>()?)?))
        };
        level = expansions.into_iter().map(expand).collect::<Result<_>>()?;
    }
    Ok(level.into_values().next().unwrap_or_else(|| meter.zero()))
}

fn bareiss(mut rows: Vec<Vec<P>>, meter: &Meter) -> Result<P> {
    let (mut previous, mut negated) = (meter.constant(Integer::ONE), false);
    while let Some(last) = rows.len().checked_sub(1) {
        let usable = (0..=last).filter(|&i| !rows[i][last].is_zero());
        let Some(chosen) = usable.min_by_key(|&i| rows[i][last].len()) else {
            return Ok(meter.zero());
        };
        let mut pivot_row = rows.swap_remove(chosen);
        let pivot = pivot_row.remove(last);
        negated ^= chosen != last;
        for row in &mut rows {
            let multiplier = row.remove(last);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry =
                    meter.div_known(&meter.cross(entry, &pivot, &multiplier, above)?, &previous)?;
            }
        }
        previous = pivot;
    }
    Ok(meter.signed(previous, negated))
}
