//! Bareiss's fraction-free elimination, with Markowitz's choice of pivots.
//!
//! A step only scales an entry whose row lacks the pivot's column, or whose column the pivot's row
//! lacks, and these scales telescope. So it is left as it is, and remembers when it last changed.

use std::collections::BTreeMap;

use super::{Meter, P, Row, is_odd};
use crate::arith::Integer;
use crate::base::Result;

/// Its value after a later step is `value` times that step's pivot, over the pivot of `step`.
struct Entry {
    value: P,
    step: usize,
}

/// A row's place in the matrix, and its entries by column.
type Pending = (usize, BTreeMap<usize, Entry>);

pub(super) fn determinant(rows: Vec<Row>, meter: &Meter) -> Result<P> {
    let (mut pivots, mut permutation) = (vec![meter.constant(Integer::ONE)], vec![0; rows.len()]);
    let given = |(column, value)| (column, Entry { value, step: 0 });
    let entries = |row: Row| row.into_iter().map(given).collect();
    let mut rows: Vec<Pending> = rows.into_iter().map(entries).enumerate().collect();
    while !rows.is_empty() {
        let Some((chosen, column)) = choose_pivot(&rows, permutation.len()) else {
            return Ok(meter.zero());
        };
        let after = |entry: &Entry, step: usize| match entry.step == step {
            true => Ok(entry.value.clone()),
            false => meter.div_known(&meter.mul(&entry.value, &pivots[step])?, &pivots[entry.step]),
        };
        let ((index, pivot_row), latest) = (rows.swap_remove(chosen), pivots.len() - 1);
        let pivot = after(&pivot_row[&column], latest)?;
        let others = pivot_row.iter().filter(|(other, _)| **other != column);
        let others = others.map(|(&other, entry)| Ok((other, after(entry, latest)?)));
        let others = others.collect::<Result<Row>>()?;
        for (_, row) in &mut rows {
            let Some(multiplier) = row.remove(&column) else { continue };
            for (other, above) in &others {
                let absent = || Entry { value: meter.zero(), step: multiplier.step };
                let entry = row.remove(other).unwrap_or_else(absent);
                let step = entry.step.max(multiplier.step);
                let [entry, multiplier] = [after(&entry, step)?, after(&multiplier, step)?];
                let minor = meter.two_by_two(&entry, &pivot, &multiplier, above)?;
                if !minor.is_zero() {
                    let value = meter.div_known(&minor, &pivots[step])?;
                    row.insert(*other, Entry { value, step: latest + 1 });
                }
            }
        }
        permutation[index] = column;
        pivots.push(pivot);
    }
    Ok(meter.signed(pivots.swap_remove(pivots.len() - 1), is_odd(permutation)))
}

/// The place in `rows`, and the column, of the shortest among the entries that cause the least fill.
fn choose_pivot(rows: &[Pending], size: usize) -> Option<(usize, usize)> {
    let mut heights = vec![0usize; size];
    rows.iter().flat_map(|(_, row)| row.keys()).for_each(|&column| heights[column] += 1);
    let (heights, rows) = (&heights, rows.iter().enumerate());
    let ranked = rows.flat_map(|(place, (_, row))| {
        row.iter().map(move |(&column, entry)| {
            ((row.len() - 1) * (heights[column] - 1), entry.value.len(), place, column)
        })
    });
    ranked.min().map(|(_, _, place, column)| (place, column))
}
