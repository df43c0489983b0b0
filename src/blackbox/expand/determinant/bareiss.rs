//! Bareiss's fraction-free elimination, with Markowitz's choice of pivots.
//!
//! A step only scales the rows that lack the pivot's column, and these scales telescope. So such a
//! row is left as it is, and remembers the pivot by which it is next to be divided.

use std::collections::BTreeMap;

use super::{Meter, P, Row, is_odd};
use crate::arith::Integer;
use crate::base::Result;

struct Pending {
    /// Its place in the matrix.
    index: usize,
    entries: Row,
    /// The place, among the pivots, of that of the last step that changed it.
    step: usize,
}

pub(super) fn determinant(rows: Vec<Row>, meter: &Meter) -> Result<P> {
    let (mut pivots, mut permutation) = (vec![meter.constant(Integer::ONE)], vec![0; rows.len()]);
    let pending = |(index, entries)| Pending { index, entries, step: 0 };
    let mut rows: Vec<Pending> = rows.into_iter().enumerate().map(pending).collect();
    while !rows.is_empty() {
        let Some((chosen, place)) = choose_pivot(&rows, permutation.len()) else {
            return Ok(meter.zero());
        };
        let Pending { index, entries: mut pivot_row, step } = rows.swap_remove(chosen);
        let latest = pivots.len() - 1;
        for (_, entry) in pivot_row.iter_mut().filter(|_| step < latest) {
            *entry = meter.div_known(&meter.mul(entry, &pivots[latest])?, &pivots[step])?;
        }
        let (column, pivot) = pivot_row.remove(place);
        for row in &mut rows {
            let Ok(place) = row.entries.binary_search_by_key(&column, |entry| entry.0) else {
                continue;
            };
            let multiplier = row.entries.remove(place).1.neg(meter.field);
            let parts = [(&row.entries, &pivot), (&pivot_row, &multiplier)];
            row.entries = combination(parts, &pivots[row.step], meter)?;
            row.step = latest + 1;
        }
        permutation[index] = column;
        pivots.push(pivot);
    }
    Ok(meter.signed(pivots.swap_remove(pivots.len() - 1), is_odd(permutation)))
}

/// The row, and the place in it, of the shortest among the entries that cause the least fill.
fn choose_pivot(rows: &[Pending], size: usize) -> Option<(usize, usize)> {
    let mut heights = vec![0usize; size];
    rows.iter().flat_map(|row| &row.entries).for_each(|&(column, _)| heights[column] += 1);
    let places = (0..rows.len()).flat_map(|i| (0..rows[i].entries.len()).map(move |j| (i, j)));
    places.min_by_key(|&(i, j)| {
        let (column, entry) = &rows[i].entries[j];
        ((rows[i].entries.len() - 1) * (heights[*column] - 1), entry.len())
    })
}

/// The sum of the rows, each times its multiplier, over `divisor`.
fn combination(parts: [(&Row, &P); 2], divisor: &P, meter: &Meter) -> Result<Row> {
    let mut sums = BTreeMap::<usize, P>::new();
    for (row, multiplier) in parts {
        for (column, entry) in row {
            let product = meter.mul(entry, multiplier)?;
            let sum = sums.get(column).map(|first| first.add(meter.field, &product));
            sums.insert(*column, sum.unwrap_or(product));
        }
    }
    let present = sums.into_iter().filter(|(_, sum)| !sum.is_zero());
    present.map(|(column, sum)| Ok((column, meter.div_known(&sum, divisor)?))).collect()
}
